//! A threshold that is stopped comes with bounds, and they hold the truth.

use jumpnum::{Limit, Rational, ReadOptions, Route, Singularity, ThresholdOptions};

use crate::common::*;

/// Its threshold is 9/10. With the origin blown up it is `s^4·(q^2 + s·g)`, and the weights (2, 1) on (s, q) give that.
const F: &str = "(x*y-z*w)^2+x^5+y^5+z^5+w^5";

/// Inputs in `x, y, z, w` with their thresholds, from Howald's formula in other coordinates.
const PARTS: &[(&str, (i64, i64))] = &[
    (F, (9, 10)),
    ("(x+y^2)^2 + (y+z*w)^5", (7, 10)),
    ("(x+y*z)^3 + (y+z^2)^4 + (z+w^2)^5", (47, 60)),
    ("(x+y*z)^2*(y+z*w)^3 + (y+z*w)^7", (1, 3)),
];

/// Sums, products and powers of the parts, with the thresholds that the theorems give.
fn planted() -> Vec<(String, Rational)> {
    let mut inputs = Vec::new();
    for &(f, (numerator, denominator)) in PARTS {
        let c = ratio(numerator, denominator);
        let renamed = f.replace('x', "a").replace('y', "b").replace('z', "c").replace('w', "d");
        inputs.extend([
            (f.to_owned(), c.clone()),
            (format!("u, {f}"), &c + ratio(1, 1)),
            (format!("u^3, v^2, {f}"), &c + ratio(5, 6)),
            (format!("({f})^2"), &c / ratio(2, 1)),
            (format!("u^3*({f})"), c.clone().min(ratio(1, 3))),
            (format!("u*({f})^3"), &c / ratio(3, 1)),
            (format!("(u^20 + {f})^2"), (&c + ratio(1, 20)) / ratio(2, 1)),
            (format!("{f}, ({renamed})^2"), &c * ratio(3, 2)),
        ]);
    }
    inputs
}

/// Asks under ever larger budgets until one is enough, and counts the runs that were stopped with two finite bounds.
#[track_caller]
fn bounds_hold(text: &str, route: Route, asked: &ThresholdOptions, truth: &Rational) -> (u32, u32) {
    let mut stopped = 0;
    for budget in (0..9).map(|power| 10u64.pow(power)) {
        let mut options = ReadOptions::default();
        options.route = route;
        options.limits.set(Limit::Work, budget);
        let found = match Singularity::parse_with(text, &options).and_then(|input| input.threshold(asked)) {
            Err(error) if error.is_incomplete() => continue,
            found => found.unwrap(),
        };
        let context = format!("{text} under {budget}: {found:?}");
        assert!(found.at_least.as_ref().unwrap() <= truth, "{context}");
        assert!(found.at_most.as_ref().is_none_or(|at_most| truth <= at_most), "{context}");
        if found.stopped.is_none() {
            assert_eq!(found.value().unwrap().as_ref(), Some(truth), "{context}");
            return (stopped, 1);
        }
        stopped += u32::from(found.at_most.is_some());
    }
    (stopped, 0)
}

#[test]
fn the_bounds_hold_the_truth_under_every_budget() {
    let (mut stopped, mut answered) = (0, 0);
    for (text, truth) in planted() {
        let (stops, answers) = bounds_hold(&text, Route::Auto, &ThresholdOptions::default(), &truth);
        stopped += stops;
        answered += answers;
    }
    assert!(stopped > 50 && answered >= 24, "{stopped} stopped, {answered} answered");
}

#[test]
fn the_bounds_of_a_function_and_of_all_of_space_are_their_own() {
    let mut of = ThresholdOptions::default();
    of.of = Some("(x+y^2)^7".into());
    let (stopped, answered) = bounds_hold("(x+y^2)^2, y^3", Route::Auto, &of, &ratio(13, 3));
    assert!(stopped > 1 && answered == 1);

    // The origin is a smooth point, or no zero at all, and the cusps lie elsewhere.
    let mut global = ThresholdOptions::default();
    global.global = true;
    for text in ["(y-1)^2 + (x-1)^3", "y^2 - (x^2 - 2)^3"] {
        assert_eq!(bounds_hold(text, Route::Auto, &global, &ratio(5, 6)).1, 1);
    }
}

/// The bounds in a message, which may be one number.
fn stated(message: &str) -> Vec<Rational> {
    let (_, sentence) = message.rsplit_once("The threshold is ").unwrap_or_else(|| panic!("{message}"));
    sentence.split_whitespace().filter_map(|word| word.parse().ok()).collect()
}

#[test]
fn every_command_states_the_bounds_of_the_whole() {
    for (text, truth) in [(format!("u, {F}"), ratio(19, 10)), (format!("({F})^2"), ratio(9, 20))] {
        for command in ["lct", "jumps", "ideal"] {
            let output = run(&[command, &text, "--max-work", "1000000"]).fails(3, "--max-work");
            let bounds = stated(&output.err);
            assert!(bounds.len() == 2 && bounds[0] <= truth && truth <= bounds[1], "{output:?}");
        }
    }
    // The bounds of F are enough here.
    assert_eq!(run(&["lct", &format!("u^5*({F})"), "--max-work", "1000000"]).ok().out, "1/5\n");
}

#[test]
fn a_program_gets_bounds_in_place_of_the_value() {
    let square = format!("({F})^2");
    for (limit, value) in [("--max-work", "1000000"), ("--time-limit", "0.02")] {
        let stopped = ["lct", &square, "--route", "valuations", limit, value];
        assert_eq!(run(&stopped).fails(3, limit).out, "");
        let result = run(&[&stopped[..], &["--format", "json"]].concat()).fails(3, limit).json();
        let bound = |key: &str| result[key].as_str().map(|text| text.parse::<Rational>().unwrap());
        assert!(result.get("lct").is_none() && bound("at_least").unwrap() <= ratio(9, 20), "{result}");
        assert!(bound("at_most").is_none_or(|at_most| at_most >= ratio(9, 20)), "{result}");
        assert!(limit == "--time-limit" || bound("at_most").is_some());
    }
}
