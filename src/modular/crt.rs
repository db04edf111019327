//! The Chinese remainder theorem along a product tree: x = Σ yᵢ·M/pᵢ mod M, with yᵢ = x/(M/pᵢ) mod pᵢ.

use crate::control::VectorLevel;
use crate::cutoff::{self, Cost, resultant::CRT_TREE};
use crate::error::{Error, Result};
use crate::kernel::{Modulus, Residue, limbs};
use crate::parallel;
use crate::ring::Integers;

/// Some of the primes, with their product M.
struct Node<E> {
    product: E,
    children: Children<E>,
}

enum Children<E> {
    Halves(Box<[Node<E>; 2]>, usize),
    /// The numbers M/pᵢ, side by side, and the limbs that each takes.
    Cofactors(Vec<u64>, usize),
}

impl<E: Clone> Node<E> {
    fn new<Z: Integers<Elem = E>>(ring: &Z, primes: &[u64]) -> Self {
        if primes.len() < CRT_TREE.get() {
            let mut product = vec![1];
            primes.iter().for_each(|&p| limbs::scale(&mut product, p));
            let cofactors = primes.iter().flat_map(|&p| limbs::exact_quotient(&product, p)).collect();
            return Self {
                product: ring.with_limbs(false, &product),
                children: Children::Cofactors(cofactors, product.len()),
            };
        }
        let (left, right) = primes.split_at(primes.len() / 2);
        let halves = [Self::new(ring, left), Self::new(ring, right)];
        Self {
            product: ring.mul(&halves[0].product, &halves[1].product),
            children: Children::Halves(halves.into(), left.len()),
        }
    }

    /// Σ yᵢ·M/pᵢ.
    fn combine<Z: Integers<Elem = E>>(&self, ring: &Z, y: &[u64]) -> E {
        match &self.children {
            Children::Cofactors(cofactors, width) => {
                let mut sum = smallvec::SmallVec::<[u64; 64]>::from_elem(0, width + 1);
                limbs::combine(&mut sum, y, 1, cofactors);
                ring.with_limbs(false, &sum)
            }
            Children::Halves(halves, middle) => {
                let mut sum = ring.mul(&halves[0].combine(ring, &y[..*middle]), &halves[1].product);
                ring.add_product(&mut sum, &halves[1].combine(ring, &y[*middle..]), &halves[0].product);
                sum
            }
        }
    }

    /// Appends x modulo each of the primes.
    fn remainders<Z: Integers<Elem = E>>(
        &self,
        ring: &Z,
        x: &E,
        moduli: &[Modulus],
        out: &mut Vec<u64>,
    ) -> Result<()> {
        let (_, x) = ring.div_rem_floor(x, &self.product).ok_or(Error::DivisionByZero)?;
        if let Children::Halves(halves, middle) = &self.children {
            halves[0].remainders(ring, &x, &moduli[..*middle], out)?;
            return halves[1].remainders(ring, &x, &moduli[*middle..], out);
        }
        let mut magnitude = Vec::new();
        ring.push_limbs(&x, &mut magnitude);
        out.extend(moduli.iter().map(|m| m.reduce_limbs(&magnitude)));
        Ok(())
    }
}

/// The `count` integers with these images modulo distinct primes below 2^50. Each must be below half the product of
/// the primes by the margin of [`log2_below`](crate::kernel::primes::log2_below).
pub(super) fn reconstruct<Z: Integers>(
    ring: &Z,
    images: &[(u64, Vec<Residue>)],
    count: usize,
) -> Result<Vec<Z::Elem>> {
    let primes: Vec<u64> = images.iter().map(|(p, _)| *p).collect();
    let moduli: Vec<Modulus> = primes.iter().map(|&p| Modulus::new(p, VectorLevel::Scalar)).collect();
    let tree = Node::new(ring, &primes);

    // Modulo pᵢ, the sum of all M/pⱼ is M/pᵢ.
    let mut weights = Vec::with_capacity(primes.len());
    tree.remainders(ring, &tree.combine(ring, &vec![1; primes.len()]), &moduli, &mut weights)?;
    for (weight, m) in weights.iter_mut().zip(&moduli) {
        *weight = m.inv(*weight).ok_or(Error::DivisionByZero)?;
    }

    let threads = cutoff::worth_threads(Cost::Word, count.saturating_mul(primes.len() * primes.len()));
    Ok(parallel::map(threads, count, |k| {
        let residues = images.iter().map(|(_, image)| image.get(k).map_or(0, |r| r.value()));
        let y: Vec<u64> =
            residues.zip(&weights).zip(&moduli).map(|((r, &weight), m)| m.mul(weight, r)).collect();
        // The sum is M·Σ yᵢ/pᵢ. A value within its bound is further from M/2 than the rounding errors reach.
        let turns = y.iter().zip(&primes).map(|(&y, &p)| y as f64 / p as f64);
        let (whole, fraction) = turns.fold((0, 0.0), |(whole, fraction): (i64, f64), turn| {
            let sum = fraction + turn;
            (whole + sum as i64, sum - (sum as i64) as f64)
        });
        let mut x = tree.combine(ring, &y);
        ring.add_product(&mut x, &tree.product, &ring.integer(-whole - i64::from(fraction > 0.5)));
        x
    }))
}
