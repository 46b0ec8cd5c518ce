//! The strategies, against brute force, planted answers and each other.

use std::collections::HashSet;

use jumpnum::{DivisorClass, EffectiveMonoid, Effectiveness, Int, Strategy};
use proptest::collection::vec;
use proptest::prelude::{Just, prop_assert_eq, prop_oneof, proptest};
use serde_json::json;

use crate::common::*;

fn sum(generators: &[Vec<i64>], witness: &[Int]) -> DivisorClass {
    (0..generators[0].len())
        .map(|i| generators.iter().zip(witness).map(|(g, x)| Int::from(g[i]) * x).sum::<Int>())
        .collect()
}

/// Whether each class is effective, by every strategy. Each witness is checked.
fn verdicts(generators: &[Vec<i64>], classes: &[DivisorClass]) -> Vec<bool> {
    let as_classes: Vec<DivisorClass> = generators.iter().map(|g| g.iter().copied().collect()).collect();
    let by = |&strategy: &Strategy| {
        let mut monoid = EffectiveMonoid::new(&as_classes, strategy).unwrap();
        let decide = |class: &DivisorClass| match monoid.decide(class).unwrap() {
            Effectiveness::Effective(witness) => {
                assert!(witness.iter().all(|x| *x >= 0.into()) && sum(generators, &witness) == *class);
                true
            }
            Effectiveness::NotEffective => false,
            other => panic!("{strategy:?}: {other:?} on {class:?}"),
        };
        classes.iter().map(decide).collect::<Vec<_>>()
    };
    let all: Vec<_> = Strategy::ALL.iter().map(by).collect();
    assert!(all.iter().all(|own| *own == all[0]), "{all:?}");
    all[0].clone()
}

/// Generators with a positive first coordinate, which makes the cone pointed.
fn graded(
    rank: usize,
    size: i64,
    count: std::ops::RangeInclusive<usize>,
) -> impl proptest::strategy::Strategy<Value = Vec<Vec<i64>>> {
    use proptest::strategy::Strategy;
    vec((1..=size, vec(-size..=size, rank - 1)).prop_map(|(first, rest)| [vec![first], rest].concat()), count)
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn brute_force_agrees_on_monoids_with_holes(
        generators in prop_oneof![graded(1, 14, 1..=4), graded(2, 4, 1..=5), graded(3, 3, 2..=10)],
        classes in vec((0..=16i64, -9..=9i64, -9..=9i64), 25),
    ) {
        let rank = generators[0].len();
        let (mut reached, mut frontier) = (HashSet::new(), vec![vec![0; rank]]);
        while let Some(point) = frontier.pop() {
            if point[0] <= 16 && reached.insert(point.clone()) {
                frontier.extend(generators.iter().map(|g| point.iter().zip(g).map(|(a, b)| a + b).collect::<Vec<_>>()));
            }
        }
        let classes: Vec<Vec<i64>> = classes.iter().map(|&(a, b, c)| [a, b, c][..rank].to_vec()).collect();
        let wanted: Vec<bool> = classes.iter().map(|class| reached.contains(class)).collect();
        prop_assert_eq!(verdicts(&generators, &classes.iter().map(|c| c.iter().copied().collect()).collect::<Vec<_>>()), wanted);
    }

    #[test]
    fn planted_solutions_are_found(
        generators in prop_oneof![graded(5, 9, 5..=7), graded(5, 1000, 6..=7)],
        planted in vec(prop_oneof![Just(0), 0..5i128, 0..1_000_000i128, 0..10i128.pow(20)], 7),
    ) {
        let class = sum(&generators, &planted.into_iter().map(Int::from).collect::<Vec<_>>());
        let mut nearby = class.clone();
        nearby[1] += Int::from(1);
        prop_assert_eq!(verdicts(&generators, &[class, nearby])[0], true);
    }
}

#[test]
fn the_cases_on_which_the_solver_is_wrong() {
    for strategy in ["auto", "ilp", "exact", "facets"] {
        let ask = |generators, class| {
            run(&[
                "effective",
                "--generators",
                generators,
                "--class",
                class,
                "--strategy",
                strategy,
                "--format",
                "json",
            ])
            .ok()
            .json()
        };
        assert_eq!(ask("9,8; 8,7", "194240,169960")["witness"], json!([0, 24280]));
        assert_eq!(ask("8388608", "9007199254740993")["verdict"], "not-effective");
        assert_eq!(ask("2,1; -2,1", "1,1000")["verdict"], "not-effective");
        assert!(ask("7; 11", "59")["proof"]["branches"].is_array());
        assert_eq!(ask("7; 0; 11", "60")["witness"], json!([7, 0, 1]));
    }
    run(&["effective", "--generators", "2; -2", "--class", "1"]).fails(2, "not pointed");
    run(&["effective", "--generators", "1,2; 3", "--class", "1,1"]).fails(2, "generator 2");
}

#[test]
fn frobenius_numbers_are_the_last_holes() {
    // Sylvester's formula, and Roberts' for an arithmetic progression a, a + s, ..., a + k·s.
    let (a, b) = (1_000_003i64, 9_999_991);
    let roberts = |a: i64, s: i64, k: i64| {
        ((0..=k).map(|i| vec![a + i * s]).collect(), ((a - 2) / k + 1) * a + (s - 1) * (a - 1) - 1)
    };
    for (generators, last) in [(vec![vec![a], vec![b]], a * b - a - b), roberts(10_007, 13, 3), roberts(1_009, 7, 8)] {
        let classes = [0, 1, 2].map(|k| DivisorClass::from_iter([last + k]));
        assert_eq!(verdicts(&generators, &classes), [false, true, true]);
    }
}

#[test]
fn details_say_how_many_queries_the_solver_answered() {
    let rows = run(&["bench", "@example1", "--format", "json"]).ok().json();
    for row in rows.as_array().unwrap() {
        let strategy = row["strategy"].as_str().unwrap();
        assert_eq!(row["solver_calls"] != 0, ["auto", "ilp"].contains(&strategy));
        // On Example 1 the solver never fails.
        let line = format!(
            "{} effectivity queries, of which the ILP solver answered {}.",
            row["queries"], row["solver_calls"]
        );
        assert!(run(&["jumps", "@example1", "--details", "--strategy", strategy]).ok().out.contains(&line), "{line}");
    }
    assert!(!run(&["jumps", "@example1"]).ok().out.contains("solver"));
}

#[test]
fn bench_reports_each_strategy() {
    let rows = run(&["bench", "@example1", "@example2", "--set", "d=6", "--format", "json"]).ok().json();
    assert_eq!(rows.as_array().unwrap().len(), 8);
    let count = |row: usize, key: &str| rows[row][key].as_u64().unwrap();
    assert_eq!((count(0, "supercandidates"), count(4, "supercandidates")), (9, example_2(6).len() as u64));
    let candidates = [(1, 0), (5, 2), (9, 4), (16, 8), (27, 14), (11, 6)]
        .iter()
        .flat_map(|&(e, k)| (k + 1..=e).map(move |n| ratio(n, e)));
    assert_eq!(count(0, "candidates"), candidates.collect::<HashSet<_>>().len() as u64);
    assert!(count(4, "cache_hits") > count(4, "solver_calls") && count(5, "solver_calls") == count(5, "queries"));
    assert_eq!((count(6, "solver_calls"), count(7, "solver_calls")), (0, 0));
    assert!(run(&["bench", "-x^3 + y^2", "--format", "csv"]).ok().out.contains("'-x^3 + y^2,facets,"));
}
