//! A single small output, for which setting up the primes and their remainder theorem would take most of the time.

use std::sync::OnceLock;

use super::crt::{Cofactors, nearest_sum};
use super::{InLanes, Numbers, SeveralPrimes};
use crate::control::VectorLevel;
use crate::kernel::primes::MODULAR_PRIMES;
use crate::kernel::{Moduli, Tuple};
use crate::ring::{Field, Integers};

/// The most primes that have a table.
const MOST: usize = 6 * Moduli::COUNT;
/// Each of them has more bits than this, by more than the margin of the remainder theorem.
const BITS_EACH: f64 = 49.999;

/// What the first few primes need, made on first use.
struct Table {
    primes: Vec<u64>,
    /// The primes by vectors, with the inverse of M/pᵢ modulo each pᵢ.
    groups: Vec<(SeveralPrimes, [u64; Moduli::COUNT])>,
    cofactors: Cofactors,
}

impl Table {
    fn new(count: usize) -> Option<Self> {
        let primes: Vec<u64> = (0..count).map(|index| MODULAR_PRIMES.get(index)).collect::<Option<_>>()?;
        let cofactors = Cofactors::new(&primes);
        let group = |(index, group): (usize, &[u64])| {
            let ring = SeveralPrimes::new(group, VectorLevel::Avx512)?;
            let own = cofactors.iter().skip(index * Moduli::COUNT).take(group.len());
            let residues = ring.moduli.reduce(own.map(|limbs| (false, limbs)));
            let diagonal =
                Tuple(std::array::from_fn(|lane| residues.get(lane).map_or(0, |tuple| tuple.0[lane])));
            let weights = ring.representatives(&ring.inv(&diagonal)?);
            Some((ring, weights))
        };
        let groups = primes.chunks(Moduli::COUNT).enumerate().map(group).collect::<Option<_>>()?;
        Some(Self { primes, groups, cofactors })
    }
}

/// The output of `in_lanes` on the integers of both lists, which is at most 2^bits in absolute value. `None` if that
/// needs more primes, if an image is zero, or without the vectors for it.
pub(crate) fn lift<Z: Integers>(
    ring: &Z,
    inputs: [&[Z::Elem]; 2],
    bits: f64,
    in_lanes: &InLanes<'_>,
) -> Option<Z::Elem> {
    static TABLES: [OnceLock<Option<Table>>; MOST] = [const { OnceLock::new() }; MOST];
    let index = ((bits + 1.0) / BITS_EACH) as usize;
    let cell = TABLES.get(index).filter(|_| VectorLevel::current() == VectorLevel::Avx512)?;
    let table = cell.get_or_init(|| Table::new(index + 1)).as_ref()?;

    let (inputs, mut weighted) = (Numbers::new(ring, &inputs), [0; MOST]);
    for ((primes, weights), slots) in table.groups.iter().zip(weighted.as_chunks_mut().0) {
        *slots = primes.moduli.leave(&in_lanes(primes, &primes.moduli.reduce(inputs.iter())), *weights);
    }
    let weighted = Some(&weighted[..=index]).filter(|weighted| !weighted.contains(&0))?;
    Some(table.cofactors.combine(ring, weighted, nearest_sum(weighted, &table.primes)))
}

#[cfg(test)]
mod tests {
    use num_bigint::BigInt;

    use super::*;
    use crate::backend::BigIntegers;

    /// The largest value of each size, with either sign. It is not divisible by any of the primes.
    #[test]
    fn values_at_the_bound_are_lifted_until_the_tables_end() {
        let has_lanes = VectorLevel::current() == VectorLevel::Avx512;
        for bits in 0..50 * MOST + 9 {
            let value = BigInt::from(1 - 2 * (bits as i32 % 2)) << bits;
            let lifted =
                lift(&BigIntegers, [std::slice::from_ref(&value), &[]], bits as f64, &|_, inputs| inputs[0]);
            assert_eq!(lifted, (has_lanes && bits + 2 <= 50 * MOST).then_some(value), "{bits} bits");
        }
        assert_eq!(lift(&BigIntegers, [&[BigInt::ZERO], &[]], 9.0, &|_, inputs| inputs[0]), None);
    }
}
