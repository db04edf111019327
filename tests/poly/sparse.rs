//! Factors that are mostly zeros, and factors at the edges of the products on machine words.

use eliminant::*;
use proptest::collection::vec;
use proptest::prelude::*;

use crate::common::*;

fn suite<R: Domain>(base: R, elements: impl Strategy<Value = R::Elem> + Clone) {
    const LEN: usize = 90;
    let ring = Polynomials::new(base.clone(), "x");
    let sparse = (1..=LEN, vec((0..LEN, elements.clone()), 0..9)).prop_map(|(len, terms)| {
        let mut f = vec![base.zero(); len];
        terms.into_iter().for_each(|(degree, c)| f[degree % len] = c);
        f
    });
    let monomials = (0..LEN, elements.clone()).prop_map(|(k, c)| [vec![base.zero(); k], vec![c]].concat());
    let factors = prop_oneof![4 => sparse, 1 => monomials, 2 => vec(elements, 1..LEN / 2)];
    with_both_cutoffs(|| {
        check(40, (factors.clone(), factors.clone(), 0..LEN, 0..LEN), |(f, g, start, len)| {
            let mut expected = convolution(&base, &f, &g);
            expected.resize(2 * LEN, base.zero());
            assert_eq!(base.mul_middle(&f, &g, start..start + len), expected[start..start + len]);
            let [f, g, product] = [f, g, expected].map(|f| ring.poly(f));
            assert_eq!(ring.mul(&f, &g), product);
            assert_eq!(ring.mul(&f, &f), ring.poly(convolution(&base, f.coeffs(), f.coeffs())));
            let mut updated = [f.clone(), g.clone(), ring.sub(&f, &product)];
            ring.mul_assign(&mut updated[0], &g);
            ring.mul_into(&mut updated[1], &f, &g);
            ring.add_product(&mut updated[2], &f, &g);
            assert_eq!(updated.each_ref(), [&product, &product, &f]);
            if !ring.is_zero(&g) {
                assert_eq!(ring.div_multiples(&mut updated[..1], &g).map(|()| &updated[0]), Ok(&f));
                assert_eq!(ring.div_exact(&product, &g), Ok(f));
            }
        });
    });
}

#[test]
fn over_fields() {
    at_every_level(|| [2, 101, P60].map(zp).into_iter().for_each(|k| suite(k.clone(), elements(&k))));
    suite(UserField::Plain, elements(&UserField::Plain));
}

#[test]
fn over_integers() {
    suite(BigIntegers, big_integers(2));
    at_every_level(|| suite(BigIntegers, any::<i32>().prop_map(BigInt::from)));
    #[cfg(feature = "rug")]
    suite(RugIntegers, images(&RugIntegers, 2));
}

/// All terms of a sum have one sign and the largest size, on both sides of what one and two words or primes can hold.
#[test]
fn sums_that_fill_words_or_primes() {
    let sizes = [1, 22, 23, 42, 43, 44, 45, 49, 50, 61, 62, 63, 64];
    for (bits, other) in sizes.into_iter().flat_map(|bits| sizes.map(|other| (bits, other))) {
        for (len, sign) in [(1, 1), (2, -1), (3, 1), (4, -1), (27, 1), (32, -1), (33, 1), (37, -1)] {
            let [a, b]: [BigInt; 2] =
                [(bits, sign), (other, 1)].map(|(bits, sign)| ((BigInt::from(1) << bits) - 1) * sign);
            let expected: Vec<BigInt> = (1..2 * len).map(|k| &a * &b * k.min(2 * len - k)).collect();
            assert_eq!(
                BigIntegers.mul_full(&vec![a; len], &vec![b; len]),
                expected,
                "{bits} and {other} bits"
            );
        }
    }
}

#[test]
fn the_least_word_has_no_negative() {
    let least = BigInt::from(i64::MIN);
    for len in 1..4 {
        let f = vec![least.clone(); len];
        for g in [&f, &vec![BigInt::from(i64::MAX); len], &vec![BigInt::from(-1); len]] {
            assert_eq!(BigIntegers.mul_full(&f, g), convolution(&BigIntegers, &f, g)[..2 * len - 1]);
        }
    }
}

/// The square of (p − 1)·(1 + x + …) has the largest sums, at lengths around those at which two share a word.
#[test]
fn sums_that_fill_the_slots_of_a_tiny_prime() {
    let of_neighbours = [(2, 1usize << 17), (3, 1 << 15), (17, 1 << 9), (41, 82)];
    let of_halves = [(101, 3355), (257, 512), (761, 58)];
    // Modulo 2, only the scalar level packs in this way.
    at_every_level(|| {
        for (p, limit) in of_neighbours.into_iter().chain(of_halves) {
            let field = zp(p);
            for len in limit - 4..limit + 3 {
                let f = vec![field.integer(-1); len];
                let expected = (1..2 * len).map(|k| field.residue(k.min(2 * len - k) as u64));
                assert!(field.mul_full(&f, &f).into_iter().eq(expected), "p = {p}, length {len}");
            }
        }
    });
}
