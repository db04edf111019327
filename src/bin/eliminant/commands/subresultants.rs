//! `eliminant subresultants P Q`.

use eliminant::{Ring, subresultants};

use crate::failure::Result;
use crate::ground::with_field;
use crate::input::Input;
use crate::output::Lines;
use crate::settings::Context;

pub fn run(input: &Input, context: &Context) -> Result<Lines> {
    let (ground, problem) = input.read(context)?;
    with_field!(ground, |field| {
        let (ring, [f, g]) = problem.over(field)?;
        let chain = context.compute(|| subresultants(&ring, &f, &g))?;
        Ok(chain.iter().map(|member| ring.display(member).to_string()).collect())
    })
}
