//! Sets our methods against each other and against the peers, beyond the sizes of the table.

mod case;
mod contenders;
mod ladder;
mod random;
mod shapes;

use std::{env, process::ExitCode};

use eliminant::Control;

fn main() -> ExitCode {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let number = |index: usize| arguments.get(index).and_then(|argument| argument.parse::<u64>().ok());
    match (arguments.first().map(String::as_str), number(1)) {
        (Some("--sweep"), _) => Control::new().threads(1).run(|| ladder::sweep(&arguments[1..])),
        (Some("--compare"), Some(count)) => {
            let first = number(2).unwrap_or(0);
            random::compare(first..first + count);
        }
        _ => {
            eprintln!(
                "usage: run --sweep [--up-to=SECONDS] [--all] [PART...], or run --compare CASES [FIRST]"
            );
            return ExitCode::from(2);
        }
    }
    ExitCode::SUCCESS
}
