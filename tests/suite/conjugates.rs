//! Conjugate centres: an input has the numbers of its twin with rational tangents.

use jumpnum::{Route, Singularity};
use proptest::prelude::*;
use proptest::sample::select;
use serde_json::json;

use crate::common::*;

/// `Q` stands for `y^2 - c*x^2`. Scaling `x` by the root of `c` changes nothing else but coefficients, which a further
/// scaling of the variables absorbs.
fn shapes(a: u32, b: u32, c: u32) -> [String; 6] {
    let (odd, degree) = (2 * a + 2 * b + 1, 2 * a + b);
    [
        format!("Q^{a} + x^{odd}"),
        format!("Q^{a}*x^{b}, x^{odd}*y^{c}"),
        format!("Q^{a}*z^{b} + x^{degree}"),
        format!("(Q^{a}*z^{b} + x^{degree})*Q^{c}"),
        format!("Q^{a}*z^{b} + x^{degree} + 0*w"),
        format!("Q*z^{b} + x^{}*y^{b}", c + 2),
    ]
}

/// What is proved to jump, and what is left open.
fn claims(singularity: &Singularity) -> [Spectrum; 2] {
    let found = singularity.jumping_numbers(&up_to(ratio(1, 1))).unwrap();
    [found.jumping_numbers, found.undecided]
        .map(|list| list.into_iter().map(|entry| (entry.value, entry.multiplicity)).collect())
}

#[test]
fn twins_agree_on_every_route() {
    let answered = std::cell::Cell::new(0);
    proptest!(seeded(16), |(a in 2..4u32, b in 1..4u32, c in 1..3u32, square in select(&[2, -1, -3, 7][..]))| {
        for shape in shapes(a, b, c) {
            let variables = ["w", "z"].iter().position(|name| shape.contains(name)).map_or("x,y", |i| ["x,y,z,w", "x,y,z"][i]);
            for route in [Route::Auto, Route::BlowUps, Route::Toric, Route::Howald, Route::Valuations] {
                let read = |square: i32| by_route(&shape.replace('Q', &format!("(y^2 - {square}*x^2)")), variables, route);
                let (Ok(conjugate), Ok(rational)) = (read(square), read(1)) else { continue };
                prop_assert_eq!(claims(&conjugate), claims(&rational), "{} by {:?}", shape, route);
                answered.set(answered.get() + 1);
            }
        }
    });
    assert!(answered.get() >= 16 * 10);
}

#[test]
fn a_model_that_miscounts_conjugate_curves_is_refused() {
    let text = std::fs::read_to_string(root().join("tests/false/conjugate-curves.json")).unwrap();
    piped(&["jumps", "-"], text).fails(2, "not symmetric").fails(2, "resolve the equation again");
    let model = run(&["resolve", "(y^2 - 2*x^2)^2*z + x^5"]).ok().json();
    piped(&["validate", "-"], model.to_string()).ok();
}

#[test]
fn adjunction_holds_on_a_generic_fibre() {
    let model = |discrepancy: i32| {
        let lattice =
            json!({ "basis": ["p"], "restrictions": { "D": "3*p", "E": "-p" }, "effective": ["p"], "complete": true });
        let line =
            json!({ "name": "E", "multiplicity": 3, "discrepancy": discrepancy, "compact": false, "picard": lattice });
        let components = json!([{ "name": "D", "multiplicity": 1 }, line]);
        json!({ "format": "jumpnum-model/1", "dimension": 3, "kind": "divisor", "components": components }).to_string()
    };
    piped(&["validate", "-"], model(1)).ok();
    piped(&["validate", "-"], model(2)).fails(2, "adjunction fails on its generic fibre");
}

/// The centre of N is a double cover of the axis below H, since it crosses a double curve of H's special fibre.
#[test]
fn a_centre_that_covers_its_curve_meets_the_fibre_twice() {
    let steps = json!([
        { "name": "E1", "blow_up": "point", "weak_order": 2 },
        { "name": "H", "blow_up": "non-compact-curve", "meets": "E1", "weak_order": 2 },
        { "name": "E2", "blow_up": "point", "on": ["E1", "H"] },
        { "name": "E3", "blow_up": "point", "on": ["E1", "E2", "H"] },
        { "name": "N", "blow_up": "non-compact-curve", "on": ["H"], "meets": "E3" },
    ]);
    let script = json!({ "format": "jumpnum-blowups/1", "kind": "ideal", "steps": steps });
    let model: serde_json::Value =
        serde_json::from_str(&Singularity::parse(&script.to_string()).unwrap().model_json().unwrap()).unwrap();
    assert_eq!(model["components"][1]["picard"]["restrictions"], json!({ "H": "-3*p", "N": "2*p" }));
}
