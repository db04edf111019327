//! Res_y(f, g), for f and g of degree n in y and d in x.

use eliminant::{PolyRing, Polynomials, Ring};

use super::backends::{Backend, BigPrime, Integers, with_bls, with_integers};
use super::{Row, command};
use peers::inputs::{Prime, Source, bls};
use peers::ours::{bivariate_resultant, converted, element, poly, zp};
use peers::{flint, measure::Outcome, ntl};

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
            let pair = [f, g];
            let by_command =
                command::resultant("y", prime.p, &command::bivariate(&pair), kx.display(&peer.0));
            Outcome::agreed(peer, bivariate_resultant(&kx, &pair, 1)).with_command(by_command)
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
                let pair = [f, g];
                let (result, cost) = bivariate_resultant(&kx, &pair, 1);
                let by_command = command::resultant("y", &p, &command::bivariate(&pair), kx.display(&result));
                Outcome::agreed(
                    (values, time),
                    (points.iter().map(|x| kx.evaluate(&result, x)).collect(), cost),
                )
                .with_command(by_command)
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
                let (peer, pair) = (converted(peer, |r| poly(&zx, r)), [f, g]);
                let by_command = target
                    .map(|_| command::resultant("y", 0, &command::bivariate(&pair), zx.display(&peer.0)));
                Outcome::agreed(peer, bivariate_resultant(&zx, &pair, 1)).with_command(by_command)
            })
        }),
    }
}
