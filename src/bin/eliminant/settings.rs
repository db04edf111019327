//! The options that govern how a command runs, and never its answer.

use std::time::Instant;

use clap::{Args, value_parser};
use eliminant::Control;

use crate::failure::Result;
use crate::{memory, output, progress};

#[derive(Args)]
#[command(next_help_heading = "Resources")]
pub struct Settings {
    /// Use N threads [default: one for each core]
    #[arg(long, global = true, value_name = "N", value_parser = value_parser!(u16).range(1..=4096))]
    threads: Option<u16>,
    /// Refuse work estimated to need more, as in 500M or 2GiB [default: what is available]
    #[arg(long, global = true, value_name = "SIZE", value_parser = |size: &str| parse_size::parse_size(size))]
    max_memory: Option<u64>,
    /// Print the seconds of the computation, without reading and printing, on standard error
    #[arg(long, global = true)]
    time: bool,
}

impl Settings {
    /// Runs a command under these settings.
    pub fn apply<T>(&self, command: impl FnOnce(&Context) -> T) -> T {
        let context =
            Context { memory_limit: self.max_memory.unwrap_or_else(memory::available), time: self.time };
        let control = Control::new().threads(self.threads.map_or(0, usize::from));
        control.memory_limit(context.memory_limit).run(|| command(&context))
    }
}

/// What a running command needs of the settings.
pub struct Context {
    pub memory_limit: u64,
    time: bool,
}

impl Context {
    /// Runs the computation proper: the part that `--time` measures and the progress bar follows.
    pub fn compute<T>(&self, work: impl FnOnce() -> eliminant::Result<T>) -> Result<T> {
        let (answer, elapsed) = progress::show(|| {
            let start = Instant::now();
            (work(), start.elapsed())
        });
        // Printing a large answer would otherwise come on top of the transforms' buffers.
        eliminant::release_spare_memory();
        if self.time && answer.is_ok() {
            output::note(format_args!("time: {:.6}", elapsed.as_secs_f64()));
        }
        Ok(answer?)
    }
}
