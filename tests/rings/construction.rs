//! Constructors, conversions and the printed form.

use eliminant::ring::Workload;
use eliminant::*;

use crate::common::*;

#[test]
fn a_composite_modulus_is_an_error() {
    for n in [0, 1, 4, 561, 1 << 32, 3825123056546413051, u64::MAX] {
        assert_eq!(Zp::new(n), Err(Error::NotPrime), "{n}");
        assert_eq!(Fp::new(n), Err(Error::NotPrime), "{n}");
    }
    // 2^67 − 1 and 2^128 + 1 are strong pseudoprimes to base 2.
    let fermat = below_power_of_two(128, 0) + 1u8;
    for n in
        [below_power_of_two(67, 1), fermat, below_power_of_two(127, 1).pow(2), below_power_of_two(200, 0)]
    {
        assert_eq!(Fp::new(n), Err(Error::NotPrime));
    }
    assert_eq!(NumField::<Number<7>>::prime(49u8), Err(Error::NotPrime));
    assert!(matches!(NumField::<Number<7>>::prime(5u8), Err(Error::InvalidInput(_))));
}

#[test]
fn floats_convert_exactly() {
    let q = Rationals::new(BigIntegers);
    let power = |bits: u32| BigInt::from(1) << bits;
    assert_eq!(q.float(-0.375), q.fraction((-3).into(), 8.into()));
    assert_eq!(q.float(-0.0), Ok(q.zero()));
    assert_eq!(q.float(5e-324), q.fraction(1.into(), power(1074)));
    assert_eq!(q.float(f64::MAX), q.fraction(power(1024) - power(971), 1.into()));
    assert!([f64::NAN, f64::INFINITY].iter().all(|&x| matches!(q.float(x), Err(Error::InvalidInput(_)))));
    assert_eq!(q.fraction(1.into(), 0.into()), Err(Error::DivisionByZero));
}

#[test]
fn printing_ignores_the_nesting() {
    fn print<R: Ring>(ring: &R) -> String {
        let [a, x, y, i] = ["a", "x", "y", "I"].map(|name| ring.value(ring.symbol(name).unwrap()));
        (y.pow(3) - &x * &y * 2 + (2 - &i) * x.pow(2) - &i * a - 1 + i).to_string()
    }
    let (zi, expected) = (Gaussians::new(BigIntegers), "-I*a + (2 - I)*x^2 - 2*x*y + y^3 + (-1 + I)");
    assert_eq!(print(&Polynomials::new(Multivariate::new(zi, &["y", "a"]), "x")), expected);
    assert_eq!(print(&Polynomials::new(Polynomials::new(Polynomials::new(zi, "a"), "x"), "y")), expected);
}

#[test]
fn a_transform_refuses_what_it_was_not_made_for() {
    let (field, workload) = (zp(P60), Workload::exact(600, 300));
    let [ours, other] = [(); 2].map(|()| field.transform(workload).unwrap());
    let ones = vec![field.one(); 2000];
    let (x, long) = (ours.forward(&ones[..300]).unwrap(), ours.forward(&ones[..500]).unwrap());
    assert_eq!(ours.sum_of_products(&[[&x, &x]], 299..300), Ok(vec![field.integer(300)]));

    let refused = |result: Result<Vec<Residue>>| matches!(result, Err(Error::ShapeMismatch(_)));
    assert!(ours.forward(&ones).is_err());
    assert!(refused(other.sum_of_products(&[[&x, &x]], 0..1)));
    assert!(refused(ours.sum_of_products(&[[&x, &long]], 0..1)));
    assert!(refused(ours.sum_of_products(&[[&x, &x], [&x, &x]], 0..1)));
    assert!(refused(ours.sum_of_products(&[[&x, &x]], 0..2000)));
}

#[test]
fn one_hook_buys_a_transform() {
    let offered = UserField::ALL.map(|field| field.transform(Workload::exact(1000, 500)).is_some());
    assert_eq!(offered, [false, true, true]);
}

/// The true quotient would carry a digit in the packed exponents.
#[test]
fn sparse_division_is_not_fooled_by_its_packing() {
    let ring = Multivariate::new(BigIntegers, &["x", "y"]);
    let [x, y] = ["x", "y"].map(|name| ring.value(ring.symbol(name).unwrap()));
    with_both_cutoffs(|| assert_eq!(ring.div_exact(&(&x + &y), &(&y + 1)), Err(Error::InexactDivision)));
    assert!(matches!(ring.poly([([1], BigInt::from(1))]), Err(Error::ShapeMismatch(_))));
}

/// Over F₂ there are 2, 1, 2, 3, 6, 9, 18 and 30 irreducible polynomials of degrees 1 to 8.
#[test]
fn extensions_accept_exactly_the_irreducible_moduli() {
    let extension = |bits: u32| {
        Extension::with_modulus(zp(2), (0..9).map(|i| zp(2).integer((bits >> i & 1).into())).collect(), "t")
    };
    let counts: Vec<usize> = (1..=8)
        .map(|degree| (1 << degree..2 << degree).filter(|&bits| extension(bits).is_ok()).count())
        .collect();
    assert_eq!(counts, [2, 1, 2, 3, 6, 9, 18, 30]);
    assert!([0, 1, 0b10101].into_iter().all(|bits| extension(bits).err() == Some(Error::Reducible)));
    assert!(matches!(Extension::of_degree(zp(2), 0, "t"), Err(Error::InvalidInput(_))));
    assert!(matches!(Extension::of_degree(Rationals::new(BigIntegers), 2, "t"), Err(Error::InvalidInput(_))));

    // In the field of AES, 0x53 and 0xca are inverses.
    let aes = extension(0x11b).unwrap();
    let byte =
        |bits: u32| aes.element(&(0..8).map(|i| zp(2).integer((bits >> i & 1).into())).collect::<Vec<_>>());
    assert_eq!(aes.inv(&byte(0x53)), Some(byte(0xca)));
}
