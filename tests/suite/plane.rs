//! Dimension two, against closed formulas and invariance.

use jumpnum::{Multiplicity, Route, Singularity};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use serde_json::{Value, json};

use crate::common::*;

const CURVES: &[&str] = &[
    "y^2 - x^3",
    "x^2 - y^5",
    "y^3 - x^4",
    "x^2 + y^2",
    "y^2 - 2*x^4",
    "(x^2 - 2*y^2)^2 + y^5",
    "(y^2 - x^3)^2 - x^5*y",
    "y - x^2",
    "x",
];

fn gcd(a: i64, b: i64) -> i64 {
    if b == 0 { a } else { gcd(b, a % b) }
}

/// A curve with multiple components, or an ideal with a common factor.
fn inputs() -> impl Strategy<Value = Vec<String>> {
    let product = || {
        vec((select(CURVES), 1..=2), 1..=2)
            .prop_map(|parts| parts.iter().map(|(f, e)| format!("({f})^{e}")).collect::<Vec<_>>().join("*"))
    };
    prop_oneof![
        vec(product(), 1),
        (select(CURVES), select(CURVES), select(&["1", "x", "y^2 - x^3"][..]))
            .prop_map(|(f, g, h)| vec![format!("({h})*({f})"), format!("({h})*y*({g})")])
    ]
}

/// The numbers `(r·β + s·e + t·β·e/e')/(β·e)` of Järvilehto's formula for a branch, with their multiplicities.
fn branch_formula(semigroup: &[i64]) -> Spectrum {
    let (mut numbers, mut e) = (Vec::new(), semigroup[0]);
    for &beta in &semigroup[1..] {
        let next = gcd(e, beta);
        let (p, q) = (e / next, beta / next);
        for (r, s, t) in (1..p)
            .flat_map(|r| (1..q).flat_map(move |s| (0..next).map(move |t| (r, s, t))))
            .filter(|(r, s, _)| r * q + s * p < p * q)
        {
            numbers.push((ratio(r * q + s * p + t * p * q, p * q * next), 1));
        }
        e = next;
    }
    with_one(numbers)
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn coordinates_and_units_change_nothing(generators in inputs(), c in vec(-2..=2i64, 4)) {
        let images = [format!("x + {}*y + {}*y^2", c[0], c[1]), format!("y + {0}*x + {0}*{1}*y", c[2], c[0])];
        let disguised: Vec<String> = generators.iter().map(|f| format!("(2 + {}*x + y)*{}", c[3], substituted(f, &images))).collect();
        let [plain, disguised] = [generators, disguised].map(|list| by_route(&list.join(", "), "x,y", Route::BlowUps).unwrap());
        prop_assert_eq!(spectrum(&plain, 2), spectrum(&disguised, 2));
        jumpnum::verify(&disguised.certificate(&Default::default()).unwrap(), &Default::default()).unwrap();
    }

    #[test]
    fn the_toric_and_the_blow_up_routes_agree(points in vec((0..9i32, 0..9i32), 1..=5), as_polynomial in any::<bool>()) {
        let terms: Vec<String> = points.iter().zip([2, 3, 53, 7, 101]).map(|((a, b), c)| format!("{c}*x^{}*y^{b}", a + i32::from(*b == 0))).collect();
        let text = terms.join(if as_polynomial { " + " } else { ", " });
        let [howald, blown_up] = [Route::Howald, Route::BlowUps].map(|route| by_route(&text, "x,y", route).unwrap());
        prop_assert_eq!(spectrum(&howald, 2), spectrum(&blown_up, 2));
        let [a, b] = [howald, blown_up].map(|singularity| singularity.multiplier_ideal(&ratio(9, 10)).unwrap());
        prop_assert_eq!((a.generators, a.colength), (b.generators, b.colength));
    }

    #[test]
    fn branches_follow_the_formula_of_their_semigroup((p, q) in select(&[(2i64, 3i64), (2, 5), (3, 4), (3, 5)][..]), n in 2..=3i64, excess in 1..12i64) {
        prop_assume!(gcd(n, excess) == 1);
        let semigroup = [n * p, n * q, n * p * q + excess];
        let a = (0..q).find(|a| (semigroup[2] - a * p) % q == 0).unwrap();
        let equation = format!("(y^{p} - x^{q})^{n} - x^{}*y^{}", a + (semigroup[2] - a * p) / q / p * q, (semigroup[2] - a * p) / q % p);
        let wanted = branch_formula(&semigroup);
        prop_assert_eq!(&spectrum(&Singularity::parse(&equation).unwrap(), 1), &wanted);
        let characteristic = format!("{};{},{}", n * p, n * q, n * q + excess);
        for flags in [["--semigroup", &semigroup.map(|g| g.to_string()).join(",")], ["--puiseux", &characteristic]] {
            prop_assert_eq!(&spectrum(&Singularity::parse(&run(&["resolve", flags[0], flags[1]]).ok().out).unwrap(), 1), &wanted);
        }
    }

    /// For branches y^p = c·x^q, the Milnor number follows from their own and from their intersection numbers.
    #[test]
    fn multiplicities_add_up_to_the_milnor_number(branches in vec((1..5i64, 1..8i64), 1..=4)) {
        let branches: Vec<(i64, i64)> = branches.into_iter().map(|(p, q)| (p / gcd(p, q), q / gcd(p, q))).collect();
        let text: Vec<String> = branches.iter().zip(2..).map(|((p, q), c)| format!("(y^{p} - {c}*x^{q})")).collect();
        let meetings: i64 = branches.iter().enumerate().flat_map(|(i, a)| branches[..i].iter().map(move |b| (a.0 * b.1).min(a.1 * b.0))).sum();
        let count = branches.len() as i64;
        let milnor = branches.iter().map(|(p, q)| (p - 1) * (q - 1)).sum::<i64>() + 2 * meetings - (count - 1);
        let disguised = substituted(&text.join("*"), &["x + y".into(), "y - x^2".into()]);
        let finite = spectrum(&Singularity::parse(&disguised).unwrap(), 1).into_iter().filter_map(|(_, m)| if let Multiplicity::Finite(m) = m { m.to_i64() } else { None });
        prop_assert_eq!(2 * finite.sum::<i64>() + count - 1, milnor);
    }

    #[test]
    fn the_colength_is_the_sum_of_the_multiplicities_so_far(generators in inputs(), position in 0..12usize) {
        let singularity = by_route(&substituted(&generators.join(", "), &["x + y^2".into(), "y + x".into()]), "x,y", Route::Auto).unwrap();
        let so_far: Spectrum = spectrum(&singularity, 2).into_iter().take(position + 1).collect();
        let sum = so_far.iter().map(|(_, m)| if let Multiplicity::Finite(m) = m { m.to_i64() } else { None }).sum::<Option<i64>>();
        prop_assert_eq!(singularity.multiplier_ideal(&so_far[so_far.len() - 1].0).unwrap().colength, sum.map_or(Multiplicity::Infinite, finite));
    }
}

