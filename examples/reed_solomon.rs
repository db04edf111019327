//! Decoding a Reed–Solomon code with one interpolant basis, as Welch and Berlekamp do.

use eliminant::poly::{self, Points};
use eliminant::{
    Extension, Field, Matrices, MatrixRing, PolyRing, Polynomials, Result, Ring, Rng, Zp, polymat,
};

const LENGTH: usize = 255;
const DIMENSION: usize = 223;

fn main() -> Result<()> {
    let field = Extension::of_degree(Zp::new(2)?, 8, "a")?;
    let ring = Polynomials::new(field.clone(), "x");
    let points = Points::roots_of_unity(&field, LENGTH)?;

    let mut rng = Rng::new(1);
    let message = ring.poly((0..DIMENSION).map(|_| field.sample(&mut rng)).collect());
    let mut word = points.evaluate(&ring, &message);
    for error in 0..(LENGTH - DIMENSION) / 2 {
        field.add_assign(&mut word[15 * error], &field.one());
    }

    // The pairs (N, E) with N(aᵢ) = E(aᵢ)·yᵢ form a module. If E vanishes where the errors are, (message·E, E)
    // lies in it, and no other pair is as small once E is weighted by the degree of a message.
    let constants = Matrices::new(field.clone());
    let conditions = word.iter().map(|y| constants.matrix(2, 1, vec![field.one(), field.neg(y)]));
    let conditions = conditions.collect::<Result<Vec<_>>>()?;
    let shift = [0, DIMENSION as i64 - 1];
    let basis = polymat::interpolant_basis(&Matrices::new(ring.clone()), &points, &conditions, &shift)?;
    let (product, locator) = (&basis.matrix[(1, 0)], &basis.matrix[(1, 1)]);

    let values = points.evaluate(&ring, locator);
    let positions: Vec<usize> = (0..LENGTH).filter(|&i| field.is_zero(&values[i])).collect();
    println!("errors at {positions:?}");
    assert_eq!(poly::div_rem(&ring, product, locator)?, (message, ring.zero()));
    println!("message recovered");
    Ok(())
}
