//! The product of several prime fields, in which one computation gives the images modulo all of them.

use std::slice;

use num_bigint::BigUint;

use crate::control::VectorLevel;
use crate::kernel::{Moduli, Tuple};
use crate::ring::{Cost, FastMul, Field, Ring};

/// It stands in for a field: an element is zero if all its residues are, and its inverse leaves those that vanish.
/// So it serves only an algorithm whose result shows in which primes a divisor vanished.
#[derive(Clone, Debug)]
pub(crate) struct SeveralPrimes(pub(super) Moduli);

impl SeveralPrimes {
    /// From one to [`Moduli::COUNT`] primes; the first fills the spare lanes. `None` without the vectors for it.
    pub(super) fn new(primes: &[u64]) -> Option<Self> {
        let filled = std::array::from_fn(|lane| *primes.get(lane).unwrap_or(&primes[0]));
        Moduli::new(filled, VectorLevel::current()).map(Self)
    }
}

impl Ring for SeveralPrimes {
    type Elem = Tuple;

    fn zero(&self) -> Tuple {
        Tuple([0; Moduli::COUNT])
    }

    fn one(&self) -> Tuple {
        Tuple([1; Moduli::COUNT])
    }

    fn is_zero(&self, a: &Tuple) -> bool {
        a.0.iter().all(|&residue| residue == 0)
    }

    fn add(&self, a: &Tuple, b: &Tuple) -> Tuple {
        updated(a, |a| self.add_assign(a, b))
    }

    fn sub(&self, a: &Tuple, b: &Tuple) -> Tuple {
        updated(a, |a| self.sub_assign(a, b))
    }

    fn mul(&self, a: &Tuple, b: &Tuple) -> Tuple {
        updated(a, |a| self.mul_assign(a, b))
    }

    fn add_assign(&self, a: &mut Tuple, b: &Tuple) {
        self.0.add(a, b);
    }

    fn sub_assign(&self, a: &mut Tuple, b: &Tuple) {
        self.0.sub(a, b);
    }

    fn mul_assign(&self, a: &mut Tuple, b: &Tuple) {
        self.0.scale(slice::from_mut(a), b);
    }

    fn scale(&self, dst: &mut [Tuple], factor: &Tuple) {
        if !dst.is_empty() {
            self.0.scale(dst, factor);
        }
    }

    /// For a single column, as the lanes are taken.
    fn combine_columns(
        &self,
        dst: &mut [Tuple],
        scale: Option<&[Tuple]>,
        [v, w]: [&[Tuple]; 2],
        rows: [&[Tuple]; 2],
    ) {
        debug_assert_eq!(v.len(), 1);
        self.0.combine(dst, scale.map(|scale| &scale[0]), [&v[0], &w[0]], rows);
    }

    fn cost(&self) -> Cost {
        Cost::Vector
    }
}

impl FastMul for SeveralPrimes {}

impl Field for SeveralPrimes {
    fn inv(&self, a: &Tuple) -> Option<Tuple> {
        (!self.is_zero(a)).then(|| updated(a, |a| self.0.invert(a)))
    }

    /// The product of the primes, which no algorithm that it serves asks for.
    fn characteristic(&self) -> BigUint {
        let minus_one = self.neg(&self.one());
        minus_one
            .0
            .iter()
            .map(|residue| residue + 1)
            .collect::<std::collections::BTreeSet<u64>>()
            .iter()
            .product()
    }

    fn size(&self) -> Option<BigUint> {
        Some(self.characteristic())
    }
}

fn updated(a: &Tuple, update: impl FnOnce(&mut Tuple)) -> Tuple {
    let mut result = *a;
    update(&mut result);
    result
}
