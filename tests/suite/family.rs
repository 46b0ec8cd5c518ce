//! Closed forms, evaluated by a second reader of their formulas and compared with direct runs.

use jumpnum::{Int, Multiplicity, Rational};
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::common::*;
use crate::formulas::Formula;

fn evaluate(text: &str, n: i64, d: i64) -> Rational {
    Formula::read(text, &["n", "d"]).at(&[n, d])
}

fn holds(part: &Value, n: i64, d: i64) -> bool {
    part["when"].as_array().unwrap().iter().all(|condition| evaluate(condition.as_str().unwrap(), n, d) == ratio(1, 1))
}

/// Compares values, multiplicities, closures and contributing divisors with a direct run.
fn compare(form: &Value, input: &str, d: i64) {
    let singularity = member(input, d);
    let (names, direct) =
        (singularity.components().unwrap(), singularity.jumping_numbers(&Default::default()).unwrap().jumping_numbers);
    let reach = direct
        .iter()
        .map(|entry| entry.value.numer().to_i64().unwrap().max(entry.value.denom().to_i64().unwrap()))
        .max()
        .unwrap_or(0);
    let mut values = Vec::new();
    for (branch, n) in form["branches"]
        .as_array()
        .unwrap()
        .iter()
        .flat_map(|b| (-3..=3 * reach + 30).map(move |n| (b, n)))
        .filter(|(b, n)| holds(b, *n, d))
    {
        let at = |formula: &Value| evaluate(formula.as_str().unwrap(), n, d);
        let entry = direct
            .iter()
            .find(|entry| entry.value == at(&branch["value"]))
            .unwrap_or_else(|| panic!("d = {d}, n = {n}: {branch}"));
        match branch["multiplicity"].as_str() {
            Some("infinite") => assert_eq!(entry.multiplicity, Multiplicity::Infinite),
            Some(_) => assert_eq!(
                entry.multiplicity,
                Multiplicity::Finite(at(&branch["multiplicity"]).to_integer()),
                "d = {d}: {branch}"
            ),
            None => assert_eq!(entry.multiplicity, Multiplicity::Unknown),
        }
        let pieces: Vec<&Value> =
            branch["pieces"].as_array().into_iter().flatten().filter(|piece| holds(piece, n, d)).collect();
        let has_closure = pieces.iter().chain([&branch]).any(|part| part["closure"].is_object());
        let mut gaps = branch["closure_unproved"].as_array().into_iter().flatten();
        assert_ne!(has_closure, gaps.any(|when| holds(&json!({ "when": when }), n, d)), "d = {d}, n = {n}: {branch}");
        for part in pieces.into_iter().chain([branch]) {
            assert!(
                part["contributed_by"].is_null() || part["contributed_by"] == json!(entry.contributed_by),
                "d = {d}: {part}"
            );
            let closure = part["closure"]
                .is_object()
                .then(|| names.iter().map(|name| at(&part["closure"][name]).to_integer()).collect::<Vec<Int>>());
            assert!(closure.is_none_or(|closure| closure == *entry.closure), "d = {d}, n = {n}: {part}");
        }
        values.push(entry.value.clone());
    }
    values.sort();
    assert_eq!(values, direct.into_iter().map(|entry| entry.value).collect::<Vec<_>>(), "d = {d}");
}

fn proved(input: &str, members: impl IntoIterator<Item = i64>) -> Value {
    let form = piped(&["family", "-", "--format", "json"], input).ok().json();
    assert_eq!(form["status"], "proved");
    members.into_iter().for_each(|d| compare(&form, input, d));
    form
}

#[test]
fn example_2_is_as_short_as_in_the_paper() {
    for name in ["example2", "example2-partial", "example2-script"] {
        let form = proved(&model(name).to_string(), (3..10).chain([41]));
        let values: Vec<&Value> = form["branches"].as_array().unwrap().iter().map(|branch| &branch["value"]).collect();
        assert_eq!(values, ["n/(2*d)", "1/2", "(2*n + 1)/(4*d + 2)", "n/(2*d)", "1"]);
        let first = &form["branches"][0];
        assert_eq!(
            (&first["multiplicity"], &first["when"]),
            (&json!("(n - 1)*(n - 2)/2"), &json!(["n >= 3", "n <= d - 1"]))
        );
        assert!(
            name.ends_with("script")
                || first["closure"] == json!({ "D": "0", "E1": "n - 2", "P": "n - 2", "E2": "n - 2", "E3": "2*n - 4" })
        );
    }
}

