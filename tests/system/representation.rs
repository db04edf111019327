//! Rational univariate representations, checked by substitution.

use eliminant::system::{Quotient, Representation};
use eliminant::{BigInt, Error, Field, PolyRing, Polynomials, Ring, Rng, Zp, poly};

use crate::common::{P50, check, with_both_cutoffs, zp};
use crate::systems::{Numbers, Q, System, evaluate, shapes};

/// The degree and the multiplicity of each factor, once its roots are seen to solve the system and to give θ back.
fn verified<F: Field>(System { ring, equations }: &System<F>) -> Vec<(usize, usize)> {
    let algebra = Quotient::new(ring, equations).unwrap();
    let Representation { form, factors, numerators, denominator, .. } = algebra.representation().unwrap();
    let line = Polynomials::new(ring.base().clone(), "t");
    for (factor, _) in &factors {
        let modulus = poly::Modulus::new(&line, &line.poly(factor.clone())).unwrap();
        let inverse = modulus.inv(&line.poly(denominator.clone())).unwrap();
        let root: Vec<_> = numerators.iter().map(|g| modulus.mul(&line.poly(g.clone()), &inverse)).collect();
        for p in equations {
            assert_eq!(modulus.reduce(&evaluate(&line, p, &root, |c| line.constant(c.clone()))), line.zero());
        }
        let form: Vec<_> = form.iter().map(|c| line.constant(c.clone())).collect();
        assert_eq!(line.dot(&form, &root), modulus.reduce(&line.variable()));
    }
    let pattern: Vec<_> = factors.iter().map(|(factor, e)| (factor.len() - 1, *e)).collect();
    assert_eq!(pattern.iter().map(|(degree, e)| degree * e).sum::<usize>(), algebra.dimension());
    pattern
}

fn represents<F: Field>(field: F, cases: u32) {
    with_both_cutoffs(|| {
        // Sparse systems often have multiple roots and shared coordinates.
        check(cases, shapes(), |(degrees, seed)| {
            let mut rng = Rng::new(seed);
            verified(&System::dense(&field, &degrees, || {
                field.integer([0, 0, 0, 1, -2][rng.below(5) as usize])
            }));
        });
        for (equations, pattern) in [
            ("x^3 - y^2, y^3 - x^2", &[(5, 1), (1, 4)][..]),
            ("(x - 1/3)^2*(x + 1/2), (y - 5/7)^3", &[(1, 3), (1, 6)]),
            // For the form x, the mean of y is a root and its variance vanishes.
            ("x, y^4 - y", &[(4, 1)]),
        ] {
            assert_eq!(verified(&System::parse(field.clone(), equations)), pattern);
        }
    });
}

#[test]
fn across_backends() {
    represents(zp(P50), 60);
    represents(zp(101), 60);
    represents(Q::default(), 15);
    #[cfg(feature = "ark")]
    represents(eliminant::Ark::<crate::common::ark::BlsScalar>::new(), 10);
    assert_eq!(verified(&System::parse(Numbers::default(), "(x - I/2)^2, y^3 - x - 1")), [(3, 2)]);
}

#[test]
fn primes_that_merge_roots_are_seen_through() {
    // The driver starts with the largest primes below 2^50 that are 1 modulo 2^24.
    let primes = (1..).map(|k: u64| (1 << 50) + 1 - (k << 24)).filter(|&p| Zp::new(p).is_ok());
    let product: BigInt = primes.take(20).product();
    let pattern = |equation: String| verified(&System::parse(Q::default(), &equation));
    assert_eq!(pattern(format!("x^2*(x - {product})")), [(1, 1), (1, 2)]);
    // The discriminant is the product, so all the primes that a lift needs see a double root.
    let b = product.sqrt() | BigInt::from(1);
    assert_eq!(pattern(format!("x^2 + {b}*x + ({b}^2 - {product})/4")), [(2, 1)]);
}

#[test]
fn small_fields_decline() {
    let System { ring, equations } = System::parse(zp(3), "x^2 - y, y^2 - 1");
    let algebra = Quotient::new(&ring, &equations).unwrap();
    assert!(matches!(algebra.representation(), Err(Error::Declined { .. })));
}
