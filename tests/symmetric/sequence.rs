//! Every function of a pair, against the determinants.

use eliminant::symmetric::{self, Step};
use eliminant::{
    BigInt, BigIntegers, Domain, Error, Gaussians, Poly, PolyRing, Polynomials, Rationals, Ring,
};
use proptest::strategy::Strategy;

use crate::common::*;
use crate::definitions;
use crate::lists::*;
use crate::planted::pairs;

fn agrees_with_determinants<R: Domain>(base: &R, [a, b]: [&[R::Elem]; 2]) {
    let ring = Polynomials::new(base.clone(), "x");
    let [f, g] = [a, b].map(|f| ring.poly(f.to_vec()));
    let d = ring.degree(&f).max(ring.degree(&g)).unwrap_or(0);
    let pair = [&a[..=d], &b[..=d]];
    let members: Vec<_> = (1..=d).map(|j| definitions::member(base, pair, j)).collect();
    let constant_terms: Vec<_> = members.iter().map(|member| member[0].clone()).collect();
    let members: Vec<_> = members.into_iter().map(|member| ring.poly(member)).collect();
    let cofactors: Vec<_> =
        (1..=d).map(|j| definitions::cofactors(base, pair, j).map(|u| ring.poly(u))).collect();

    with_both_cutoffs(|| {
        assert_eq!(symmetric::subresultants(&ring, &f, &g).unwrap(), members, "{pair:?}");
        assert_eq!(symmetric::constant_terms(&ring, &f, &g).unwrap(), constant_terms, "{pair:?}");
        for j in 1..=d {
            assert_eq!(symmetric::subresultant(&ring, &f, &g, j).unwrap(), members[j - 1], "{j} of {pair:?}");
            assert_eq!(
                symmetric::bezout_cofactors(&ring, &f, &g, j).unwrap(),
                cofactors[j - 1],
                "{j} of {pair:?}"
            );
        }
        steps_link_the_members(&ring, [&f, &g], &members);
    });
}

/// The quotients and the transition matrices satisfy the equations that define them.
fn steps_link_the_members<R: Domain>(
    ring: &Polynomials<R>,
    [f, g]: [&Poly<R::Elem>; 2],
    members: &[Poly<R::Elem>],
) {
    let (base, d) = (ring.base(), members.len());
    let is_full = |s: &Poly<_>, j: usize| ring.degree(s) == Some(d - j) && !base.is_zero(&s.coeffs()[0]);
    let quotients = symmetric::quotients(ring, f, g).unwrap();
    let Some(start) = [g.clone(), f.clone(), ring.add(f, g)].into_iter().find(|s| is_full(s, 0)) else {
        assert!(quotients.is_empty());
        return assert!(matches!(symmetric::transition(ring, f, g, 0, 0), Err(Error::Undefined(_))));
    };
    let s = [&[start], members, &[ring.zero()]].concat();
    let lead = |j: usize| ring.constant(s[j].coeffs().last().unwrap().clone());
    let constant = |j: usize| ring.constant(s[j].coeffs()[0].clone());
    let c = |j: usize| if j == 0 { lead(0) } else { ring.mul(&lead(j), &constant(j)) };
    let x = |n: usize| ring.pow(&ring.variable(), n as u64);
    let product = |factors: &[&Poly<_>]| factors.iter().fold(ring.one(), |product, f| ring.mul(&product, f));

    let regular: Vec<usize> = (0..=d).filter(|&j| is_full(&s[j], j)).collect();
    assert_eq!(quotients.len() + 1, regular.len());
    for (Step { index, valuation, degree_drop, polynomial, .. }, ends) in
        quotients.iter().zip(regular.windows(2))
    {
        let (j, k) = (ends[0], ends[1]);
        assert_eq!((*index, valuation + degree_drop), (j, k - j));
        assert_eq!(ring.degree(&s[j + 1]), Some(d - j - degree_drop));
        let dividend = product(&[&lead(j + 1), &constant(k), &s[j]]);
        let remainder = ring.neg(&ring.mul(&c(j), &s[k + 1]));
        assert_eq!(symmetric::div_rem(ring, &dividend, &s[j + 1]), Ok((polynomial.clone(), remainder)));
    }
    for (j, k) in (0..=d).flat_map(|k| (k % 2..=k).step_by(2).chain([0]).map(move |j| (j, k))) {
        let transition = symmetric::transition(ring, f, g, j, k);
        if !regular.contains(&j) || !regular.contains(&k) {
            assert!(matches!(transition, Err(Error::Undefined(_))));
            continue;
        }
        let transition = transition.unwrap();
        assert_eq!(ring.constant(transition.denominator), c(j));
        for (row, target) in transition.matrix.iter().zip(&s[k..]) {
            assert!(row.iter().all(|entry| ring.degree(entry) <= Some(k - j)));
            assert_eq!(ring.dot(row, &s[j..]), product(&[&c(j), &x(k - j), target]));
        }
    }
}

