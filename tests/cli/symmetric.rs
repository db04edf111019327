//! `eliminant symmetric`.

use crate::run;

#[test]
fn the_sequence_in_each_ring() {
    let [a, b] = ["3*x^2 + 2*x + 1", "x^2 + 2"];
    run(&["symmetric", a, b]).prints(&["2*x - 5", "33"]);
    run(&["symmetric", a, b, "--mod", "11"]).prints(&["2*x + 6", "0"]);
    run(&["symmetric", a, b, "--mod", "2^64 + 13"]).prints(&["2*x + 18446744073709551624", "33"]);
    run(&["symmetric", a, "x^2/2 + 1"]).prints(&["x - 5/2", "33/4"]);
    run(&["symmetric", "x + I", "2*x + 1"]).prints(&["-1 + 2*I"]);
    run(&["symmetric", "z + k", "k*z + 1", "--var", "z"]).prints(&["k^2 - 1"]);
}

#[test]
fn defects_and_unequal_degrees() {
    run(&["symmetric", "2*x^3 + x^2 + 1", "2*x^3 + 1"]).prints(&["2*x^2", "2*x", "2"]);
    run(&["symmetric", "x^2 + 1", "3"]).prints(&["-3", "9"]);
    run(&["symmetric", "0", "5"]).prints(&[]);
}
