//! The commands, one in each file.

mod discriminant;
mod resultant;
mod subresultants;

use clap::Subcommand;

use crate::failure::Result;
use crate::input::Input;
use crate::output::Lines;
use crate::settings::Context;

#[derive(Subcommand)]
pub enum Command {
    /// The resultant of two polynomials
    Resultant(resultant::Arguments),
    /// The discriminant of a polynomial
    Discriminant(Input),
    /// The subresultants S_0, S_1, ... of two polynomials, one a line
    Subresultants(Input),
}

impl Command {
    pub fn run(&self, context: &Context) -> Result<Lines> {
        match self {
            Self::Resultant(arguments) => arguments.run(context),
            Self::Discriminant(input) => discriminant::run(input, context),
            Self::Subresultants(input) => subresultants::run(input, context),
        }
    }
}
