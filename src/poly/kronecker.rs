//! Products in R[x][y] by the substitution y = x^stride, under which no two coefficients overlap.

use std::ops::Range;

use crate::cutoff::poly::KRONECKER;
use crate::ring::{FastMul, PolyRing, Ring, Window};

pub(super) fn mul_middle<P: PolyRing>(
    ring: &P,
    a: &[P::Elem],
    b: &[P::Elem],
    degrees: Range<usize>,
) -> Vec<P::Elem> {
    Window::product(ring, a, b, degrees, |Window { short, long, degrees }| {
        if short.len().min(degrees.len()) < KRONECKER.get() {
            return ring.mul_schoolbook(short, long, degrees);
        }
        let degree_in_x = |f: &[P::Elem]| f.iter().filter_map(|c| ring.degree(c)).max().unwrap_or(0);
        let (base, stride) = (ring.base(), degree_in_x(short) + degree_in_x(long) + 1);
        let [a, b] = [short, long].map(|f| {
            let mut packed = Vec::with_capacity(f.len() * stride);
            for (j, c) in f.iter().enumerate() {
                packed.resize(j * stride, base.zero());
                packed.extend_from_slice(ring.coeffs(c));
            }
            packed
        });
        let mut packed = base.mul_middle(&a, &b, degrees.start * stride..degrees.end * stride).into_iter();
        degrees.map(|_| ring.poly(packed.by_ref().take(stride).collect())).collect()
    })
}
