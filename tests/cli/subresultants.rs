//! `eliminant subresultants`.

use crate::run;

#[test]
fn a_common_factor_makes_the_first_members_zero() {
    run(&["subresultants", "2*x^4 + 9*x^3 - 4*x^2 + 16*x - 3", "2*x^2 - x + 3", "--var", "x"])
        .prints(&["0", "0"]);
    run(&["subresultants", "x^2 - 1", "x^2 - 3*x + 2"]).prints(&["0", "-3*x + 3"]);
}

#[test]
fn content_stays_in_the_chain() {
    let [f, g] = ["6*x^4 - 12*x^2 + 18*x + 6", "10*x^3 + 5*x - 15"];
    run(&["subresultants", f, g]).prints(&["407025000", "931500*x - 175500", "-1500*x^2 + 2700*x + 600"]);
    run(&["subresultants", f, g, "--mod", "7"]).prints(&["4", "3*x + 4", "5*x^2 + 5*x + 5"]);
    run(&["subresultants", "x^2/2 - 1/2", "x^2 - 3*x + 2"]).prints(&["0", "-3/2*x + 3/2"]);
}

#[test]
fn defective_members_and_parameters() {
    run(&["subresultants", "x^4 + a", "x^3", "--var", "x"]).prints(&["a^3", "0", "a"]);
    run(&["subresultants", "x^3 + p*x + q", "3*x^2 + p", "--var", "x"])
        .prints(&["4*p^3 + 27*q^2", "6*p*x + 9*q"]);
}

#[test]
fn a_constant_operand_gives_an_empty_chain() {
    run(&["subresultants", "x^2 + 1", "3"]).prints(&[]);
    run(&["subresultants", "0", "x^2 + 1"]).prints(&[]);
}
