//! The radix-2 transform in a ring that has its own roots of unity.

use std::ops::Range;

use super::{FastMul, Field, Workload};
use crate::cutoff::poly::ROOT_TRANSFORM;

/// A root of unity whose order is a power of two. See [`FastMul::root_of_unity`].
#[derive(Clone, Debug)]
pub struct RootOfUnity<E> {
    /// The root and its inverse.
    roots: [E; 2],
    log_order: u32,
    one_half: E,
}

impl<E: Clone> RootOfUnity<E> {
    /// `None` unless the order of `root` is one of 2, 4, …, 2^256.
    pub fn new<F: Field<Elem = E>>(field: &F, root: E) -> Option<Self> {
        let squares = std::iter::successors(Some(root.clone()), |x| Some(field.mul(x, x)));
        let log_order = squares.take(257).position(|x| field.is_one(&x)).filter(|&k| k > 0)? as u32;
        let inverse_of_both = field.inv(&field.add(&root, &root))?;
        let one_half = field.mul(&inverse_of_both, &root);
        Some(Self { roots: [root, field.add(&inverse_of_both, &inverse_of_both)], log_order, one_half })
    }
}

/// Splits a polynomial modulo x^2m − w[j]² into its remainders modulo x^m ∓ w[j], down to constants.
pub(super) struct RootTransform<'r, R: FastMul> {
    ring: &'r R,
    /// The roots w[j], in bit-reversed order, and their inverses.
    tables: [Vec<R::Elem>; 2],
    len: usize,
    normalizer: R::Elem,
}

impl<'r, R: FastMul> RootTransform<'r, R> {
    pub(super) fn new(ring: &'r R, workload: Workload) -> Option<Self> {
        if workload.terms < ROOT_TRANSFORM.at(ring.cost()) {
            return None;
        }
        let (len, levels) = (workload.size.len, workload.size.len.ilog2());
        let RootOfUnity { roots, log_order, one_half } =
            ring.root_of_unity().filter(|root| root.log_order >= levels)?;
        let tables = roots.map(|root| {
            let squares = std::iter::successors(Some(root), |x| Some(ring.mul(x, x)));
            let generators: Vec<R::Elem> = squares.take(log_order as usize - 1).collect();
            let mut table = vec![ring.one()];
            for generator in generators.iter().rev().take(levels as usize - 1) {
                let known = table.len();
                table.extend_from_within(..);
                ring.scale(&mut table[known..], generator);
            }
            table
        });
        Some(Self { ring, tables, len, normalizer: ring.pow(&one_half, levels.into()) })
    }

    pub(super) fn forward(&self, coeffs: &[R::Elem]) -> Vec<R::Elem> {
        // While the upper half of a block is zero, both its remainders are the lower half.
        let block = coeffs.len().next_power_of_two();
        let mut values = Vec::with_capacity(self.len);
        for j in 0..self.len / block {
            values.extend_from_slice(coeffs);
            values.resize((j + 1) * block, self.ring.zero());
            self.split(&mut values[j * block..], j, coeffs.len());
        }
        values
    }

    pub(super) fn sum<'a>(
        &self,
        mut pairs: impl Iterator<Item = [&'a [R::Elem]; 2]>,
        degrees: Range<usize>,
    ) -> Vec<R::Elem>
    where
        R::Elem: 'a,
    {
        let Some([x, y]) = pairs.next() else { return vec![self.ring.zero(); degrees.len()] };
        let mut values = x.to_vec();
        self.ring.mul_slice(&mut values, y);
        for [x, y] in pairs {
            values.iter_mut().zip(x).zip(y).for_each(|((sum, x), y)| self.ring.add_product(sum, x, y));
        }
        // Of the last level, only the coefficients that are wanted.
        let (half, (low, high)) = (self.len / 2, values.split_at_mut(self.len / 2));
        self.merge(low, 0);
        self.merge(high, 1);
        let coefficient = |degree: usize| match degree.checked_sub(half) {
            None => self.ring.add(&low[degree], &high[degree]),
            Some(place) => self.ring.sub(&low[place], &high[place]),
        };
        let mut values: Vec<R::Elem> = degrees.map(coefficient).collect();
        self.ring.scale(&mut values, &self.normalizer);
        values
    }

    /// Transforms a block of which only the first `filled` coefficients, more than half, need not be zero.
    fn split(&self, block: &mut [R::Elem], j: usize, filled: usize) {
        let half = block.len() / 2;
        if half > 0 {
            let (low, high) = block.split_at_mut(half);
            let (paired, copied) = high.split_at_mut(filled - half);
            self.twist(paired, 0, j);
            self.sum_and_difference(low, paired);
            copied.clone_from_slice(&low[filled - half..]);
            if half > 1 {
                self.split(low, 2 * j, half);
                self.split(high, 2 * j + 1, half);
            }
        }
    }

    fn merge(&self, block: &mut [R::Elem], j: usize) {
        if block.len() > 1 {
            let (low, high) = block.split_at_mut(block.len() / 2);
            if low.len() > 1 {
                self.merge(low, 2 * j);
                self.merge(high, 2 * j + 1);
            }
            self.sum_and_difference(low, high);
            self.twist(high, 1, j);
        }
    }

    /// The first root is 1, and its blocks hold a good part of a short transform.
    fn twist(&self, half: &mut [R::Elem], table: usize, j: usize) {
        if j > 0 {
            self.ring.scale(half, &self.tables[table][j]);
        }
    }

    fn sum_and_difference(&self, low: &mut [R::Elem], high: &mut [R::Elem]) {
        for (x, y) in low.iter_mut().zip(high) {
            (*x, *y) = (self.ring.add(x, y), self.ring.sub(x, y));
        }
    }
}
