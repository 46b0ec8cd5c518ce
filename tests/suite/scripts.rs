//! Blow-up scripts.

use jumpnum::Singularity;
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::common::*;

fn script(kind: &str, affine: Value, steps: Value) -> Value {
    json!({ "format": "jumpnum-blowups/1", "kind": kind, "affine": affine, "steps": steps })
}

fn same_as(script: &Value, equation: &str, variables: &str) {
    let wanted = run(&["jumps", equation, "--vars", variables, "--format", "json"]).ok().json();
    assert_eq!(brief(&certified(&["-", "--cross-check"], &script.to_string()).ok().json()), brief(&wanted));
}

#[test]
fn the_derived_lattices_are_those_of_the_checked_model() {
    let (derived, checked) = (run(&["resolve", "@example1-script"]).ok().json(), model("example1"));
    for i in 1..=6 {
        let [a, b] = [&derived, &checked].map(|model| &model["components"][i]);
        for key in
            ["/multiplicity", "/discrepancy", "/picard/basis", "/picard/restrictions", "/picard/form", "/picard/chi"]
        {
            assert_eq!(a.pointer(key), b.pointer(key), "{i}{key}");
        }
    }
    let family = run(&["resolve", "@example2-script"]).ok();
    assert_eq!(family.json()["components"][4]["multiplicity"], "4*d + 2");
    assert_eq!(spectrum(&member(&family.out, 8), 1), example_2(8));
}

#[test]
fn a_cone_is_complete_only_where_that_is_proved() {
    let undeclared = edited(model("example1-script"), "/cones", Value::Null).to_string();
    let derived = piped(&["resolve", "-"], undeclared.clone()).ok().json();
    // Whether three of the centres on E2 lie on a line is not in the script.
    assert_eq!([2, 3, 4].map(|i| derived["components"][i]["picard"]["complete"].clone()), [false, true, true]);
    assert_eq!(
        brief(&certified(&["-"], &undeclared).ok().json()),
        brief(&run(&["jumps", "@example1", "--format", "json"]).json())
    );
    let ask = |script: String| piped(&["effective", "-", "--on", "E2", "--class", "l - e3 - e5 - e6"], script).code;
    assert_eq!(ask(undeclared), 3);
    assert_eq!(
        ask(edited(model("example1-script"), "/cones", json!({ "E2": { "curves": ["l - e3 - e5 - e6"] } })).to_string()),
        0
    );
}

#[test]
fn ideals_curves_and_non_compact_centres() {
    let point =
        |name: &str, on: Value, weak: i64| json!({ "name": name, "blow_up": "point", "on": on, "weak_order": weak });
    same_as(
        &script("ideal", json!({}), json!([point("E1", json!([]), 1), point("E2", json!(["E1"]), 1)])),
        "x, y, z^2",
        "x,y,z",
    );
    let line = json!({ "name": "E2", "blow_up": "curve", "class": { "E1": "l" }, "weak_order": 1 });
    same_as(&script("ideal", json!({}), json!([point("E1", json!([]), 1), line])), "x, y^2, z^2", "x,y,z");
    let steps = json!([
        { "name": "E", "blow_up": "point", "orders": { "D": 6 } },
        { "name": "L", "blow_up": "non-compact-curve", "meets": "E", "copies": 4, "orders": { "D": 3 } },
    ]);
    same_as(&script("divisor", json!({ "D": 1 }), steps), "x*y*z*(x - y)*(x - z)*(y - z)", "x,y,z");
    let edge = |name: &str, on: Value, order: i64| json!({ "name": name, "blow_up": "non-compact-curve", "on": on, "orders": { "D": order } });
    let steps = json!([edge("A", json!([]), 2), edge("B", json!(["A"]), 1), edge("C", json!(["A", "B"]), 1)]);
    same_as(&script("divisor", json!({ "D": 1 }), steps), "y^2 - x^3", "x,y,z");
}

#[test]
fn impossible_scripts_are_refused_with_the_place() {
    let first = |pointer: &str, value: Value| {
        piped(&["jumps", "-"], edited(model("example1-script"), pointer, value).to_string())
    };
    first("/steps/1/orders/D", json!(6)).fails(2, "steps[1] (E2): D cannot pass through the centre so often");
    first("/steps/4/on", json!(["E1", "E4"])).fails(2, "steps[4] (E5): on: these components do not meet");
    first("/steps/2/on", json!(["E1", "E7"])).fails(2, "no component `E7` exists yet");
    first("/steps/2/on", json!([])).fails(2, "lies on a compact component");
    first("/steps/2/name", json!("E1")).fails(2, "is taken");
    first("/steps/2/weak_order", json!(1)).fails(2, "only an ideal");
    first("/steps/2/blowup", json!("point")).fails(2, "did you mean `blow_up`?");
    first("/steps/3/orders/D", json!(3)).fails(2, "steps[3] (E4)");
    let second = |script: Value| piped(&["jumps", "-", "--set", "d=3"], script.to_string());
    let short = edited(model("example2-script"), "/steps/3", Value::Null);
    second(edited(short.clone(), "/steps/2", Value::Null))
        .fails(2, "lacks normal crossings: D is singular or tangent to E1 along a curve");
    second(short).fails(2, "lacks normal crossings");
}

proptest! {
    #![proptest_config(seeded(30))]

    /// A point or a double curve of a normal crossing divisor may always be blown up.
    #[test]
    fn needless_blow_ups_change_nothing(choices in proptest::collection::vec((0..100usize, 0..100usize, 0..4), 1..=4)) {
        let mut script = edited(model("example1-script"), "/cones", Value::Null);
        for (number, (first, second, kind)) in choices.into_iter().enumerate() {
            let model: Value = serde_json::from_str(&Singularity::parse(&script.to_string()).unwrap().model_json().unwrap()).unwrap();
            let exceptional = &model["components"].as_array().unwrap()[1..];
            let host = &exceptional[first % exceptional.len()];
            let others: Vec<&String> = host["picard"]["restrictions"].as_object().unwrap().keys().filter(|name| host["name"] != **name && (kind < 3 || *name != "D")).collect();
            let on = if kind == 0 { json!([host["name"]]) } else { json!([host["name"], others[second % others.len()]]) };
            let step = json!({ "name": format!("X{number}"), "blow_up": if kind == 3 { "curve" } else { "point" }, "on": on });
            script["steps"].as_array_mut().unwrap().push(step);
        }
        let singularity = Singularity::parse(&script.to_string()).unwrap();
        prop_assert_eq!(spectrum(&singularity, 1), spectrum(&Singularity::parse("@example1").unwrap(), 1));
        jumpnum::verify(&singularity.certificate(&Default::default()).unwrap(), &Default::default()).unwrap();
    }
}