#[test]
fn a_thousand_blow_ups() {
    let deep = Singularity::parse("(y - x^2)^2 + x^2001").unwrap();
    assert_eq!(deep.components().unwrap().len(), 1003);
    assert_eq!(spectrum(&deep, 1), with_one((1..=1000).map(|k| (ratio(1, 2) + ratio(k, 2001), 1))));
}

#[test]
fn a_plane_resolution_is_named_in_blow_up_order_whatever_its_size() {
    let model = run(&["resolve", "y^2 - x^301"]).ok().json();
    let multiplicities = [1, 2, 150, 151, 152].map(|i| model["components"][i]["multiplicity"].clone());
    assert_eq!(multiplicities, [2, 4, 300, 301, 602]);
}

#[test]
fn conjugate_points_are_one_orbit_until_they_differ() {
    let copies = |text| run(&["jumps", text, "--format", "json"]).ok().json()["copies"].clone();
    assert_eq!(copies("(x^2 + y^2)^2 + x^5"), json!({ "E2": 2, "E3": 2 }));
    // Over each of two conjugate tangents lie two conjugate points: a tower of degree 4. Its real twin has none.
    let tower = |a: i64, b: i64| format!("((y^2 - {a}*x^2)^2 - {b}*x^6)^2 + x^13");
    assert!(copies(&tower(2, 3)).as_object().unwrap().values().any(|count| count == 4));
    let same = |a: &str, b: &str| {
        assert_eq!(spectrum(&Singularity::parse(a).unwrap(), 1), spectrum(&Singularity::parse(b).unwrap(), 1))
    };
    same(&tower(2, 3), &tower(1, 4));
    same("((y^2 - 2*x^2)^2 + x^5)*((y^2 - 3*x^2)^2 + x^7)", "((y^2 - x^2)^2 + x^5)*((y^2 - 4*x^2)^2 + x^7)");
}

#[test]
fn generators_agree_with_macaulay2() {
    // Each is the value of multiplierIdeal in Macaulay2 1.21, at the origin.
    for (curve, at, wanted) in [
        ("y^2 - x^3", "5/6", json!(["x", "y"])),
        ("(x + y)^2 - (x - y)^5", "9/10", json!(["x + y", "y^2"])),
        ("(y - x^2)^2 + x^7", "13/14", json!(["x^2 - y", "x*y"])),
        ("x*y*(x + y)*(x + 2*y)", "3/4", json!(["x^2", "x*y", "y^2"])),
        ("x^2*(y^2 - x^3)", "1/2", json!(["x"])),
    ] {
        assert_eq!(run(&["ideal", curve, "--at", at, "--format", "json"]).ok().json()["generators"], wanted, "{curve}");
    }
}

