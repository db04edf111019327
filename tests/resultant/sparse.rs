//! Pairs of a few terms, whose remainders come from powers of the variable.

use eliminant::resultant::subresultants;
use eliminant::*;
use proptest::collection::vec;
use proptest::prelude::*;

use crate::common::*;
use crate::{OVER_INTEGERS, OVER_POLYNOMIALS, assert_methods};

/// A polynomial g of up to four terms, and either a short r or q·g + r, whose first remainder is short.
fn sparse_pairs<R: Domain>(
    ring: &Polynomials<R>,
    coeffs: impl Strategy<Value = R::Elem> + Clone,
    len: usize,
) -> impl Strategy<Value = [Poly<R::Elem>; 2]> {
    let dense = |most: usize| vec(coeffs.clone(), 0..=most).prop_map(|coeffs| ring.poly(coeffs));
    let sparse = (len / 2..=len, vec((0..len, coeffs.clone()), 1..5)).prop_map(|(len, terms)| {
        let mut g = vec![ring.base().zero(); len];
        let degrees = [len - 1, 0].into_iter().chain(terms.iter().map(|(degree, _)| degree % len));
        degrees.zip(&terms).for_each(|(degree, (_, c))| g[degree] = c.clone());
        ring.poly(g)
    });
    (sparse, dense(3), dense(len / 3 + 1)).prop_map(|(g, q, r)| [ring.add(&ring.mul(&q, &g), &r), g])
}

/// A plain domain is not known to have dense elements, and divides step by step.
#[test]
fn chains_over_the_integers() {
    let (ring, plain) =
        (Polynomials::new(BigIntegers, "x"), Polynomials::new(NumDomain::<BigInt>::new(), "x"));
    check(200, sparse_pairs(&ring, (-9..10).prop_map(BigInt::from), 24), |pair| {
        let [f, g] = &pair;
        let expected = subresultants(&plain, f, g);
        with_both_cutoffs(|| assert_eq!(subresultants(&ring, f, g), expected));
        assert_methods(&ring, &pair, OVER_INTEGERS, &resultant(&plain, f, g).unwrap());
    });
}

fn in_two_variables<R: Domain>(base: R) {
    let kx = Polynomials::new(base, "x");
    let ring = Polynomials::new(kx.clone(), "y");
    let term = |(c, k): (i64, u64)| kx.mul(&kx.integer(c), &kx.pow(&kx.variable(), k));
    let coeffs = vec((-3..4i64, 0..7u64), 1..3)
        .prop_map(|terms| terms.into_iter().fold(kx.zero(), |sum, c| kx.add(&sum, &term(c))));
    check(24, sparse_pairs(&ring, coeffs, 6), |pair| {
        let expected = sylvester_determinant(&kx, pair[0].coeffs(), pair[1].coeffs());
        assert_methods(&ring, &pair, OVER_POLYNOMIALS, &expected);
    });
}

#[test]
fn coefficients_of_one_or_two_terms() {
    in_two_variables(zp(2));
    in_two_variables(zp(P60));
    in_two_variables(BigIntegers);
}
