//! The report, as Markdown.

use std::time::Duration;

use crate::{measure::Outcome, rows::Row};

pub const HEADER: &str = "\
| job | size | ring | peer | peer time | our time | ratio | target | our peak heap |
|---|---|---|---|--:|--:|--:|--:|--:|";

pub fn line(row: &Row, &Outcome { peer, ours }: &Outcome) -> String {
    let figures = [
        peer.map(time),
        ours.map(|ours| time(ours.time)),
        peer.zip(ours).map(|(peer, ours)| three_digits(peer.div_duration_f64(ours.time))),
        row.target.map(|target| target.to_string()),
        ours.map(|ours| scaled(ours.peak_bytes as f64, ["B", "kB", "MB", "GB"])),
    ];
    let figures = figures.map(|figure| figure.unwrap_or_else(|| "-".into())).join(" | ");
    format!("| {} | {} | {} | {} | {figures} |", row.job, row.size, row.ring, row.peer)
}

fn time(time: Duration) -> String {
    scaled(time.as_nanos() as f64, ["ns", "µs", "ms", "s"])
}

/// `value` in the largest of `units` that it fills, each being a thousand times the one before.
fn scaled(value: f64, units: [&str; 4]) -> String {
    let step = ((value.log10() / 3.0) as usize).min(units.len() - 1);
    format!("{} {}", three_digits(value / 1e3f64.powi(step as i32)), units[step])
}

fn three_digits(value: f64) -> String {
    let decimals = 2usize.saturating_sub(value.log10() as usize);
    format!("{value:.decimals$}")
}
