//! Checks an interval certificate against its problem, in integers and rationals only.
//!
//! With `X = sum x_i F_i - F_0` and `e_i = <F_i,Y> - c_i`, every x has `c.x = <F_0,Y> + <X,Y> - e.x`.
//! For a feasible x and a PSD Y the middle term is not negative, so a lower end needs only a limit on `e.x`.

pub mod margin;
pub mod psd;

use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::certificate::{AssumedBox, Certificate, Dual};
use crate::exact::sdp::{DualBlock, FileLayout, Sdp};

/// Proven ends of `min c.x`. Only the checker makes one.
#[derive(Clone, Debug)]
pub struct Interval {
    lower: Option<BigRational>,
    upper: Option<BigRational>,
    assumed: Option<AssumedBox>,
    layout: Option<FileLayout>,
    no_feasible_x: bool,
    no_feasible_y: bool,
}

impl Interval {
    /// No feasible x costs less, if this end is proven.
    pub fn lower(&self) -> Option<&BigRational> {
        self.lower.as_ref()
    }

    /// Some feasible x costs no more, if this end is proven.
    pub fn upper(&self) -> Option<&BigRational> {
        self.upper.as_ref()
    }

    /// What the lower end may depend on.
    pub fn assumed(&self) -> Option<&AssumedBox> {
        self.assumed.as_ref()
    }

    /// The reading that all this is about, if the file has two.
    pub fn layout(&self) -> Option<FileLayout> {
        self.layout
    }

    /// Whether it is proven that no x is feasible.
    pub fn has_no_feasible_x(&self) -> bool {
        self.no_feasible_x
    }

    /// Whether it is proven that no Y is feasible. With an upper end too, `c.x` is unbounded below.
    pub fn has_no_feasible_y(&self) -> bool {
        self.no_feasible_y
    }
}

/// The certificate must have the sizes of `sdp`, as one that was parsed against it does.
pub fn certificate(sdp: &Sdp, certificate: Certificate) -> Result<Interval, String> {
    let Certificate { assumed, upper, lower, layout, rays, .. } = certificate;
    let (no_feasible_x, no_feasible_y) = (rays.y.is_some(), rays.x.is_some());
    if upper.is_none() && lower.is_none() && !no_feasible_x && !no_feasible_y {
        return Err("it claims nothing".to_owned());
    }
    // A feasible x would cost 0 there, and yet more than 0.
    if let Some(y) = &rays.y
        && !lower_end(&sdp.without_costs(), y, None)?.is_positive()
    {
        return Err("its Y does not show that no x is feasible".to_owned());
    }
    // A feasible Y would give `c.d = <sum d_i F_i, Y> >= 0`.
    if let Some(d) = &rays.x
        && !upper_end(&sdp.without_constant(), d).is_ok_and(|cost| cost.is_negative())
    {
        return Err("its ray leaves the cone, or does not lower the cost".to_owned());
    }
    if let Some(claim) = &upper
        && upper_end(sdp, &claim.witness)? > claim.value
    {
        return Err("the cost of its x is above the upper end that it claims".to_owned());
    }
    if let Some(claim) = &lower
        && lower_end(sdp, &claim.witness, assumed.as_ref())? < claim.value
    {
        return Err("its Y proves less than the lower end that it claims".to_owned());
    }
    let (lower, upper) = (lower.map(|claim| claim.value), upper.map(|claim| claim.value));
    if lower.as_ref().zip(upper.as_ref()).is_some_and(|(lower, upper)| lower > upper) {
        return Err("its lower end is above its upper end, so the box that it assumes is false".to_owned());
    }
    Ok(Interval { lower, upper, assumed, layout, no_feasible_x, no_feasible_y })
}

pub fn upper_end(sdp: &Sdp, x: &[BigRational]) -> Result<BigRational, String> {
    match first_unproven_block(&sdp.slack(x)) {
        Some(block) => Err(format!("x is not feasible: block {block} of its slack fails the PSD test")),
        None => Ok(sdp.cost(x)),
    }
}

pub fn lower_end(sdp: &Sdp, dual: &Dual, assumed: Option<&AssumedBox>) -> Result<BigRational, String> {
    let (objective, residuals) = objective_and_residuals(sdp, &dual.y);
    let loss = if !dual.margin.is_empty() {
        margin::loss(sdp, &dual.margin, &residuals)?
    } else if let Some(AssumedBox { least, most }) = assumed {
        residuals.iter().map(|residual| residual * if residual.is_positive() { most } else { least }).sum()
    } else if let Some(index) = residuals.iter().position(|residual| !residual.is_zero()) {
        return Err(format!("Y does not meet dual equation {} exactly", index + 1));
    } else {
        BigRational::zero()
    };
    let mut rest = dual.y.clone();
    for (&(block, row), weight) in &dual.margin {
        let (block, row) = (&mut rest[block as usize], row as usize);
        block.set(row, row, block.get(row, row) - weight);
    }
    match first_unproven_block(&rest) {
        Some(block) => Err(format!("block {block} of Y, less its margin, fails the PSD test")),
        None => Ok(objective - loss),
    }
}

/// `<F_0,Y>` and `e`.
pub fn objective_and_residuals(sdp: &Sdp, y: &[DualBlock]) -> (BigRational, Vec<BigRational>) {
    let mut products = sdp.inner_products(y);
    let objective = products.remove(0);
    (objective, products.into_iter().zip(&sdp.costs).map(|(product, cost)| product - cost).collect())
}

fn first_unproven_block(blocks: &[DualBlock]) -> Option<usize> {
    let is_psd = |block: &DualBlock| match block {
        DualBlock::Dense(rows) => psd::is_proven(rows),
        DualBlock::Diagonal(values) => !values.iter().any(Signed::is_negative),
    };
    blocks.iter().position(|block| !is_psd(block)).map(|index| index + 1)
}