#[test]
fn the_bundled_families_agree_with_direct_runs() {
    for name in ["cone", "cusps", "cusp-lines", "cusp-powers"] {
        proved(&model(name).to_string(), (1..8).chain([50]));
    }
    for d in 1..6 {
        let cusps = (1..=d).map(|k| format!("((y - {k}*x)^2 - x^3)")).collect::<Vec<_>>().join("*");
        let powers = (0..=d).map(|k| format!("x^{}*y^{}", 3 * k, 2 * (d - k))).collect::<Vec<_>>().join(", ");
        for (name, equation) in [
            ("@cone", format!("x^{d} + y^{d} + z^{d}")),
            ("@cusps", cusps),
            ("@cusp-lines", format!("(y^2 - x^3)*(x^{d} + 2*y^{d})")),
            ("@cusp-powers", powers),
        ] {
            assert_eq!(spectrum(&member(name, d), 2), spectrum(&jumpnum::Singularity::parse(&equation).unwrap(), 2));
        }
    }
}

#[test]
fn a_closure_that_is_not_proved_is_named() {
    let input = without(model("example2"), &["complete", "necessary"]).to_string();
    let output = piped(&["family", "-"], input.clone());
    assert!(output.out.to_lowercase().contains("no closure is proved"), "{output:?}");
    assert!(piped(&["family", "-", "--format", "json"], input).out.contains("closure_unproved"));
}

#[test]
fn the_threshold_of_a_family_of_models() {
    for name in ["@example2", "@cusps", "@cusp-lines", "@cusp-powers"] {
        let form = run(&["lct", name, "--format", "json", "--set", "d=3.."]).ok().json();
        for d in 3..9 {
            let cases = form["lct"].as_array().unwrap().iter().filter(|case| holds(case, 0, d));
            let values: Vec<Rational> = cases.map(|case| evaluate(case["value"].as_str().unwrap(), 0, d)).collect();
            assert_eq!(values, [member(name, d).lct().unwrap().unwrap()], "{name} at {d}");
        }
    }
}

#[test]
fn the_rules_alone_prove_a_family_in_dimension_four() {
    let cone = edited(
        edited(without(model("cone"), &["form", "chi"]), "/dimension", json!(4)),
        "/components/1/discrepancy",
        json!(3),
    );
    assert_eq!(proved(&cone.to_string(), 1..9)["branches"][0]["when"], json!(["n >= 4", "n <= d - 1"]));
}

#[test]
fn a_pattern_that_breaks_late_is_not_extrapolated() {
    // The cone over a curve of degree d times one of degree 60: 1/2 and 1/3 change their role only at large d.
    let shifted = model("cone")
        .to_string()
        .replace("\"d\",", "\"d - 60\",")
        .replace("d*l", "(d - 60)*l")
        .replace("\"min\":1", "\"min\":61");
    proved(&shifted, [61, 62, 63, 64, 90]);
    let shrinking = model("cone").to_string().replace("\"d\",", "\"90 - d\",").replace("d*l", "(90 - d)*l");
    piped(&["family", "-"], shrinking.clone()).fails(2, "d = 90");
    proved(&shrinking.replace("\"min\":1", "\"min\":84,\"max\":89"), 84..=89);
}

#[test]
fn what_is_not_proved_is_conjectured() {
    let output = piped(&["family", "-", "--format", "json"], without(model("example2"), &["form", "chi"]).to_string())
        .fails(3, "conjectured");
    let form = output.json();
    assert_eq!((&form["status"], &form["checked"][0]), (&json!("conjectured"), &json!(3)));
    assert!(form["open"].as_array().unwrap().iter().any(|step| step.as_str().unwrap().starts_with("1/2")), "{form}");
    piped(&["family", "-"], model("cone").to_string().replace("\"d\",", "\"d^2\",").replace("d*l", "d^2*l"))
        .fails(3, "not linear");
    run(&["family", "@cusp"]).fails(2, "exactly one free parameter");
}

proptest! {
    #![proptest_config(seeded(10))]

    /// The cusp's cluster, with weights that grow with d, as an ideal or with a multiple curve.
    #[test]
    fn random_plane_families(weights in proptest::collection::vec((0..2i64, 0..2i64), 2), curve in (0..2i64, 0..2i64)) {
        let [a, b, c, curve] = [weights[0], (0, 0), (0, weights[1].1), (curve.0 * weights[1].0, curve.1)].map(|(slope, start)| format!("({slope}*d + {start})"));
        let c = format!("({c} + {curve} + 1)");
        let mut family = edited(edited(model("cusp"), "/kind", json!("ideal")), "/parameters", json!({ "d": { "min": 1 } }));
        let multiplicities = [curve, format!("{a} + {b} + 2*{c}"), format!("{a} + 2*{b} + 3*{c}"), format!("2*{a} + 3*{b} + 6*{c}")];
        multiplicities.into_iter().enumerate().for_each(|(i, e)| family["components"][i]["multiplicity"] = json!(e));
        proved(&family.to_string(), [1, 2, 5]);
    }
}
