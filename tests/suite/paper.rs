//! The examples of Baumers and Dachs-Cadefau, and the verdicts that weaker models reach.

use jumpnum::Reason;
use serde_json::{Value, json};

use crate::common::*;

const TABLE: [(&str, &str, &str, &str, [i64; 6]); 9] = [
    ("5/9", "E2 E4", "E2 E4", "1", [1, 1, 2, 3, 1, 1]),
    ("2/3", "E2 E4", "E2 E4", "1", [1, 2, 3, 5, 2, 2]),
    ("20/27", "E4", "E4", "1", [1, 2, 4, 6, 2, 2]),
    ("7/9", "E2 E4", "E2", "2", [2, 3, 5, 8, 3, 3]),
    ("23/27", "E4", "E4", "1", [2, 3, 6, 9, 3, 3]),
    ("8/9", "E2 E4", "E2", "2", [2, 4, 6, 10, 4, 4]),
    ("25/27", "E4", "E4", "1", [2, 4, 7, 11, 4, 4]),
    ("26/27", "E4", "E4", "1", [2, 4, 7, 12, 4, 4]),
    ("1", "D E1 E2 E3 E4 E5 E6", "D", "\"infinite\"", [5, 9, 16, 27, 11, 11]),
];

fn words(text: &str) -> Value {
    text.split(' ').collect()
}

fn example_1_brief() -> String {
    TABLE.map(|row| format!("{}:{}", row.0, row.3.replace('"', ""))).join(" ")
}

#[test]
fn example_1_gives_the_whole_table_from_model_script_and_equation() {
    for (input, strategy) in ["@example1", "@example1-script", EXAMPLE_1]
        .iter()
        .flat_map(|i| ["auto", "ilp", "exact", "facets"].map(|s| (i, s)))
    {
        let result = certified(&[input, "--strategy", strategy, "--cross-check"], "").ok().json();
        assert_eq!(
            (&result["lct"], &result["complete"], &result["refuted"]),
            (&json!("5/9"), &json!(true), &json!([]))
        );
        assert_eq!(brief(&result), example_1_brief());
        for (entry, (_, minimal, contributing, _, closure)) in
            result["jumping_numbers"].as_array().unwrap().iter().zip(TABLE)
        {
            assert_eq!(
                (&entry["minimal_jumping_divisor"], &entry["contributed_by"]),
                (&words(minimal), &words(contributing))
            );
            assert_eq!(
                [1, 2, 3, 4, 5, 6].map(|i| entry["closure"][format!("E{i}")].as_i64().unwrap()),
                closure,
                "{input}"
            );
            assert_eq!(entry["closure_proved"], true);
        }
    }
}

#[test]
fn the_worked_unloading() {
    assert_eq!(run(&["unload", "@example1", "--divisor", "E2 + E4"]).ok().out, "E1 + E2 + 2E3 + 3E4 + E5 + E6\n");
    let explained = run(&["unload", "@example1", "--divisor", "E2 + E4", "--explain"]).ok().out;
    for words in
        ["On E1, -Z is -e2 + e3, which is not effective", "On E3, -Z is -2l", "restricts to -l - e4, add it 2 times"]
    {
        assert!(explained.contains(words), "{explained}");
    }
    let asked =
        |flag, question| run(&["effective", "@example1", "--on", "E1", flag, question, "--format", "json"]).ok().json();
    assert_eq!(asked("--divisor", "E2 + E4")["verdict"], "not-effective");
    assert_eq!(asked("--class", "l - e2")["witness"], json!([0, 1, 1]));
}

#[test]
fn example_2_matches_its_formulas() {
    for d in 3..=60 {
        let runs = ["@example2", "@example2-partial", "@example2-script"].map(|name| member(name, d));
        runs.iter().for_each(|singularity| assert_eq!(spectrum(singularity, 1), example_2(d), "d = {d}"));
        let [complete, partial, _] =
            runs.map(|singularity| singularity.jumping_numbers(&Default::default()).unwrap().jumping_numbers);
        assert_eq!(complete, partial);
        let half = complete.iter().find(|entry| entry.value == ratio(1, 2)).unwrap();
        assert_eq!(half.contributed_by, ["E1", "E3"]);
        assert_eq!(half.reason, if d == 3 { Reason::TrivialPair } else { Reason::RiemannRoch });
        assert!(complete.iter().all(|entry| entry.closure_proved));
    }
    for name in ["@example2", "@example2-partial", "@example2-script"] {
        certified(&[name, "--set", "d=7", "--cross-check"], "").ok();
    }
}

