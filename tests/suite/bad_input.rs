//! Faulty models and arguments exit 2, and name the place and the rule.

use serde_json::{Value, json};

use crate::common::*;

#[test]
fn each_rule_is_named() {
    let faults = [
        ("/format", json!("jumpnum-model/2"), "newer than this release"),
        ("/format", Value::Null, "`format` is missing"),
        ("/kind", json!("curve"), "kind"),
        ("/dimension", json!(0), "dimension"),
        ("/components/1/discrepency", json!(2), "unknown key `discrepency`; did you mean `discrepancy`?"),
        ("/components/1/multiplicity", Value::Null, "missing key `multiplicity`"),
        ("/components/1/multiplicity", json!("5/2"), "component E1: multiplicity: 5/2 is not an integer"),
        ("/components/1/multiplicity", json!("d"), "unknown name `d`"),
        ("/components/1/multiplicity", json!(6), "component E1: F restricts to"),
        ("/components/1/copies", json!(0), "copies"),
        ("/components/2/name", json!("E1"), "two are named `E1`"),
        ("/components/0/discrepancy", json!(1), "component D: it has a discrepancy"),
        ("/components/4/discrepancy", json!(13), "must be even"),
        ("/components/5/copies", json!(2), "triple intersections are not symmetric"),
        ("/components/1/picard/restrictions/E9", json!("l"), "unknown component `E9`"),
        ("/components/1/picard/restrictions/E3", json!("e4"), "picard.restrictions.E3: column 1: unknown name `e4`"),
        ("/components/1/picard/restrictions/E3", json!("e3/2"), "the class is not integral"),
        ("/components/1/picard/restrictions/E3", json!("l*e3"), "not linear"),
        ("/components/1/picard/restrictions/E3", json!([0, 1]), "2 coordinates"),
        ("/components/4/picard/restrictions/E4", Value::Null, "unloading cannot end"),
        (
            "/components/4/picard/effective",
            json!(["l", "-l"]),
            "component E4: picard.effective: the cone is not pointed",
        ),
        ("/components/4/picard/effective", json!(["2*l"]), "E2 restricts to l, which is not effective"),
        ("/components/4/picard/necessary", json!(["l <= 0"]), "the generator l violates picard.necessary[0]"),
        ("/components/4/picard/necessary", json!(["l > 0"]), "the zero class"),
        ("/components/4/picard/not_effective", json!(["2*l"]), "not_effective"),
        ("/components/3/picard/form", json!([[1, 1], [0, -1]]), "not symmetric"),
        ("/components/3/picard/form", json!([[1, 0], [0, 1]]), "signature is (2, 0)"),
        ("/components/5/compact", json!(false), "generic fibre"),
        ("/disconnected", json!([["E1", "X"]]), "disconnected: unknown component `X`"),
    ];
    for (pointer, value, words) in faults {
        let text = edited(model("example1"), pointer, value).to_string();
        assert_eq!(piped(&["validate", "-"], text.clone()).fails(2, words).out, "");
        piped(&["jumps", "-"], text).fails(2, words);
    }
    piped(&["validate", "-"], edited(model("cone"), "/components/1/copies", json!("d^999999999")).to_string())
        .fails(2, "degree");
    piped(&["validate", "-"], edited(model("ideal"), "/components/0/multiplicity", json!(3)).to_string())
        .fails(2, "-F restricts to");
    piped(&["validate", "-"], edited(model("cusp"), "/components/3/discrepancy", json!(5)).to_string())
        .fails(2, "adjunction");
    piped(&["validate", "-"], "{\"format\": \"jumpnum-model/1\",\n \"kind\" 3}")
        .fails(2, "line 2, column 9: broken JSON");
    piped(&["validate", "-"], model("cusp").to_string().replace("\"E3\":\"p\"}", "\"E3\":\"p\",\"E3\":\"2*p\"}"))
        .fails(2, "duplicate key `E3`");
}

