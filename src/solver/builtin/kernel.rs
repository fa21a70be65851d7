//! The inner loops, and the choice of vector instructions at run time.
//!
//! Matrix products, the Schur complement and its factorisation all reduce to [`add_combination`]. Each lane does the
//! same operations in the same order on every processor, so results do not depend on the instruction set.

use super::real::{LANES, Real};

/// Runs `work` compiled for the best instruction set of this processor.
///
/// Only inlined code benefits: mark the closure, and what it calls, `#[inline(always)]`.
#[inline(always)]
pub fn vectorized<R>(work: impl FnOnce() -> R) -> R {
    pulp::Arch::new().dispatch(work)
}

/// `start + sum weight * row`, lane by lane, with the sums held in registers.
#[inline(always)]
pub fn add_combination<'a, T: Real, const N: usize>(
    start: [T::Pack; N],
    terms: impl Iterator<Item = (T, &'a [T::Pack; N])>,
) -> [T::Pack; N] {
    let mut sums = start;
    for (weight, row) in terms {
        for (sum, pack) in sums.iter_mut().zip(row) {
            for lane in 0..LANES {
                T::set_lane(sum, lane, T::lane(sum, lane).plus_product(weight, T::lane(pack, lane)));
            }
        }
    }
    for sum in &mut sums {
        for lane in 0..LANES {
            T::set_lane(sum, lane, T::lane(sum, lane).settled());
        }
    }
    sums
}

/// Multiplies every lane by `factor`.
#[inline(always)]
pub fn scale<T: Real>(packs: &mut [T::Pack], factor: T) {
    for pack in packs {
        for lane in 0..LANES {
            T::set_lane(pack, lane, T::lane(pack, lane) * factor);
        }
    }
}

/// `sum a b` over pairs of scalars.
#[inline(always)]
pub fn dot<T: Real>(pairs: impl Iterator<Item = (T, T)>) -> T {
    let mut sum = T::ZERO;
    for (a, b) in pairs {
        sum = sum.plus_product(a, b);
    }
    sum.settled()
}

/// The inner product of two rows of packs.
#[inline(always)]
pub fn dot_packs<'a, T: Real>(pairs: impl Iterator<Item = (&'a T::Pack, &'a T::Pack)>) -> T {
    let mut sums = T::ZERO_PACK;
    for (a, b) in pairs {
        for lane in 0..LANES {
            let sum = T::lane(&sums, lane).plus_product(T::lane(a, lane), T::lane(b, lane));
            T::set_lane(&mut sums, lane, sum);
        }
    }
    let mut total = T::ZERO;
    for lane in 0..LANES {
        total = total + T::lane(&sums, lane);
    }
    total
}

/// The scalar at `index` in a row of packs.
#[inline(always)]
pub fn get<T: Real>(packs: &[T::Pack], index: usize) -> T {
    T::lane(&packs[index / LANES], index % LANES)
}

#[inline(always)]
pub fn set<T: Real>(packs: &mut [T::Pack], index: usize, value: T) {
    T::set_lane(&mut packs[index / LANES], index % LANES, value);
}

/// The largest absolute value, or NaN if there is one.
pub fn largest(values: impl IntoIterator<Item = f64>) -> f64 {
    values
        .into_iter()
        .fold(0.0, |largest, value| if value.abs() > largest || value.is_nan() { value.abs() } else { largest })
}

pub fn dot_slices<T: Real>(a: &[T], b: &[T]) -> T {
    vectorized(
        #[inline(always)]
        || dot(a.iter().copied().zip(b.iter().copied())),
    )
}

/// `target += factor * added`.
pub fn add_scaled<T: Real>(target: &mut [T], factor: T, added: &[T]) {
    vectorized(
        #[inline(always)]
        || {
            for (sum, &term) in target.iter_mut().zip(added) {
                *sum = sum.plus_product(factor, term).settled();
            }
        },
    );
}

pub fn converted<T: Real, U: Real>(values: &[T]) -> Vec<U> {
    values.iter().map(|value| U::from_double(value.to_double())).collect()
}
