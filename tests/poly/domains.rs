//! Products, divisions and shifts, which need no field.

use eliminant::poly::{self, Modulus};
use eliminant::{Rng, *};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::common::*;

fn suite<R: Domain>(base: R, elements: impl Strategy<Value = R::Elem> + Clone, longest: usize) {
    let ring = Polynomials::new(base.clone(), "x");
    let polys = |len: usize| vec(elements.clone(), 0..=len).prop_map(|coeffs| ring.poly(coeffs));
    let sizes = || prop_oneof![polys(4), polys(longest)];
    with_both_cutoffs(|| {
        check(12, (sizes(), sizes(), 0..2 * longest, 0..longest), |(f, g, start, len)| {
            let mut expected = convolution(&base, f.coeffs(), g.coeffs());
            assert_eq!(ring.mul(&f, &g), ring.poly(expected.clone()));
            assert_eq!(ring.mul(&f, &f), ring.poly(convolution(&base, f.coeffs(), f.coeffs())));
            expected.resize(3 * longest, base.zero());
            assert_eq!(
                base.mul_middle(f.coeffs(), g.coeffs(), start..start + len),
                expected[start..start + len]
            );
        });
        check(12, (sizes(), sizes(), sizes()), |(q, g, r)| division(&ring, q, g, r));
        check(8, (sizes(), polys(longest / 2), 0..longest), |(f, tail, len)| {
            series_and_residues(&ring, f, tail, len)
        });
        check(8, (sizes(), elements.clone()), |(f, c)| {
            let x_plus_c = ring.add(&ring.variable(), &ring.constant(c.clone()));
            let expected = f
                .coeffs()
                .iter()
                .rfold(ring.zero(), |sum, a| ring.add(&ring.mul(&sum, &x_plus_c), &ring.constant(a.clone())));
            assert_eq!(poly::taylor_shift(&ring, &f, &c), expected);
        });
    });
}

fn division<P: PolyRing<Base: Domain> + Domain>(ring: &P, q: P::Elem, g: P::Elem, r: P::Elem) {
    let Some(m) = ring.degree(&g) else {
        assert_eq!(poly::div_rem(ring, &q, &g), Err(Error::DivisionByZero));
        return assert_eq!(poly::pseudo_div_rem(ring, &q, &g), Err(Error::DivisionByZero));
    };
    let r = ring.poly(ring.coeffs(&r).iter().take(m).cloned().collect());
    let f = ring.add(&ring.mul(&q, &g), &r);
    assert_eq!(
        ring.div_exact(&f, &g),
        if ring.is_zero(&r) { Ok(q.clone()) } else { Err(Error::InexactDivision) }
    );
    assert_eq!(poly::div_rem(ring, &f, &g), Ok((q.clone(), r)));

    let (quotient, remainder) = poly::pseudo_div_rem(ring, &q, &g).unwrap();
    let scale = ring.base().pow(&ring.coeffs(&g)[m], ring.coeffs(&q).len().saturating_sub(m) as u64);
    assert_eq!(ring.add(&ring.mul(&quotient, &g), &remainder), ring.mul(&q, &ring.constant(scale)));
    assert!(ring.degree(&remainder) < Some(m));
}

fn series_and_residues<P: PolyRing<Base: Domain>>(ring: &P, f: P::Elem, tail: P::Elem, len: usize) {
    let (base, minus_one) = (ring.base(), [ring.base().integer(-1)]);
    let unit = ring.poly([&minus_one, ring.coeffs(&tail)].concat());
    let inverse = poly::series_inverse(ring, &unit, len).unwrap();
    let product = ring
        .poly(convolution(base, ring.coeffs(&unit), ring.coeffs(&inverse)).into_iter().take(len).collect());
    assert!(ring.coeffs(&inverse).len() <= len && product == if len == 0 { ring.zero() } else { ring.one() });
    assert!(matches!(
        poly::series_inverse(ring, &ring.mul(&unit, &ring.variable()), len),
        Err(Error::NotInvertible(_))
    ));

    let m = ring.poly([ring.coeffs(&tail), &minus_one].concat());
    let (modulus, remainder) =
        (Modulus::new(ring, &m).unwrap(), |f: &P::Elem| poly::div_rem(ring, f, &m).unwrap().1);
    assert_eq!(modulus.reduce(&f), remainder(&f));
    assert_eq!(modulus.mul(&f, &unit), remainder(&ring.mul(&f, &unit)));
    assert_eq!(modulus.pow(&f, len as u64 % 4), remainder(&ring.pow(&f, len as u64 % 4)));
}

