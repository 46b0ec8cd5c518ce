//! Helpers that the tests share.

use std::cell::Cell;
use std::path::{Path, PathBuf};
use std::time::Duration;

use jumpnum::{Int, Multiplicity, Options, Rational, ReadOptions, Route, Singularity};
use proptest::strategy::Strategy;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use serde_json::Value;

pub const BINARY: &str = env!("CARGO_BIN_EXE_jumpnum");
pub const EXAMPLE_1: &str = "x*(y*z - x^4)*(x^4 + y^2 - 2*y*z) + y*z^4 - y^5";

pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// The files with an extension below a folder of the project.
pub fn files(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for path in std::fs::read_dir(root().join(folder)).unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            found.extend(files(&path, extension));
        } else if path.extension().is_some_and(|own| own == extension) {
            found.push(path);
        }
    }
    found.sort();
    found
}

/// A seeded configuration. `PROPTEST_CASES` lengthens a run.
pub fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(2016),
        failure_persistence: None,
        max_shrink_iters: 200,
        ..Config::default()
    }
}

#[derive(Debug)]
pub struct Output {
    pub code: i32,
    pub out: String,
    pub err: String,
}

impl Output {
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap_or_else(|_| panic!("{self:?}"))
    }

    #[track_caller]
    pub fn ok(self) -> Self {
        assert_eq!(self.code, 0, "{self:?}");
        self
    }

    /// Asserts the exit code, and that the message holds these words.
    #[track_caller]
    pub fn fails(self, code: i32, words: &str) -> Self {
        assert!(self.code == code && self.err.contains(words), "wanted exit {code} with `{words}`: {self:?}");
        self
    }
}

pub fn piped(arguments: &[&str], input: impl Into<Vec<u8>>) -> Output {
    let mut command = assert_cmd::Command::new(BINARY);
    let done = command
        .args(arguments)
        .env_remove("COLUMNS")
        .write_stdin(input)
        .timeout(Duration::from_secs(300))
        .output()
        .unwrap();
    let text = |bytes: Vec<u8>| String::from_utf8(bytes).unwrap();
    Output { code: done.status.code().unwrap_or(-1), out: text(done.stdout), err: text(done.stderr) }
}

pub fn run(arguments: &[&str]) -> Output {
    piped(arguments, "")
}

/// Runs `jumps` for JSON with a certificate, which must verify and claim the same numbers.
pub fn certified(arguments: &[&str], input: &str) -> Output {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("certificate.json");
    let output =
        piped(&[&["jumps", "--format", "json", "--certificate", file.to_str().unwrap()], arguments].concat(), input);
    if output.code == 0 || file.exists() {
        let verified = run(&["verify", file.to_str().unwrap(), "--format", "json"]);
        assert_eq!(verified.code, output.code, "{arguments:?}: {verified:?}");
        assert_eq!(verified.json()["jumping_numbers"], Value::from(column(&output.json(), "value")));
        if output.code == 0 && output.json()["variables"].is_array() {
            assert_eq!(verified.json()["proved_from"], "equations", "{arguments:?}");
        }
    }
    output
}

/// One key of each jumping number.
pub fn column(result: &Value, key: &str) -> Vec<Value> {
    result["jumping_numbers"].as_array().unwrap().iter().map(|entry| entry[key].clone()).collect()
}

/// `value:multiplicity` for each jumping number.
pub fn brief(result: &Value) -> String {
    let pairs = column(result, "value").into_iter().zip(column(result, "multiplicity"));
    pairs.map(|(value, multiplicity)| format!("{value}:{multiplicity}").replace('"', "")).collect::<Vec<_>>().join(" ")
}

pub fn model(name: &str) -> Value {
    serde_json::from_str(&std::fs::read_to_string(root().join(format!("models/{name}.json"))).unwrap()).unwrap()
}

/// A model with one place changed. The last step of the pointer may be new, and null removes it.
pub fn edited(mut model: Value, pointer: &str, value: Value) -> Value {
    let (parent, key) = pointer.rsplit_once('/').unwrap();
    match model.pointer_mut(parent).unwrap() {
        Value::Array(items) if value.is_null() => drop(items.remove(key.parse().unwrap())),
        Value::Array(items) => items[key.parse::<usize>().unwrap()] = value,
        Value::Object(map) if value.is_null() => drop(map.remove(key)),
        parent => parent[key] = value,
    }
    model
}

