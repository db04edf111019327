//! Root counts, against roots that are planted or found numerically.

use std::cmp::Ordering;

use eliminant::symmetric::{
    Region, RootCount, count_roots, count_roots_by_schur_cohn, count_roots_of_floats, is_schur_stable,
};
use eliminant::{
    BigInt, BigIntegers, Complex, Conjugation, Control, Domain, Error, FastMul, Gaussians, Poly, PolyRing,
    Polynomials, Rationals, Result, Ring, Rng,
};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::common::*;
use crate::lists::*;

fn numbers(count: Result<RootCount>) -> [usize; 3] {
    count.map(|count| [count.inside, count.on, count.outside]).unwrap()
}

fn tally(sides: impl Iterator<Item = Ordering>) -> [usize; 3] {
    let mut counts = [0; 3];
    sides.for_each(|side| counts[(side as isize + 1) as usize] += 1);
    counts
}

fn all_methods_give<R: Conjugation>(base: &R, p: &Poly<R::Elem>, region: &Region, expected: [usize; 3]) {
    let ring = Polynomials::new(base.clone(), "z");
    with_both_cutoffs(|| {
        assert_eq!(numbers(count_roots(&ring, p, region)), expected, "{p:?}");
        assert_eq!(numbers(count_roots_by_schur_cohn(&ring, p, region)), expected, "{p:?}");
    });
}

/// By the Weierstrass iteration. At these sizes a root is on the circle or well away from it.
fn numerical_count(p: &[Complex<BigInt>]) -> [usize; 3] {
    let float = |n: &BigInt| f64::from(i32::try_from(n).unwrap());
    let p: Vec<_> = p.iter().map(|c| Complex::new(float(&c.re), float(&c.im))).collect();
    let degree = p.len() - 1;
    let mut roots: Vec<_> = (0..degree).map(|k| Complex::new(0.4, 0.9).powu(k as u32 + 1)).collect();
    for i in (0..degree).cycle().take(100 * degree) {
        let value = p.iter().rfold(Complex::ZERO, |value: Complex<f64>, c| value * roots[i] + c);
        let slope = (0..degree).filter(|&k| k != i).fold(p[degree], |slope, k| slope * (roots[i] - roots[k]));
        roots[i] -= value / slope;
    }
    assert!(roots.iter().all(|z| z.is_finite()));
    tally(roots.iter().map(|z| (((z.norm_sqr() - 1.0) * 1e4) as i64).cmp(&0)))
}

#[test]
fn all_small_polynomials() {
    let (ring, gaussians) = (Polynomials::new(BigIntegers, "z"), Gaussians::new(BigIntegers));
    for p in all_lists(&integers(&BigIntegers, &[0, -1, 1, 2]), 6).skip(1).map(|p| ring.poly(p)) {
        let expected =
            numerical_count(&p.coeffs().iter().map(|c| gaussians.real(c.clone())).collect::<Vec<_>>());
        all_methods_give(&BigIntegers, &p, &Region::UNIT_DISK, expected);
        assert_eq!(is_schur_stable(&ring, &p), Ok(Some(expected[0]) == ring.degree(&p)));
    }
    let ring = Polynomials::new(gaussians, "z");
    for p in all_lists(&few_gaussians(&gaussians), 5).skip(1).map(|p| ring.poly(p)) {
        all_methods_give(&gaussians, &p, &Region::UNIT_DISK, numerical_count(p.coeffs()));
    }
}

/// Five times a root. Many are on the unit circle or on the imaginary axis, or are mirror images in these.
fn roots() -> impl Strategy<Value = Vec<Complex<i64>>> {
    let special =
        [(5, 0), (-5, 0), (0, 5), (3, 4), (-4, 3), (0, 0), (2, 1), (10, 5), (-2, 1), (1, -2), (5, -10)];
    let special = prop::sample::select(special.map(|(re, im)| Complex::new(re, im)).to_vec());
    let repeated = (prop_oneof![2 => special, 1 => complex(-8..9i64)], 1..3usize);
    vec(repeated, 0..6).prop_map(|roots| roots.into_iter().flat_map(|(z, times)| vec![z; times]).collect())
}

