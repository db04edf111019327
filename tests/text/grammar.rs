//! What each form of input means.

use eliminant::{BigInt, BigIntegers, Multivariate, Polynomials, Ring, text};
use proptest::prelude::*;

use crate::common::{check, with_both_cutoffs, zp};
use crate::{assert_reads, ring};

#[test]
fn precedence_and_signs() {
    assert_reads(
        &ring(),
        &[
            ("-x^2", "-x^2"),
            ("-2^2", "-4"),
            ("(-2)^2", "4"),
            ("1 - 2 - 3", "-4"),
            ("12/2/3", "2"),
            ("12/2*3", "18"),
            ("x^1/2", "1/2*x"),
            ("2*-x + -1 - -y", "-2*x + y - 1"),
            ("+x - (y - (x - 1))", "2*x - y - 1"),
            ("x/-2", "-1/2*x"),
            ("x - x", "0"),
        ],
    );
}

#[test]
fn powers() {
    assert_reads(
        &ring(),
        &[
            ("x**3", "x^3"),
            ("x¹⁰y²", "x^10*y^2"),
            ("x^{12}", "x^12"),
            ("x^(2^3 - 6/3*2)", "x^4"),
            ("(x^2)^3", "x^6"),
            ("(2x)^3", "8*x^3"),
            ("(x - y)^3", "x^3 - 3*x^2*y + 3*x*y^2 - y^3"),
            ("2^-2 + 10^(-1) + 5⁻¹", "11/20"),
            ("x^0 + 0^0 + (x - x)^2", "2"),
            ("I^2 + x*I^3 + y*I^0", "-I*x + y - 1"),
            ("(1 + I)^-1", "1/2 - 1/2*I"),
        ],
    );
}

#[test]
fn an_exponent_is_not_reduced_by_the_modulus() {
    assert_reads(&Polynomials::new(zp(5), "x"), &[("x^(3 + 4) - 1", "x^7 + 4")]);
}

#[test]
fn products_without_a_sign() {
    assert_reads(
        &ring(),
        &[
            ("3x^2", "3*x^2"),
            ("2 x y", "2*x*y"),
            ("x^2y", "x^2*y"),
            ("2(x + 1)(x - 1)", "2*x^2 - 2"),
            ("x (y + 1)", "x*y + x"),
            ("3/4x + 1/2 (y - 2)", "3/4*x + 1/2*y - 1"),
            ("2e - 3e-x", "-e - x"),
            ("3I x", "3*I*x"),
        ],
    );
}

#[test]
fn decimals_are_exact() {
    assert_reads(
        &ring(),
        &[
            ("0.1", "1/10"),
            (".5 + 2.", "5/2"),
            ("1.5E+08", "150000000"),
            ("2.50e-3x", "1/400*x"),
            ("1.5*^3", "1500"),
            ("1e−2", "1/100"),
            ("007", "7"),
            ("0.0e99999999999999999999", "0"),
            ("9223372036854775808", "9223372036854775808"),
        ],
    );
    assert_reads(&BigIntegers, &[("2.0", "2"), ("1.25e2", "125"), ("300e-2", "3")]);
    assert_reads(&zp(5), &[("0.5", "3"), ("1.25", "0"), ("0.75", "2"), ("3.0", "3")]);
    assert_reads(&zp(2), &[("0.2", "1"), ("0.4", "0")]);
    assert_reads(&zp(7), &[("0.1", "5"), ("1e999999999", "6")]);
}

#[test]
fn long_integers_at_every_count_of_blocks() {
    for len in [1023, 1024, 1025, 2048, 2049, 3 * 1024, 5 * 1024 + 1, 40_000] {
        let digits: String =
            (1..).flat_map(|n: u32| n.to_string().into_bytes()).take(len).map(char::from).collect();
        assert_eq!(text::parse(&BigIntegers, &digits), Ok(digits.parse::<BigInt>().unwrap()), "{len}");
    }
}

#[test]
fn names_brackets_and_typography() {
    assert_reads(
        &ring(),
        &[
            ("x[1]^2 - x_1 + x_{1} + a[1, 2]*a[1,2]", "a[1,2]^2 + x[1]^2"),
            ("2α", "2*α"),
            ("[x + {1}]*(2)", "2*x + 2"),
            ("−x · y\u{a0}×\t2", "-2*x*y"),
            ("x + # one more\r\n 1;", "x + 1"),
            ("x^2 + y = 1 - y", "x^2 + 2*y - 1"),
            ("x == -(y + 1)", "x + y + 1"),
        ],
    );
}

#[test]
fn exact_quotients() {
    let ring = Polynomials::new(Polynomials::new(BigIntegers, "x"), "y");
    assert_reads(
        &ring,
        &[("(x^2 - y^2)/(x + y)", "x - y"), ("(x + x + 4)/2", "x + 2"), ("6x^2*y/(3x)", "2*x*y")],
    );
}

/// Random formulas, each with its value by the ring's own arithmetic.
fn agrees_with_arithmetic<R: eliminant::Domain + 'static>(ring: R) {
    let atoms = ["x", "y", "z"].map(|name| (name.to_owned(), ring.symbol(name).unwrap()));
    let numbers = [0, 1, 2, 7].map(|n| (n.to_string(), ring.integer(n)));
    let leaves = prop::sample::select([&atoms[..], &numbers[..]].concat());
    let r = ring.clone();
    let formulas = leaves.prop_recursive(5, 24, 2, move |inner| {
        let (r, [x, y]) = (r.clone(), ["x", "y"].map(|name| r.symbol(name).unwrap()));
        (inner.clone(), inner, 0..9u64).prop_map(move |((s, a), (t, b), operation)| match operation {
            0 | 1 => (format!("{s} + {t}"), r.add(&a, &b)),
            2 => (format!("{s} - ({t})"), r.sub(&a, &b)),
            3 => (format!("({s})*({t})"), r.mul(&a, &b)),
            4 => (format!("-({s}) ({t})"), r.neg(&r.mul(&a, &b))),
            5 if !r.is_zero(&b) => (format!("({s})*({t})/({t})"), a),
            6 => {
                (format!("2x*({s}) + ({t})*y"), r.add(&r.mul(&r.mul(&r.integer(2), &x), &a), &r.mul(&b, &y)))
            }
            7 => (format!("({s})/(-1) + {t}"), r.sub(&b, &a)),
            _ => (format!("({s})^2"), r.mul(&a, &a)),
        })
    });
    check(300, formulas, |(formula, value)| {
        with_both_cutoffs(|| assert_eq!(text::parse(&ring, &formula).as_ref(), Ok(&value), "{formula}"));
    });
}

#[test]
fn random_formulas_have_the_value_that_the_ring_computes() {
    agrees_with_arithmetic(Polynomials::new(Multivariate::new(BigIntegers, &["z", "x"]), "y"));
    agrees_with_arithmetic(Multivariate::new(Polynomials::new(zp(7), "x"), &["y", "z"]));
}

#[test]
fn a_variable_hides_an_inner_one_of_the_same_name() {
    let ring = Polynomials::new(Polynomials::new(BigIntegers, "x"), "x");
    assert_eq!(text::parse(&ring, "x").ok(), ring.symbol("x"));
}
