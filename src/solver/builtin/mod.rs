//! A primal-dual interior-point method for block-diagonal programs.
