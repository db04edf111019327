//! Products whose sums are as large as they can be, on both sides of each limit on their size.

use eliminant::*;

use crate::common::*;

/// With all coefficients −1, each of the product's counts its terms.
fn assert_counts<R: FastMul>(ring: &R, short: usize, long: usize) {
    let [a, b] = [short, long].map(|len| vec![ring.integer(-1); len]);
    let count = |k: usize| ring.integer((k + 1).min(short).min(short + long - 1 - k) as i64);
    for degrees in [0..short + long - 1, 1..short + 1, short - 1..long, 2..short + long - 2] {
        let expected: Vec<_> = degrees.clone().map(count).collect();
        assert!(ring.mul_middle(&a, &b, degrees) == expected, "{ring:?}, lengths {short} and {long}");
    }
}

#[test]
fn tiny_primes_up_to_the_last_length_that_packs() {
    at_every_level(|| {
        for p in [2u64, 3, 13, 37] {
            let limit = (1 << 16) / (p - 1).pow(2) as usize;
            (limit - 1..=limit + 1).for_each(|len| assert_counts(&zp(p), len, len + 3));
        }
    });
}

#[test]
fn big_primes_just_below_a_whole_limb() {
    for (bits, below) in [(64u32, 59u32), (128, 159), (256, 189), (576, 789)] {
        let field = Fp::new((BigUint::from(1u8) << bits) - below).unwrap();
        with_both_cutoffs(|| (2..20).for_each(|len| assert_counts(&field, len, 2 * len)));
    }
}

/// Long enough for Karatsuba's method on words of 64 coefficients. The integer product is exact modulo a large prime.
#[test]
fn long_products_modulo_two() {
    let (f2, large, mut rng) = (zp(2), zp(P50), Rng::new(2));
    for lens in [[64, 64], [200, 4000], [6400, 6401], [5000, 21_000]] {
        let [a, b] = lens.map(|len| random_vector(&f2, len, &mut rng));
        let [x, y] = [&a, &b].map(|f| f.iter().map(|c| large.residue(c.value())).collect::<Vec<_>>());
        let end = lens[0] + lens[1] - 1;
        let expected: Vec<_> = large.mul_full(&x, &y).iter().map(|c| f2.residue(c.value())).collect();
        for degrees in [0..end, 63..lens[1] + 1, 64..end - 1, lens[1] - 1..end] {
            assert!(f2.mul_middle(&a, &b, degrees.clone()) == expected[degrees], "{lens:?}");
        }
    }
}