/// A model without these keys in its lattices.
pub fn without(mut model: Value, keys: &[&str]) -> Value {
    for lattice in model["components"].as_array_mut().unwrap().iter_mut().filter_map(|c| c.get_mut("picard")) {
        lattice.as_object_mut().unwrap().retain(|key, _| !keys.contains(&key.as_str()));
    }
    model
}

pub fn ratio(numerator: i64, denominator: i64) -> Rational {
    Rational::new(numerator.into(), denominator.into())
}

pub fn finite(value: impl Into<Int>) -> Multiplicity {
    Multiplicity::Finite(value.into())
}

pub type Spectrum = Vec<(Rational, Multiplicity)>;

pub fn by_route(text: &str, variables: &str, route: Route) -> jumpnum::Result<Singularity> {
    let mut options = ReadOptions::default();
    (options.route, options.variables) = (route, Some(variables.into()));
    Singularity::parse_with(text, &options)
}

pub fn member(text: &str, d: i64) -> Singularity {
    let mut options = ReadOptions::default();
    options.parameters.push(("d".into(), d.into()));
    Singularity::parse_with(text, &options).unwrap()
}

pub fn up_to(bound: Rational) -> Options {
    let mut options = Options::default();
    options.up_to = Some(bound);
    options
}

/// The jumping numbers up to a bound. Nothing may be undecided.
#[track_caller]
pub fn spectrum(singularity: &Singularity, bound: i64) -> Spectrum {
    let found = singularity.jumping_numbers(&up_to(ratio(bound, 1))).unwrap();
    assert_eq!(found.undecided, []);
    found.jumping_numbers.into_iter().map(|entry| (entry.value, entry.multiplicity)).collect()
}

/// Sorts numbers, and adds up the positive multiplicities of equal ones.
pub fn tallied(numbers: impl IntoIterator<Item = (Rational, i64)>) -> Spectrum {
    let mut sums = std::collections::BTreeMap::<Rational, i64>::new();
    numbers.into_iter().for_each(|(value, count)| *sums.entry(value).or_default() += count);
    sums.into_iter().filter(|(_, count)| *count > 0).map(|(value, count)| (value, finite(count))).collect()
}

/// The same, for a divisor up to 1.
pub fn with_one(numbers: impl IntoIterator<Item = (Rational, i64)>) -> Spectrum {
    [
        tallied(numbers.into_iter().filter(|(value, _)| *value < ratio(1, 1))),
        vec![(ratio(1, 1), Multiplicity::Infinite)],
    ]
    .concat()
}

/// Example 2's closed formulas.
pub fn example_2(d: i64) -> Spectrum {
    let genus = (d - 1) * (d - 2) / 2;
    let low = (3..d).map(|n| (ratio(n, 2 * d), (n - 1) * (n - 2) / 2));
    let middle = (d + 1..=2 * d).map(|n| (ratio(2 * n + 1, 4 * d + 2), d * (n - 3) + 1 - genus));
    let high = (d + 3..2 * d).map(|n| (ratio(n, 2 * d), (n - d - 1) * (n - d - 2) / 2));
    with_one(low.chain([(ratio(1, 2), genus)]).chain(middle).chain(high))
}

/// Puts expressions in place of `x`, `y` and `z`.
pub fn substituted(text: &str, images: &[String]) -> String {
    text.chars().map(|c| "xyz".find(c).map_or(c.to_string(), |i| format!("({})", images[i]))).collect()
}

/// Runs a test on seeded values, and counts those for which it returns true.
pub fn count<S: Strategy>(cases: u32, values: S, test: impl Fn(S::Value) -> bool) -> u32 {
    let passed = Cell::new(0);
    let counted = |value| {
        passed.set(passed.get() + u32::from(test(value)));
        Ok(())
    };
    TestRunner::new(seeded(cases)).run(&values, counted).unwrap();
    passed.get()
}
