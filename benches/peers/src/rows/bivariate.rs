//! Res_y(f, g), for f and g of degree n in y and d in x.

use eliminant::{PolyRing, Polynomials};

use super::{Backend, BigPrime, Integers, Row};
use crate::inputs::{Prime, Source, bls};
use crate::ours::{bivariate_resultant, converted, element, poly, with_bls, with_integers, zp};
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
            let kx = Polynomials::new(zp(prime.p), "x");
            let peer = converted(flint::resultant_by_points(prime.p, &f, &g), |r| poly(&kx, r));
            Outcome::agreed(peer, bivariate_resultant(&kx, &[f, g], 1))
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
            let (samples, time) = ntl::resultant_at_points(&p, &f, &g);
            with_bls!(backend, |field| {
                let (points, values): (Vec<_>, Vec<_>) =
                    samples.iter().map(|(x, value)| (element(&field, x), element(&field, value))).unzip();
                let kx = Polynomials::new(field, "x");
                let (result, cost) = bivariate_resultant(&kx, &[f, g], 1);
                Outcome::agreed(
                    (values, time),
                    (points.iter().map(|x| kx.evaluate(&result, x)).collect(), cost),
                )
            })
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
            let peer = flint::integer_bivariate_resultant(&f, &g);
            with_integers!(backend, |z| {
                let zx = Polynomials::new(z, "x");
                Outcome::agreed(converted(peer, |r| poly(&zx, r)), bivariate_resultant(&zx, &[f, g], 1))
            })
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
            let (kx, pair) =
                (Polynomials::new(zp(prime.p), "x"), Source::words(prime.p).bivariate_pair(n, n));
            let (expected, one_thread) = bivariate_resultant(&kx, &pair, 1);
            Outcome::agreed((expected, one_thread.time), bivariate_resultant(&kx, &pair, 2))
        }),
    }
}
