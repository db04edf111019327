//! Coefficients that are polynomials in one variable.

use eliminant::resultant::*;
use eliminant::*;
use proptest::collection::vec;
use proptest::prelude::Strategy;

use crate::common::*;
use crate::{OVER_POLYNOMIALS, assert_methods, check_methods};

fn nested<R: Domain>(base: R) -> Polynomials<Polynomials<R>> {
    Polynomials::new(Polynomials::new(base, "x"), "y")
}

fn suite<R: Domain>(
    base: R,
    elements: impl Strategy<Value = R::Elem> + Clone,
    cases: u32,
    methods: &[Method],
) {
    let ring = nested(base);
    check_methods(
        &ring,
        vec(elements, 0..5).prop_map(|coeffs| ring.base().poly(coeffs)),
        (cases, 5),
        methods,
    );
}

/// A pair whose coefficient of yʲ in operand k has `len(k, j)` random coefficients.
fn random_pair<F: Field>(
    ring: &Polynomials<Polynomials<F>>,
    degrees: [usize; 2],
    len: impl Fn(usize, usize) -> usize,
) -> [Poly<Poly<F::Elem>>; 2] {
    let (kx, mut rng) = (ring.base(), Rng::new(7));
    [0, 1].map(|k| {
        ring.poly((0..=degrees[k]).map(|j| kx.poly(random_vector(kx.base(), len(k, j), &mut rng))).collect())
    })
}

#[test]
fn word_primes() {
    at_every_level(|| {
        WORD_PRIMES.map(zp).into_iter().for_each(|k| suite(k.clone(), elements(&k), 24, OVER_POLYNOMIALS))
    });
}

#[test]
fn user_fields() {
    UserField::ALL.into_iter().for_each(|field| suite(field, elements(&field), 16, OVER_POLYNOMIALS));
    suite(operator_f7(), elements(&operator_f7()), 32, OVER_POLYNOMIALS);
}

#[test]
fn big_primes_and_extensions() {
    big_primes().into_iter().for_each(|field| suite(field.clone(), elements(&field), 6, OVER_POLYNOMIALS));
    let gf4 = Extension::of_degree(zp(2), 2, "t").unwrap();
    suite(gf4.clone(), elements(&gf4), 16, OVER_POLYNOMIALS);
}

#[cfg(feature = "ark")]
#[test]
fn arkworks_fields() {
    fn check<F: ark_ff::Field>() {
        suite(Ark::<F>::new(), elements(&Ark::<F>::new()), 12, OVER_POLYNOMIALS);
    }
    check::<ark::BlsScalar>();
    check::<ark::TwoAdicityOne>();
    check::<ark::Quadratic>();
}

#[test]
fn integers_and_fractions() {
    let methods = [OVER_POLYNOMIALS, &[Method::Multimodular]].concat();
    at_every_level(|| suite(BigIntegers, big_integers(2), 16, &methods));
    #[cfg(feature = "rug")]
    suite(RugIntegers, images(&RugIntegers, 2), 24, &methods);
    let q = Rationals::new(BigIntegers);
    let fractions = (-9..9i32, 1..9i32).prop_map(|(n, d)| q.fraction(n.into(), d.into()).unwrap());
    suite(
        Gaussians::new(q),
        (fractions.clone(), fractions).prop_map(|(re, im)| Complex::new(re, im)),
        8,
        &methods,
    );
    suite(NumDomain::<BigInt>::new(), big_integers(1), 12, &[Method::Auto]);
}

/// A field of characteristic zero that does not say that it is Q is evaluated at small integers.
#[test]
fn an_infinite_field() {
    let field = operator_rationals();
    suite(field.clone(), (-3..4i64).prop_map(|n| field.integer(n)), 8, OVER_POLYNOMIALS);
}

#[test]
fn integers_reduce_modulo_a_prime() {
    let (over_z, mut rng) = (nested(BigIntegers), Rng::new(3));
    let rows: [Vec<Vec<i64>>; 2] =
        [13, 10].map(|n| (0..n).map(|_| (0..30).map(|_| rng.word() as i64).collect()).collect());
    let rows = rows.each_ref().map(|rows| rows.iter().map(Vec::as_slice).collect::<Vec<_>>());
    let exact =
        resultant(&over_z, &over_z.poly_from_rows(&rows[0]), &over_z.poly_from_rows(&rows[1])).unwrap();
    for ring in [2, 3, 101, 613, P31, P60].map(zp).map(nested) {
        let expected =
            ring.base().poly(exact.coeffs().iter().map(|c| ring.base().base().big_integer(c)).collect());
        let pair = rows.each_ref().map(|rows| ring.poly_from_rows(rows));
        assert_eq!([ring.degree(&pair[0]), ring.degree(&pair[1])], [Some(12), Some(9)]);
        assert_methods(&ring, &pair, &[Method::Auto], &expected);
    }
}

