//! What the test suites share: rings, a seeded runner, and the definitions to compare with.
#![allow(dead_code, unused_imports, reason = "each suite uses its own part")]

mod definitions;
mod operators;
mod rings;

use std::cell::Cell;
use std::io::Write;

use eliminant::{Control, VectorLevel};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

pub use definitions::*;
pub use operators::*;
pub use rings::*;

/// Checks a property on a fixed sequence of `cases` inputs, times `ELIMINANT_TEST_SCALE` if that is set.
///
/// In that long mode, it writes the number of cases that it ran to standard error, past the capture of the harness.
pub fn check<S: Strategy>(cases: u32, strategy: S, property: impl Fn(S::Value)) {
    let scale =
        std::env::var("ELIMINANT_TEST_SCALE").ok().map(|scale| scale.parse().expect("a whole number"));
    let config = Config {
        cases: cases * scale.unwrap_or(1),
        failure_persistence: None,
        max_shrink_iters: 200,
        ..Config::default()
    };
    let mut runner = TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    let count = Cell::new(0);
    let outcome = runner.run(&strategy, |input| {
        count.set(count.get() + 1);
        property(input);
        Ok(())
    });
    if let Err(failure) = outcome {
        panic!("{failure}");
    }
    if scale.is_some() {
        std::io::stderr().write_all(format!("cases: {}\n", count.get()).as_bytes()).unwrap();
    }
}

/// Runs `test` with the tuned cutoffs, and again with low ones.
pub fn with_both_cutoffs(test: impl Fn()) {
    [false, true].into_iter().for_each(|low| Control::current().low_cutoffs(low).run(&test));
}

/// Runs `test` at every vector level of this processor. It must make its rings itself.
pub fn at_every_level(test: impl Fn()) {
    VectorLevel::available().iter().for_each(|&level| Control::current().vector_level(level).run(&test));
}

/// The stages of a job that report progress, each with its number of pieces.
pub fn stages<T>(work: impl FnOnce() -> T) -> (T, Vec<(&'static str, u64)>) {
    let (sender, reports) = std::sync::mpsc::channel();
    let value = eliminant::Control::current()
        .on_progress(move |report| sender.send((report.stage, report.total)).unwrap())
        .run(work);
    let mut stages: Vec<_> = reports.try_iter().collect();
    stages.dedup();
    (value, stages)
}
