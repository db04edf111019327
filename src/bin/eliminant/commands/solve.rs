//! `eliminant solve P1 ... Pn`.

use clap::Args;
use eliminant::system::{self, Optimality, Options, Root};
use eliminant::text::{self, Operands};
use eliminant::{BigIntegers, Gaussians, Multivariate, Rationals};

use crate::failure::{Failure, Result};
use crate::ground::Ground;
use crate::input::{Input, standard_name};
use crate::output::{self, Lines};
use crate::settings::Context;

#[derive(Args)]
pub struct Arguments {
    #[command(flatten)]
    input: Input,
    /// The decimal places of a complex root
    #[arg(long, value_name = "N", default_value = "15")]
    digits: u32,
    /// Print only the root whose coordinate V is nearest to U, as in "x=1+I"
    #[arg(long, value_name = "V=U")]
    near: Option<String>,
}

impl Arguments {
    pub fn run(&self, context: &Context) -> Result<Lines> {
        match self.input.read_all(context)? {
            (Ground::Rationals(_) | Ground::Gaussians(_), operands) => self.complex_roots(&operands, context),
            (Ground::WordPrime(_) | Ground::BigPrime(_), _) => {
                Err(Failure::bad_input("solve finds complex roots, and takes no modulus"))
            }
        }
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
