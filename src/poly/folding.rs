//! The remainder of a long polynomial modulo a short one, without the quotient.
//!
//! With c = xʰ mod b, the terms of a from degree h on may be replaced by their product with c. Such a *fold* is one
//! product, in which no coefficient waits for another. The values of c for h, 2h, 4h, … are each other's squares.

use super::cloned;
use super::division::{Divisor, less_multiple};
use crate::control;
use crate::cutoff::poly::{FOLDING_LEN, FOLDING_RATIO};
use crate::error::Result;
use crate::ring::{Domain, Ring, trimmed};

/// Whether a is long enough to repay the powers of x.
pub(super) fn is_long<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> bool {
    b.len() > 1
        && a.len() >= FOLDING_LEN.at(ring.cost())
        && a.len() / b.len() >= FOLDING_RATIO.at(ring.cost())
}

/// a mod b, for a b that is not constant. Its leading coefficient must be a unit.
pub(super) fn remainder<R: Domain>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Result<Vec<R::Elem>> {
    let (degree, first) = (b.len() - 1, 2 * (b.len() - 1));
    let divisor = Divisor::new(ring, b, first + 1)?;
    let reduce = |f: Vec<R::Elem>| divisor.quotient(&f).map(|quotient| less_multiple(ring, &f, &quotient, b));
    let monomial = (0..=first).map(|k| if k == first { ring.one() } else { ring.zero() });
    let mut powers = vec![(first, reduce(monomial.collect())?)];
    // A square costs as much as three folds.
    while let Some((h, c)) = powers.last().filter(|(h, _)| a.len() / 6 > *h) {
        control::checkpoint()?;
        powers.push((2 * h, reduce(ring.mul_full(c, c))?));
    }
    let mut rest: Vec<R::Elem> = cloned(ring, a).collect();
    for (h, c) in powers.into_iter().rev() {
        while rest.len() > h {
            control::checkpoint()?;
            // The product of so many terms ends below them.
            let start = h.max(rest.len() - (h - degree));
            let (kept, top) = rest.split_at_mut(start);
            ring.add_slice(&mut kept[start - h..], &ring.mul_full(trimmed(ring, top), &c));
            rest.truncate(trimmed(ring, &rest[..start]).len());
        }
    }
    reduce(rest)
}
