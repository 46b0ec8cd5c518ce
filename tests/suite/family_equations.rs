//! Closed forms of equations, evaluated by a second reader and compared with direct runs.

use std::cell::Cell;
use std::collections::BTreeMap;

use jumpnum::{Multiplicity, Rational, ReadOptions, Singularity};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::TestRunner;
use serde_json::{Value, json};

use crate::common::*;
use crate::formulas::Formula;

fn strings(list: &Value) -> Vec<&str> {
    list.as_array().unwrap().iter().map(|entry| entry.as_str().unwrap()).collect()
}

/// All tuples of this length with entries in a range.
fn grid(length: usize, range: std::ops::RangeInclusive<i64>) -> Vec<Vec<i64>> {
    let longer = |tuples: Vec<Vec<i64>>, _| {
        tuples.iter().flat_map(|tuple| range.clone().map(move |entry| [&tuple[..], &[entry]].concat())).collect()
    };
    (0..length).fold(vec![Vec::new()], longer)
}

/// The numbers that the printed branches give for one member. No index is tried beyond `reach`.
fn printed_numbers(form: &Value, parameters: &[&str], member: &[i64], reach: i64) -> Spectrum {
    let mut numbers: BTreeMap<Rational, Option<i64>> = BTreeMap::new();
    for branch in form["branches"].as_array().unwrap() {
        let indices = branch.get("indices").map_or(vec![form["index"].as_str().unwrap()], strings);
        let names = [parameters, &indices].concat();
        let when: Vec<Formula> = strings(&branch["when"]).iter().map(|text| Formula::read(text, &names)).collect();
        let value = Formula::read(branch["value"].as_str().unwrap(), &names);
        let count =
            branch["multiplicity"].as_str().filter(|text| *text != "infinite").map(|text| text.parse::<i64>().unwrap());
        for tuple in grid(indices.len(), 0..=reach) {
            let point = [member, &tuple].concat();
            if when.iter().all(|condition| condition.holds(&point)) {
                let total = numbers.entry(value.at(&point)).or_insert(Some(0));
                *total = total.zip(count).map(|(total, count)| total + count);
            }
        }
    }
    numbers.into_iter().map(|(value, count)| (value, count.map_or(Multiplicity::Infinite, finite))).collect()
}

/// Compares a closed form with direct runs on all members up to `last`, whose exponents are at most `highest`.
/// Returns the number of members that it makes a claim on.
fn compare(text: &str, form: &Value, last: i64, highest: i64) -> usize {
    let parameters: Vec<&str> = form["parameters"].as_object().unwrap().keys().map(String::as_str).collect();
    let bound: Rational = form["up_to"].as_str().unwrap().parse().unwrap();
    let reach = (&bound * ratio(highest, 1)).to_integer().to_i64().unwrap() + 1;
    let mut compared = 0;
    for member in grid(parameters.len(), 1..=last) {
        let read = |text: &str| Formula::read(text, &parameters);
        let applies =
            |case: &&Value| strings(&case["when"]).into_iter().all(|condition| read(condition).holds(&member));
        let cases = form["lct"].as_array().unwrap().iter().filter(applies);
        let thresholds: Vec<Rational> = cases.map(|case| read(case["value"].as_str().unwrap()).at(&member)).collect();
        let numbers = printed_numbers(form, &parameters, &member, reach);
        if form["status"] != "proved" && thresholds.is_empty() {
            assert_eq!(numbers, [], "{text} at {member:?}");
            continue;
        }
        let mut options = ReadOptions::default();
        options.parameters =
            parameters.iter().zip(&member).map(|(name, &value)| (name.to_string(), value.into())).collect();
        let singularity = Singularity::parse_with(text, &options).unwrap();
        let direct = singularity.jumping_numbers(&up_to(bound.clone())).unwrap().jumping_numbers;
        let direct: Spectrum = direct.into_iter().map(|entry| (entry.value, entry.multiplicity)).collect();
        assert_eq!(numbers, direct, "{text} at {member:?}");
        assert_eq!(thresholds, Vec::from_iter(singularity.lct().unwrap()), "{text} at {member:?}");
        compared += 1;
    }
    compared
}

