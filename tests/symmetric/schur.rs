//! Schur transforms and subtransforms.

use eliminant::{BigInt, BigIntegers, Complex, Gaussians, PolyRing, Polynomials, Ring, symmetric};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::common::check;
use crate::lists::complex;

#[test]
fn subtransforms_are_multiples_of_the_iterated_transforms() {
    let ring = Polynomials::new(Gaussians::new(BigIntegers), "z");
    check(30, vec(complex((1..1_000_000).prop_map(BigInt::from)), 2..7), |p| {
        let mut transform = ring.poly(p);
        for subtransform in symmetric::schur_cohn_subtransforms(&ring, &transform.clone()).unwrap() {
            transform = symmetric::schur_transform(&ring, &transform);
            let [s, t] = [&subtransform, &transform].map(|f| f.coeffs()[0].clone());
            assert_eq!((&s.im, &t.im), (&BigInt::ZERO, &BigInt::ZERO));
            assert_eq!(ring.mul(&subtransform, &ring.constant(t)), ring.mul(&transform, &ring.constant(s)));
        }
    });
}

#[test]
fn the_reciprocal_conjugates_and_the_reversal_does_not() {
    let ring = Polynomials::new(Gaussians::new(BigIntegers), "z");
    let poly = |parts: &[(i32, i32)]| {
        ring.poly(parts.iter().map(|&(re, im)| Complex::new(re.into(), im.into())).collect())
    };
    let p = poly(&[(0, 0), (1, 2), (3, -4)]);
    assert_eq!(symmetric::reciprocal(&ring, &p), poly(&[(3, 4), (1, -2)]));
    assert_eq!(symmetric::reversal(&ring, &p), poly(&[(3, -4), (1, 2)]));
    assert_eq!(symmetric::schur_transform(&ring, &ring.zero()), ring.zero());
}
