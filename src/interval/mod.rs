//! What a solution proves about any SDPA file.
