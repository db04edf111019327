//! Large input is read, and input that stands for something huge is refused.

use std::fmt::Write;
use std::sync::Arc;

use eliminant::text::{self, Operands, ParseErrorKind};
use eliminant::{
    BigIntegers, Control, Error, Gaussians, Multivariate, PolyRing, Polynomials, Rationals, Ring,
};

use crate::common::{P31, zp};
use crate::{assert_reads, reprint, ring};

fn under_2_gb<T>(work: impl FnOnce() -> T) -> T {
    Control::new().memory_limit(2 << 30).run(work)
}

#[test]
fn huge_values_are_refused_by_estimate() {
    let parameters = Multivariate::new(Gaussians::new(Rationals::new(BigIntegers)), &["y", "z"]);
    let ring = Polynomials::new(parameters, "x");
    let wide = (0..3000).map(|degree| format!("y^{degree}")).collect::<Vec<_>>().join(" + ");
    for text in [
        "x^99999999999",
        "1e999999999",
        "1e-999999999",
        "(x+1)^1000000000",
        "2^99999999999",
        "(1/2)^99999999999",
        "(1 + I)^99999999999",
        "(9^99999)^99999",
        "(x + y + z + 1)^2000",
        "(y^99999999999 - 1)/(y - 1)",
        "y^9999999/(y - 2)",
        &format!("1e999999*({wide})"),
        &format!("({wide})*({})", wide.replace('y', "z")),
    ] {
        let error = under_2_gb(|| reprint(&ring, text)).unwrap_err();
        assert!(matches!(error.kind(), ParseErrorKind::Evaluation(Error::MemoryLimit { .. })), "{error}");
    }
}

#[test]
fn values_that_fit_one_by_one_are_counted_together() {
    let ring = Polynomials::new(Polynomials::new(BigIntegers, "x"), "y");
    for term in ["1e20000", "x^2000"] {
        let sum = |count| (0..count).map(|j| format!("{term}*y^{j}")).collect::<Vec<_>>().join(" + ");
        let fits =
            |count| Control::new().memory_limit(1 << 20).run(|| text::parse(&ring, &sum(count)).is_ok());
        assert!(fits(2) && !fits(300), "{term}");
    }
}

#[test]
fn operands_that_fit_one_by_one_are_counted_together() {
    let ring = Polynomials::new(BigIntegers, "x");
    for (operand, too_many) in [("1e20000", 300), ("x^2000", 10), ("x", 10_000)] {
        let read = |count| {
            let file = format!("{operand};").repeat(count);
            Control::new().memory_limit(1 << 20).run(|| Operands::from_file(file.as_bytes())?.evaluate(&ring))
        };
        assert_eq!(read(2).map(|values| values.len()), Ok(2));
        let error = read(too_many).unwrap_err();
        assert!(matches!(error.kind(), ParseErrorKind::Evaluation(Error::MemoryLimit { .. })), "{error}");
    }
}

#[test]
fn huge_numbers_are_refused_however_much_memory_there_is() {
    let product = ["2^99999"; 50].join("*");
    for text in [
        "1e999999999",
        "1e-99999999",
        "2^99999999999",
        "(1 + I)^99999999",
        "1e2000000",
        &format!("({product})^1"),
    ] {
        assert_eq!(reprint(&ring(), text).unwrap_err().kind(), &ParseErrorKind::NumberTooLarge, "{text}");
    }
    assert_reads(&zp(7), &[("1e999999999", "6")]);
}

/// Each factor has 300 terms of a few bits, but the product may have their common denominator in every term.
#[test]
fn all_denominators_count() {
    let sum =
        |step| (0..300).map(|k| format!("x^{k}/{}", 1_000_000 + step * k)).collect::<Vec<_>>().join(" + ");
    let fits = |step| {
        Control::new()
            .memory_limit(8 << 20)
            .run(|| text::parse(&ring(), &format!("({})^2", sum(step))).is_ok())
    };
    assert!(fits(0) && !fits(1));
}

