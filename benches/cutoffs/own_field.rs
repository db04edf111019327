//! A field as a user would write it, for the cutoffs that no built-in one reaches.

use eliminant::ring::{Cost, RootOfUnity};
use eliminant::{BigUint, FastMul, Field, Ring};

const P: u64 = 119 << 23 | 1;

#[derive(Clone, Debug)]
pub struct OwnField {
    pub states_root: bool,
}

#[rustfmt::skip]
impl Ring for OwnField {
    type Elem = u64;
    fn zero(&self) -> u64 { 0 }
    fn one(&self) -> u64 { 1 }
    fn add(&self, a: &u64, b: &u64) -> u64 { (a + b).min((a + b).wrapping_sub(P)) }
    fn sub(&self, a: &u64, b: &u64) -> u64 { self.add(a, &(P - b)) }
    fn mul(&self, a: &u64, b: &u64) -> u64 { a * b % P }
    fn cost(&self) -> Cost { Cost::Word }
}

#[rustfmt::skip]
impl Field for OwnField {
    fn inv(&self, a: &u64) -> Option<u64> { (*a != 0).then(|| self.pow(a, P - 2)) }
    fn characteristic(&self) -> BigUint { P.into() }
    fn size(&self) -> Option<BigUint> { Some(P.into()) }
}

impl FastMul for OwnField {
    fn root_of_unity(&self) -> Option<RootOfUnity<u64>> {
        self.states_root.then(|| RootOfUnity::new(self, self.pow(&3, 119)))?
    }
}
