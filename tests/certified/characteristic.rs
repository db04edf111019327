//! Characteristic polynomials against det(x − M).

use eliminant::resultant::{characteristic_polynomial, toeplitz_characteristic_polynomial};
use eliminant::structured::Toeplitz;
use eliminant::*;
use proptest::collection::vec;
use proptest::prelude::Strategy;

use crate::common::*;

fn by_definition<R: Domain>(
    ring: &Polynomials<R>,
    order: usize,
    entry: impl Fn(usize, usize) -> R::Elem,
) -> Poly<R::Elem> {
    let pencil = |i: usize, j: usize| {
        ring.poly(vec![ring.base().neg(&entry(i, j)), ring.base().integer((i == j).into())])
    };
    determinant(ring, &(0..order).map(|i| (0..order).map(|j| pencil(i, j)).collect()).collect::<Vec<_>>())
}

fn suite<R: Domain>(base: R, elements: impl Strategy<Value = R::Elem> + Clone, cases: u32, order: usize) {
    let ring = Polynomials::new(base.clone(), "x");
    check(cases, (vec(elements.clone(), 0..order + 3), vec(elements.clone(), 0..=order)), |(a, tail)| {
        let (a, n, modulus) = (ring.poly(a), tail.len(), ring.poly([tail, vec![base.integer(-1)]].concat()));
        let column = |j: usize| {
            poly::div_rem(&ring, &ring.mul(&a, &ring.pow(&ring.variable(), j as u64)), &modulus).unwrap().1
        };
        let expected =
            by_definition(&ring, n, |i, j| column(j).coeffs().get(i).cloned().unwrap_or_else(|| base.zero()));
        with_both_cutoffs(|| {
            assert_eq!(characteristic_polynomial(&ring, &a, &modulus).as_ref(), Ok(&expected))
        });
    });
    check(cases, (1..=order).prop_flat_map(|n| vec(elements.clone(), 2 * n - 1)), |diagonals| {
        let matrix = Toeplitz::from_diagonals(diagonals).unwrap();
        let dense = matrix.to_dense(&base).unwrap();
        let expected = by_definition(&ring, matrix.order(), |i, j| dense[(i, j)].clone());
        with_both_cutoffs(|| {
            assert_eq!(toeplitz_characteristic_polynomial(&ring, &matrix).as_ref(), Ok(&expected))
        });
    });
}

#[test]
fn word_primes() {
    [2, 3, 13, 101, P60].map(zp).into_iter().for_each(|field| suite(field.clone(), elements(&field), 60, 9));
}

#[test]
fn integers_and_fractions() {
    suite(BigIntegers, big_integers(1), 24, 6);
    let q = Rationals::new(BigIntegers);
    suite(q, (-3..4i32, 1..6i32).prop_map(|(n, d)| q.fraction(n.into(), d.into()).unwrap()), 12, 5);
}

/// A random element is certified, and a power of the variable that has repeated eigenvalues is not.
#[test]
fn large_elements() {
    let (ring, mut rng, n) = (Polynomials::new(zp(P50), "x"), Rng::new(1), 2500);
    let [a, tail] = [n, n].map(|len| random_vector(ring.base(), len, &mut rng));
    let (a, modulus) = (ring.poly(a), ring.poly([tail, vec![ring.base().one()]].concat()));
    let (chi, generic_stages) = stages(|| characteristic_polynomial(&ring, &a, &modulus).unwrap());
    let point = ring.base().sample(&mut rng);
    assert_eq!(
        Ok(ring.evaluate(&chi, &point)),
        resultant(&ring, &modulus, &ring.sub(&ring.constant(point), &a))
    );
    assert_eq!(generic_stages.iter().filter(|stage| stage.0 == "powers").count(), 1, "the block is accepted");

    let x = ring.value(ring.variable());
    assert_eq!(
        characteristic_polynomial(&ring, &x.pow(50), &(x.pow(2500) - 3)),
        Ok((x.pow(50) - 3).pow(50).into_elem())
    );
}

#[test]
fn a_large_toeplitz_matrix_takes_few_points() {
    let (ring, mut rng) = (Polynomials::new(zp(P60), "x"), Rng::new(2));
    let matrix = Toeplitz::from_diagonals(random_vector(ring.base(), 399, &mut rng)).unwrap();
    let (chi, stages) = stages(|| toeplitz_characteristic_polynomial(&ring, &matrix).unwrap());
    assert!(stages.iter().all(|&(stage, pieces)| stage != "evaluation points" || pieces < 100), "{stages:?}");
    assert_eq!(Ok(chi.coeffs()[0]), matrix.determinant(ring.base()));
}

#[test]
fn what_has_no_answer() {
    let ring = Polynomials::new(BigIntegers, "x");
    assert!(matches!(characteristic_polynomial(&ring, &ring.one(), &ring.zero()), Err(Error::Undefined(_))));
    assert_eq!(
        characteristic_polynomial(&ring, &ring.variable(), &ring.poly_from_integers(&[1, 2])),
        Err(Error::InexactDivision)
    );
}
