//! Composed sums and products, on polynomials with known roots.

use eliminant::resultant::{composed_product, composed_sum};
use eliminant::*;
use proptest::collection::vec;
use proptest::prelude::*;

use crate::common::*;

fn suite<R: Domain>(base: R, elements: impl Strategy<Value = R::Elem> + Clone, most_roots: usize) {
    let ring = Polynomials::new(base.clone(), "x");
    let with_roots = |lead: R::Elem, roots: &[R::Elem]| {
        roots
            .iter()
            .fold(ring.constant(lead), |f, root| ring.mul(&f, &ring.poly(vec![base.neg(root), base.one()])))
    };
    let operand = (
        elements.clone().prop_filter("a leading coefficient", |c| !base.is_zero(c)),
        vec(elements, 0..=most_roots),
    );
    check(32, (&operand, &operand), |((a, alphas), (b, betas))| {
        let lead = base.mul(&base.pow(&a, betas.len() as u64), &base.pow(&b, alphas.len() as u64));
        let expected = |operation: fn(&R, &R::Elem, &R::Elem) -> R::Elem| {
            let pairs = alphas.iter().flat_map(|alpha| betas.iter().map(move |beta| (alpha, beta)));
            with_roots(
                lead.clone(),
                &pairs.map(|(alpha, beta)| operation(&base, alpha, beta)).collect::<Vec<_>>(),
            )
        };
        let (f, g) = (with_roots(a.clone(), &alphas), with_roots(b.clone(), &betas));
        assert_eq!(composed_sum(&ring, &f, &g), Ok(expected(R::add)));
        assert_eq!(composed_product(&ring, &f, &g), Ok(expected(R::mul)));
        assert!(matches!(composed_sum(&ring, &f, &ring.zero()), Err(Error::Undefined(_))));
    });
}

/// Modulo 13, power sums serve up to degree 12 and resultants beyond.
#[test]
fn fields() {
    [(2, 5), (13, 5), (P50, 20)]
        .into_iter()
        .for_each(|(p, most_roots)| suite(zp(p), elements(&zp(p)), most_roots));
}

#[test]
fn integers_and_fractions() {
    suite(BigIntegers, big_integers(1), 5);
    let q = Rationals::new(BigIntegers);
    suite(q, (-3..4i32, 1..6i32).prop_map(|(n, d)| q.fraction(n.into(), d.into()).unwrap()), 4);
}

#[test]
fn very_unequal_degrees() {
    let ring = Polynomials::new(BigIntegers, "x");
    let x = ring.value(ring.variable());
    assert_eq!(composed_product(&ring, &(&x + 1), &(x.pow(3000) - 2)), Ok((x.pow(3000) - 2).into_elem()));
}
