//! Adds a constraint of one's own to Schrijver's program: `cargo run --example own_constraint`.
//!
//! The code words at distance 8 from a word of a binary code of length 20 and distance 8 form a constant weight code.
//! Suppose that we believe such a code has at most 100 words here. The bound that follows is exact, but it is
//! conditional on that belief.

use codebounds::algebra::{Terwilliger, Triple};
use codebounds::{Certificate, Method, Model, Options, prove};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let model = Model::new("A(20,8)".parse()?, Method::Schrijver)?;
    println!("{}", prove(&model, &Options::default())?.bound());

    // x(8,0,0,0) is the mean share of the words at distance 8 from a code word that are in the code.
    let pair = Triple { i: 8, j: 0, t: 0, p: 0 };
    let sphere = Terwilliger::hamming(2, 20)?.sphere(8);
    let model = model.assuming(format!("{sphere} x({pair}) <= 100").parse()?)?;
    let text = prove(&model, &Options::default())?.certificate().to_string();

    // The certificate states the assumption, and the checker repeats it.
    let bound = text.parse::<Certificate>()?.check()?;
    assert_eq!(bound.conditions().len(), 1);
    println!("{bound}");
    Ok(())
}
