//! Res_y(f, g), for f and g of degree n in y and d in x.

use super::{Backend, BigPrime, Integers, Row};
use crate::inputs::{Prime, Source, bls};
use crate::{flint, measure::Outcome, ntl};

pub fn resultant(n: usize, d: usize, prime: Prime, target: f64) -> Row {
    Row {
        id: format!("bivariate-{n}-{}", prime.id()),
        job: "bivariate resultant",
        size: format!("n = {n}, d = {d}"),
        ring: prime.name,
        peer: "FLINT by points",
        target: Some(target),
        run: Box::new(move || {
            let [f, g] = Source::words(prime.p).bivariate_pair(n, d);
            Outcome::peer_only(flint::resultant_by_points(prime.p, &f, &g))
        }),
    }
}

pub fn bls_resultant(n: usize, backend: Backend<BigPrime>, target: f64) -> Row {
    Row {
        id: format!("bivariate-{n}-{}", backend.id),
        job: "bivariate resultant",
        size: format!("n = {n}, d = {n}"),
        ring: backend.name,
        peer: "NTL, the resultants at the points alone",
        target: Some(target),
        run: Box::new(move || {
            let p = bls();
            let [f, g] = Source::residues(&p).bivariate_pair(n, n);
            Outcome::peer_only(ntl::resultant_at_points(&p, &f, &g))
        }),
    }
}

pub fn integer_resultant(n: usize, bits: u32, backend: Backend<Integers>, target: Option<f64>) -> Row {
    Row {
        id: format!("bivariate-{n}-{}", backend.id),
        job: "bivariate resultant",
        size: format!("n = {n}, d = {n}, {bits} bits"),
        ring: backend.name,
        peer: "FLINT `fmpz_mpoly_resultant`",
        target,
        run: Box::new(move || {
            let [f, g] = Source::integers(bits).bivariate_pair(n, n);
            Outcome::peer_only(flint::integer_bivariate_resultant(&f, &g))
        }),
    }
}

pub fn two_threads(n: usize, prime: Prime, target: f64) -> Row {
    Row {
        id: format!("threads-{n}-{}", prime.id()),
        job: "bivariate resultant, two threads",
        size: format!("n = {n}, d = {n}"),
        ring: prime.name,
        peer: "ourselves, one thread",
        target: Some(target),
        run: Box::new(move || {
            let [_f, _g] = Source::words(prime.p).bivariate_pair(n, n);
            Outcome::default()
        }),
    }
}
