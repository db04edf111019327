//! FLINT's own routines modulo a big prime, for coefficients in `0..p`.

use std::time::Duration;

use flint3_sys::*;
use num_bigint::BigInt;

use super::owned::{Owned, integer, read_integer};
use crate::measure::best;

/// Calls `work` with f, g, a zero polynomial and their context.
fn with_polys<T>(
    p: &BigInt,
    [f, g]: [&[BigInt]; 2],
    work: impl FnOnce(&mut [fmpz_mod_poly_struct; 3], &fmpz_mod_ctx_struct) -> T,
) -> T {
    // SAFETY: the polynomials are initialised, grown and cleared in one context.
    unsafe {
        let context = Owned::new(|c| fmpz_mod_ctx_init(c, integer(p).get()), fmpz_mod_ctx_clear);
        let mut polys = [f, g, &[]].map(|f| {
            let mut poly = fmpz_mod_poly_struct::default();
            fmpz_mod_poly_init(&mut poly, context.get());
            for (i, c) in (0..).zip(f) {
                fmpz_mod_poly_set_coeff_fmpz(&mut poly, i, integer(c).get(), context.get());
            }
            poly
        });
        let result = work(&mut polys, context.get());
        polys.iter_mut().for_each(|poly| fmpz_mod_poly_clear(poly, context.get()));
        result
    }
}

pub fn big_prime_product(p: &BigInt, f: &[BigInt], g: &[BigInt]) -> (Vec<BigInt>, Duration) {
    // SAFETY: the polynomials belong to the context, and the indices are below the length.
    with_polys(p, [f, g], |[f, g, h], context| unsafe {
        let ((), time) = best(|| fmpz_mod_poly_mul(h, f, g, context));
        ((0..h.length as usize).map(|i| read_integer(h.coeffs.add(i))).collect(), time)
    })
}

pub fn big_prime_resultant(p: &BigInt, f: &[BigInt], g: &[BigInt]) -> (BigInt, Duration) {
    let mut answer = integer(&BigInt::ZERO);
    // SAFETY: the polynomials belong to the context, and the answer is initialised.
    with_polys(p, [f, g], |[f, g, _], context| unsafe {
        let ((), time) = best(|| fmpz_mod_poly_resultant(answer.as_mut_ptr(), f, g, context));
        (read_integer(answer.get()), time)
    })
}