#[test]
fn what_the_surface_packages_report() {
    let result = run(&["jumps", "@ideal", "--format", "json"]).ok().json();
    assert_eq!(result["relative_canonical_divisor"], json!({ "E1": "1", "E2": "2", "E3": "4", "E4": "2", "E5": "4" }));
    assert_eq!(
        column(&result, "critically_contributing_divisors")[..2],
        [json!([["E1", "E3", "E5"]]), json!([["E3"], ["E5"]])]
    );
    assert_eq!(result["jumping_numbers"][3]["maximal_jumping_divisor"], json!(["E1", "E2", "E3", "E4", "E5"]));
    let orbit = run(&["jumps", "(x^2 + y^2)^2 + x^5", "--format", "json"]).ok().json();
    assert_eq!(orbit["jumping_numbers"][0]["critically_contributing_divisors"], json!([["E1", "E3", "E3"]]));
    // The multiplicities of the maximal ideal are 1, 2, 3, ... from 2 on, and 1, 3, 5, ... from 1 on for A2.
    assert_eq!(run(&["jumps", "x, y", "--format", "json"]).ok().json()["poincare_series"], "(t^2)/(1 - t)^2");
    assert_eq!(graph(json!([[-2, 1], [1, -2]]), json!([1, 1])).ok().json()["poincare_series"], "(t + t^2)/(1 - t)^2");
    assert!(run(&["jumps", "x^2, x*y", "--format", "json"]).ok().json()["poincare_series"].is_null());
}

fn graph(matrix: Value, multiplicities: Value) -> Output {
    certified(
        &["-"],
        &json!({ "format": "jumpnum-graph/1", "intersection_matrix": matrix, "multiplicities": multiplicities })
            .to_string(),
    )
}

#[test]
fn a_graph_says_which_hypothesis_fails() {
    graph(json!([[-1, 1], [1, -1]]), json!([1, 1])).fails(2, "not negative definite");
    graph(json!([[-2, 1], [1, -2]]), json!([1, 5])).fails(2, "not antinef: F·E1 is 3");
    graph(json!([[-1, 1, 1, 1], [1, -2, 0, 0], [1, 0, -3, 0], [1, 0, 0, -7]]), json!([6, 3, 2, 1]))
        .fails(2, "Artin's criterion");
    graph(json!([[-3, 1, 1], [1, -3, 1], [1, 1, -3]]), json!([1, 1, 1])).fails(2, "not rational");
    graph(json!([[-2, 0], [0, -2]]), json!([1, 1])).fails(2, "not connected");
    graph(json!([[-2, 1], [0, -2]]), json!([1, 1])).fails(2, "not symmetric");
    graph(json!([[-2, 1], [1]]), json!([1, 1])).fails(2, "row 2");
    let wild = graph(
        json!([[-4, 1, 1, 1, 1], [1, -3, 0, 0, 0], [1, 0, -3, 0, 0], [1, 0, 0, -6, 0], [1, 0, 0, 0, -4]]),
        json!([5, 3, 2, 1, 2]),
    );
    assert_eq!(wild.ok().json()["log_terminal"], false);
}

#[test]
fn clusters_and_semigroups() {
    let cusp = ["jumps", "--format", "json", "--proximity", "1,0,0; -1,1,0; -1,-1,1", "--multiplicities"];
    assert_eq!(
        brief(&run(&[&cusp[..], &["2,1,1"]].concat()).ok().json()),
        brief(&run(&["jumps", "x^3, y^2", "--format", "json"]).json())
    );
    run(&[&cusp[..], &["1,1,1"]].concat()).fails(2, "proximity inequality fails at point 1");
    let curve = json!({ "format": "jumpnum-cluster/1", "kind": "divisor", "proximity_matrix": [[1, -1, -1], [0, 1, -1], [0, 0, 1]], "multiplicities": [2, 1, 1] });
    assert_eq!(brief(&certified(&["-"], &curve.to_string()).ok().json()), "5/6:1 1:infinite");
    run(&["jumps", "--proximity", "1,0,0,0; -1,1,0,0; -1,-1,1,0; -1,-1,0,1", "--multiplicities", "9,4,1,1"])
        .fails(2, "point 4");
    run(&["jumps", "--semigroup", "4,6,11"]).fails(2, "must be above 12");
    run(&["jumps", "--semigroup", "4,6"]).fails(2, "gcd");
    run(&["jumps", "--semigroup", "3,4,5"]).fails(2, "plane branch");
}
