//! `eliminant symmetric A B`.

use eliminant::{Domain, Ring, symmetric};

use crate::failure::Result;
use crate::ground::with_field;
use crate::input::{Input, Values};
use crate::output::Lines;
use crate::settings::Context;

pub fn run(input: &Input, context: &Context) -> Result<Lines> {
    let (ground, problem) = input.read(context)?;
    // Only over the field itself does the library clear denominators and use its vector code.
    with_field!(ground, |field| match problem.has_parameters() {
        true => sequence(problem.over(field)?, context),
        false => sequence(problem.with_coefficients(field)?, context),
    })
}

fn sequence<R: Domain>((ring, [a, b]): Values<R, 2>, context: &Context) -> Result<Lines> {
    let members = context.compute(|| symmetric::subresultants(&ring, &a, &b))?;
    Ok(members.iter().map(|member| ring.display(member).to_string()).collect())
}
