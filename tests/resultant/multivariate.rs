//! Coefficients that are polynomials in several variables.

use eliminant::resultant::*;
use eliminant::*;
use proptest::collection::vec;
use proptest::prelude::*;

use crate::common::*;
use crate::{OVER_POLYNOMIALS, check_methods};

fn suite<R: Domain>(
    base: R,
    elements: impl Strategy<Value = R::Elem> + Clone,
    width: usize,
    largest: u64,
    methods: &[Method],
) {
    let ring = Polynomials::new(Multivariate::new(base, &["a", "b", "c", "d"][..width]), "x");
    let coeffs =
        vec((vec(0..=largest, width), elements), 0..4).prop_map(|terms| ring.base().poly(terms).unwrap());
    check_methods(&ring, coeffs, (16, 4), methods);
}

#[test]
fn dense_enough_for_a_grid() {
    for (p, width) in [(P50, 0), (P50, 1), (P50, 2), (P60, 3), (2, 2), (13, 2)] {
        suite(zp(p), elements(&zp(p)), width, 4 - width as u64, OVER_POLYNOMIALS);
    }
    suite(BigIntegers, big_integers(1), 2, 2, OVER_POLYNOMIALS);
    let q = Rationals::new(BigIntegers);
    suite(
        q,
        (-9..9i32, 1..9i32).prop_map(|(n, d)| q.fraction(n.into(), d.into()).unwrap()),
        2,
        1,
        OVER_POLYNOMIALS,
    );
}

/// No grid of this size would fit in memory.
#[test]
fn sparse_with_huge_exponents() {
    for width in [1, 4] {
        suite(zp(P50), elements(&zp(P50)), width, 1 << 40, &[Method::Auto]);
        suite(BigIntegers, big_integers(1), width, 1 << 40, &[Method::Auto]);
    }
}

#[test]
fn nested_dense_rings() {
    let ring = Polynomials::new(Polynomials::new(Polynomials::new(zp(P31), "x"), "y"), "z");
    let (kxy, kx) = (ring.base(), ring.base().base());
    let coeffs = vec(vec(elements(kx.base()), 0..3), 0..3)
        .prop_map(|rows| kxy.poly(rows.into_iter().map(|row| kx.poly(row)).collect()));
    check_methods(&ring, coeffs, (24, 5), OVER_POLYNOMIALS);
}

#[test]
fn results_that_cannot_be_held_are_errors() {
    let ring = Polynomials::new(Multivariate::new(BigIntegers, &["a"]), "x");
    let [a, x] = ["a", "x"].map(|name| ring.value(ring.symbol(name).unwrap()));
    let (f, g) = (x.pow(5) + a.pow(1 << 62), x.pow(4) + &x + 1);
    assert!(matches!(resultant(&ring, &f, &g), Err(Error::InvalidInput(_))));
    assert!(matches!(by_evaluation(&ring, &f, &g), Err(Error::MemoryLimit { .. })));
}

/// Every exponent gives an answer or an error. The largest one that is accepted comes closest to a panic.
#[test]
fn exponents_past_64_bits_are_errors() {
    let ring = Polynomials::new(Multivariate::new(zp(P50), &["a"]), "x");
    let (base, matrices) = (ring.base(), Matrices::new(ring.base().clone()));
    let [a, x] = ["a", "x"].map(|name| ring.value(ring.symbol(name).unwrap()));
    for bits in 48..64 {
        let c = a.pow(1 << bits);
        let (f, g, monic) = (&c * x.pow(6) + &x + &c, &c * x.pow(2) + &c + 1, &c * &x + 1);
        let t = structured::Toeplitz::from_diagonals(f.coeffs().to_vec()).unwrap();
        let outcomes = [
            by_prs(&ring, &f, &g).err(),
            by_prs(&ring, &f, &c).err(),
            discriminant(&ring, &f).err(),
            subresultants(&ring, &f, &g).err(),
            bezout_cofactors(&ring, &f, &g, 0).err(),
            bezout_cofactors(&ring, &f, &c, 0).err(),
            composed_sum(&ring, &g, &g).err(),
            composed_product(&ring, &g, &(&c * &x)).err(),
            poly::div_rem(&ring, &f, &(&x + &c)).err(),
            poly::pseudo_div_rem(&ring, &f, &g).err(),
            poly::series_inverse(&ring, &monic, 9).err(),
            symmetric::constant_terms(&ring, &f, &g).err(),
            symmetric::quotients(&ring, &f, &g).err(),
            t.determinant(base).err(),
            matrix::determinant(&matrices, &t.to_dense(base).unwrap()).err(),
        ];
        for (index, outcome) in outcomes.iter().enumerate() {
            match outcome {
                None => assert!(bits < 63, "{index}"),
                Some(error) => {
                    assert!(bits > 48 && matches!(error, Error::InvalidInput(_)), "{index}: {error}")
                }
            }
        }
    }
}

/// The discriminant of the general sextic has 246 terms.
#[test]
fn the_general_discriminant() {
    let names = ["a", "b", "c", "d", "e", "f", "g"];
    let ring = Polynomials::new(Multivariate::new(BigIntegers, &names), "x");
    let f = ring.poly(names.iter().map(|name| ring.base().symbol(name).unwrap()).collect());
    assert_eq!(discriminant(&ring, &f).unwrap().terms().len(), 246);
}

#[test]
fn a_huge_exponent_that_the_result_does_not_see() {
    let ring = Polynomials::new(Multivariate::new(zp(P50), &["a"]), "x");
    let [a, x] = ["a", "x"].map(|name| ring.value(ring.symbol(name).unwrap()));
    let (f, g) = (x.pow(3), a.pow(1 << 50) * x.pow(2) + &x + 1);
    assert_eq!(resultant(&ring, &f, &g), Ok(ring.base().one()));
    assert!(matches!(by_evaluation(&ring, &f, &g), Err(Error::MemoryLimit { .. })));
}