fn exhaustively<R: Domain>(ring: &R, values: &[R::Elem], degree: u32) {
    for both in all_lists(values, 2 * degree + 2) {
        agrees_with_determinants(ring, both.split_at(both.len() / 2).into());
    }
}

fn on_planted_pairs<R: Domain>(
    ring: &R,
    elems: impl Strategy<Value = R::Elem> + Clone,
    degree: usize,
    cases: u32,
) {
    check(cases, pairs(ring, elems, degree), |[a, b]| agrees_with_determinants(ring, [&a, &b]));
}

#[test]
fn all_small_pairs_over_small_fields() {
    exhaustively(&zp(2), &integers(&zp(2), &[0, 1]), 4);
    exhaustively(&zp(3), &integers(&zp(3), &[0, 1, 2]), 2);
}

#[test]
fn all_small_pairs_over_the_integers() {
    exhaustively(&BigIntegers, &integers(&BigIntegers, &[-1, 0, 1, 2]), 2);
    exhaustively(&BigIntegers, &integers(&BigIntegers, &[-1, 0, 2]), 3);
}

#[test]
fn word_primes() {
    WORD_PRIMES.into_iter().for_each(|p| on_planted_pairs(&zp(p), elements(&zp(p)), 9, 12));
}

#[test]
fn integers_and_gaussian_integers() {
    on_planted_pairs(&BigIntegers, images(&BigIntegers, 1), 7, 25);
    on_planted_pairs(&Gaussians::new(BigIntegers), complex((-2..3).prop_map(BigInt::from)), 6, 15);
}

#[test]
fn rationals() {
    let q = Rationals::new(BigIntegers);
    on_planted_pairs(&q, ratios(&q, (-4..5i64).prop_map(move |n| q.integer(n))), 5, 25);
}

#[test]
fn parameters() {
    let za = Polynomials::new(BigIntegers, "a");
    on_planted_pairs(&za, linear_forms(&za), 4, 15);
}

#[cfg(feature = "rug")]
#[test]
fn rug() {
    on_planted_pairs(&eliminant::RugIntegers, images(&eliminant::RugIntegers, 1), 6, 20);
}

#[cfg(feature = "ark")]
#[test]
fn arkworks() {
    let field = eliminant::Ark::<ark::BlsScalar>::new();
    on_planted_pairs(&field, elements(&field), 7, 12);
}

#[test]
fn indices_out_of_range_are_errors() {
    let ring = Polynomials::new(BigIntegers, "x");
    let (f, g) = (ring.poly_from_integers(&[1, 2, 3]), ring.one());
    for j in [0, 3, usize::MAX] {
        assert!(matches!(symmetric::subresultant(&ring, &f, &g, j), Err(Error::InvalidInput(_))));
        assert!(matches!(symmetric::bezout_cofactors(&ring, &f, &g, j), Err(Error::InvalidInput(_))));
    }
    for (j, k) in [(1, 0), (0, 3), (0, usize::MAX)] {
        assert!(matches!(symmetric::transition(&ring, &f, &g, j, k), Err(Error::InvalidInput(_))));
    }
}
