//! Greatest common divisors, evaluation and interpolation.

use eliminant::poly::{self, Modulus, Points};
use eliminant::ring::Coeff;
use eliminant::*;
use proptest::collection::vec;
use proptest::prelude::{Strategy, any, prop_oneof};

use crate::common::*;

/// Builds a remainder sequence from its end, so that every remainder is known.
fn euclid<P: PolyRing<Base: Field> + Domain>(
    ring: &P,
    gcd: Vec<Coeff<P>>,
    quotients: Vec<Vec<Coeff<P>>>,
    cut: usize,
) {
    let with_lead =
        |tail: Vec<Coeff<P>>, lead: i64| ring.poly([tail, vec![ring.base().integer(lead)]].concat());
    let gcd = with_lead(gcd, 1);
    let mut remainders = vec![ring.zero(), ring.neg(&gcd)];
    for q in quotients {
        let [.., b, a] = &remainders[..] else { unreachable!() };
        remainders.push(ring.add(&ring.mul(&with_lead(q, -1), a), b));
    }
    remainders.reverse();
    let (f, g) = (&remainders[0], &remainders[1]);
    let combine = |u: &P::Elem, v: &P::Elem| ring.add(&ring.mul(u, f), &ring.mul(v, g));

    assert_eq!(poly::gcd(ring, g, f).as_ref(), Ok(&gcd));
    let [d, v, u] = poly::extended_gcd(ring, g, f).unwrap();
    assert!(d == gcd && combine(&u, &v) == gcd);
    assert!(ring.is_zero(g) || ring.degree(&ring.mul(&u, &gcd)) < ring.degree(g));

    let degree = cut % ring.coeffs(f).len();
    let index = remainders.iter().rposition(|r| ring.degree(r) >= Some(degree)).unwrap();
    let pair = poly::half_gcd(ring, f, g, degree).unwrap().map(|[u, v]| combine(&u, &v));
    assert_eq!(pair, remainders[index..index + 2]);

    let modulus = Modulus::new(ring, f).unwrap();
    match modulus.inv(g) {
        Ok(inverse) => assert_eq!(modulus.mul(&inverse, g), modulus.reduce(&ring.one())),
        Err(error) => assert!(!ring.is_one(&gcd) && matches!(error, Error::NotInvertible(_))),
    }
}

fn interpolation<P: PolyRing<Base: Field>>(ring: &P, points: &Points<Coeff<P>>, f: &P::Elem) {
    let (at, values) = (points.as_slice(), points.evaluate(ring, f));
    assert_eq!(values, at.iter().map(|a| ring.evaluate(f, a)).collect::<Vec<_>>());
    match points.interpolate(ring, &values) {
        Ok(g) => assert!(ring.coeffs(&g).len() <= at.len() && points.evaluate(ring, &g) == values),
        Err(error) => {
            assert!(matches!(error, Error::Undefined(_)) && (1..at.len()).any(|i| at[..i].contains(&at[i])))
        }
    }
}

fn suite<F: Field>(field: F, steps: usize) {
    let (ring, elements) = (Polynomials::new(field.clone(), "x"), elements(&field));
    let quotient = prop_oneof![8 => vec(elements.clone(), 1), 1 => vec(elements.clone(), 2..12)];
    let polys = vec(elements.clone(), 0..steps).prop_map(|coeffs| ring.poly(coeffs));
    with_both_cutoffs(|| {
        let sequences = (vec(elements.clone(), 0..3), vec(&quotient, 0..steps), any::<usize>());
        check(16, sequences, |(gcd, quotients, cut)| euclid(&ring, gcd, quotients, cut));
        check(10, (&polys, elements.clone(), 0..steps, any::<u64>()), |(f, ratio, count, seed)| {
            interpolation(&ring, &Points::general(random_vector(&field, count, &mut Rng::new(seed))), &f);
            match Points::geometric(&field, ratio.clone(), count) {
                Ok(points) => interpolation(&ring, &points, &f),
                Err(_) => assert!(field.is_zero(&ratio)),
            }
        });
    });
}

#[test]
fn word_primes() {
    at_every_level(|| [2, 3, 101, P50, P60].into_iter().for_each(|p| suite(zp(p), 80)));
    suite(zp(P31), 1200);
}

#[test]
fn user_fields() {
    UserField::ALL.into_iter().for_each(|field| suite(field, 150));
}

#[test]
fn rationals() {
    suite(Rationals::new(BigIntegers), 6);
}

#[cfg(feature = "ark")]
#[test]
fn arkworks() {
    suite(Ark::<ark::BlsScalar>::new(), 100);
}

#[test]
fn roots_of_unity() {
    let (field, mut rng) = (zp(P31), Rng::new(1));
    let ring = Polynomials::new(field.clone(), "x");
    for count in [1, 2, 15, 64, 960] {
        let points = Points::roots_of_unity(&field, count).unwrap();
        assert!(points.as_slice().iter().all(|a| field.is_one(&field.pow(a, count as u64))));
        let f = ring.poly(random_vector(&field, count, &mut rng));
        assert_eq!(points.interpolate(&ring, &points.evaluate(&ring, &f)), Ok(f));
        interpolation(&ring, &points, &ring.poly(random_vector(&field, 2 * count + 1, &mut rng)));
        assert!(matches!(points.interpolate(&ring, &[]), Err(Error::ShapeMismatch(_))));
    }
    assert!(
        [0, 7].iter().all(|&count| matches!(Points::roots_of_unity(&field, count), Err(Error::Undefined(_))))
    );
}

#[test]
fn gcds_with_zero() {
    let ring = Polynomials::new(zp(7), "x");
    let (zero, f) = (ring.zero(), ring.poly_from_integers(&[2, 2]));
    assert_eq!(poly::extended_gcd(&ring, &zero, &zero), Ok([zero.clone(), zero.clone(), zero.clone()]));
    assert_eq!(
        poly::extended_gcd(&ring, &zero, &f),
        Ok([ring.poly_from_integers(&[1, 1]), zero, ring.integer(4)])
    );
    assert!(matches!(poly::half_gcd(&ring, &f, &f, 0), Err(Error::InvalidInput(_))));
}
