//! `eliminant solve P1 ... Pn`.

use clap::Args;
use eliminant::resultant::common_zeros;
use eliminant::system::{self, Optimality, Options, Root};
use eliminant::text::{self, Operands};
use eliminant::{BigIntegers, Field, Gaussians, Multivariate, PolyRing, Polynomials, Rationals};

use crate::failure::{Failure, Result};
use crate::ground::Ground;
use crate::input::{Source, standard_name};
use crate::output::{self, Lines};
use crate::settings::Context;

#[derive(Args)]
pub struct Arguments {
    #[command(flatten)]
    input: Source,
    /// The decimal places of a complex root
    #[arg(long, value_name = "N", default_value = "15")]
    digits: u32,
    /// Print only the root whose coordinate V is nearest to U, as in "x=1+I"
    #[arg(long, value_name = "V=U")]
    near: Option<String>,
}

impl Arguments {
    pub fn run(&self, context: &Context) -> Result<Lines> {
        match self.input.read(context)? {
            (Ground::Rationals(_) | Ground::Gaussians(_), operands) => self.complex_roots(&operands, context),
            _ if self.near.is_some() => Err(Failure::bad_input("--near has no meaning modulo a prime")),
            (Ground::WordPrime(field), operands) => self.modular_zeros(field, &operands, context),
            (Ground::BigPrime(field), operands) => self.modular_zeros(field, &operands, context),
        }
    }

    fn modular_zeros<F: Field>(&self, field: F, operands: &Operands, context: &Context) -> Result<Lines> {
        let ((1, [x]) | (2, [x, _])) = (operands.count(), operands.variables()) else {
            return Err(Failure::bad_input(
                "modulo a prime, solve takes one or two equations in as many unknowns",
            ));
        };
        let y = operands.variables().get(1).map_or("", String::as_str);
        let ring = Polynomials::new(Polynomials::new(field.clone(), x), y);
        let mut equations = operands.evaluate(&ring).map_err(|error| self.input.blame(error.into()))?;
        // A single equation is completed by y = 0, which is not printed.
        equations.resize(2, ring.variable());
        let zeros = context.compute(|| common_zeros(&ring, &equations[0], &equations[1]))?;
        let line = |zero: &[F::Elem; 2]| {
            let values = operands
                .variables()
                .iter()
                .zip(zero)
                .map(|(name, a)| format!("{name} = {}", field.display(a)));
            values.collect::<Vec<_>>().join(", ")
        };
        Ok(zeros.iter().map(line).collect())
    }

    fn complex_roots(&self, operands: &Operands, context: &Context) -> Result<Lines> {
        let (numbers, names) = (Gaussians::new(Rationals::new(BigIntegers)), operands.variables());
        let ring = Multivariate::new(numbers, names);
        let equations = operands.evaluate(&ring).map_err(|error| self.input.blame(error.into()))?;
        let Some(near) = &self.near else {
            let roots = context.compute(|| system::roots(&ring, &equations, self.digits))?;
            return Ok(roots.iter().map(|root| line(names, root)).collect());
        };
        let (variable, u) = target(near, names).map_err(|failure| failure.within("--near"))?;
        let u = text::parse(&numbers, u).map_err(|error| Failure::from(error).within("--near"))?;
        let options = Options::new(self.digits);
        let nearest = context.compute(|| system::nearest_root(&ring, &equations, variable, &u, &options))?;
        if nearest.optimality != Optimality::Proved {
            output::note(
                "warning: several roots are equally near, to the digits computed; this is the first",
            );
        }
        Ok(vec![line(names, &nearest.root)])
    }
}

/// The index of V and the text of U in `V=U`.
fn target<'a>(near: &'a str, names: &[String]) -> Result<(usize, &'a str)> {
    let (name, u) = near.split_once('=').ok_or_else(|| Failure::bad_input("expected V=U, as in x=1+I"))?;
    let index = standard_name(name).and_then(|name| names.iter().position(|known| *known == name));
    Ok((index.ok_or_else(|| Failure::bad_input(format!("no equation has `{}`", name.trim())))?, u))
}

fn line(names: &[String], root: &Root) -> String {
    let values: Vec<_> = names.iter().zip(root.decimals()).map(|(name, x)| format!("{name} = {x}")).collect();
    match root.multiplicity() {
        1 => values.join(", "),
        multiplicity => format!("{} (multiplicity {multiplicity})", values.join(", ")),
    }
}
