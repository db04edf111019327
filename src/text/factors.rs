//! Factors of long sums, which wait until the terms are needed.
//!
//! Applied at once, the factors of `1 + x*(1 + x*(…))` would cost the square of its length. Their ranges of terms are
//! nested or disjoint, so one sweep multiplies each term by the product of all factors around it.

use std::ops::Range;

use super::error::ParseErrorKind;
use super::estimate::checked_exponent;
use crate::ring::Ring;

/// A term that multiplies a range of terms.
pub(super) struct Factor<E> {
    pub(super) terms: Range<usize>,
    pub(super) monomial: Vec<u64>,
    pub(super) coeff: E,
}

impl<E> Factor<E> {
    /// Multiplies one term by this factor.
    pub(super) fn scale<R: Ring<Elem = E>>(
        &self,
        ring: &R,
        monomial: &mut [u64],
        coeff: &mut E,
    ) -> Result<(), ParseErrorKind> {
        for (exponent, &shift) in monomial.iter_mut().zip(&self.monomial) {
            *exponent = checked_exponent(exponent.checked_add(shift))?;
        }
        if !ring.is_one(&self.coeff) {
            ring.mul_assign(coeff, &self.coeff);
        }
        Ok(())
    }
}

/// Factors in the order in which their ranges end, an inner one before those around it.
pub(super) struct Waiting<E>(Vec<Factor<E>>);

impl<E> Waiting<E> {
    pub(super) fn new() -> Self {
        Self(Vec::new())
    }

    /// Adds a factor whose range is not empty, and ends with the last term.
    pub(super) fn push<R: Ring<Elem = E>>(
        &mut self,
        ring: &R,
        factor: Factor<E>,
    ) -> Result<(), ParseErrorKind> {
        match self.0.last_mut() {
            Some(last) if last.terms == factor.terms => {
                factor.scale(ring, &mut last.monomial, &mut last.coeff)?
            }
            _ => self.0.push(factor),
        }
        Ok(())
    }

    /// Applies the factors of the terms from `start` on.
    pub(super) fn apply<R: Ring<Elem = E>>(
        &mut self,
        ring: &R,
        start: usize,
        exponents: &mut [u64],
        coeffs: &mut [E],
    ) -> Result<(), ParseErrorKind> {
        // The factors around the current term, each already multiplied by those around it.
        let mut around: Vec<Factor<E>> = Vec::new();
        for (term, coeff) in coeffs.iter_mut().enumerate().skip(start).rev() {
            while around.pop_if(|factor| factor.terms.start > term).is_some() {}
            while let Some(mut inner) = self.0.pop_if(|factor| factor.terms.end > term) {
                if let Some(outer) = around.last() {
                    outer.scale(ring, &mut inner.monomial, &mut inner.coeff)?;
                }
                around.push(inner);
            }
            if let Some(factor) = around.last() {
                let width = factor.monomial.len();
                factor.scale(ring, &mut exponents[term * width..][..width], coeff)?;
            }
        }
        Ok(())
    }
}
