//! `eliminant unit-circle P`.

use clap::Args;
use eliminant::symmetric::{Region, count_roots};
use eliminant::{BigIntegers, Conjugation, Gaussians, PolyRing, Polynomials, Rationals, Ring, text};

use crate::failure::{Failure, Result};
use crate::ground::{Ground, with_signs};
use crate::input::{Input, read_list, unshield};
use crate::numbers::List;
use crate::output::{self, Lines};
use crate::settings::Context;

#[derive(Args)]
pub struct Arguments {
    #[command(flatten)]
    input: Input,
    /// The coefficients, highest power first, as in "1 -1.1 0.3" or @FILE
    #[arg(long, value_name = "LIST", value_parser = unshield)]
    #[arg(conflicts_with_all = ["operands", "file", "var", "modulus"])]
    coeffs: Option<String>,
    /// The centre of another circle, as in "1/2 + I"
    #[arg(long, alias = "center", value_name = "C", value_parser = unshield, default_value = "0")]
    centre: String,
    /// Its radius
    #[arg(long, value_name = "R", value_parser = unshield, default_value = "1")]
    radius: String,
    /// Take Re z < 0 for the inside
    #[arg(long, conflicts_with_all = ["centre", "radius"])]
    left_half_plane: bool,
}

impl Arguments {
    pub fn run(&self, context: &Context) -> Result<Lines> {
        let region = self.region()?;
        let Some(coeffs) = &self.coeffs else {
            let (ground, problem) = self.input.read(context)?;
            return with_signs!(ground, problem.has_parameters(), |field| {
                let (ring, [p]) = problem.with_coefficients(field)?;
                count(&ring, &p, &region, context)
            });
        };
        let list = read_list("--coeffs", coeffs, context)?;
        let operands = List::operands(&[&list])?;
        with_signs!(Ground::of(&operands, None)?, !operands.variables().is_empty(), |field| {
            let ring = Polynomials::new(field, "z");
            count(&ring, &ring.poly(list.evaluate(&field)?.into_iter().rev().collect()), &region, context)
        })
    }

    fn region(&self) -> Result<Region> {
        if self.left_half_plane {
            return Ok(Region::LEFT_HALF_PLANE);
        }
        let numbers = Gaussians::new(Rationals::new(BigIntegers));
        let read =
            |option, text| text::parse(&numbers, text).map_err(|error| Failure::from(error).within(option));
        let (centre, radius) = (read("--centre", &self.centre)?, read("--radius", &self.radius)?);
        if !numbers.reals().is_zero(&radius.im) {
            return Err(Failure::bad_input("the radius must be real"));
        }
        Ok(Region::disk(centre, radius.re)?)
    }
}

fn count<P: PolyRing<Base: Conjugation>>(
    ring: &P,
    p: &P::Elem,
    region: &Region,
    context: &Context,
) -> Result<Lines> {
    let count = context.compute(|| count_roots(ring, p, region))?;
    Ok(output::counts([("inside", count.inside), ("on", count.on), ("outside", count.outside)]))
}
