//! One generic function, run on every backend.

use eliminant::{
    Ark, BigInt, BigIntegers, BigUint, Domain, Extension, Fp, Gaussians, NumDomain, PolyRing, Polynomials,
    Rationals, Result, Ring, RugIntegers, Zp, resultant,
};

/// Prints the polynomial whose roots are the abscissas at which two plane curves meet.
fn intersect<R: Domain>(name: &str, base: R) -> Result<()> {
    let kx = Polynomials::new(base, "x");
    let kxy = Polynomials::new(kx.clone(), "y");
    let (x, y) = (kxy.value(kxy.constant(kx.variable())), kxy.value(kxy.variable()));
    let (cubic, conic) = (y.pow(3) + x.pow(3) + 3 * &x * &y, y.pow(2) + 2 * x.pow(2) + 5);
    println!("{name:>14}: {}", kx.display(&resultant(&kxy, &cubic, &conic)?));
    Ok(())
}

fn main() -> Result<()> {
    intersect("F_2", Zp::new(2)?)?;
    intersect("F_101", Zp::new(101)?)?;
    intersect("GF(7^3)", Extension::of_degree(Zp::new(7)?, 3, "t")?)?;
    intersect("F_(2^127 - 1)", Fp::new((BigUint::from(1u8) << 127u32) - 1u8)?)?;
    intersect("BLS12-381", Ark::<ark_bls12_381::Fr>::new())?;
    intersect("Z, num-bigint", BigIntegers)?;
    intersect("Z, rug", RugIntegers)?;
    intersect("Z, operators", NumDomain::<BigInt>::new())?;
    intersect("Q(i)", Gaussians::new(Rationals::new(BigIntegers)))
}
