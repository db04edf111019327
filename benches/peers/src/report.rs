//! Figures as the reports print them.

use std::time::Duration;

pub fn time(time: Duration) -> String {
    scaled(time.as_nanos() as f64, ["ns", "µs", "ms", "s"])
}

pub fn bytes(bytes: usize) -> String {
    scaled(bytes as f64, ["B", "kB", "MB", "GB"])
}

/// `value` in the largest of `units` that it fills, each being a thousand times the one before.
fn scaled(value: f64, units: [&str; 4]) -> String {
    let step = ((value.log10() / 3.0) as usize).min(units.len() - 1);
    format!("{} {}", three_digits(value / 1e3f64.powi(step as i32)), units[step])
}

pub fn three_digits(value: f64) -> String {
    let decimals = 2usize.saturating_sub(value.log10() as usize);
    format!("{value:.decimals$}")
}
