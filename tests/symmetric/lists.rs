//! Lists of coefficients: all short ones, and Gaussian ones.

use eliminant::{Complex, Gaussians, Ring};
use proptest::prelude::*;

/// Every list of `len` of these values.
pub fn all_lists<E: Clone>(values: &[E], len: u32) -> impl Iterator<Item = Vec<E>> {
    let base = values.len();
    (0..base.pow(len)).map(move |code| (0..len).map(|i| values[code / base.pow(i) % base].clone()).collect())
}

/// The images of small integers.
pub fn integers<R: Ring>(ring: &R, values: &[i64]) -> Vec<R::Elem> {
    values.iter().map(|&n| ring.integer(n)).collect()
}

/// 0, 1, −1, i and 1 − 2i.
pub fn few_gaussians<R: Ring>(ring: &Gaussians<R>) -> Vec<Complex<R::Elem>> {
    let parts = [(0, 0), (1, 0), (-1, 0), (0, 1), (1, -2)];
    parts.map(|(re, im)| Complex::new(ring.reals().integer(re), ring.reals().integer(im))).into()
}

/// Complex numbers with these parts.
pub fn complex<S: Strategy + Clone>(parts: S) -> impl Strategy<Value = Complex<S::Value>> + Clone {
    (parts.clone(), parts).prop_map(|(re, im)| Complex::new(re, im))
}

/// Quotients of two such elements, or the first if the second is zero.
pub fn ratios<F: eliminant::Field, S: Strategy<Value = F::Elem> + Clone>(
    field: &F,
    elems: S,
) -> impl Strategy<Value = F::Elem> + Clone + use<F, S> {
    let field = field.clone();
    (elems.clone(), elems)
        .prop_map(move |(a, b)| field.mul(&a, &field.inv(&b).unwrap_or_else(|| field.one())))
}

/// m + n·a + k·b, with small integers, for the ring's symbols `a` and `b`; without `b` if it has none.
pub fn linear_forms<R: Ring>(ring: &R) -> impl Strategy<Value = R::Elem> + Clone + use<R> {
    let ring = ring.clone();
    let basis =
        [Some(ring.one()), ring.symbol("a"), ring.symbol("b")].into_iter().flatten().collect::<Vec<_>>();
    [-2..3i64, -1..2, -1..2].prop_map(move |weights| ring.dot(&integers(&ring, &weights), &basis))
}
