//! Dense polynomials in one variable.
//!
//! Ring operations are methods of [`Polynomials`], through [`Ring`](crate::Ring) and [`PolyRing`](crate::PolyRing).
//! The rest are the functions here, which take any `PolyRing` first.

// Inside the crate, algorithms take the base ring and slices of coefficients, lowest degree first.
mod dense;
pub(crate) mod division;
pub(crate) mod geometric;
pub(crate) mod half_gcd;
mod kronecker;
pub(crate) mod modulus;
mod operations;
mod points;
pub(crate) mod series;
pub(crate) mod subproduct;
pub(crate) mod taylor;

pub use dense::{Poly, Polynomials};
pub use modulus::Modulus;
pub use operations::{div_rem, extended_gcd, gcd, half_gcd, pseudo_div_rem, series_inverse, taylor_shift};
pub use points::Points;

use crate::ring::{Ring, trim};

/// The coefficients in the opposite order.
pub(crate) fn reversed<E: Clone>(coeffs: &[E]) -> Vec<E> {
    coeffs.iter().rev().cloned().collect()
}

/// a + b, trimmed.
pub(crate) fn sum<R: Ring>(ring: &R, mut a: Vec<R::Elem>, b: &[R::Elem]) -> Vec<R::Elem> {
    ring.add_slice(&mut a, b);
    a.extend_from_slice(b.get(a.len()..).unwrap_or_default());
    trim(ring, a)
}

/// a − b, trimmed.
pub(crate) fn difference<R: Ring>(ring: &R, mut a: Vec<R::Elem>, b: &[R::Elem]) -> Vec<R::Elem> {
    if a.len() < b.len() {
        a.resize(b.len(), ring.zero());
    }
    ring.sub_slice(&mut a, b);
    trim(ring, a)
}
