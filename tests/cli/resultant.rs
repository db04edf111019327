//! `eliminant resultant`, by every method.

use crate::run;

#[track_caller]
fn assert_with(operands: [&str; 2], options: &[&str], expected: &str) {
    for method in ["auto", "prs", "evaluation"] {
        run(&[&["resultant", "--method", method], &operands[..], options].concat()).prints(&[expected]);
    }
}

#[track_caller]
fn assert_resultant(operands: [&str; 2], expected: &str) {
    assert_with(operands, &["--var", "x"], expected);
}

#[test]
fn either_variable_is_eliminated() {
    assert_with(["x^2 + y^2 - 1", "x*y - 2"], &["--var", "y"], "x^4 - x^2 + 4");
    assert_with(["x^2 + y^2 - 1", "x*y - 2"], &["--var", "x"], "y^4 - y^2 + 4");
}

#[test]
fn the_sign_follows_the_order_when_both_degrees_are_odd() {
    assert_resultant(["2*x - 3", "x^3 + 4*x^2 - 5"], "59");
    assert_resultant(["x^3 + 4*x^2 - 5", "2*x - 3"], "-59");
    assert_resultant(["x^3 + y*x - 2", "2*x^5 - x^2 + y"], "4*y^6 + 36*y^3 + 108");
    assert_resultant(["2*x^5 - x^2 + y", "x^3 + y*x - 2"], "-4*y^6 - 36*y^3 - 108");
    assert_resultant(["x - 2", "x^2 + 1"], "5");
    assert_resultant(["x^2 + 1", "x - 2"], "5");
}

#[test]
fn constant_and_zero_operands() {
    assert_resultant(["-6", "2*x^3 + x - 9"], "-216");
    assert_resultant(["3*x^2 - x + 8", "0"], "0");
    assert_resultant(["a*x^2 + b*x - 3", "2*b - a^2"], "a^4 - 4*a^2*b + 4*b^2");
    assert_resultant(["2*x^3 + x - 9", "-6"], "-216");
    assert_resultant(["0", "3*x^2 - x + 8"], "0");
    assert_resultant(["0", "5"], "0");
    assert_resultant(["4", "5"], "1");
    assert_resultant(["x^2 - x^2 + 3", "x^2 + 1"], "9");
}

#[test]
fn decimals_and_fractions_are_exact() {
    assert_resultant(
        ["0.317*x^2 + 0.00029*a - 1.0", "b - x + 0.7"],
        "29/100000*a + 317/1000*b^2 + 2219/5000*b - 84467/100000",
    );
    assert_resultant(
        ["x + a", "b*c*x - 3*d^2*x + 1/7*a*b*c + 2/7*c*d*u - 5/7*u*v^2 + 3/7*b*v - w"],
        "-6/7*a*b*c + 3*a*d^2 + 3/7*b*v + 2/7*c*d*u - 5/7*u*v^2 - w",
    );
    assert_resultant(["x - 0.1", "x^2 - 0.01"], "0");
    assert_resultant(["x - 1e-30", "x"], "1/1000000000000000000000000000000");
}

#[test]
fn gaussian_coefficients_keep_every_digit() {
    assert_resultant(
        [
            "(912345 + 40017*I)*x^3 + (-77001 + 650003*I)*x + (31 - 8*I)",
            "(123456789 - 987654*I)*y*x^2 - 123456789*x^2 + (5 + 20011*I)*x + y",
        ],
        "(-4708121111077472634366080271 - 2397663449207742679295974074*I)*y^3 + \
         (14023729305833188301722009521 + 4869779644116928221652907892*I)*y^2 + \
         (-13961173451610616507963026147 - 2545731145416946063580136744*I)*y + \
         (4645566835270322881449097461 + 73768463090412737452988952*I)",
    );
    assert_resultant(["x - I", "x^2 + 1"], "0");
    assert_resultant(["x - I/2", "x^3 + a"], "a - 1/8*I");
}

#[test]
fn leading_coefficients_that_vanish_at_points_or_modulo_p() {
    let operands = ["x^3*y^2 - x*y^2 + y + x", "x^2*y^3 - 2*x*y^3 + 3*y - 1"];
    let expected = "x^9 + x^7 + 8*x^6 + x^5 + 86*x^4 + 5*x^3 + 99*x^2 + 99*x";
    assert_with(operands, &["--var", "y", "--mod", "101"], expected);
    assert_with(operands, &["--var", "y", "--mod", "2"], "x^9 + x^7 + x^5 + x^4 + x^3");
    assert_with(["7*x^2 + x - 2", "3*x + 1"], &["--mod", "7"], "0");
    assert_with(["7*x^2 + x - 1", "3*x + 1"], &["--mod", "7"], "4");
}

#[test]
fn primes_on_both_sides_of_a_word() {
    for (p, minus_one) in [
        ("18446744073709551557", "18446744073709551556"),
        ("18446744073709551629", "18446744073709551628"),
        ("2^127 - 1", "170141183460469231731687303715884105726"),
    ] {
        assert_with(
            ["x^2 + y^2 - 1", "x*y - 2"],
            &["--var", "y", "--mod", p],
            &format!("x^4 + {minus_one}*x^2 + 4"),
        );
    }
}