/// Large enough for the tuned cutoffs to take Bluestein's evaluation, several blocks and threads.
#[test]
fn larger_shapes() {
    type Len = fn(usize, usize) -> usize;
    let shapes: [([usize; 2], Len); 4] = [
        ([14, 14], |_, _| 31),
        ([25, 24], |_, j| 26 - j),
        ([40, 3], |k, _| [2, 60][k]),
        ([12, 18], |_, j| [30, 0, 0][j % 3]),
    ];
    at_every_level(|| {
        for (ring, (degrees, len)) in
            [P50, P60].into_iter().flat_map(|p| shapes.map(|shape| (nested(zp(p)), shape)))
        {
            let pair = random_pair(&ring, degrees, len);
            assert_methods(&ring, &pair, &[Method::Evaluation], &by_prs(&ring, &pair[0], &pair[1]).unwrap());
        }
    });
}

/// Each way to hold an extension: tables, and two to four digits.
#[test]
fn fields_with_too_few_points() {
    for (p, len) in [(2, 40), (3, 40), (5, 40), (11, 40), (211, 40)] {
        let ring = nested(zp(p));
        let pair = random_pair(&ring, [3, 3], |_, _| len);
        assert_eq!(by_evaluation(&ring, &pair[0], &pair[1]), by_prs(&ring, &pair[0], &pair[1]), "p = {p}");
    }
}

/// x^10 − 1 vanishes at every tenth point that F_101 has to offer.
#[test]
fn leading_coefficients_that_vanish_at_the_points() {
    let ring = nested(zp(101));
    let [x, y] = ["x", "y"].map(|name| ring.value(ring.symbol(name).unwrap()));
    for lead in [x.pow(10) - 1, x.pow(10) + 1, &x + 0] {
        let pair =
            [(x.pow(10) - 1) * y.pow(3) + &x * &y + 2, lead * y.pow(5) + (x.pow(5) - 1) * y.pow(4) + &y - &x];
        let pair = pair.map(|f| f.into_elem());
        assert_methods(
            &ring,
            &pair,
            OVER_POLYNOMIALS,
            &sylvester_determinant(ring.base(), pair[0].coeffs(), pair[1].coeffs()),
        );
    }
}

/// The number of blocks of points shows the degree bound. With low cutoffs, a block is 10 points.
#[test]
fn degree_bounds_are_tight() {
    type Len = fn(usize, usize) -> usize;
    let shapes: [Len; 3] =
        [|_, _| 2, |k, j| if j < 20 - 5 * k { 2 } else { 1 }, |k, j| if j == 7 * k { 2 } else { 1 }];
    let ring = nested(zp(P50));
    for len in shapes {
        let ([f, g], (sender, totals)) = (random_pair(&ring, [40, 30], len), std::sync::mpsc::channel());
        let control =
            Control::new().low_cutoffs(true).on_progress(move |report| sender.send(report.total).unwrap());
        let result = control.run(|| by_evaluation(&ring, &f, &g)).unwrap();
        assert_eq!(totals.try_recv(), Ok(result.coeffs().len().div_ceil(10) as u64));
    }
}

#[test]
fn a_smaller_bound_is_used_and_checked() {
    // Shearing y to y + x^3 leaves the resultant as it is, and the Newton polygons cannot know.
    let ring = nested(zp(P60));
    let [f, g] = random_pair(&ring, [5, 4], |_, _| 2);
    let expected = resultant(&ring, &f, &g).unwrap();
    let [f, g] =
        [f, g].map(|f| poly::taylor_shift(&ring, &f, &ring.base().poly_from_integers(&[0, 0, 0, 1])));
    let with_bound = |degree| resultant_with(&ring, &f, &g, &Options::new().degree_bound(degree));
    assert_eq!(ring.base().degree(&expected), Some(9));
    assert!([9, 10, usize::MAX].into_iter().all(|degree| with_bound(degree).as_ref() == Ok(&expected)));
    assert!([0, 8].into_iter().all(|degree| matches!(with_bound(degree), Err(Error::InvalidInput(_)))));
}
