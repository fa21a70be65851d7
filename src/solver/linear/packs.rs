//! The vector kernels, with instructions chosen at run time.
//!
//! Each lane does the same operations in the same order on every processor, so results do not depend on the
//! instruction set.

use pulp::{Arch, Simd, WithSimd};

use super::real::{LANES, Real};

pub const PACKS: usize = 4;

/// Columns in a panel.
pub const WIDTH: usize = PACKS * LANES;

/// One row of a panel.
pub type Strip<T> = [<T as Real>::Pack; PACKS];

#[inline(always)]
pub fn zero_strip<T: Real>() -> Strip<T> {
    [T::ZERO_PACK; PACKS]
}

/// Whether a multiply-add is one instruction. Then loads limit a kernel, and else arithmetic and registers do.
pub const fn is_narrow<T>() -> bool {
    size_of::<T>() == size_of::<f64>()
}

/// For each `(target, terms)`: `target += sum weight * row`, with the sums held in registers.
pub struct Combinations<Jobs>(pub Jobs);

impl<'a, 'b, T: Real, const N: usize, Jobs, Terms> WithSimd for Combinations<Jobs>
where
    Jobs: Iterator<Item = (&'a mut [T::Pack; N], Terms)>,
    Terms: Iterator<Item = (T, &'b [T::Pack; N])> + Clone,
{
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        for (target, terms) in self.0 {
            combine(simd, target, terms);
        }
    }
}

/// One job of [`Combinations`], for a kernel that has chosen its instructions.
#[inline(always)]
pub fn combine<'a, T: Real, S: Simd, const N: usize>(
    simd: S,
    target: &mut [T::Pack; N],
    terms: impl Iterator<Item = (T, &'a [T::Pack; N])> + Clone,
) {
    if is_narrow::<T>() || !N.is_multiple_of(2) {
        return combine_at_once(simd, target, terms);
    }
    // Wider sums would not fit in the registers together.
    for part in 0..N / 2 {
        let pair = &mut target.as_chunks_mut::<2>().0[part];
        combine_at_once(simd, pair, terms.clone().map(|(weight, row)| (weight, &row.as_chunks().0[part])));
    }
}

#[inline(always)]
fn combine_at_once<'a, T: Real, S: Simd, const N: usize>(
    simd: S,
    target: &mut [T::Pack; N],
    terms: impl Iterator<Item = (T, &'a [T::Pack; N])>,
) {
    let mut sums = *target;
    for (weight, row) in terms {
        let weights = T::splat(weight);
        for k in 0..N {
            T::add_products(simd, &mut sums[k], &weights, &row[k]);
        }
    }
    for sum in &mut sums {
        T::settle(simd, sum);
    }
    *target = sums;
}

#[inline(always)]
pub fn add_combinations<'a, 'b, T: Real, const N: usize>(
    jobs: impl Iterator<Item = (&'a mut [T::Pack; N], impl Iterator<Item = (T, &'b [T::Pack; N])> + Clone)>,
) {
    Arch::new().dispatch(Combinations(jobs));
}

#[inline(always)]
pub fn add_combination<'b, T: Real, const N: usize>(
    target: &mut [T::Pack; N],
    terms: impl Iterator<Item = (T, &'b [T::Pack; N])> + Clone,
) {
    add_combinations([(target, terms)].into_iter());
}

/// `target += factor * added`.
pub fn add_scaled<T: Real>(target: &mut [T::Pack], factor: T, added: &[T::Pack]) {
    let pairs = target.as_chunks_mut::<1>().0.iter_mut().zip(added.as_chunks::<1>().0);
    add_combinations(pairs.map(|(sum, pack)| (sum, std::iter::once((factor, pack)))));
}

/// `target = factor * source`.
pub fn set_scaled<T: Real>(target: &mut [T::Pack], factor: T, source: &[T::Pack]) {
    target.fill(T::ZERO_PACK);
    add_scaled(target, factor, source);
}

/// `target *= factor`.
pub fn scale<T: Real>(target: &mut [T::Pack], factor: T) {
    Arch::new().dispatch(Scaling(target, factor));
}

struct Scaling<'a, T: Real>(&'a mut [T::Pack], T);

impl<T: Real> WithSimd for Scaling<'_, T> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let factor = T::splat(self.1);
        for pack in self.0 {
            let old = std::mem::replace(pack, T::ZERO_PACK);
            T::add_products(simd, pack, &factor, &old);
            T::settle(simd, pack);
        }
    }
}

/// The inner product of two rows of packs.
pub struct InnerProduct<'a, T: Real>(pub &'a [T::Pack], pub &'a [T::Pack]);

impl<T: Real> WithSimd for InnerProduct<'_, T> {
    type Output = T;

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> T {
        let mut sums = T::ZERO_PACK;
        for (a, b) in self.0.iter().zip(self.1) {
            T::add_products(simd, &mut sums, a, b);
        }
        (0..LANES).fold(T::ZERO, |total, lane| total + T::lane(&sums, lane))
    }
}

pub fn dot<T: Real>(a: &[T::Pack], b: &[T::Pack]) -> T {
    Arch::new().dispatch(InnerProduct(a, b))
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
