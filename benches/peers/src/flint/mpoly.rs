//! Res_y(f, g) by FLINT's multivariate polynomials, whose three modules differ only in their names.

use std::time::Duration;

use flint3_sys::*;
use num_bigint::BigInt;
use num_traits::Zero;

use super::owned::{Owned, integer, read_integer};
use crate::measure::best;

const Y: slong = 0;
const X: slong = 1;

/// The coefficients of the resultant and its time. It expands to unsafe calls, which are sound if `$context` has
/// two variables and the functions are of its module.
macro_rules! resultant {
    ($pair:expr, $context:expr, [$init:ident, $clear:ident, $resultant:ident, $exponent:ident], $push:expr, $read:expr) => {{
        let [f, g, mut h] = [$pair[0], $pair[1], &[]].map(|f| {
            let mut poly = Default::default();
            $init(&mut poly, $context);
            // Terms are pushed in the context's descending order.
            for (y, row) in f.iter().enumerate().rev() {
                for (x, c) in row.iter().enumerate().rev().filter(|(_, c)| !c.is_zero()) {
                    $push(&mut poly, c, [y as ulong, x as ulong].as_ptr());
                }
            }
            poly
        });
        let (success, time) = best(|| $resultant(&mut h, &f, &g, Y, $context));
        assert!(success != 0);
        let mut dense = Vec::new();
        for term in (0..h.length).rev() {
            dense.resize($exponent(&h, term, X, $context) as usize, Default::default());
            dense.push($read(&h, term));
        }
        for mut poly in [f, g, h] {
            $clear(&mut poly, $context);
        }
        (dense, time)
    }};
}

/// By `nmod_mpoly_resultant`.
pub fn bivariate_resultant(p: u64, f: &[Vec<u64>], g: &[Vec<u64>]) -> (Vec<u64>, Duration) {
    // SAFETY: see the macro.
    unsafe {
        let context = Owned::new(|c| nmod_mpoly_ctx_init(c, 2, ordering_t_ORD_LEX, p), nmod_mpoly_ctx_clear);
        let context = context.get();
        resultant!(
            [f, g],
            context,
            [nmod_mpoly_init, nmod_mpoly_clear, nmod_mpoly_resultant, nmod_mpoly_get_term_var_exp_ui],
            |f: &mut nmod_mpoly_struct, c: &u64, at| nmod_mpoly_push_term_ui_ui(f, *c, at, context),
            |h: &nmod_mpoly_struct, term| nmod_mpoly_get_term_coeff_ui(h, term, context)
        )
    }
}

/// By `fmpz_mod_mpoly_resultant`, for coefficients in `0..p`.
pub fn big_prime_bivariate_resultant(
    p: &BigInt,
    f: &[Vec<BigInt>],
    g: &[Vec<BigInt>],
) -> (Vec<BigInt>, Duration) {
    // SAFETY: see the macro; the terms read are below the length.
    unsafe {
        let init = |c| fmpz_mod_mpoly_ctx_init(c, 2, ordering_t_ORD_LEX, integer(p).get());
        let context = Owned::new(init, fmpz_mod_mpoly_ctx_clear);
        let context = context.get();
        resultant!(
            [f, g],
            context,
            [
                fmpz_mod_mpoly_init,
                fmpz_mod_mpoly_clear,
                fmpz_mod_mpoly_resultant,
                fmpz_mod_mpoly_get_term_var_exp_ui
            ],
            |f: &mut fmpz_mod_mpoly_struct, c, at| fmpz_mod_mpoly_push_term_fmpz_ui(
                f,
                integer(c).get(),
                at,
                context
            ),
            |h: &fmpz_mod_mpoly_struct, term| {
                let mut c = integer(&BigInt::ZERO);
                fmpz_mod_mpoly_get_term_coeff_fmpz(c.as_mut_ptr(), h, term, context);
                read_integer(c.get())
            }
        )
    }
}

/// By `fmpz_mpoly_resultant`.
pub fn integer_bivariate_resultant(f: &[Vec<BigInt>], g: &[Vec<BigInt>]) -> (Vec<BigInt>, Duration) {
    // SAFETY: see the macro; the terms read are below the length.
    unsafe {
        let context = Owned::new(|c| fmpz_mpoly_ctx_init(c, 2, ordering_t_ORD_LEX), fmpz_mpoly_ctx_clear);
        let context = context.get();
        resultant!(
            [f, g],
            context,
            [fmpz_mpoly_init, fmpz_mpoly_clear, fmpz_mpoly_resultant, fmpz_mpoly_get_term_var_exp_ui],
            |f: &mut fmpz_mpoly_struct, c, at| fmpz_mpoly_push_term_fmpz_ui(f, integer(c).get(), at, context),
            |h: &fmpz_mpoly_struct, term| read_integer(h.coeffs.offset(term as isize))
        )
    }
}