#[test]
fn huge_parameters_are_exact() {
    // At d = 10^30 even the multiplicities leave the machine word.
    for (d, bound) in [(10i128.pow(12), 10i128.pow(10)), (10i128.pow(30), 10i128.pow(28))] {
        let result =
            certified(&["@example2", "--set", &format!("d={d}"), "--up-to", &format!("1/{bound}")], "").ok().json();
        let wanted = (3..=200i128)
            .map(|n| format!("{}:{}", jumpnum::Rational::new(n.into(), (2 * d).into()), (n - 1) * (n - 2) / 2));
        assert_eq!(brief(&result), wanted.collect::<Vec<_>>().join(" "));
        let streamed = run(&[
            "jumps",
            "@example2",
            "--set",
            &format!("d={d}"),
            "--up-to",
            &format!("1/{bound}"),
            "--format",
            "json",
        ]);
        assert_eq!(streamed.ok().json(), result);
    }
}

#[test]
fn the_cusp_and_the_ideal() {
    assert_eq!(brief(&certified(&["@cusp"], "").ok().json()), "5/6:1 1:infinite");
    assert_eq!(run(&["lct", "@cusp"]).ok().out, "5/6\n");
    let result = certified(&["@ideal", "--up-to", "3"], "").ok().json();
    let wanted: Vec<Value> = [5, 7].into_iter().chain(9..=30).map(|n| ratio(n, 10).to_string().into()).collect();
    assert_eq!(column(&result, "value"), wanted);
    assert_eq!(result["jumping_numbers"][1]["contributing_divisors"], json!([["E3"], ["E5"]]));
    let ideal = run(&["ideal", "@example1", "--at", "7/9", "--format", "json"]).ok().json();
    assert_eq!((&ideal["colength"], &ideal["closure"]["E4"]), (&json!(5), &json!(8)));
}

#[test]
fn weakened_cones_give_refuted_supercandidates() {
    let result = certified(&["-"], &without(model("example1"), &["complete"]).to_string()).ok().json();
    assert_eq!(brief(&result), example_1_brief());
    let refuted = result["refuted"].as_array().unwrap();
    assert!(
        refuted
            .iter()
            .any(|entry| entry["value"] == "9/16" && entry["reason"] == "riemann-roch" && entry["multiplicity"] == 0)
    );
    assert!(column(&result, "closure_proved").contains(&json!(false)));
}

#[test]
fn without_forms_they_are_undecided() {
    let weak = without(model("example1"), &["complete", "form", "chi"]).to_string();
    let result = certified(&["-"], &weak).fails(3, "undecided").json();
    assert_eq!(result["complete"], false);
    assert!(
        result["undecided"]
            .as_array()
            .unwrap()
            .iter()
            .any(|entry| entry["value"] == "9/16" && entry["multiplicity"].is_null())
    );
    assert!(column(&result, "value").iter().all(|value| TABLE.iter().any(|row| value == row.0)));
    piped(&["unload", "-", "--divisor", "E2 + E4"], weak.clone()).fails(3, "undecided on E1");
    assert_eq!(piped(&["effective", "-", "--on", "E4", "--class", "-l"], weak).code, 3);
}

#[test]
fn a_class_known_not_to_be_effective_refutes_without_forms() {
    // After 5/9 only E1 is unloaded, which leaves -2l on E3 undecided. At 9/16, L(E3) is -l there.
    let mut weak = without(model("example1"), &["complete", "form", "chi"]);
    weak["components"][1]["picard"]["complete"] = json!(true);
    weak["components"][3]["picard"]["effective"] = json!([]);
    weak["components"][3]["picard"]["not_effective"] = json!(["-l"]);
    let result = certified(&["-"], &weak.to_string()).json();
    assert_eq!(
        (&result["refuted"][0]["value"], &result["refuted"][0]["reason"]),
        (&json!("9/16"), &json!("no-section"))
    );
}

#[test]
fn a_numerical_class_proves_no_contribution() {
    let mut numerical = model("example1");
    (1..=6).for_each(|i| numerical["components"][i]["picard"]["numerical"] = json!(true));
    let result = certified(&["-"], &numerical.to_string()).ok().json();
    assert_eq!(brief(&result), example_1_brief());
    assert!(column(&result, "reason").iter().all(|reason| reason == "riemann-roch" || reason == "affine"));
    let apart = edited(without(model("example1"), &["form", "chi"]), "/disconnected", json!([["E2", "E4"]]));
    let result = certified(&["-"], &apart.to_string()).fails(3, "undecided").json();
    assert_eq!(
        (&result["jumping_numbers"][0]["reason"], &result["undecided"][0]["value"]),
        (&json!("threshold"), &json!("2/3"))
    );
}

#[test]
fn the_cross_check_finds_a_cone_that_is_too_small() {
    // This monoid holds the class of D, but lacks the line, so unloading skips a jumping number.
    let wrong = edited(model("cone"), "/components/1/picard/effective", json!(["2*l", "3*l"]));
    piped(&["jumps", "-", "--set", "d=7", "--cross-check"], wrong.to_string())
        .fails(1, "cross-check failed at λ = 4/7");
    piped(&["jumps", "-", "--cross-check"], without(model("example1"), &["form"]).to_string())
        .fails(3, "no cross-check is possible");
}
