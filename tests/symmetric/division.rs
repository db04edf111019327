//! Symmetric division and truncation.

use eliminant::{BigIntegers, Error, PolyRing, Polynomials, Ring, symmetric};
use proptest::collection::vec;

use crate::common::*;

#[test]
fn division_cancels_both_ends() {
    let field = zp(101);
    let ring = Polynomials::new(field.clone(), "x");
    let x = |n: usize| ring.pow(&ring.variable(), n as u64);
    check(
        300,
        (vec(elements(&field), 0..30), vec(elements(&field), 1..15), 0..12usize),
        |(a, mut core, alpha)| {
            core[0] = field.one();
            let (a, core) = (ring.poly(a), ring.poly(core));
            let b = ring.mul(&core, &x(alpha));
            let d = ring.degree(&a).max(ring.degree(&b)).unwrap();
            let beta = d - ring.degree(&b).unwrap();
            with_both_cutoffs(|| {
                let (q, r) = symmetric::div_rem(&ring, &a, &b).unwrap();
                assert_eq!(ring.add(&ring.mul(&q, &core), &ring.mul(&r, &x(beta))), a);
                assert!(ring.degree(&q) <= Some(alpha + beta) && ring.degree(&r) < Some(d - alpha - beta));

                let [a, b] = [&a, &b].map(|f| symmetric::truncate(&ring, f, d, alpha + beta + 1).unwrap());
                assert_eq!(symmetric::div_rem(&ring, &a, &b).unwrap().0, q);
            });
        },
    );
}

#[test]
fn truncation_keeps_both_ends() {
    let ring = Polynomials::new(BigIntegers, "x");
    let f = ring.poly_from_integers(&[1, 2, 3, 4, 5]);
    let cases: [(usize, usize, &[i64]); 6] = [
        (4, 0, &[]),
        (4, 1, &[1, 5]),
        (4, 2, &[1, 2, 4, 5]),
        (4, 3, &[1, 2, 3, 4, 5]),
        (6, 3, &[1, 2, 3, 5]),
        (usize::MAX, 2, &[1, 2]),
    ];
    for (degree, order, expected) in cases {
        assert_eq!(symmetric::truncate(&ring, &f, degree, order), Ok(ring.poly_from_integers(expected)));
    }
}

#[test]
fn impossible_requests_are_errors() {
    let ring = Polynomials::new(BigIntegers, "x");
    let f = ring.poly_from_integers(&[1, 2, 3]);
    assert_eq!(symmetric::div_rem(&ring, &f, &ring.zero()), Err(Error::DivisionByZero));
    assert_eq!(symmetric::div_rem(&ring, &f, &ring.poly_from_integers(&[2, 1])), Err(Error::InexactDivision));
    assert!(matches!(symmetric::truncate(&ring, &f, 1, 1), Err(Error::InvalidInput(_))));
}
