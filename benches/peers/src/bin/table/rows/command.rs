//! The same jobs through the command line, which `run` builds first.

use std::fmt::Display;
use std::io::Write;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

const PROGRAM: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../target/release/eliminant");

/// Polynomials in x, one a line.
pub fn univariate<T: Display>(polys: &[Vec<T>]) -> String {
    polys.iter().map(|f| terms(f, "") + "\n").collect()
}

/// Polynomials that are indexed `[y][x]`, one a line.
pub fn bivariate<T: Display>(polys: &[Vec<Vec<T>>]) -> String {
    let line = |f: &Vec<Vec<T>>| -> String {
        f.iter().zip(0..).map(|(c, y)| terms(c, &format!("*y^{y}"))).collect()
    };
    polys.iter().map(|f| line(f) + "\n").collect()
}

pub fn terms<T: Display>(f: &[T], factor: &str) -> String {
    f.iter().zip(0..).map(|(c, x)| format!(" {c:+}*x^{x}{factor}")).collect()
}

/// The best `--time` of fresh processes on one thread. Like the peers' times, it leaves out reading and printing.
pub fn time(arguments: &[&str], input: &str, expected: impl Display) -> Duration {
    let (start, expected, mut best) = (Instant::now(), format!("{expected}\n"), Duration::MAX);
    while best == Duration::MAX || start.elapsed() < Duration::from_secs(2) {
        let mut command = Command::new(PROGRAM);
        command.args(arguments).args(["--threads", "1", "--time"]);
        let piped = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = piped.spawn().expect("`run` has built the command");
        child.stdin.take().expect("a pipe").write_all(input.as_bytes()).expect("the command reads its input");
        let output = child.wait_with_output().expect("a child");
        let notes = String::from_utf8_lossy(&output.stderr);
        assert!(
            output.stdout == expected.as_bytes(),
            "the command's answer differs from the peer's; {notes}"
        );
        let seconds = notes.trim().strip_prefix("time: ").and_then(|seconds| seconds.parse().ok());
        best = best.min(Duration::from_secs_f64(seconds.expect("a time")));
    }
    best
}

/// The resultant in `variable`. A `modulus` of zero stands for the integers.
pub fn resultant(variable: &str, modulus: impl Display, input: &str, expected: impl Display) -> Duration {
    let modulus = modulus.to_string();
    let arguments = ["resultant", "--file", "-", "--var", variable, "--mod", &modulus];
    time(&arguments[..if modulus == "0" { 5 } else { 7 }], input, expected)
}
