//! `eliminant groebner P Q --mod P`.

use eliminant::resultant::groebner_basis;
use eliminant::{Field, Ring};

use crate::failure::{Failure, Result};
use crate::ground::Ground;
use crate::input::{Input, Problem};
use crate::output::Lines;
use crate::settings::Context;

pub fn run(input: &Input, context: &Context) -> Result<Lines> {
    match input.read(context)? {
        (Ground::WordPrime(field), problem) => basis(field, problem, context),
        (Ground::BigPrime(field), problem) => basis(field, problem, context),
        _ => Err(Failure::bad_input("groebner works modulo a prime; give one with --mod")),
    }
}

fn basis<F: Field>(field: F, problem: Problem<2>, context: &Context) -> Result<Lines> {
    let (ring, [f, g]) = problem.in_two_variables(field)?;
    let basis = context.compute(|| groebner_basis(&ring, &f, &g))?;
    Ok(basis.iter().map(|member| ring.display(member).to_string()).collect())
}
