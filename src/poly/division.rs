//! Division with remainder, exact division and pseudo-division. Operands and results are trimmed.

use super::series::Denominator;
use super::{cloned, difference, folding};
use crate::control;
use crate::error::{Error, Result};
use crate::ring::{Domain, Field, is_field, is_finite, is_integers, powers, trim};

/// The most terms of a dividend that counts as sparse.
const FEW_TERMS: usize = 4;

/// A quotient and a remainder.
pub(crate) type Division<E> = (Vec<E>, Vec<E>);

/// A divisor, prepared for several dividends. Read from the top, a quotient is a quotient of series.
pub(crate) struct Divisor<'a, R: Domain> {
    degree: usize,
    reversed: Denominator<'a, R>,
}

impl<'a, R: Domain> Divisor<'a, R> {
    /// For dividends with up to `longest` coefficients.
    pub(crate) fn new(ring: &'a R, b: &[R::Elem], longest: usize) -> Result<Self> {
        let degree = b.len().checked_sub(1).ok_or(Error::DivisionByZero)?;
        let len = longest.saturating_sub(degree).max(1);
        Ok(Self { degree, reversed: Denominator::new(ring, cloned(ring, b).rev().take(len).collect(), len)? })
    }

    /// Fails if the quotient has a coefficient outside the ring.
    pub(crate) fn quotient(&self, a: &[R::Elem]) -> Result<Vec<R::Elem>> {
        let top = cloned(self.reversed.ring, a.get(self.degree..).unwrap_or_default());
        // A monomial divides the terms in any order.
        let in_order = self.reversed.is_constant();
        let mut quotient: Vec<R::Elem> = if in_order { top.collect() } else { top.rev().collect() };
        self.reversed.divide(&mut quotient)?;
        if !in_order {
            quotient.reverse();
        }
        Ok(quotient)
    }
}

/// Fails if b = 0, or the quotient has a coefficient outside the ring.
pub(crate) fn div_rem<R: Domain>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Result<Division<R::Elem>> {
    let quotient = Divisor::new(ring, b, a.len())?.quotient(a)?;
    let remainder = less_multiple(ring, a, &quotient, b);
    Ok((quotient, remainder))
}

/// a − quotient·b, where that has a lower degree than b.
pub(super) fn less_multiple<R: Domain>(
    ring: &R,
    a: &[R::Elem],
    quotient: &[R::Elem],
    b: &[R::Elem],
) -> Vec<R::Elem> {
    let len = a.len().min(b.len() - 1);
    difference(ring, cloned(ring, &a[..len]).collect(), &ring.mul_low(quotient, b, len))
}

/// The remainder alone, which may be had without the quotient. Fails if b = 0.
pub(crate) fn remainder<F: Field>(field: &F, a: &[F::Elem], b: &[F::Elem]) -> Result<Vec<F::Elem>> {
    if folding::is_long(field, a, b) && is_finite(field) {
        return folding::remainder(field, a, b);
    }
    Ok(div_rem(field, a, b)?.1)
}

/// Fails unless b divides a.
pub(crate) fn div_exact<R: Domain>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Result<Vec<R::Elem>> {
    let (quotient, remainder) = div_rem(ring, a, b)?;
    if remainder.is_empty() { Ok(quotient) } else { Err(Error::InexactDivision) }
}

/// The division of lc(b)^e·a by b, where e = max(deg a − deg b + 1, 0).
pub(crate) fn pseudo_div_rem<R: Domain>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Result<Division<R::Elem>> {
    let mut quotient = Vec::new();
    let remainder = pseudo_divide(ring, a, b, Some(&mut quotient))?;
    Ok((quotient, remainder))
}

/// The remainder of [`pseudo_div_rem`]. The quotient, which can be far larger, is never held.
pub(crate) fn pseudo_rem<R: Domain>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Result<Vec<R::Elem>> {
    let is_monic = b.last().is_some_and(|lead| ring.is_one(lead));
    // The powers of x have large coefficients, so only a few products by them are cheaper than a division.
    let is_sparse = || a.iter().filter(|c| !ring.is_zero(c)).nth(FEW_TERMS).is_none();
    if is_integers(ring) && is_monic && folding::is_long(ring, a, b) && is_sparse() {
        return folding::remainder(ring, a, b);
    }
    pseudo_divide(ring, a, b, None)
}

fn pseudo_divide<R: Domain>(
    ring: &R,
    a: &[R::Elem],
    b: &[R::Elem],
    mut quotient: Option<&mut Vec<R::Elem>>,
) -> Result<Vec<R::Elem>> {
    let (lead, tail) = b.split_last().ok_or(Error::DivisionByZero)?;
    let mut rest: Vec<R::Elem> = cloned(ring, a).collect();
    let steps = a.len().saturating_sub(tail.len());
    if is_field(ring) {
        ring.scale(&mut rest, &ring.pow(lead, steps as u64));
        let (exact, remainder) = div_rem(ring, &rest, b)?;
        if let Some(quotient) = quotient {
            *quotient = exact;
        }
        return Ok(remainder);
    }
    // Each step multiplies the whole dividend by lc(b). A coefficient catches up only when b reaches it.
    let (mut power, monic) = (ring.one(), ring.is_one(lead));
    let terms = tail.iter().enumerate().filter(|(_, c)| !ring.is_zero(c));
    let minus_tail: Vec<(usize, R::Elem)> = terms.map(|(degree, c)| (degree, ring.neg(c))).collect();
    for shift in (0..steps).rev() {
        control::checkpoint()?;
        let mut top = rest.pop().unwrap_or_else(|| ring.zero());
        if tail.is_empty() {
            ring.mul_assign(&mut top, &power);
        }
        if !monic {
            ring.mul_assign(&mut power, lead);
            if let [entering, others @ ..] = &mut rest[shift..] {
                ring.mul_assign(entering, &power);
                ring.scale(others, lead);
            }
        }
        if !ring.is_zero(&top) {
            minus_tail.iter().for_each(|(degree, c)| ring.add_product(&mut rest[shift + degree], &top, c));
        }
        if let Some(quotient) = &mut quotient {
            quotient.push(top);
        }
    }
    if let Some(quotient) = quotient {
        quotient.reverse();
        ring.mul_slice(quotient, &powers(ring, ring.one(), lead, steps));
    }
    Ok(trim(ring, rest))
}
