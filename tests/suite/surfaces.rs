//! Surfaces from their equation, and arrangements of planes.

use jumpnum::{ErrorKind, Multiplicity, Route, Singularity};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use serde_json::json;

use crate::common::*;

const SURFACES: &[&str] = &[
    "x*y*z*(x + y + z) + x^6 + y^6 + z^6",
    "x^3 + y^3 + z^6",
    "x^4 + y^4 + z^8",
    "x^2 + y^2 + z^8",
    "(x^2 + y^2)*z^2 + x^4 + 2*y^4 + z^6",
    "z*(x^2 - 2*y^2)*(x^2 + y^2 - 3*z^2) + x^7 + 2*y^7 + 5*z^7",
    "(x^2 - y^2)*(x^2 - z^2)*(y^2 - z^2)*z",
    "x^2*y^3*(x + y)*(x + y + z)^2*z",
    "y^2*z^3 - x^5",
    "(x^2 + y^2)*(x^2 + z^2)*(y^2 - z^2)",
];

fn blown_up(text: &str) -> jumpnum::Result<Singularity> {
    by_route(text, "x,y,z", Route::BlowUps)
}

proptest! {
    #![proptest_config(seeded(16))]

    #[test]
    fn a_linear_change_of_coordinates_changes_nothing(surface in select(SURFACES), c in vec(-2..=2i64, 6)) {
        let upper = [format!("x + {}*y + {}*z", c[0], c[1]), format!("y + {}*z", c[2]), "z".into()];
        let lower = ["x".into(), format!("y + {}*x", c[3]), format!("z + {}*x + {}*y", c[4], c[5])];
        let disguised = blown_up(&substituted(&substituted(surface, &upper), &lower)).unwrap();
        let wanted = spectrum(&Singularity::parse(surface).unwrap(), 1);
        prop_assert_eq!(&spectrum(&disguised, 1), &wanted);
        prop_assert_eq!(&spectrum(&Singularity::parse(&disguised.model_json().unwrap()).unwrap(), 1), &wanted);
        let mut colength = 0;
        for (value, multiplicity) in wanted {
            let Multiplicity::Finite(multiplicity) = multiplicity else { break };
            colength += multiplicity.to_i64().unwrap();
            prop_assert_eq!(disguised.multiplier_ideal(&value).unwrap().colength, finite(colength));
        }
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn arrangements_are_decided_with_their_closures(planes in vec((vec(-1..=1i64, 3), 1..=2), 3..=9)) {
        let planes: Vec<String> = planes.iter().filter(|(n, _)| n != &[0, 0, 0]).map(|(n, e)| format!("({}*x + {}*y + {}*z)^{e}", n[0], n[1], n[2])).collect();
        let mut options = jumpnum::Options::default();
        options.cross_check = true;
        let found = blown_up(&format!("x*{}", planes.join("*"))).unwrap().jumping_numbers(&options).unwrap();
        prop_assert_eq!(found.undecided, []);
        prop_assert!(found.jumping_numbers.iter().all(|entry| entry.closure_proved && entry.multiplicity != Multiplicity::Unknown));
    }
}

#[test]
fn blow_ups_agree_with_howald_or_refuse() {
    let surfaces = (vec((0..5i32, 0..5i32, 0..7i32), 1..=3), (2..6i32, 0..3i32, 0..5i32));
    let answered = count(150, surfaces, |(points, powers)| {
        let (a, b, c) = (powers.0, powers.0 + powers.1 / 2, powers.0 + powers.2);
        let terms = points.iter().zip([7, 23, 59]).map(|((i, j, k), c)| format!(" + {c}*x^{}*y^{j}*z^{k}", i + 1));
        let text = format!("x^{a} + 2*y^{b} + 3*z^{c}{}", terms.collect::<String>());
        let by_howald = spectrum(&by_route(&text, "x,y,z", Route::Howald).unwrap(), 1);
        let outcome = blown_up(&text);
        match &outcome {
            Ok(singularity) => assert_eq!(spectrum(singularity, 1), by_howald, "{text}"),
            Err(error) => assert_eq!(error.kind(), ErrorKind::Unsupported, "{text}"),
        }
        outcome.is_ok()
    });
    assert!(answered >= 30, "{answered}");
}

#[test]
fn where_the_points_lie_matters() {
    let values = |text| column(&certified(&[text], "").ok().json(), "value");
    assert!(!values("(x^2-y^2)*(x^2-z^2)*(y^2-z^2)*z").contains(&json!("5/7")));
    let generic = (1..=30).map(|k| format!("(x + {k}*y + {}*z)", k * k)).collect::<Vec<_>>().join("*");
    assert_eq!(
        spectrum(&Singularity::parse(&generic).unwrap(), 1),
        with_one((3..30).map(|n| (ratio(n, 30), (n - 1) * (n - 2) / 2)))
    );
    // Three pencils of three lines. Their centres (0, 0), (1, 1) and (3, c) lie on a line only for c = 3.
    for (c, verdict) in [(3, "effective"), (4, "not-effective")] {
        let pencils = [(0, 0, [2, 3, 5]), (1, 1, [71, 113, 137]), (3, c, [-17, -29, -41])];
        let lines =
            pencils.iter().flat_map(|(a, b, slopes)| slopes.map(|slope| format!("(y - {b}*z - {slope}*(x - {a}*z))")));
        let arrangement = lines.collect::<Vec<_>>().join("*");
        let asked = run(&["effective", &arrangement, "--on", "E1", "--class", "l - e2", "--format", "json"]);
        assert_eq!(asked.ok().json()["verdict"], verdict);
    }
}

#[test]
fn a_curve_centre_is_named() {
    run(&["resolve", "(x*y - z^2)^2 + x^5 + y^5"]).fails(3, "the curve x*y - z^2 = 0 on E1").fails(3, "blow-up script");
    run(&["resolve", "y^2*z - x^3 - x^2*z + z^4", "--route", "blow-ups"]).fails(3, "the line in which E2 meets E1");
    run(&["resolve", "(x + y + z^2)^2 - (x - y)^2*(z + 1) + (x - y)^3"]).fails(3, "singular along a curve");
    run(&["resolve", "(x + y + z)^2*(x + y^2 + z)"]).fails(3, "the curve in which the components");
}

#[test]
fn the_resolver_emits_a_script() {
    let script = run(&["resolve", EXAMPLE_1, "--script"]).ok();
    assert_eq!(script.json()["steps"], model("example1-script")["steps"]);
    assert_eq!(
        spectrum(&Singularity::parse(&script.out).unwrap(), 1),
        spectrum(&Singularity::parse("@example1").unwrap(), 1)
    );
}

#[test]
fn generators() {
    let ideal = |text, at| run(&["ideal", text, "--at", at, "--format", "json"]).ok().json();
    assert_eq!(ideal(EXAMPLE_1, "5/9")["generators"], json!(["x", "y", "z"]));
    assert_eq!(ideal(EXAMPLE_1, "26/27")["colength"], 10);
    // At 2/3 the braid arrangement's ideal is that of its four triple lines, a pencil of conics.
    let braid = ideal("x*y*z*(x - y)*(x - z)*(y - z)", "2/3");
    assert_eq!((&braid["generators"], &braid["colength"]), (&json!(["x*y - y*z", "x*z - y*z"]), &json!("infinite")));
    assert_eq!(ideal("x^2*y*(x + y + z)*z", "1/2")["generators"], json!(["x"]));
}