fn curves(rows: &[(i64, Value)]) -> String {
    let component = |(i, (multiplicity, restrictions)): (usize, &(i64, Value))| {
        let picard = json!({ "basis": ["p"], "restrictions": restrictions, "effective": ["p"], "complete": true });
        json!({ "name": format!("E{i}"), "multiplicity": multiplicity, "picard": picard })
    };
    json!({ "format": "jumpnum-model/1", "dimension": 2, "kind": "ideal", "components": rows.iter().enumerate().map(component).collect::<Value>() }).to_string()
}

#[test]
fn models_on_which_unloading_cannot_end() {
    let semidefinite = curves(&[(1, json!({ "E0": "-p", "E1": "p" })), (1, json!({ "E0": "p", "E1": "-p" }))]);
    piped(&["jumps", "-"], semidefinite).fails(2, "unloading cannot end on E0, E1");
    let outside = curves(&[
        (1, json!({ "E0": "-p" })),
        (0, json!({ "E1": "-p", "E2": "2*p" })),
        (0, json!({ "E1": "2*p", "E2": "-p" })),
    ]);
    piped(&["unload", "-", "--divisor", "E1"], outside).fails(2, "unloading cannot end on E1, E2");
}

#[test]
fn a_surface_of_rational_curves_must_be_rational() {
    // The minimal good resolution of x^2 + y^3 + z^7, with its fundamental cycle.
    let arm = |name: &str, e: i64, square: &str| (e, json!({ "E0": "p", name: square }));
    let centre = (6, json!({ "E0": "-p", "E1": "p", "E2": "p", "E3": "p" }));
    let mut star: Value =
        serde_json::from_str(&curves(&[centre, arm("E1", 3, "-2*p"), arm("E2", 2, "-3*p"), arm("E3", 1, "-7*p")]))
            .unwrap();
    for (component, discrepancy) in star["components"].as_array_mut().unwrap().iter_mut().zip([-2, -1, -1, -1]) {
        (component["picard"]["form"], component["picard"]["chi"]) = (json!([1]), json!(1));
        component["discrepancy"] = json!(discrepancy);
    }
    piped(&["jumps", "-"], star.to_string()).fails(2, "Artin's criterion");
}

#[test]
fn an_affine_component_must_pass_through_the_origin() {
    let mut far = model("cusp");
    far["components"].as_array_mut().unwrap().push(json!({ "name": "Far", "multiplicity": 7 }));
    piped(&["jumps", "-"], far.to_string()).fails(2, "component Far: it meets no compact component");
}

#[test]
fn parameters_and_arguments() {
    for (arguments, words) in [
        ("jumps @example2", "the parameter `d` has no value"),
        ("jumps @example2 --set d=2", "d = 2 is out of range"),
        ("jumps @example2 --set d=3 --set e=1", "no parameter `e`"),
        ("jumps @example2 --set d=3 --set d=4", "set twice"),
        ("jumps @example2 --set d=3..5", "jumpnum sweep"),
        ("jumps @example2 --set d=1/2", "not an integer"),
        ("jumps x^2+y^3 --set d=3", "no parameter `d`"),
        ("jumps @exampel1", "did you mean `example1`?"),
        ("jumps @cusp --up-to 0", "above 0"),
        ("jumps @cusp --up-to 1/0", "expected a number"),
        ("jumps --upto", "unknown flag"),
        ("jumps", "no INPUT"),
        ("jumps src", "src"),
        ("unload @cusp --divisor E7", "--divisor: column 1: unknown name `E7`"),
        ("unload @cusp --divisor E1/2", "not an integer"),
        ("effective @cusp --on D --class p", "affine"),
        ("ideal @cusp --at -1", "negative"),
    ] {
        run(&arguments.split(' ').collect::<Vec<_>>()).fails(2, words);
    }
}

#[test]
fn a_family_is_validated_for_every_member() {
    assert!(run(&["validate", "@example2"]).ok().out.contains("for every d"));
    let late = edited(model("cone"), "/components/1/picard/necessary", json!(["(70 - d)*l >= 0"]));
    piped(&["validate", "-"], late.to_string()).fails(2, "d = 71");
}