/// A region, and the count of these roots in it. Disks come as five times their centre and radius.
fn region_and_count(
    kind: u8,
    centre: Complex<i64>,
    radius: i64,
    roots: &[Complex<i64>],
) -> (Region, [usize; 3]) {
    let fifth = |n: i64| Rationals::new(BigIntegers).fraction(n.into(), 5.into()).unwrap();
    let (centre, radius) = match kind {
        0 => return (Region::LEFT_HALF_PLANE, tally(roots.iter().map(|z| z.re.cmp(&0)))),
        1 => (Complex::ZERO, 5),
        _ => (centre, radius),
    };
    let disk = Region::disk(Complex::new(fifth(centre.re), fifth(centre.im)), fifth(radius)).unwrap();
    (disk, tally(roots.iter().map(|z| (z - centre).norm_sqr().cmp(&radius.pow(2)))))
}

/// With `conjugates`, the polynomial is real. `finish` takes it from Z[i] to the ring.
fn on_planted_roots<R: Conjugation>(
    base: &R,
    conjugates: bool,
    finish: impl Fn(&Complex<BigInt>) -> R::Elem,
) {
    let (zi, ring) =
        (Polynomials::new(Gaussians::new(BigIntegers), "z"), Polynomials::new(base.clone(), "z"));
    check(80, (roots(), 0..3u8, complex(-2..3i64), 1..7i64), |(mut roots, kind, centre, radius)| {
        if conjugates {
            roots.extend(roots.clone().iter().filter(|z| z.im != 0).map(Complex::conj));
        }
        let factor = |z: &Complex<i64>| {
            zi.poly(vec![Complex::new((-z.re).into(), (-z.im).into()), zi.base().integer(5)])
        };
        let p = roots.iter().fold(zi.integer(-3), |p, z| zi.mul(&p, &factor(z)));
        let (region, expected) = region_and_count(kind, centre, radius, &roots);
        all_methods_give(base, &ring.poly(p.coeffs().iter().map(&finish).collect()), &region, expected);
    });
}

#[test]
fn planted_roots_in_every_region() {
    let q = Rationals::new(BigIntegers);
    let fraction = |n: &BigInt| q.fraction(n.clone(), 750.into()).unwrap();
    on_planted_roots(&BigIntegers, true, |c| c.re.clone());
    on_planted_roots(&q, true, |c| fraction(&c.re));
    on_planted_roots(&Gaussians::new(BigIntegers), false, Clone::clone);
    on_planted_roots(&Gaussians::new(q), false, |c| Complex::new(fraction(&c.re), fraction(&c.im)));
}

#[test]
fn the_filter_agrees_with_the_exact_method_on_random_polynomials() {
    let ring = Polynomials::new(BigIntegers, "z");
    check(25, vec(big_integers(3), 10..40), |mut p| {
        p.push(1.into());
        let p = ring.poly(p);
        let exact = count_roots_by_schur_cohn(&ring, &p, &Region::UNIT_DISK);
        assert_eq!(count_roots(&ring, &p, &Region::UNIT_DISK), exact);
    });
}

/// The filter decides the first of these, and must leave the last to the exact method.
#[test]
fn roots_ever_nearer_to_the_circle() {
    let (ring, mut rng) = (Polynomials::new(BigIntegers, "z"), Rng::new(3));
    let cofactor = ring.poly((0..25).map(|_| (rng.word() as i32).into()).collect());
    let rest = numbers(count_roots_by_schur_cohn(&ring, &cofactor, &Region::UNIT_DISK));
    for (bits, side) in (2..70).chain([1100]).flat_map(|bits| [(bits, 0), (bits, 1), (bits, 2)]) {
        // The product of the two complex roots is 1 + (side − 1)/2^bits.
        let scale = BigInt::from(1) << bits;
        let p = ring.mul(&cofactor, &ring.poly(vec![&scale + side - 1, &scale / 3, scale]));
        let mut expected = rest;
        expected[side] += 2;
        assert_eq!(numbers(count_roots(&ring, &p, &Region::UNIT_DISK)), expected);
    }
}

/// The exact method is over the memory limit here, so the answer comes from the filter.
#[test]
fn a_large_degree_is_decided_by_the_filter() {
    let (ring, mut rng) = (Polynomials::new(BigIntegers, "z"), Rng::new(4));
    let mut p: Vec<BigInt> = (0..=4000).map(|_| (rng.word() as i32).into()).collect();
    // By Rouché's theorem, a dominant term has as many roots inside as its degree.
    p[1234] = BigInt::from(1) << 43;
    let count =
        Control::new().memory_limit(1 << 24).run(|| count_roots(&ring, &ring.poly(p), &Region::UNIT_DISK));
    assert_eq!(numbers(count), [1234, 0, 2766]);
}

