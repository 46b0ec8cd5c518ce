//! Sweeps: order, shards, failures, and resuming.

use std::fs;

use serde_json::{Value, json};

use crate::common::*;

fn lines(text: &str) -> Vec<Value> {
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn a_grid_runs_in_a_fixed_order() {
    let arguments = ["sweep", "x^a + y^b", "--set", "a=2..8:3", "--set", "b=3,7", "--format", "json"];
    let text = run(&[&arguments[..], &["--jobs", "3"]].concat()).ok().out;
    assert_eq!(text, run(&[&arguments[..], &["--jobs", "1"]].concat()).ok().out);
    let rows = lines(&text);
    assert_eq!(rows.len(), 6);
    for (row, (a, b)) in rows.iter().zip([2, 5, 8].iter().flat_map(|a| [(*a, 3), (*a, 7)])) {
        assert_eq!(
            (&row["parameters"], &row["lct"]),
            (&json!({ "a": a, "b": b }), &json!(ratio(a + b, a * b).to_string()))
        );
    }
}

#[test]
fn shards_together_are_the_whole() {
    let part =
        |shard: &str| run(&["sweep", "@example2", "--set", "d=3..13", "--format", "json", "--shard", shard]).ok().out;
    let mut together = lines(&["1/3", "2/3", "3/3"].map(part).concat());
    together.sort_by_key(|row| row["parameters"]["d"].as_i64());
    assert_eq!(together, lines(&part("1/1")));
    run(&["sweep", "@example2", "--set", "d=3..13", "--shard", "0/3"]).fails(2, "from 1 to N");
}

#[test]
fn a_failing_value_gets_its_row() {
    let output = run(&["sweep", "@example2", "--set", "d=2,3,1000000000,4", "--format", "json", "--time-limit", "0.5"])
        .fails(3, "2 complete, 1 error, 1 stopped");
    let rows = lines(&output.out);
    assert_eq!(
        rows.iter().map(|row| row["status"].clone()).collect::<Vec<_>>(),
        ["error", "complete", "stopped", "complete"]
    );
    assert!(
        rows[0]["note"].as_str().unwrap().contains("out of range")
            && rows[2]["note"].as_str().unwrap().contains("--time-limit")
    );
    let weak = without(model("example2"), &["complete"]).to_string();
    assert!(piped(&["sweep", "-", "--set", "d=3..4"], weak).ok().out.contains(" refuted)"));
}

#[test]
fn resuming_after_any_cut_loses_and_repeats_nothing() {
    let folder = tempfile::tempdir().unwrap();
    for name in ["cut.jsonl", "cut.CSV"] {
        let file = folder.path().join(name);
        let arguments = ["sweep", "@example2", "--set", "d=3..6", "-o", file.to_str().unwrap(), "--resume"];
        run(&arguments[..6]).ok();
        let whole = fs::read(&file).unwrap();
        let line_ends = (0..whole.len()).filter(|&i| whole[i] == b'\n').flat_map(|i| [i - 3, i, i + 1, i + 2]);
        for length in [0, 5].into_iter().chain(line_ends).filter(|&length| length <= whole.len()) {
            fs::write(&file, &whole[..length]).unwrap();
            run(&arguments).ok();
            assert_eq!(fs::read(&file).unwrap(), whole, "{name} cut at {length}");
        }
    }
}

#[test]
fn a_killed_sweep_resumes() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("killed.csv");
    let arguments = ["sweep", "@example2", "--set", "d=3..150", "-o", file.to_str().unwrap(), "--resume"];
    let mut child =
        std::process::Command::new(BINARY).args(arguments).stderr(std::process::Stdio::null()).spawn().unwrap();
    while fs::metadata(&file).map_or(true, |data| data.len() < 2000) && child.try_wait().unwrap().is_none() {
        std::thread::yield_now();
    }
    child.kill().unwrap();
    child.wait().unwrap();
    run(&arguments).fails(0, "kept from the file");
    assert_eq!(fs::read_to_string(&file).unwrap(), run(&[&arguments[..4], &["--format", "csv"]].concat()).ok().out);
}

#[test]
fn another_file_is_never_touched() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("other.jsonl");
    let path = file.to_str().unwrap();
    run(&["sweep", "@example2", "--set", "d=3..5", "-o", path]).ok();
    let before = fs::read(&file).unwrap();
    run(&["sweep", "@example2", "--set", "d=3..5", "-o", path]).fails(2, "--resume continues it");
    run(&["sweep", "@cusps", "--set", "d=3..5", "-o", path, "--resume"]).fails(2, "another input");
    run(&["sweep", "@example2", "--set", "d=3..5", "-o", path, "--resume", "--up-to", "2"]).fails(2, "another input");
    run(&["sweep", "@example2", "--set", "d=4..9", "-o", path, "--resume"]).fails(2, "the values or the shard differ");
    run(&["sweep", "@example2", "--set", "d=3..4", "-o", path, "--resume"]).fails(2, "more values");
    assert_eq!(fs::read(&file).unwrap(), before);
    fs::write(&file, String::from_utf8(before.clone()).unwrap().replace('\n', "\r")).unwrap();
    run(&["sweep", "@example2", "--set", "d=3..5", "-o", path, "--resume"]).fails(2, "another encoding");
    fs::write(&file, "my notes").unwrap();
    run(&["sweep", "@example2", "--set", "d=3..5", "-o", path, "--resume"]).fails(2, "not a line of this sweep");
    run(&["sweep", "@example2", "--set", "d=3..5", "-o", path, "--overwrite"]).ok();
    assert_eq!(fs::read(&file).unwrap(), before);
}

#[test]
fn stored_sweeps_still_resume() {
    let folder = tempfile::tempdir().unwrap();
    let script = "ring r = 0,(x,y),ds; poly f = x^a + 2/4*y^3 + 6/3*y^4;";
    for (name, input) in
        [("sweep-1.jsonl", "x^a + y^3"), ("sweep-1.csv", "x^a + y^3"), ("sweep-1-singular.csv", script)]
    {
        let file = folder.path().join(name);
        fs::copy(root().join("tests/stored").join(name), &file).unwrap();
        run(&["sweep", input, "--set", "a=2..5", "-o", file.to_str().unwrap(), "--resume"]).fails(0, "2 of them kept");
    }
}