#[test]
fn word_primes() {
    at_every_level(|| {
        [2, 257, P50, P60, GOLDILOCKS].map(zp).into_iter().for_each(|k| suite(k.clone(), elements(&k), 300))
    });
    suite(zp(P31), elements(&zp(P31)), 1200);
}

/// Modulo 2, up to 128 weights fit in a shift register.
#[test]
fn recurrences_are_long_divisions() {
    for (p, degree) in [2, P60].into_iter().flat_map(|p| [0, 1, 64, 127, 128, 129].map(|degree| (p, degree)))
    {
        let (field, mut rng) = (zp(p), Rng::new(degree as u64));
        let [q, r, rule] = [300, degree, degree].map(|len| random_vector(&field, len, &mut rng));
        let divisor: Vec<_> = rule.iter().map(|c| field.neg(c)).chain([field.one()]).collect();
        let mut terms = convolution(&field, &q, &divisor)[..q.len() + degree].to_vec();
        field.add_slice(&mut terms, &r);
        terms.reverse();
        field.recur(&mut terms, &rule, q.len());
        assert!(terms.iter().rev().eq(r.iter().chain(&q)), "p = {p}, degree {degree}");
    }
}

#[test]
fn user_fields() {
    UserField::ALL.into_iter().for_each(|field| suite(field, elements(&field), 200));
}

#[test]
fn integers() {
    suite(BigIntegers, big_integers(1), 40);
    suite(BigIntegers, big_integers(5), 12);
}

#[cfg(feature = "rug")]
#[test]
fn rug() {
    suite(RugIntegers, images(&RugIntegers, 2), 40);
}

#[cfg(feature = "ark")]
#[test]
fn arkworks_fields() {
    let (prime, extension) = (Ark::<ark::TwoAdicityOne>::new(), Ark::<ark::Quadratic>::new());
    suite(prime, elements(&prime), 100);
    suite(extension, elements(&extension), 80);
}

#[test]
fn nested() {
    let kx = Polynomials::new(zp(3), "t");
    suite(kx.clone(), vec(elements(kx.base()), 0..4).prop_map(|coeffs| kx.poly(coeffs)), 16);
}

#[test]
fn divisions_that_need_fractions_are_errors() {
    let ring = Polynomials::new(BigIntegers, "x");
    let (f, g) = (ring.poly_from_integers(&[1, 0, 1]), ring.poly_from_integers(&[2, 2]));
    assert_eq!(poly::div_rem(&ring, &f, &g), Err(Error::InexactDivision));
    assert!(matches!(poly::series_inverse(&ring, &g, 3), Err(Error::NotInvertible(_))));
    assert!(matches!(Modulus::new(&ring, &g), Err(Error::NotInvertible(_))));
    assert!(matches!(Modulus::new(&ring, &ring.zero()), Err(Error::DivisionByZero)));
}

#[test]
fn long_integers_multiply_as_in_num_bigint() {
    check(20, (big_integers(600), big_integers(600)), |(a, b)| assert_eq!(BigIntegers.mul(&a, &b), &a * &b));
}

/// With every coefficient padded to the largest, each of these would take tens of gigabytes.
#[test]
fn one_huge_coefficient() {
    fn check<R: FastMul>(ring: R, huge: R::Elem) {
        let (short, mut long) = (vec![ring.one(); 12], vec![ring.one(); 10_000]);
        long[0] = huge;
        assert!(ring.mul_full(&short, &long) == convolution(&ring, &short, &long)[..10_011]);
    }
    check(BigIntegers, BigInt::from(1) << 10_000_000);
    let kx = Polynomials::new(zp(P50), "x");
    check(kx.clone(), kx.poly(vec![kx.base().one(); 300_000]));
}
