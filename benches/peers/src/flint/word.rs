//! FLINT's own routines modulo a word-size prime.

use std::time::Duration;

use flint3_sys::*;

use super::owned::{read_word_poly, word_poly, word_poly_matrix};
use crate::measure::best;

pub fn product(p: u64, f: &[u64], g: &[u64]) -> (Vec<u64>, Duration) {
    let [f, g, mut h] = [f, g, &[]].map(|f| word_poly(p, f));
    // SAFETY: the three polynomials are initialised and share a modulus.
    unsafe {
        let ((), time) = best(|| nmod_poly_mul(h.as_mut_ptr(), f.get(), g.get()));
        (read_word_poly(h.get()), time)
    }
}

pub fn resultant(p: u64, f: &[u64], g: &[u64]) -> (u64, Duration) {
    let [f, g] = [f, g].map(|f| word_poly(p, f));
    // SAFETY: both polynomials are initialised and share a modulus.
    best(|| unsafe { nmod_poly_resultant(f.get(), g.get()) })
}

/// The resultant of each pair, and the time for all of them.
pub fn resultants(p: u64, pairs: &[[Vec<u64>; 2]]) -> (Vec<u64>, Duration) {
    let pairs: Vec<_> = pairs.iter().map(|[f, g]| [word_poly(p, f), word_poly(p, g)]).collect();
    // SAFETY: all polynomials are initialised and share a modulus.
    best(|| pairs.iter().map(|[f, g]| unsafe { nmod_poly_resultant(f.get(), g.get()) }).collect())
}

/// Matrices are indexed `[row][column][x]`.
pub fn poly_matrix_product(
    p: u64,
    a: &[Vec<Vec<u64>>],
    b: &[Vec<Vec<u64>>],
) -> (Vec<Vec<Vec<u64>>>, Duration) {
    assert_eq!(a[0].len(), b.len(), "mismatched shapes");
    let (rows, columns) = (a.len(), b[0].len());
    let [a, b, mut c] = [a, b, &vec![vec![vec![]; columns]; rows]].map(|a| word_poly_matrix(p, a));
    // SAFETY: the shapes match, and the indices stay within that of `c`.
    unsafe {
        let ((), time) = best(|| nmod_poly_mat_mul(c.as_mut_ptr(), a.get(), b.get()));
        let entry = |i, j| read_word_poly(nmod_poly_mat_entry(c.get(), i as slong, j as slong));
        ((0..rows).map(|i| (0..columns).map(|j| entry(i, j)).collect()).collect(), time)
    }
}
