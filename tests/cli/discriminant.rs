//! `eliminant discriminant`.

use crate::run;

#[track_caller]
fn assert_discriminant(operand: &str, expected: &str) {
    run(&["discriminant", operand, "--var", "x"]).prints(&[expected]);
}

#[test]
fn the_sign_and_the_division_by_the_leading_coefficient() {
    assert_discriminant("a*x^3 + 2*x^2 - b*x + 5", "-675*a^2 + 4*a*b^3 - 180*a*b + 4*b^2 - 160");
    assert_discriminant("-7*x + 3", "1");
    assert_discriminant("a*x + b", "1");
    assert_discriminant("a*x^2 + b*x + c", "-4*a*c + b^2");
    assert_discriminant("x^4 + a", "256*a^3");
    assert_discriminant("x^5 + a", "3125*a^4");
    assert_discriminant("(x - 0.1)^2*(x + I)", "0");
}

#[test]
fn the_derivative_loses_degrees_to_the_characteristic() {
    run(&["discriminant", "x^9 + 2*x^6 + x^3 + 1", "--var", "x", "--mod", "3"]).prints(&["0"]);
    run(&["discriminant", "a*x^3 + b*x + 1", "--var", "x", "--mod", "3"]).prints(&["2*a*b^3"]);
    run(&["discriminant", "a*x^2 + b*x + c", "--var", "x", "--mod", "2"]).prints(&["b^2"]);
}

#[test]
fn every_remainder_drops_two_degrees() {
    assert_discriminant("x^4 + a*x^2 + b", "16*a^4*b - 128*a^2*b^2 + 256*b^3");

    // The discriminant of g(x^2) is -64 g(0) disc(g)^2 for a monic cubic g. A resultant with t expands that.
    let cubic = "a^2*B^2 - 4*B^3 - 4*a^3*c + 18*a*B*c - 27*c^2".replace('B', "(b + u*v)");
    let expanded = run(&["resultant", "t", &format!("-64*c*({cubic})^2"), "--var", "t"]).stdout;
    assert!(expanded.starts_with("-1024*a^6*c^3 + 512*a^5*b^2*c^2 + 1024*a^5*b*c^2*u*v"));
    assert_discriminant("x^6 + a*x^4 + b*x^2 + u*v*x^2 + c", expanded.trim_end());
}

#[test]
fn a_constant_has_none() {
    run(&["discriminant", "5"]).fails(1, "discriminant of a constant");
    run(&["discriminant", "3*x + 1", "--mod", "3"]).fails(1, "discriminant of a constant");
}
