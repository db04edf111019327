//! What the backends assume of other crates' numbers, against those crates' own conversions.

#[cfg(feature = "rug")]
#[test]
fn gmp_has_its_low_limb_first_and_divides_downwards() {
    use eliminant::{Domain, Error, Integers, Ring, RugIntegers as Z};
    use rug::Integer;

    let n = -(Integer::from(3) << 128u32) - 5u8;
    let mut limbs = vec![9];
    [&n, &Integer::ZERO].into_iter().for_each(|a| Z.push_limbs(a, &mut limbs));
    assert_eq!((&limbs[..], Z.bits(&n), Z.bits(&Integer::ZERO)), (&[9, 5, 0, 3][..], 130, 0));
    assert_eq!(Z.with_limbs(true, &[5, 0, 3, 0]), n);
    assert_eq!([Z.with_limbs(true, &[]), Z.with_limbs(true, &[0])], [0, 0]);
    let ends = [i64::MIN, i64::MAX];
    assert_eq!(ends.map(|end| Z.to_i64(&end.into())), ends.map(Some));
    assert_eq!(ends.map(|end| Z.to_i64(&(Integer::from(end) + end.signum()))), [None; 2]);
    assert_eq!(Z.to_big_integer(&n).to_string(), n.to_string());
    assert_eq!(Z.big_integer(&n.to_string().parse().unwrap()), n);

    // rug's own `/` and `%` truncate.
    for [a, b, quotient, remainder] in [[7, 2, 3, 1], [-7, 2, -4, 1], [7, -2, -4, -1], [-7, -2, 3, -1]] {
        assert_eq!(Z.div_rem_floor(&a.into(), &b.into()), Some((quotient.into(), remainder.into())));
        assert_eq!(Z.div_exact(&a.into(), &b.into()), Err(Error::InexactDivision));
    }
    // And they panic at zero.
    assert_eq!(Z.div_rem_floor(&n, &Integer::ZERO), None);
    assert_eq!(Z.div_multiples(&mut [n], &Integer::ZERO), Err(Error::DivisionByZero));
    assert_eq!(Z.gcd(&(-4).into(), &Integer::ZERO), 4);
}

#[cfg(feature = "ark")]
mod arkworks {
    use ark_ff::PrimeField;
    use eliminant::{Ark, BigInt, Control, FastMul, Field, Ring, Rng};

    use crate::common::{convolution, random_vector};

    ark_ff::define_field!(modulus = "251", generator = "6", name = Tiny);
    ark_ff::define_field!(modulus = "18446744069414584321", generator = "7", name = FullWord);
    ark_ff::define_field!(
        modulus = "340282366920938463463374607431768211297",
        generator = "5",
        name = FullLimbs
    );

    /// Elements are held in Montgomery form, and their limbs must be those of the value.
    fn leaves_montgomery_form<F: PrimeField>() {
        let (field, mut rng) = (Ark::<F>::new(), Rng::new(1));
        assert_eq!(field.characteristic().to_string(), F::MODULUS.to_string());
        assert_eq!(field.big_integer(&-(BigInt::from(3) << 200u32)), -F::from(3u8) * F::from(2u8).pow([200]));
        assert_eq!(field.display(&F::from(11u8)).to_string(), "11");
        for a in [random_vector(&field, 70, &mut rng), vec![-F::ONE; 70]] {
            let square = Control::new().low_cutoffs(true).run(|| field.mul_full(&a, &a));
            assert_eq!(square, convolution(&field, &a, &a)[..139]);
            // A sum of products with one reduction needs spare bits, which a full modulus lacks.
            let mut sum = [a[0]];
            field.combine_columns(&mut sum, Some(&a[1..2]), [&a[2..3], &a[4..5]], [&a[3..], &a[5..]]);
            assert_eq!(sum, [a[0] * a[1] + a[2] * a[3] + a[4] * a[5]]);
        }
    }

    #[test]
    fn fields_of_one_byte_and_with_no_spare_bit() {
        leaves_montgomery_form::<Tiny>();
        leaves_montgomery_form::<FullWord>();
        leaves_montgomery_form::<FullLimbs>();
    }
}

/// Products of a few primes, so that the numerators share all, some or none of the factor's long denominator.
#[test]
fn fractions_that_are_scaled_together_are_in_lowest_terms() {
    use eliminant::{BigInt, BigIntegers, Rationals, Ring};
    use proptest::{collection::vec, prelude::*};

    let q = Rationals::new(BigIntegers);
    let smooth = || {
        vec(prop_oneof![Just(0u32), 0..150u32], 4).prop_map(|powers| {
            [2, 3, 5, 7].into_iter().zip(powers).map(|(p, k)| BigInt::from(p).pow(k)).product()
        })
    };
    let fraction = || {
        (-1..=2, smooth(), smooth())
            .prop_map(|(c, n, d): (i32, BigInt, BigInt)| q.fraction(c * n, d).unwrap())
    };
    crate::common::check(200, (vec(fraction(), 0..5), fraction()), |(mut fractions, factor)| {
        let expected: Vec<_> = fractions.iter().map(|a| q.mul(a, &factor)).collect();
        q.scale(&mut fractions, &factor);
        assert_eq!(fractions, expected);
    });
}
