//! Products term by term, for factors that are mostly zeros.

use super::{Cost, Ring, Window};
use crate::cutoff::poly::{SPARSE_LEN, SPARSE_WORK};

/// With vectors, adding the long factor this often is quicker than looking through it.
const QUICK: usize = 4;

/// `None` unless that is less work than a dense product.
#[inline]
pub(super) fn product<R: Ring>(ring: &R, window: &Window<'_, R::Elem>) -> Option<Vec<R::Elem>> {
    let is_thin = ring.cost() == Cost::Vector && window.short.len() <= QUICK;
    if is_thin || window.long.len() < SPARSE_LEN.get() { None } else { by_terms(ring, window) }
}

fn by_terms<R: Ring>(
    ring: &R,
    Window { short, long, degrees }: &Window<'_, R::Elem>,
) -> Option<Vec<R::Elem>> {
    let (cost, mut factors) = (ring.cost(), [*short, *long]);
    let budget = SPARSE_WORK.at(cost).saturating_mul(short.len() + long.len());
    let in_short = few_terms(ring, short);
    let is_quick = cost == Cost::Vector && in_short.is_some_and(|terms| terms <= QUICK);
    let in_long = if is_quick { None } else { few_terms(ring, long) };

    // The work of adding multiples of one factor or of the other, and that of multiplying terms, in slice entries.
    let multiples =
        [(in_short, long), (in_long, short)].map(|(terms, other)| terms?.checked_mul(other.len()));
    let scalar = if cost == Cost::Vector { 8 } else { 1 };
    let pairs = in_short.zip(in_long).and_then(|(a, b)| a.checked_mul(b)?.checked_mul(scalar));
    let least = multiples.into_iter().chain([pairs]).flatten().min().filter(|&work| work <= budget)?;

    let mut product: Vec<R::Elem> = degrees.clone().map(|_| ring.zero()).collect();
    if Some(least) == multiples[1] {
        factors.reverse();
    }
    let others: Option<Vec<_>> = (Some(least) == pairs).then(|| terms(ring, factors[1]).collect());
    for (i, c) in terms(ring, factors[0]) {
        let first = degrees.start.max(i);
        let (sums, skipped) = (&mut product[first - degrees.start..], first - i);
        let Some(others) = &others else {
            ring.axpy(sums, c, factors[1].get(skipped..).unwrap_or_default());
            continue;
        };
        for &(j, d) in others {
            if let Some(sum) = j.checked_sub(skipped).and_then(|place| sums.get_mut(place)) {
                ring.add_product(sum, c, d);
            }
        }
    }
    Some(product)
}

fn terms<'a, R: Ring>(ring: &'a R, f: &'a [R::Elem]) -> impl Iterator<Item = (usize, &'a R::Elem)> {
    f.iter().enumerate().filter(|(_, c)| !ring.is_zero(c))
}

/// The number of terms, if they are few enough to be worth skipping the zeros. A dense start ends the search.
pub(crate) fn few_terms<R: Ring>(ring: &R, f: &[R::Elem]) -> Option<usize> {
    const RUN: usize = 16;
    const LEEWAY: usize = 3;
    let spacing = if ring.cost() == Cost::Vector { 6 } else { 3 };
    let count = |count: usize, (index, run): (usize, &[R::Elem])| {
        let count = count + run.iter().filter(|c| !ring.is_zero(c)).count();
        (count <= LEEWAY + (index + 1) * RUN / spacing).then_some(count)
    };
    f.chunks(RUN).enumerate().try_fold(0, count).filter(|&count| count <= f.len().div_ceil(spacing))
}
