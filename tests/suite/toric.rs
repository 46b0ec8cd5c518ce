//! Monomial ideals and non-degenerate polynomials: unloading against Howald's formula, and against closed formulas.

use jumpnum::{Multiplicity, Route, Singularity};
use proptest::collection::vec;
use proptest::prelude::*;
use serde_json::json;

use crate::common::*;

const NAMES: [&str; 4] = ["x", "y", "z", "w"];

/// The variables and the monomials of an ideal, which holds a power of each variable about half of the time.
fn monomials() -> impl Strategy<Value = (String, Vec<String>)> {
    (2..=4usize).prop_flat_map(|n| {
        let top = [0, 0, 9, 5, 3][n];
        (vec(vec(0..=top, n), 1..=4), vec(1..=top + 1, n), any::<bool>()).prop_map(
            move |(mut points, powers, primary)| {
                points.iter_mut().filter(|point| point.iter().all(|&e| e == 0)).for_each(|point| point[0] = 2);
                let mixed = points.into_iter().map(|point| {
                    point.iter().zip(NAMES).map(|(e, name)| format!("{name}^{e}")).collect::<Vec<_>>().join("*")
                });
                let pure = powers.iter().zip(NAMES).filter(|_| primary).map(|(e, name)| format!("{name}^{e}"));
                (NAMES[..n].join(","), mixed.chain(pure).collect())
            },
        )
    })
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn unloading_agrees_with_howald((variables, monomials) in monomials(), as_polynomial in any::<bool>()) {
        let terms: Vec<String> = monomials.iter().zip([3, 17, 5, 41, 7, 29, 11, 101]).map(|(m, c)| format!("{c}*{m}")).collect();
        let text = terms.join(if as_polynomial { " + " } else { ", " });
        let [howald, toric] = [Route::Howald, Route::Toric].map(|route| by_route(&text, &variables, route).unwrap());
        let wanted = spectrum(&howald, 2);
        prop_assert_eq!(&spectrum(&toric, 2), &wanted);
        // A refuted supercandidate on complete cones would answer the paper's open question.
        prop_assert_eq!(toric.jumping_numbers(&up_to(ratio(2, 1))).unwrap().refuted, []);
        prop_assert!(wanted.is_empty() || howald.lct().unwrap() == Some(wanted[0].0.clone()));
        jumpnum::verify(&toric.certificate(&up_to(ratio(3, 2))).unwrap(), &Default::default()).unwrap();
        Singularity::parse(&toric.model_json().unwrap()).unwrap();

        let mut colength = finite(0);
        for (value, multiplicity) in wanted.into_iter().take(8) {
            colength = match (colength, multiplicity) {
                (Multiplicity::Finite(a), Multiplicity::Finite(b)) => finite(a + b),
                _ => Multiplicity::Infinite,
            };
            prop_assert_eq!(&howald.multiplier_ideal(&value).unwrap().colength, &colength);
        }
    }

    #[test]
    fn diagonal_inputs_follow_their_sums(a in 2..12i64, b in 2..12i64, c in 2..12i64) {
        let sums = || (1..2 * a).flat_map(move |i| (1..2 * b).flat_map(move |j| (1..2 * c).map(move |k| (ratio(i, a) + ratio(j, b) + ratio(k, c), 1))));
        let ideal = Singularity::parse(&format!("x^{a}, y^{b}, z^{c}")).unwrap();
        prop_assert_eq!(spectrum(&ideal, 2), tallied(sums().filter(|(value, _)| *value <= ratio(2, 1))));
        prop_assert_eq!(spectrum(&Singularity::parse(&format!("x^{a} + y^{b} + z^{c}")).unwrap(), 1), with_one(sums()));
    }
}

#[test]
fn degenerate_polynomials_are_found_and_their_face_named() {
    let howald = |text| run(&["jumps", text, "--route", "howald"]);
    howald("(x+y)^2 - (x-y)^5").fails(3, "degenerate on the face x^2 + 2*x*y + y^2");
    howald("x^3 + y^3 + z^3 - 3*x*y*z").fails(3, "degenerate on the face");
    howald("x^4 + y^4 + z^4 + w^4 - 4*x*y*z*w").fails(3, "degenerate on the face");
    howald("(x^2 + y^2 - z^2 + x*y)*(x + 2*y + 3*z) + x^9").fails(3, "degenerate on the face");
    howald("(x*y - z^2)^2 + x^5 + y^5").fails(3, "degenerate on the face x^2*y^2 - 2*x*y*z^2 + z^4");
    // The same supports with other coefficients, one of them the prime of the rank test.
    for text in ["x^3 + y^3 + z^3 - 4*x*y*z", "x^3 + 2*y^3 + 2147483647*z^3 + x*y*z + x^2*y + 5*y*z^2"] {
        assert_eq!(brief(&run(&["jumps", text, "--route", "howald", "--format", "json"]).ok().json()), "1:infinite");
    }
}

#[test]
fn generators_and_colength() {
    let ideal = |text, at| run(&["ideal", text, "--at", at, "--format", "json"]).ok().json();
    let square = ideal("x, y, z", "4");
    assert_eq!(
        (&square["generators"], &square["colength"]),
        (&json!(["x^2", "x*y", "x*z", "y^2", "y*z", "z^2"]), &json!(4))
    );
    assert_eq!(ideal("x^3 + y^4 + z^5", "59/60")["generators"], json!(["x", "y", "z^2"]));
    assert_eq!(ideal("x^3 + y^4 + z^5", "1/2")["generators"], json!(["1"]));
    let above_one = ideal("x^3 + y^4 + z^5", "1");
    assert_eq!((&above_one["generators"], &above_one["colength"]), (&json!(["z^5 + y^4 + x^3"]), &json!("infinite")));
    assert_eq!(ideal("x^2*y^2, x^2*z^2", "1")["generators"], json!(["x^2*y", "x^2*z"]));
    assert_eq!(ideal("x^2*y*(x + y^2 + z^3)", "1/2")["generators"], json!(["x"]));
    assert_eq!(ideal("x^5", "1/2")["colength"], 2);
}

#[test]
fn cost_follows_the_answer() {
    let wanted = tallied((3..=3000).map(|n| (ratio(n, 1000), (n - 1) * (n - 2) / 2)));
    assert_eq!(spectrum(&Singularity::parse("x^1000, y^1000, z^1000").unwrap(), 3), wanted);
    // The edge ideal of a cycle has threshold half its length, and a Newton polyhedron with very many facets.
    let cycle: Vec<String> = (0..61).map(|i| format!("x_{i}*x_{}", (i + 1) % 61)).collect();
    assert_eq!(run(&["lct", &cycle.join(", ")]).ok().out, "61/2\n");
}

#[test]
fn one_variable_and_unused_variables() {
    assert_eq!(brief(&certified(&["x^2"], "").ok().json()), "1/2:1 1:1");
    for text in ["y^2 - x^3", "(x + y)^2 - x^3"] {
        assert_eq!(brief(&certified(&[text, "--vars", "x,y,z"], "").ok().json()), "5/6:infinite 1:infinite");
    }
    assert_eq!(brief(&certified(&["w + (x + y + z)^2"], "").ok().json()), "1:infinite");
}