#[test]
fn a_product_may_cost_far_more_than_it_holds() {
    let ring = Multivariate::new(zp(P31), &["x"]);
    let error = |text| Control::new().memory_limit(1 << 26).run(|| reprint(&ring, text)).unwrap_err();
    assert_eq!(error("(x^1000000 + 1)^100000").kind(), &ParseErrorKind::TooManyProducts);
    assert_eq!(error("x^200000/(x + 1)^9000").kind(), &ParseErrorKind::TooManyProducts);
    // Its 100,001 terms fit, but not the dense lists of 10^8 coefficients.
    assert!(matches!(
        error("(x^1000 + 1)^100000").kind(),
        ParseErrorKind::Evaluation(Error::MemoryLimit { .. })
    ));
}

/// Applied one at a time, these factors would take some 10^10 products.
#[test]
fn factors_of_a_long_sum_are_applied_once() {
    let ring = Multivariate::new(zp(P31), &["x"]);
    let (count, field) = (60_000, ring.base());
    let sum = (0..count).map(|degree| format!("x^{degree}")).collect::<Vec<_>>().join("+");
    let text = format!("{}{sum}{}{}", "-3(".repeat(9999), ")".repeat(9999), "*x*4/2".repeat(count));
    let c = field.mul(&field.pow(&field.integer(-3), 9999), &field.pow(&field.integer(2), count as u64));
    let expected = ring.poly((count..2 * count).map(|degree| ([degree as u64], c))).unwrap();
    assert!(text::parse(&ring, &text) == Ok(expected));
}

#[test]
fn huge_exponents_with_small_values_are_read() {
    under_2_gb(|| {
        let cases = [("x^99999999999", "x^99999999999"), ("(-1)^99999999999 + I^99999999999", "-1 - I")];
        assert_reads(&ring(), &cases);
        assert_reads(&zp(7), &[("3^99999999999", "6")]);
    });
}

#[test]
fn exponents_do_not_overflow() {
    let max = i64::MAX;
    assert_reads(&ring(), &[(&format!("x^{max}"), &format!("x^{max}"))]);
    for text in [
        "x^9223372036854775808".to_owned(),
        "x^(2^63)".to_owned(),
        "x⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹".to_owned(),
        "1e99999999999999999999".to_owned(),
        format!("2^(-{max} - 1)"),
        format!("x^{max}*x"),
        format!("(x^{max})^3"),
        format!("(x^{max} + 1)*(x + 1)"),
    ] {
        assert_eq!(reprint(&ring(), &text).unwrap_err().kind(), &ParseErrorKind::ExponentTooLarge, "{text}");
    }
}

#[test]
fn brackets_nest_to_the_limit() {
    let ring = Polynomials::new(zp(P31), "x");
    let horner = |depth| format!("{}1{}", "1 + x*(".repeat(depth), ")".repeat(depth));
    assert_eq!(text::parse(&ring, &horner(10_000)), Ok(ring.poly_from_integers(&[1; 10_001])));
    assert_eq!(text::parse(&ring, &horner(10_001)).unwrap_err().kind(), &ParseErrorKind::TooDeep);

    let tower = format!("x^{}1{}", "(1^".repeat(10_000), ")".repeat(10_000));
    assert_reads(&ring, &[(&tower, "x"), (&format!("{}x", "-".repeat(100_000)), "x")]);
}

#[test]
fn a_million_terms_enter_nested_dense_rings() {
    let ring = Polynomials::new(Polynomials::new(zp(P31), "x"), "y");
    let mut text = String::new();
    (0..1_000_000).for_each(|n| write!(text, " + {n}*x^{}*y^{}", n / 1000, n % 1000).unwrap());
    let row = |j: i64| ring.base().poly_from_integers(&(0..1000).map(|i| 1000 * i + j).collect::<Vec<_>>());
    assert!(under_2_gb(|| text::parse(&ring, &text)) == Ok(ring.poly((0..1000).map(row).collect())));
}

#[test]
fn cancellation_stops_an_expansion() {
    let ring = Polynomials::new(BigIntegers, "x");
    let outcome = Control::new().cancel_on(Arc::new(true.into())).run(|| text::parse(&ring, "(x + 1)^9"));
    assert_eq!(outcome.unwrap_err().kind(), &Error::Cancelled.into());
}