fn proved(text: &str, flags: &[&str]) -> Value {
    let form = run(&[&["family", text, "--format", "json"], flags].concat()).ok().json();
    assert_eq!(form["status"], "proved", "{text}");
    form
}

#[test]
fn the_classical_families_are_proved() {
    for (text, last, highest) in [
        ("x^2+y^d", 12, 12),
        ("x^a+y^b+z^c", 5, 5),
        ("x^a+x^2*y^2+y^b", 7, 7),
        ("x^p+y^q+z^r+x*y*z", 6, 6),
        ("x^2*y+y^(d+1)+z^5", 8, 9),
        ("x^d, y^3, x*y*z, z^(d+1)", 5, 6),
        ("(x^a, y)*(x, y^b)", 4, 5),
        ("x^d, y^3, x^2*y, x*y^2", 6, 6),
        ("x^d + y^d + z^d + x*y*z^(d - 1)", 5, 5),
    ] {
        assert!(compare(text, &proved(text, &[]), last, highest) >= last as usize);
    }
    assert_eq!(compare("x^2*y + y^d", &proved("x^2*y + y^d", &["--up-to", "5/2"]), 4, 4), 4);
}

#[test]
fn the_answer_is_what_a_person_would_write() {
    let form = proved("x^a + y^b", &[]);
    assert_eq!(form["branches"][0]["indices"], json!(["i", "j"]));
    assert_eq!(form["branches"][0]["when"], json!(["i >= 1", "j >= 1", "i/a + j/b < 1"]));
    assert_eq!(form["branches"].as_array().unwrap().len(), 2);
    assert_eq!(run(&["lct", "x^a + y^b"]).ok().out, "min(1, 1/a + 1/b)\n");
    assert_eq!(run(&["lct", "x^a + y^b", "--set", "a=2", "--set", "b=3.."]).ok().out, "1/2 + 1/b\n");
    assert_eq!(run(&["lct", "x^p + y^q + z^r + x*y*z"]).ok().out, "1\n");
    assert_eq!(run(&["lct", "R = QQ[x,y]; ideal(x^m, y^n)"]).ok().out, "1/m + 1/n\n");
    assert_eq!(run(&["lct", "@cone"]).ok().out, "min(1, 3/d)\n");
    // Two simplices of the edge from y^3 to x^2*y make one branch.
    let form = proved("x^d, y^3, x^2*y, x*y^2", &["--set", "d=4.."]);
    assert_eq!(form["branches"].as_array().unwrap().len(), 2, "{form}");
    let latex = run(&["family", "x^a + y^b", "--format", "latex"]).ok().out;
    assert!(
        latex.contains("\\frac{i}{a} + \\frac{j}{b}")
            && latex.contains("\\min\\left(1, \\frac{1}{a} + \\frac{1}{b}\\right)")
    );
}

#[test]
fn degenerate_members_are_run_directly() {
    // (x^2 + y^2)^2, (x + y)^2, (x - y)^2*(x + 2*y), a cancellation, and three lines in a plane cubic.
    for (text, member, last) in [
        ("x^a + 2*x^2*y^2 + y^b", "a == 4", 6),
        ("x^d + 2*x^(d - 1)*y + y^d", "d == 2", 7),
        ("x^d - 3*x*y^(d - 1) + 2*y^d + y^9", "d == 3", 7),
        ("x^3 - x^d + y^2 + x^9", "d == 3", 9),
        ("x^d + y^d + z^d - 3*x*y*z", "d == 3", 5),
    ] {
        let form = proved(text, &[]);
        assert!(
            form["branches"].as_array().unwrap().iter().any(|branch| strings(&branch["when"]).contains(&member)),
            "{form}"
        );
        assert!(compare(text, &form, last, 9) >= last as usize);
    }
}

