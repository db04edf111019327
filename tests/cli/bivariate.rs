//! The certified methods, `charpoly`, `groebner` and `solve --mod`.

use crate::run;

#[test]
fn forced_methods_answer_or_decline() {
    let generic = [
        "(2x + 1)*y^3 + (x + 3)*y^2 + (5x + 1)*y + 3x + 7",
        "(x + 4)*y^3 + (7x + 2)*y^2 + (x + 9)*y + 4x + 1",
    ];
    for ring in [&[][..], &["--mod", "65537"], &["--mod", "2^127 - 1"]] {
        let with = |pair: [&str; 2], method| {
            run(&[&["resultant", "--var", "y", "--method", method], &pair[..], ring].concat())
        };
        let expected = with(generic, "prs").stdout;
        for method in ["block", "lifting"] {
            with(generic, method).prints(&[expected.trim_end()]);
            with(["(x + 1)*y^4 + 2x + 3", "(x + 2)*y^4 + x + 5"], method).fails(1, "declined");
        }
    }
    run(&["resultant", "x*y^8 + y^3", "y^8 + x", "--var", "y", "--method", "block", "--block-size", "3"])
        .prints(&["x^16 + x^3"]);
}

#[test]
fn characteristic_polynomials() {
    run(&["charpoly", "t + 1", "t^2 - 2"]).prints(&["t^2 - 2*t - 1"]);
    run(&["charpoly", "x^2", "2x^2 + x - 1"]).prints(&["x^2 - 5/4*x + 1/4"]);
    run(&["charpoly", "x^2", "x^4 + 1", "--mod", "2"]).prints(&["x^4 + 1"]);
    run(&["charpoly", "x", "3"]).prints(&["1"]);
    run(&["charpoly", "x", "0"]).fails(1, "undefined");
    run(&["charpoly", "a*x", "x^2", "--var", "x"]).fails(2, "one variable");
}

#[test]
fn groebner_bases() {
    let basis = |f, g, var| run(&["groebner", f, g, "--var", var, "--mod", "7"]);
    basis("x^2 + y^2 - 1", "x*y - 2", "y").prints(&["x^4 + 6*x^2 + 4", "4*x^3 + 3*x + y"]);
    basis("x^2 + y^2 - 1", "x*y - 2", "x").prints(&["y^4 + 6*y^2 + 4", "x + 4*y^3 + 3*y"]);
    basis("x*y", "x^2 - y^2", "y").prints(&["x^3", "x*y", "6*x^2 + y^2"]);
    basis("x*y - 1", "x*y", "y").prints(&["1"]);
    basis("x + y + z", "x", "y").fails(2, "two variables");
    run(&["groebner", "x", "y", "--var", "y"]).fails(2, "--mod");
}

#[test]
fn solutions_modulo_a_prime() {
    run(&["solve", "a + b = 5", "a*b = 6", "--mod", "13"]).prints(&["a = 2, b = 3", "a = 3, b = 2"]);
    run(&["solve", "x - 2", "y^2 - x^2", "--mod", "2^89 - 1"])
        .prints(&["x = 2, y = 2", "x = 2, y = 618970019642690137449562109"]);
    run(&["solve", "(x - 9)*(x - 10)^2*(x - 2)^3", "--mod", "101"]).prints(&["x = 2", "x = 9", "x = 10"]);
    run(&["solve", "x^2 + 1", "--mod", "7"]).prints(&[]);
    run(&["solve", "x*(y - 1)", "x*(y - 2)", "--mod", "7"]).fails(1, "infinitely many");
    run(&["solve", "7*x", "--mod", "7"]).fails(1, "infinitely many");
    run(&["solve", "x + y", "--mod", "7"]).fails(2, "as many unknowns");
    run(&["solve", "x", "--mod", "7", "--near", "x=1"]).fails(2, "--near");
}
