//! One root, by comparison and by squaring.

use eliminant::system::{Method, Optimality, Options, Selected, dominant_root, nearest_root, roots};
use eliminant::{Complex, Error, Result, Rng, text};

use crate::common::check;
use crate::roots::{are_close, number};
use crate::systems::{Numbers, System, reproducible, shapes, small};

const METHODS: [Method; 2] = [Method::Compare, Method::Squaring];

fn nearest(equations: &str, u: &str, method: Method) -> Result<Selected> {
    let System { ring, equations } = System::parse(Numbers::default(), equations);
    nearest_root(&ring, &equations, 0, &number(u), &Options::new(4).method(method))
}

#[test]
fn both_methods_find_the_best_of_all_roots() {
    check(30, shapes(), |(degrees, seed)| {
        let (numbers, mut rng, variable) =
            (Numbers::default(), Rng::new(seed), seed as usize % degrees.len());
        let System { ring, equations } = System::dense(&numbers, &degrees, || small(&numbers, &mut rng));
        let all = roots(&ring, &equations, 12).unwrap();
        let distance = |point: Vec<Complex<f64>>| (point[variable] - Complex::new(0.3, 0.7)).norm_sqr();
        let distances = || all.iter().map(|root| distance(root.to_f64()));
        let h = text::parse(&ring, &format!("{} - 0.3 - 0.7*I", ["x", "y", "z"][variable])).unwrap();
        for options in METHODS.map(|method| Options::new(12).method(method)) {
            for (found, best) in [
                (
                    nearest_root(&ring, &equations, variable, &number("0.3 + 0.7*I"), &options),
                    distances().reduce(f64::min),
                ),
                (dominant_root(&ring, &equations, &h, &options), distances().reduce(f64::max)),
            ] {
                match found {
                    Ok(Selected { root, .. }) => {
                        assert!(
                            all.contains(&root) && (distance(root.to_f64()) - best.unwrap()).abs() < 1e-9
                        );
                    }
                    Err(error) => assert!(all.iter().any(|root| root.multiplicity() > 1), "{error}"),
                }
            }
        }
    });
}

/// The reference is a certified root of the resultant in y, from FLINT.
#[test]
fn the_nearest_root_at_degrees_16_and_16() {
    let System { ring, equations } = reproducible(&[16, 16]);
    let expected = number("0.574858728479463034655537959682 + 0.790954533306317456353868197672*I");
    for (method, optimality) in METHODS.into_iter().zip([Optimality::Proved, Optimality::Unproved]) {
        let options = Options::new(28).method(method);
        let found = nearest_root(&ring, &equations, 0, &number("0.5 + 0.75*I"), &options).unwrap();
        assert!(are_close(&found.root.coordinates()[0], &expected, 28), "{:?}", found.root.decimals());
        assert_eq!(found.optimality, optimality);
    }
}

#[test]
fn ties_are_broken_as_documented() {
    for (equations, u, expected) in [
        ("x^2 + 1, y - 2", "3", ["-I", "2"]),
        ("x^2 - 2, y^2 - x", "1", ["1.4142", "-1.1892"]),
        ("x^2 - 1, y - 2", "0", ["-1", "2"]),
    ] {
        for (method, optimality) in METHODS.into_iter().zip([Optimality::Tied, Optimality::Unproved]) {
            let found = nearest(equations, u, method).unwrap();
            assert_eq!(
                (found.root.decimals(), found.optimality),
                (expected.map(String::from).into(), optimality)
            );
        }
    }
}

#[test]
fn slight_leads_are_proved() {
    for u in ["1/10^18", "10^200"] {
        let found = nearest("x^2 - 1", u, Method::Compare).unwrap();
        assert_eq!((found.root.decimals(), found.optimality), (vec!["1".into()], Optimality::Proved));
    }
}

#[test]
fn the_target_may_be_a_root() {
    for method in METHODS {
        assert_eq!(nearest("x^2 - y, y^2 - 8*x", "2", method).unwrap().root.decimals(), ["2", "4"]);
        assert_eq!(nearest("x^2 - y, y^2 - 8*x", "0", method).unwrap().root.decimals(), ["0", "0"]);
    }
}

#[test]
fn squaring_declines_a_multiple_root() {
    let equations = "x^2 - y, y^2 - 3*y + 2*x";
    assert_eq!(nearest(equations, "0.9", Method::Compare).unwrap().root.multiplicity(), 2);
    assert!(matches!(nearest(equations, "0.9", Method::Squaring), Err(Error::Declined { .. })));
    assert_eq!(nearest(equations, "-3", Method::Squaring).unwrap().root.decimals(), ["-2", "4"]);
}