#[test]
fn a_wall_that_is_far_out_is_found() {
    let form = proved("x^d + 2*x^500*y + y^2", &["--up-to", "1/2"]);
    assert!(form["lct"].as_array().unwrap().contains(&json!({ "value": "1/2", "when": ["d == 1000"] })), "{form}");
}

#[test]
fn a_region_that_is_not_proved_stays_open() {
    let output = run(&["family", "x^a - x^b + y^2", "--format", "json"]).fails(3, "jumpnum sweep");
    let form = output.json();
    assert!(form["status"] == "conjectured" && strings(&form["open"])[0].starts_with("where a = b"), "{form}");
    assert_eq!(compare("x^a - x^b + y^2", &form, 5, 5), 20);
    run(&["lct", "(x^d + y)^2 + y^3"]).fails(3, "degenerate");
    run(&["family", "x^d + x^(d - 1)*y + x*y^(d - 1) + y^d"]).fails(3, "left open where d >= ");
}

#[test]
fn what_is_no_such_family_is_refused() {
    for (arguments, code, words) in [
        ("family x^2+y^3", 2, "free parameter"),
        ("family x^(a*b)+y", 3, "linear"),
        ("family x^(d/2)+y", 3, "integer coefficients"),
        ("family (x+y)^d", 3, "only a monomial"),
        ("family d*x^d+y^2", 3, "only in exponents"),
        ("family x^d+y,y^2", 3, "jumpnum sweep"),
        ("family jacob(x^d+y^2)", 3, "derivative"),
        ("family x^(1-d)+y --set d=2..", 2, "negative"),
        ("family x^d+y --set d=2,4", 2, "a range such as"),
        ("family x^d+y --set e=2..", 2, "no parameter `e`"),
        ("lct x^y+y^2", 2, "an exponent must be a number"),
        ("lct y^2-x^3*e^t", 2, "an exponent must be a number"),
        ("sweep x^d+y --set d=2..", 2, "needs a last value"),
    ] {
        run(&arguments.split(' ').collect::<Vec<_>>()).fails(code, words);
    }
}

/// Ideals and polynomials in two or three variables. With parameters up to 4, no exponent is above 5.
fn families() -> impl Strategy<Value = String> {
    let exponent = select(&["0", "0", "0", "0", "1", "1", "2", "3", "a", "a", "b", "(a + 1)", "(b - 1)"][..]);
    let term = (select(&["1", "1", "2", "(-1)", "(-2)"][..]), vec(exponent, 3));
    (2..=3usize, any::<bool>(), vec(term, 1..4)).prop_map(|(dimension, is_ideal, terms)| {
        let monomial = |(coefficient, exponents): &(&str, Vec<&str>)| {
            let powers = ["x", "y", "z"].iter().zip(exponents).take(dimension).map(|(name, e)| format!("*{name}^{e}"));
            format!("{coefficient}{}", powers.collect::<String>())
        };
        let terms: Vec<String> = terms.iter().map(monomial).chain(["x^a".into()]).collect();
        terms.join(if is_ideal { ", " } else { " + " })
    })
}

/// The walls of these families have small coefficients, so the grid meets them.
#[test]
fn random_families_agree_with_direct_runs() {
    let (families_proved, members) = (Cell::new(0), Cell::new(0));
    let test = |text: String| {
        let output =
            run(&["family", &text, "--format", "json", "--up-to", if text.contains(',') { "3/2" } else { "1" }]);
        if output.out.is_empty() {
            output.fails(2, "zero ideal");
        } else {
            families_proved.set(families_proved.get() + usize::from(output.code == 0));
            members.set(members.get() + compare(&text, &output.json(), 4, 5));
        }
        Ok(())
    };
    TestRunner::new(seeded(80)).run(&families(), test).unwrap();
    assert!(families_proved.get() >= 70 && members.get() >= 600, "{families_proved:?} {members:?}");
}
