//! Jobs on polynomials in one variable.

use eliminant::{BigInt, Polynomials, Ring, RugIntegers};

use super::backends::{Backend, BigPrime, Integers, with_bls, with_integers};
use super::{Row, command};
use peers::inputs::{Prime, Source, bls};
use peers::measure::{self, Outcome};
use peers::ours::{self, converted, element, poly, zp};
use peers::{flint, ntl};

/// Small resultants are timed this many at once: one is too quick for the clock, and a repeated input
/// would train the branch predictor.
const BATCH: usize = 1000;

pub fn product(log_len: u32, prime: Prime, target: f64) -> Row {
    Row {
        id: format!("product-{}", prime.id()),
        job: "product",
        size: format!("length 2^{log_len}"),
        ring: prime.name,
        peer: "FLINT",
        target: Some(target),
        run: Box::new(move || {
            let [f, g] = Source::words(prime.p).poly_pair((1 << log_len) - 1);
            let ring = Polynomials::new(zp(prime.p), "x");
            let peer = converted(flint::product(prime.p, &f, &g), |product| poly(&ring, product));
            let (f, g) = (poly(&ring, &f), poly(&ring, &g));
            Outcome::agreed(peer, measure::ours(|| ring.mul(&f, &g)))
        }),
    }
}

pub fn resultant(degree: usize, prime: Prime, target: f64) -> Row {
    Row {
        id: format!("resultant-{degree}-{}", prime.id()),
        job: "resultant",
        size: format!("degree {degree}"),
        ring: prime.name,
        peer: "FLINT",
        target: Some(target),
        run: Box::new(move || {
            let [f, g] = Source::words(prime.p).poly_pair(degree);
            let field = zp(prime.p);
            let peer = converted(flint::resultant(prime.p, &f, &g), |r| element(&field, r));
            let pair = [f, g];
            let by_command = command::resultant("x", prime.p, &command::univariate(&pair), peer.0);
            Outcome::agreed(peer, ours::resultant(&field, &pair)).with_command(by_command)
        }),
    }
}

pub fn small_resultants(degree: usize, prime: Prime) -> Row {
    Row {
        id: format!("small-{degree}-{}", prime.id()),
        job: "small resultants",
        size: format!("{BATCH} of degree {degree}"),
        ring: prime.name,
        peer: "FLINT",
        target: None,
        run: Box::new(move || {
            let mut source = Source::words(prime.p);
            let pairs: Vec<_> = (0..BATCH).map(|_| source.poly_pair(degree)).collect();
            let ring = Polynomials::new(zp(prime.p), "x");
            let peer = flint::resultants(prime.p, &pairs);
            let pairs: Vec<_> = pairs.iter().map(|pair| pair.each_ref().map(|f| poly(&ring, f))).collect();
            let resultant =
                |[f, g]: &[_; 2]| eliminant::resultant(&ring, f, g).expect("no limit is set").value();
            Outcome::agreed(peer, measure::ours(|| pairs.iter().map(resultant).collect()))
        }),
    }
}

pub fn bls_resultant(degree: usize, backend: Backend<BigPrime>, target: f64) -> Row {
    Row {
        id: format!("resultant-{degree}-{}", backend.id),
        job: "resultant",
        size: format!("degree {degree}"),
        ring: backend.name,
        peer: "NTL",
        target: Some(target),
        run: Box::new(move || {
            let p = bls();
            let [f, g] = Source::residues(&p).poly_pair(degree);
            let peer = ntl::resultant(&p, &f, &g);
            let pair = [f, g];
            let by_command = matches!(backend.kind, BigPrime::RunTime)
                .then(|| command::resultant("x", &p, &command::univariate(&pair), &peer.0));
            with_bls!(backend, |field| {
                Outcome::agreed(converted(peer, |r| element(&field, r)), ours::resultant(&field, &pair))
            })
            .with_command(by_command)
        }),
    }
}

pub fn integer_resultant(degree: usize, bits: u32, backend: Backend<Integers>, target: Option<f64>) -> Row {
    Row {
        id: format!("resultant-{degree}-{}", backend.id),
        job: "resultant",
        size: format!("degree {degree}, {bits} bits"),
        ring: backend.name,
        peer: "FLINT",
        target,
        run: Box::new(move || {
            let [f, g] = Source::integers(bits).poly_pair(degree);
            let peer = flint::integer_resultant(&f, &g);
            let pair = [f, g];
            let by_command = target.map(|_| command::resultant("x", 0, &command::univariate(&pair), &peer.0));
            with_integers!(backend, |z| {
                Outcome::agreed(converted(peer, |r| element(&z, r)), ours::resultant(&z, &pair))
            })
            .with_command(by_command)
        }),
    }
}

/// x^1024 + 1 against the trinomial x^high + 3·x^low − 2.
pub fn sparse_resultant(high: usize, low: usize) -> Row {
    Row {
        id: format!("sparse-{high}"),
        job: "sparse resultant",
        size: format!("x^1024 + 1, x^{high} + 3x^{low} − 2"),
        ring: "Z, rug",
        peer: "FLINT",
        target: Some(1.0),
        run: Box::new(move || {
            let pair = [&[(1024, 1), (0, 1)][..], &[(high, 1), (low, 3), (0, -2)]].map(|terms| {
                let mut f = vec![BigInt::ZERO; terms[0].0 + 1];
                terms.iter().for_each(|&(degree, c)| f[degree] = c.into());
                f
            });
            let peer = converted(flint::integer_resultant(&pair[0], &pair[1]), |r| element(&RugIntegers, r));
            Outcome::agreed(peer, ours::resultant(&RugIntegers, &pair))
        }),
    }
}

pub fn characteristic_polynomial(degree: usize, prime: Prime, target: f64) -> Row {
    Row {
        id: format!("charpoly-{degree}-{}", prime.id()),
        job: "characteristic polynomial",
        size: format!("degree {degree}"),
        ring: prime.name,
        peer: "NTL `CharPolyMod`",
        target: Some(target),
        run: Box::new(move || {
            let [a, mut f] = Source::words(prime.p).poly_pair(degree - 1);
            f.push(1);
            let ring = Polynomials::new(zp(prime.p), "x");
            let peer = converted(ntl::characteristic_polynomial(prime.p, &a, &f), |chi| poly(&ring, chi));
            let arguments = ["charpoly", "--file", "-", "--mod", &prime.p.to_string()];
            let input = command::univariate(&[a.clone(), f.clone()]);
            let by_command = command::time(&arguments, &input, ring.display(&peer.0));
            let (a, f) = (poly(&ring, &a), poly(&ring, &f));
            let job =
                || eliminant::resultant::characteristic_polynomial(&ring, &a, &f).expect("no limit is set");
            Outcome::agreed(peer, measure::ours(job)).with_command(by_command)
        }),
    }
}
