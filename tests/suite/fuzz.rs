//! Seeded mutation of every kind of input. Nothing may panic, and no changed certificate may prove a false list.

use jumpnum::{Limit, ReadOptions, Singularity, verify};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use serde_json::{Value, json};

use crate::common::*;

const FRAGMENTS: &[&str] = &[
    "x", "y", "z", "x2", "x_1", "x(1)", "2", "3", "0", "1/2", "0.5", "+", "-", "*", "/", "^", "^2", "^3", "**", "(",
    ")", "[", "]", "{", "}", "<", ">", ",", ";", "=", ":=", "\n", " ", "\"", "_", ".", "|", "²", "₁", "−", "α",
    "\\frac", "\\", "\\in ", "ideal", "poly", "ring", "QQ", "R", "f", "of", "--", "//", "/*", "#", "%", "i1 :", "o1",
    "é",
];

fn small_limits() -> ReadOptions {
    let mut options = ReadOptions::default();
    for (limit, value) in [(Limit::Results, 300), (Limit::Components, 60), (Limit::Terms, 2_000), (Limit::Exponent, 60)]
    {
        options.limits.set(limit, value);
    }
    options
}

/// Whatever is accepted must also survive the engine, and its certificate must verify.
fn exercise(text: &str, options: &ReadOptions) {
    if let Ok(certificate) =
        Singularity::parse_with(text, options).and_then(|singularity| singularity.certificate(&up_to(ratio(1, 1))))
    {
        verify(&certificate, &Default::default()).unwrap();
    }
}

fn pointers(value: &Value, here: String) -> Vec<String> {
    let children: Vec<(String, &Value)> = match value {
        Value::Array(items) => items.iter().enumerate().map(|(i, item)| (i.to_string(), item)).collect(),
        Value::Object(map) => map.iter().map(|(key, item)| (key.clone(), item)).collect(),
        _ => Vec::new(),
    };
    children
        .into_iter()
        .flat_map(|(key, child)| [pointers(child, format!("{here}/{key}")), vec![format!("{here}/{key}")]].concat())
        .collect()
}

fn mutations() -> impl Strategy<Value = Vec<(Index, Value, Index)>> {
    let values = json!([
        null,
        0,
        1,
        -1,
        2,
        7,
        "copy",
        "copy",
        "copy",
        "",
        "1/2",
        "d",
        "-l",
        "E1",
        [],
        [[]],
        {},
        true,
        false,
        [0],
        "99999999999999999999999"
    ]);
    vec((any::<Index>(), select(values.as_array().unwrap().clone()), any::<Index>()), 1..=2)
}

/// "copy" stands for the value at another place.
fn mutated(mut file: Value, mutations: Vec<(Index, Value, Index)>) -> String {
    for (place, value, other) in mutations {
        let all = pointers(&file, String::new());
        let value = if value == "copy" { file.pointer(other.get::<String>(&all)).unwrap().clone() } else { value };
        file = edited(file, place.get::<String>(&all), value);
    }
    file.to_string()
}

fn stored(name: &str) -> Value {
    serde_json::from_str(&std::fs::read_to_string(root().join(name)).unwrap()).unwrap()
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn equations(fragments in vec(select(FRAGMENTS), 0..12)) {
        exercise(&fragments.concat(), &small_limits());
    }

    #[test]
    fn input_files(file in select([files("models".as_ref(), "json"), files("tests/stored".as_ref(), "json")].concat()), mutations in mutations()) {
        let (file, mut options) = (stored(file.to_str().unwrap()), small_limits());
        options.parameters.extend(file.get("parameters").map(|_| ("d".into(), 4.into())));
        exercise(&mutated(file, mutations), &options);
    }

    #[test]
    fn certificates(mutations in mutations()) {
        let genuine = stored("tests/stored/certificate-1.json");
        let text = mutated(genuine.clone(), mutations);
        if let Ok(verified) = verify(&text, &Default::default()) && serde_json::from_str::<Value>(&text).unwrap()["model"] == genuine["model"] {
            let mut truth = verify(&genuine.to_string(), &Default::default()).unwrap().jumping_numbers;
            truth.retain(|value| *value <= verified.up_to);
            prop_assert_eq!(verified.jumping_numbers, truth);
        }
    }
}
