//! Print then parse is the identity, on every ring.

use eliminant::{
    BigIntegers, Domain, Extension, Field, Gaussians, Integers, Multivariate, NumDomain, PolyRing,
    Polynomials, Rationals, Ring, text,
};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::common::{UserField, WORD_PRIMES, big_primes, check, elements, images, zp};

/// Sums of products of `numbers` and powers of the symbols.
fn round_trip<R: Domain>(ring: &R, symbols: &[&str], numbers: impl Strategy<Value = R::Elem>) {
    check(60, vec((numbers, vec(0..4u64, symbols.len())), 0..6), |terms| {
        let mut value = ring.zero();
        for (mut term, exponents) in terms {
            for (name, exponent) in symbols.iter().zip(exponents) {
                ring.mul_assign(&mut term, &ring.pow(&ring.symbol(name).unwrap(), exponent));
            }
            ring.add_assign(&mut value, &term);
        }
        let printed = ring.display(&value).to_string();
        assert_eq!(text::parse(ring, &printed), Ok(value), "{printed}");
    });
}

/// The ring itself, and dense and sparse polynomials over it.
fn with_polynomials<R: Domain>(ring: &R, numbers: impl Strategy<Value = R::Elem> + Clone) {
    round_trip(ring, &[], numbers.clone());
    let sparse = Multivariate::new(ring.clone(), &["y", "b[1]"]);
    let tower = Polynomials::new(sparse.clone(), "x");
    round_trip(&tower, &["x", "y", "b[1]"], numbers.prop_map(|c| tower.constant(sparse.constant(c))));
}

fn over_field(field: &impl Field) {
    with_polynomials(field, elements(field));
}

fn over_integers<Z: Integers>(z: &Z) {
    let q = Rationals::new(z.clone());
    let fractions =
        (images(z, 3), images(z, 2)).prop_map(|(a, b)| q.fraction(a, b).unwrap_or_else(|_| q.one()));
    let complex = |(re, im)| eliminant::Complex::new(re, im);
    with_polynomials(z, images(z, 3));
    with_polynomials(&q, fractions.clone());
    with_polynomials(&Gaussians::new(q.clone()), (fractions.clone(), fractions).prop_map(complex));
    let gaussians = Polynomials::new(Gaussians::new(z.clone()), "x");
    round_trip(&gaussians, &["I", "x"], images(&gaussians, 2));
}

#[test]
fn integers_fractions_and_gaussians() {
    over_integers(&BigIntegers);
}

#[cfg(feature = "rug")]
#[test]
fn the_same_by_gmp() {
    over_integers(&eliminant::RugIntegers);
}

#[test]
fn word_primes() {
    WORD_PRIMES.into_iter().for_each(|p| over_field(&zp(p)));
}

#[test]
fn primes_beyond_a_word() {
    big_primes().iter().for_each(over_field);
}

#[test]
fn extensions_and_their_towers() {
    over_field(&Extension::of_degree(zp(2), 8, "t").unwrap());
    let gf9 = Extension::of_degree(zp(3), 2, "s").unwrap();
    over_field(&Extension::of_degree(gf9, 3, "z").unwrap());
}

#[cfg(feature = "ark")]
#[test]
fn arkworks_fields() {
    use crate::common::ark::{BlsScalar, Tower};
    over_field(&eliminant::Ark::<BlsScalar>::new());
    over_field(&eliminant::Ark::<Tower>::new());
}

#[test]
fn rings_of_users() {
    over_field(&UserField::Plain);
    let ring = NumDomain::<i128>::new();
    with_polynomials(&ring, any::<i64>().prop_map(i128::from));
}

#[test]
fn any_nesting_of_dense_and_sparse_rings() {
    let dense = Polynomials::new(Polynomials::new(Polynomials::new(BigIntegers, "y"), "z"), "x");
    round_trip(&dense, &["x", "y", "z"], images(&dense, 2));
    let mixed =
        Multivariate::new(Polynomials::new(Multivariate::new(zp(101), &["d", "a"]), "c"), &["b", "e"]);
    round_trip(&mixed, &["a", "b", "c", "d", "e"], images(&mixed, 1));
}
