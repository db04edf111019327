//! An autoregressive model fitted exactly: the Yule–Walker equations over Q.

use eliminant::structured::Toeplitz;
use eliminant::symmetric::is_schur_stable;
use eliminant::{BigIntegers, PolyRing, Polynomials, Rationals, Result, Ring};

const ORDER: usize = 3;

fn main() -> Result<()> {
    let q = Rationals::new(BigIntegers);
    let series = [3, 5, 4, 1, -3, -5, -4, 0, 3, 4, 2, -1, -4, -4, -2, 1].map(|x| q.integer(x));

    // The series has mean zero. The common factor 1/16 of its autocovariances cancels.
    let covariances: Vec<_> = (0..=ORDER).map(|lag| q.dot(&series, &series[lag..])).collect();
    let matrix = Toeplitz::hermitian(&q, &covariances[..ORDER])?;
    println!("positive definite: {}", matrix.inertia(&q)?.positive == ORDER);

    let weights = matrix.solve(&q, &covariances[1..])?;
    for (lag, weight) in (1..).zip(&weights) {
        println!("weight of lag {lag}: {}", q.display(weight));
    }

    // The model is stationary if all roots of z³ − w₁·z² − w₂·z − w₃ lie inside the unit circle.
    let ring = Polynomials::new(q, "z");
    let characteristic = ring.poly(weights.iter().rev().map(|w| q.neg(w)).chain([q.one()]).collect());
    println!("stationary: {}", is_schur_stable(&ring, &characteristic)?);
    Ok(())
}
