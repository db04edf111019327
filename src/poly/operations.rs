//! The public face of the algorithms on slices.

use super::half_gcd::{Euclid, monic_gcd};
use super::{division, series, taylor};
use crate::error::{Error, Result};
use crate::ring::{Coeff, Domain, Field, PolyRing, Ring};

/// The quotient and the remainder of f by g.
///
/// ```
/// use eliminant::{BigIntegers, PolyRing, Polynomials, poly};
///
/// let ring = Polynomials::new(BigIntegers, "x");
/// let (q, r) = poly::div_rem(&ring, &ring.poly_from_integers(&[5, 0, 1]), &ring.poly_from_integers(&[-1, 1]))?;
/// assert_eq!((q, r), (ring.poly_from_integers(&[1, 1]), ring.poly_from_integers(&[6])));
/// # Ok::<(), eliminant::Error>(())
/// ```
///
/// # Errors
/// [`Error::DivisionByZero`], or [`Error::InexactDivision`] if the quotient needs fractions.
pub fn div_rem<P: PolyRing<Base: Domain>>(ring: &P, f: &P::Elem, g: &P::Elem) -> Result<(P::Elem, P::Elem)> {
    let (quotient, remainder) = division::div_rem(ring.base(), ring.coeffs(f), ring.coeffs(g))?;
    Ok((ring.poly(quotient), ring.poly(remainder)))
}

/// The quotient and the remainder of lc(g)^e·f by g, where e = max(deg f − deg g + 1, 0). They need no fractions.
///
/// # Errors
/// [`Error::DivisionByZero`].
pub fn pseudo_div_rem<P: PolyRing<Base: Domain>>(
    ring: &P,
    f: &P::Elem,
    g: &P::Elem,
) -> Result<(P::Elem, P::Elem)> {
    let (quotient, remainder) = division::pseudo_div_rem(ring.base(), ring.coeffs(f), ring.coeffs(g))?;
    Ok((ring.poly(quotient), ring.poly(remainder)))
}

/// 1/f modulo x^len.
///
/// # Errors
/// [`Error::NotInvertible`] unless f(0) is a unit.
pub fn series_inverse<P: PolyRing<Base: Domain>>(ring: &P, f: &P::Elem, len: usize) -> Result<P::Elem> {
    let (base, f) = (ring.base(), ring.coeffs(f));
    let unit = f.first().and_then(|constant| base.div_exact(&base.one(), constant).ok());
    let unit = unit.ok_or(Error::NotInvertible("the constant term"))?;
    crate::control::reserve(8.0 * len as f64 * size_of::<Coeff<P>>() as f64)?;
    Ok(ring.poly(series::inverse(base, f, &unit, len)))
}

/// f(x + c).
pub fn taylor_shift<P: PolyRing>(ring: &P, f: &P::Elem, c: &Coeff<P>) -> P::Elem {
    ring.poly(taylor::shift(ring.base(), ring.coeffs(f), c))
}

/// The monic greatest common divisor, or 0 if both are 0.
///
/// # Errors
/// [`Error::Cancelled`].
pub fn gcd<P: PolyRing<Base: Field>>(ring: &P, f: &P::Elem, g: &P::Elem) -> Result<P::Elem> {
    Ok(ring.poly(monic_gcd(ring.base(), ring.coeffs(f), ring.coeffs(g))?))
}

/// `[d, u, v]` with d = u·f + v·g the [`gcd`], and u and v of least degree.
///
/// # Errors
/// [`Error::Cancelled`].
pub fn extended_gcd<P: PolyRing<Base: Field>>(ring: &P, f: &P::Elem, g: &P::Elem) -> Result<[P::Elem; 3]> {
    if ring.degree(f) < ring.degree(g) {
        return extended_gcd(ring, g, f).map(|[d, v, u]| [d, u, v]);
    }
    let mut euclid = Euclid::new(ring.base());
    let mut transition = euclid.identity();
    let [gcd, _] = euclid.reduce([f, g].map(|f| ring.coeffs(f).to_vec()), 0, Some(&mut transition))?;
    let unit = gcd.last().and_then(|lead| ring.base().inv(lead)).unwrap_or_else(|| ring.base().zero());
    let [u, v, _, _] = transition;
    Ok([gcd, u, v].map(|mut f| {
        ring.base().scale(&mut f, &unit);
        ring.poly(f)
    }))
}

/// The matrix that takes the column (f, g) to the last pair of consecutive Euclidean remainders whose first
/// member has degree at least `degree`.
///
/// # Errors
/// [`Error::InvalidInput`] unless deg f > deg g and deg f ≥ `degree`.
pub fn half_gcd<P: PolyRing<Base: Field>>(
    ring: &P,
    f: &P::Elem,
    g: &P::Elem,
    degree: usize,
) -> Result<[[P::Elem; 2]; 2]> {
    let budget = ring.degree(f).filter(|&n| Some(n) > ring.degree(g)).and_then(|n| n.checked_sub(degree));
    let budget = budget
        .ok_or_else(|| Error::InvalidInput("the half-gcd needs deg f > deg g and deg f ≥ degree".into()))?;
    let [a, b, c, d] =
        Euclid::new(ring.base()).half_gcd(ring.coeffs(f), ring.coeffs(g), budget)?.map(|f| ring.poly(f));
    Ok([[a, b], [c, d]])
}