#[test]
fn high_multiplicities_need_no_stack() {
    let ring = Polynomials::new(BigIntegers, "z");
    let power = |p: &[i64], n| ring.pow(&ring.poly_from_integers(p), n);
    let count = || {
        assert_eq!(numbers(count_roots(&ring, &power(&[-1, 1], 5000), &Region::UNIT_DISK)), [0, 5000, 0]);
        assert_eq!(
            numbers(count_roots_by_schur_cohn(&ring, &power(&[-1, 1], 600), &Region::UNIT_DISK)),
            [0, 600, 0]
        );
        let p = ring.mul(&power(&[1, 0, 1], 150), &power(&[-2, 1], 20));
        assert_eq!(numbers(count_roots(&ring, &p, &Region::UNIT_DISK)), [0, 300, 20]);
    };
    let thread = std::thread::Builder::new().stack_size(1 << 17);
    std::thread::scope(|scope| {
        thread.spawn_scoped(scope, || Control::new().threads(1).run(count)).unwrap().join().unwrap()
    });
}

#[test]
fn floats_are_taken_exactly() {
    let count = |coeffs: &[f64]| numbers(count_roots_of_floats(coeffs, &Region::UNIT_DISK));
    assert_eq!(count(&[-1.0, 1.0, 0.0]), [0, 1, 0]);
    assert_eq!(count(&[-1.0 - f64::EPSILON, 1.0]), [0, 0, 1]);
    assert_eq!(count(&[f64::MIN_POSITIVE / 4.0, f64::MAX, -f64::MAX]), [1, 0, 1]);
    assert_eq!(count(&[-0.0, 3.0]), [1, 0, 0]);
}

#[test]
fn bad_input_is_an_error() {
    let (ring, q) = (Polynomials::new(BigIntegers, "z"), Rationals::new(BigIntegers));
    assert!(matches!(is_schur_stable(&ring, &ring.zero()), Err(Error::Undefined(_))));
    assert!(matches!(count_roots_of_floats(&[0.0], &Region::UNIT_DISK), Err(Error::Undefined(_))));
    assert!(matches!(
        count_roots_of_floats(&[1.0, f64::NAN], &Region::UNIT_DISK),
        Err(Error::InvalidInput(_))
    ));
    for radius in [0, -1] {
        assert!(matches!(
            Region::disk(Complex::new(q.one(), q.one()), q.integer(radius)),
            Err(Error::InvalidInput(_))
        ));
    }
}

/// Z as another crate might define it, without saying that it is Z.
#[derive(Clone, Debug)]
struct Opaque;

impl Ring for Opaque {
    type Elem = i128;

    fn zero(&self) -> i128 {
        0
    }

    fn one(&self) -> i128 {
        1
    }

    fn add(&self, a: &i128, b: &i128) -> i128 {
        a + b
    }

    fn sub(&self, a: &i128, b: &i128) -> i128 {
        a - b
    }

    fn mul(&self, a: &i128, b: &i128) -> i128 {
        a * b
    }
}

impl FastMul for Opaque {}

impl Domain for Opaque {
    fn div_exact(&self, a: &i128, b: &i128) -> Result<i128> {
        (a % b == 0).then(|| a / b).ok_or(Error::InexactDivision)
    }
}

impl Conjugation for Opaque {
    fn conjugate(&self, a: &i128) -> i128 {
        *a
    }

    fn real_sign(&self, a: &i128) -> Ordering {
        a.cmp(&0)
    }
}

#[test]
fn a_ring_from_another_crate() {
    let (ring, q) = (Polynomials::new(Opaque, "z"), Rationals::new(BigIntegers));
    let p = ring.poly_from_integers(&[1, 2, 1, 2]);
    all_methods_give(&Opaque, &p, &Region::UNIT_DISK, [1, 2, 0]);
    let off_axis = Region::disk(Complex::new(q.zero(), q.one()), q.one()).unwrap();
    assert!(matches!(count_roots(&ring, &p, &off_axis), Err(Error::Declined { .. })));
}
