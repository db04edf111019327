//! Where two curves meet: first exactly, in the quotient algebra, and then as certified complex numbers.

use eliminant::system::{self, Options, Quotient};
use eliminant::{BigIntegers, Gaussians, Multivariate, PolyRing, Polynomials, Rationals, Ring, text};

fn main() -> eliminant::Result<()> {
    let q = Rationals::new(BigIntegers);
    let ring = Multivariate::new(q, &["x", "y"]);
    let equations = [text::parse(&ring, "x^2 - y")?, text::parse(&ring, "y^3 - 2*x*y + 2*x - 2*y + 1")?];

    let algebra = Quotient::new(&ring, &equations)?;
    let x = &algebra.variables()[0];
    let line = Polynomials::new(q, "x");
    println!("eliminant: {}", line.display(&line.poly(algebra.characteristic_polynomial(x)?)));
    println!("1/x = {}", algebra.display(&algebra.inv(x)?));
    println!("sum of x^10 over the roots: {}", q.display(&algebra.trace(&algebra.pow(x, 10))?));

    for root in system::roots(&ring, &equations, 20)? {
        println!("({}) with multiplicity {}", root.decimals().join(", "), root.multiplicity());
    }
    let nearest = system::nearest_root(&ring, &equations, 0, &Gaussians::new(q).i(), &Options::new(20))?;
    println!("x nearest to I: {} ({:?})", nearest.root.decimals()[0], nearest.optimality);
    Ok(())
}
