//! All roots, against reference values and the equations themselves.

use std::sync::Arc;

use eliminant::system::{Root, roots};
use eliminant::{BigIntegers, Complex, Conjugation, Control, Error, Gaussians, Ring, Rng, text};

use crate::common::{check, zp};
use crate::systems::{Numbers, System, evaluate, reproducible, shapes, small};

pub type Number = <Numbers as Ring>::Elem;

pub fn number(text: &str) -> Number {
    text::parse(&Numbers::default(), text).unwrap()
}

/// Whether |a − b| < 10^−digits.
pub fn are_close(a: &Number, b: &Number, digits: u32) -> bool {
    let numbers = Numbers::default();
    let gap = numbers.mul(&numbers.sub(a, b), &numbers.pow(&numbers.integer(10), digits.into()));
    numbers.real_sign(&numbers.sub(&numbers.mul(&gap, &numbers.conjugate(&gap)), &numbers.one())).is_lt()
}

fn solve(equations: &str, digits: u32) -> Vec<Root> {
    let System { ring, equations } = System::parse(Numbers::default(), equations);
    roots(&ring, &equations, digits).unwrap()
}

fn printed(equations: &str, digits: u32) -> Vec<String> {
    solve(equations, digits).iter().map(|root| root.decimals().join(", ")).collect()
}

#[test]
fn they_agree_with_the_reference() {
    for case in include_str!("roots.txt").split("\n\n").skip(1) {
        let (equations, expected) = case.split_once('\n').unwrap();
        for digits in [3, 15, 38] {
            let mut found = solve(equations, digits);
            for line in expected.lines() {
                let (multiplicity, point) = line.split_once(", ").unwrap();
                let matches = |root: &Root| {
                    root.multiplicity().to_string() == multiplicity
                        && root
                            .coordinates()
                            .iter()
                            .zip(point.split(','))
                            .all(|(x, y)| are_close(x, &number(y), digits))
                };
                found.remove(found.iter().position(matches).unwrap_or_else(|| panic!("{equations}: {line}")));
            }
            assert_eq!(found, []);
        }
    }
}

#[test]
fn they_solve_the_equations() {
    let numbers = Numbers::default();
    check(25, shapes(), |(degrees, seed)| {
        let mut rng = Rng::new(seed);
        let units = ["0", "0", "1", "I/3"].map(number);
        let System { ring, mut equations } = System::dense(&numbers, &degrees, || {
            numbers.mul(&small(&numbers, &mut rng), &units[rng.below(4) as usize])
        });
        let found = roots(&ring, &equations, 20).unwrap();
        assert_eq!(found.iter().map(Root::multiplicity).sum::<usize>(), degrees.iter().product::<usize>());
        assert!(found.windows(2).all(|pair| pair[0].decimals() != pair[1].decimals()));
        for (root, p) in found.iter().zip(equations.iter().cycle()) {
            assert!(are_close(
                &evaluate(&numbers, p, &root.coordinates(), Clone::clone),
                &numbers.zero(),
                14
            ));
        }
        equations.reverse();
        equations[0] = ring.mul(&equations[0], &ring.constant(number("2/3 - I")));
        assert_eq!(Control::new().threads(1).seed(seed).run(|| roots(&ring, &equations, 20)).unwrap(), found);
    });
}

#[test]
fn ill_conditioned_roots_are_separated() {
    let wilkinson = (1..=30).map(|k| format!("(x - {k})")).collect::<Vec<_>>().join("*");
    assert_eq!(printed(&wilkinson, 15), (1..=30).map(|k| k.to_string()).collect::<Vec<_>>());
    let zeros = |count| "0".repeat(count);
    assert_eq!(printed("(x - 1)*(x - 1 - 1/10^60)", 70), ["1".into(), format!("1.{}1", zeros(59))]);
    assert_eq!(
        printed("x^2 + 10^800, y - 1/10^400", 3),
        ["-1", "1"].map(|one| format!("{one}{}*I, 0", zeros(400)))
    );
}

#[test]
fn a_thousand_digits() {
    let root = &solve("x^2 - 2, y^2 - x", 1000)[3].coordinates()[1];
    assert!(are_close(&Numbers::default().pow(root, 4), &number("2"), 999));
}

#[test]
fn large_systems_have_the_right_sums() {
    for degrees in [&[16, 16][..], &[3, 3, 3, 3, 2]] {
        let System { ring, equations } = reproducible(degrees);
        let (found, numbers) = (roots(&ring, &equations, 15).unwrap(), ring.base());
        let algebra = eliminant::system::Quotient::new(&ring, &equations).unwrap();
        assert_eq!(found.len(), algebra.dimension());
        let sum = found.iter().fold(numbers.zero(), |sum, root| numbers.add(&sum, &root.coordinates()[1]));
        assert!(are_close(&sum, &algebra.trace(&algebra.variables()[1]).unwrap(), 12));
    }
}

#[test]
fn a_root_may_overflow_doubles() {
    // Beside 63 roots near the unit circle, there is one at 10^6 less a trifle, whose 64th power has 384 digits.
    let found = printed("x^64 - 10^6*x^63 + 1", 9);
    assert_eq!((found.len(), found[63].as_str()), (64, "1000000"));
}

#[test]
fn output_forms() {
    assert_eq!(printed("x^4 - 1", 5), ["-1", "-I", "I", "1"]);
    assert_eq!(printed("x^2 - 99", 0), ["-10", "10"]);
    assert_eq!(printed("x - 100 + I/8, y + 1/8 - I", 2), ["100 - 0.13*I, -0.13 + I"]);
    assert_eq!(solve("4*x - 6 + I", 15)[0].to_f64(), [Complex::new(1.5, -0.25)]);
}

#[test]
fn rings_and_limits() {
    let expected = solve("3*x^2 - 1", 9);
    let System { ring, equations } = System::parse(Gaussians::new(BigIntegers), "3*I*x^2 - I");
    assert_eq!(roots(&ring, &equations, 9).unwrap(), expected);
    let System { ring, equations } = System::parse(BigIntegers, "3*x^2 - 1");
    assert_eq!(roots(&ring, &equations, 9).unwrap(), expected);

    let limited = Control::new().memory_limit(1 << 30).run(|| roots(&ring, &equations, u32::MAX));
    assert!(matches!(limited, Err(Error::MemoryLimit { .. })));
    assert_eq!(
        Control::new().cancel_on(Arc::new(true.into())).run(|| roots(&ring, &equations, 9)),
        Err(Error::Cancelled)
    );
    let System { ring, equations } = System::parse(zp(7), "x^2 - 1");
    assert!(matches!(roots(&ring, &equations, 9), Err(Error::InvalidInput(_))));
}
