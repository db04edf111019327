//! A stable filter, and what rounding its coefficients does to its poles.
//!
//! The denominator (z − 0.999)⁴ has all four poles inside the unit circle. An error of ε in a coefficient moves a
//! fourfold root by about ε^(1/4), so even ten decimals are too few.

use eliminant::symmetric::{Region, RootCount, count_roots, count_roots_of_floats};
use eliminant::{BigInt, BigIntegers, PolyRing, Polynomials, Result, Ring};

fn report(form: &str, count: RootCount) {
    let RootCount { inside, on, outside, .. } = count;
    let verdict = if count.is_stable() { "stable" } else { "unstable" };
    println!("{form:12} {inside} inside, {on} on, {outside} outside: {verdict}");
}

fn main() -> Result<()> {
    // Scaling does not move the roots, so the coefficients are integers in units of 10⁻¹².
    let ring = Polynomials::new(BigIntegers, "z");
    let exact = ring.pow(&ring.poly_from_integers(&[-999, 1000]), 4);
    report("exact", count_roots(&ring, &exact, &Region::UNIT_DISK)?);

    for decimals in [10, 8, 6, 4] {
        let unit = BigInt::from(10).pow(12 - decimals);
        let round =
            |c: &BigInt| (c * 2 + if *c < BigInt::ZERO { -&unit } else { unit.clone() }) / (&unit * 2);
        let rounded = ring.poly(exact.coeffs().iter().map(round).collect());
        report(&format!("{decimals} decimals"), count_roots(&ring, &rounded, &Region::UNIT_DISK)?);
    }

    let doubles = [0.996005996001, -3.988011996, 5.988006, -3.996, 1.0];
    report("f64", count_roots_of_floats(&doubles, &Region::UNIT_DISK)?);
    report("f32", count_roots_of_floats(&doubles.map(|c| f64::from(c as f32)), &Region::UNIT_DISK)?);
    Ok(())
}
