//! A field of your own, here the integers modulo 2^61 − 1. Every field algorithm runs on it at once.

use eliminant::ring::Limbs;
use eliminant::{BigUint, FastMul, Field, PolyRing, Polynomials, Ring, resultant};

const P: u64 = (1 << 61) - 1;

#[derive(Clone, Debug)]
struct Mersenne;

#[rustfmt::skip]
impl Ring for Mersenne {
    type Elem = u64;
    fn zero(&self) -> u64 { 0 }
    fn one(&self) -> u64 { 1 }
    fn add(&self, a: &u64, b: &u64) -> u64 { (a + b) % P }
    fn sub(&self, a: &u64, b: &u64) -> u64 { (a + P - b) % P }
    fn mul(&self, a: &u64, b: &u64) -> u64 { (u128::from(*a) * u128::from(*b) % u128::from(P)) as u64 }
}

#[rustfmt::skip]
impl Field for Mersenne {
    fn inv(&self, a: &u64) -> Option<u64> { (*a != 0).then(|| self.pow(a, P - 2)) }
    fn characteristic(&self) -> BigUint { P.into() }
    fn size(&self) -> Option<BigUint> { Some(P.into()) }
}

// An empty `impl` would do, with Karatsuba's products. This one method makes them quasi-linear and vectorised.
impl FastMul for Mersenne {
    fn limbs(&self) -> Option<Limbs<Self>> {
        Some(Limbs::new(&[P], |_, a, limbs| limbs[0] = *a, |_, limbs| limbs[0]))
    }
}

fn main() -> eliminant::Result<()> {
    let kx = Polynomials::new(Mersenne, "x");
    let kxy = Polynomials::new(kx.clone(), "y");
    let (x, y) = (kxy.value(kxy.constant(kx.variable())), kxy.value(kxy.variable()));
    let (f, g) = (y.pow(3) + &x * &y + 1, &x * y.pow(2) + &y + x.pow(2));
    println!("Res_y({f}, {g}) = {}", kx.display(&resultant(&kxy, &f, &g)?));
    Ok(())
}
