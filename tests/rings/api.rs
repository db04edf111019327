//! Conversions, and the traits that callers rely on.

use std::fmt::Debug;

use eliminant::*;

use crate::common::*;

/// These hold if this compiles.
const _: () = {
    const fn data<T: Clone + Debug + Send + Sync + 'static>() {}
    const fn error<T: std::error::Error + Clone + Send + Sync + 'static>() {}
    const fn shared<T: Debug + Send + Sync>() {}

    error::<Error>();
    error::<text::ParseError>();
    #[cfg(feature = "laws")]
    error::<laws::Violation>();
    data::<(Control, Rng, Progress, text::Operands, ring::Expression, resultant::Options, system::Options)>();
    data::<(
        poly::Points<Residue>,
        matrix::Pluq<Residue>,
        system::Quotient<Zp>,
        system::Root,
        symmetric::Region,
    )>();
    data::<(structured::ToeplitzInverse<BigInt>, structured::ToeplitzLike<BigInt>)>();
    data::<structured::quasi::QuasiMatrix<BigInt>>();
    shared::<(poly::Modulus<Polynomials<Zp>>, polymat::Multiplier<Matrices<Polynomials<Zp>>>)>();
    shared::<(ring::Transform<Zp>, ring::Spectrum<Residue>, ring::Value<Zp>)>();
};

#[test]
fn images_drop_the_terms_that_vanish() {
    let (zx, kx) = (Polynomials::new(BigIntegers, "x"), Polynomials::new(zp(7), "x"));
    let image = kx.map(&zx.poly_from_integers(&[-1, 9, 14]), |c| zp(7).big_integer(c));
    assert_eq!((image.degree(), image.leading_coeff()), (Some(1), Some(&zp(7).residue(2))));
    assert_eq!((kx.zero().degree(), kx.zero().leading_coeff(), kx.zero()), (None, None, Poly::default()));

    let (z, k) = (Multivariate::new(BigIntegers, &["x", "y"]), Multivariate::new(zp(7), &["x", "y"]));
    let (f, reduce) = (text::parse(&z, "7x^2 + 8x*y - 1").unwrap(), |c: &BigInt| zp(7).big_integer(c));
    assert_eq!(k.map(&f, reduce), Ok(text::parse(&k, "x*y + 6").unwrap()));
    assert!(matches!(Multivariate::new(zp(7), &["x"]).map(&f, reduce), Err(Error::ShapeMismatch(_))));
    assert_eq!(k.zero(), MPoly::default());
}

#[test]
fn rows_make_a_matrix_if_they_have_one_length() {
    let shape = |rows: &[&[u8]]| Matrix::from_rows(rows.iter().copied()).map(|a| a.shape());
    assert_eq!((shape(&[]), shape(&[&[], &[]])), (Ok((0, 0)), Ok((2, 0))));
    for ragged in [[&[][..], &[1]], [&[1, 2], &[3]]] {
        assert!(matches!(shape(&ragged), Err(Error::ShapeMismatch(_))));
    }
    assert_eq!(Matrix::from_rows([[1, 2], [3, 4]]).unwrap().into_entries(), [1, 2, 3, 4]);
}

#[test]
fn values_are_updated_in_place() {
    let ring = Polynomials::new(BigIntegers, "x");
    let (x, mut f) = (ring.value(ring.variable()), ring.value(ring.one()));
    f += &x;
    f *= x.pow(2);
    f -= 3;
    assert_eq!(f.to_string(), "x^3 + x^2 - 3");
}

#[test]
fn a_parse_error_keeps_its_place_or_its_limit() {
    let ring = Polynomials::new(BigIntegers, "x");
    let fault = text::parse(&ring, "x + z").unwrap_err();
    assert_eq!(Error::from(fault.clone()), Error::InvalidInput(fault.to_string()));
    let refusal = Control::new().memory_limit(1 << 20).run(|| text::parse(&ring, "(x + 1)^1000000"));
    assert!(matches!(refusal.unwrap_err().into(), Error::MemoryLimit { .. }));
}

#[cfg(feature = "ark")]
#[test]
fn products_agree_with_ark_poly() {
    use ark_bls12_381::Fr;
    use eliminant::ark_poly::univariate::DensePolynomial;

    let (ring, mut rng) = (Polynomials::new(Ark::<Fr>::new(), "x"), Rng::new(0));
    for lens in [[0, 0], [0, 5], [1, 1], [7, 30], [300, 513]] {
        let [f, g] = lens
            .map(|len| DensePolynomial { coeffs: (0..len).map(|_| ring.base().sample(&mut rng)).collect() });
        let product = ring.mul(&f.clone().into(), &g.clone().into());
        assert_eq!(Poly::from(&f * &g), product);
        assert_eq!(DensePolynomial::from(product), &f * &g);
    }
    assert_eq!(Poly::from(DensePolynomial { coeffs: vec![Fr::from(3), Fr::from(0)] }), ring.integer(3));
}
