//! The checker alone: `cargo run --release --no-default-features --example check -- FILE...`.
//!
//! Built so, the program holds no solver, no network client and no floating point.

use codebounds::Derivation;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    for path in std::env::args().skip(1) {
        let text = std::fs::read_to_string(&path).map_err(|error| format!("{path}: {error}"))?;
        let bound = text.parse().and_then(|derivation: Derivation| derivation.check());
        println!("{}", bound.map_err(|rejection| format!("{path}: {rejection}"))?);
    }
    Ok(())
}
