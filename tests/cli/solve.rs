//! `eliminant solve`.

use crate::{run, run_with_input};

#[test]
fn complex_roots() {
    run(&["solve", "y^2 = x", "2x - 4"])
        .prints(&["x = 2, y = -1.414213562373095", "x = 2, y = 1.414213562373095"]);
    run(&["solve", "x - 1.5 + I/4"]).prints(&["x = 1.5 - 0.25*I"]);
    run(&["solve", "3x - 2", "--digits", "30"]).prints(&["x = 0.666666666666666666666666666667"]);
    run_with_input(&["solve", "--file", "-"], b"2\nx^2 - y;\ny^2 - 3*y + 2*x;\n").prints(&[
        "x = -2, y = 4",
        "x = 0, y = 0",
        "x = 1, y = 1 (multiplicity 2)",
    ]);
}

#[test]
fn the_nearest_root() {
    run(&["solve", "x^2 - y", "y^2 - 3y + 2x", "--near", "y = 3 - I"]).prints(&["x = -2, y = 4"]);
    let tie = run(&["solve", "x^2 + 1", "--near", "x=-1"]);
    assert!(
        tie.status == Some(0) && tie.stdout == "x = -I\n" && tie.stderr.contains("equally near"),
        "{tie:?}"
    );
}

#[test]
fn refusals() {
    run(&["solve", "x^2 - 1", "x*y - 2"]).fails(2, "equation 2 leads with x*y");
    run(&["solve", "x^2 - y"]).fails(2, "as many equations as unknowns");
    run(&["solve", "x^2 - 1", "--var", "x"]).fails(2, "unexpected argument '--var'");
    run(&["solve"]).fails(2, "at least one");
    run(&["solve", "x^2 - 1", "--near", "y=1"]).fails(2, "--near: no equation has `y`");
    run(&["solve", "x^2 - 1", "--near", "1"]).fails(2, "expected V=U");
    run(&["solve", "x^99999999999 - 1"]).fails(3, "memory");
    run(&["solve", "x^2 - 2", "--digits", "4000000000"]).fails(3, "memory");
}
