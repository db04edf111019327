//! Solves two equations over the scalar field of BLS12-381: where does the Jubjub curve meet the parabola through
//! one of its points?

use ark_bls12_381::Fr;
use eliminant::resultant::common_zeros;
use eliminant::text::parse;
use eliminant::{Ark, Polynomials};

fn main() -> eliminant::Result<()> {
    let ring = Polynomials::new(Polynomials::new(Ark::<Fr>::new(), "x"), "y");
    let jubjub = parse(&ring, "-x^2 + y^2 = 1 - 10240/10241*x^2*y^2")?;
    let parabola = parse(&ring, "y = 1 + 3*x + x^2")?;
    for [x, y] in common_zeros(&ring, &jubjub, &parabola)? {
        println!("x = {x}\ny = {y}\n");
    }
    Ok(())
}
