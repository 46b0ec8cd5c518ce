//! Tests with planted answers, and of the methods against each other.
#![cfg(test)]

use super::boxes::is_seen_positive;
use super::critical::smooth_piece;
use super::roots::separators;
use super::*;
use crate::algebra::Monomial;
use crate::base::Random;
use crate::exact::ratio;
use crate::syntax::read_polynomial;

const BUDGET: u64 = 300_000_000;

fn read(list: &str) -> Vec<Polynomial> {
    let one = |text| read_polynomial(text, &["x", "y", "z", "t", "a", "b"], &Default::default()).unwrap();
    list.split(',').filter(|text| !text.trim().is_empty()).map(one).collect()
}

fn decide(zeros: &[Polynomial], units: &[Polynomial]) -> Option<bool> {
    match real_point(zeros, units, Effort::Complete, BUDGET) {
        Reality::Point(_) => Some(true),
        Reality::Empty => Some(false),
        Reality::Open => None,
    }
}

/// The critical points alone, with none of the quick steps.
fn by_critical_points(system: &System, width: usize) -> bool {
    let (piece, rest) = smooth_piece(system, width);
    let point = piece.and_then(|piece| piece.real_point(&mut Random(1)));
    assert!(point.iter().all(|point| point.lies_in(&system.zeros, &system.units)));
    point.is_some() || rest.iter().any(|system| by_critical_points(system, width))
}

fn random(chance: &mut Random, width: usize, degree: u64, terms: u64) -> Polynomial {
    let term = |_| {
        let mut monomial = Monomial::default();
        for _ in 0..chance.below(degree + 1) {
            monomial = monomial.times(&Monomial::power(chance.below(width as u64) as usize, 1));
        }
        (monomial, ratio(chance.non_zero(4), 1))
    };
    (0..terms).map(term).collect()
}

const MOTZKIN: &str = "x^4*y^2 + x^2*y^4 + 1 - 3*x^2*y^2";

/// Equations, units, and whether there is a real point.
const KNOWN: &[(&str, &str, bool)] = &[
    ("", "x, x - 1, y", true),
    ("x^2 + y^2", "", true),
    ("x^2 + y^2", "y", false),
    ("x^2 - 2, y^2 - 3", "x*y + z", true),
    ("x^2 - 2, y^2 - 2", "x - y, z*x + z*y", false),
    ("x^2 - 2, y^2 + x", "", true),
    ("x^2 - 2, y^2 + x + 2", "", false),
    // The infimum 0 is not reached.
    ("(x*y - 1)^2 + x^2", "", false),
    // The handle of Whitney's umbrella, and the isolated point of a cubic.
    ("x^2 - z*y^2, z + t^2 + 1", "", true),
    ("x^2 - z*y^2, z + t^2 + 1", "y", false),
    ("y^2 - x^2*(x - 1), x^2 + y^2 + z^2 - 1", "x - 1", true),
    (MOTZKIN, "", true),
    (MOTZKIN, "x^2 - 1", false),
    // A tiny oval, far from where the random lines go.
    ("(x - 100)^4 + (y - 70)^4 + (x - 100)*(y - 70)^3 - 1/1000000", "x - 100", true),
    // Spheres that are apart, that touch, and that meet.
    ("x^2 + y^2 + z^2 - 1, (x - 3)^2 + y^2 + z^2 - 1", "", false),
    ("x^2 + y^2 + z^2 - 1, (x - 2)^2 + y^2 + z^2 - 1", "", true),
    ("x^2 + y^2 + z^2 - 1, (x - 1)^2 + y^2 + z^2 - 1", "y, z", true),
    // Not reduced, and with the real points on the smaller component.
    ("(x^2 + y^2 + 1)^2*(x - 1)^2, (x^2 + y^2 + 1)^2*(y - x)^3", "", true),
    // The origin is the centre of this circle, so all of its points are critical for it.
    ("x^2 + y^2 - 1, z^2 - 2", "", true),
    ("x^2 + y^2 - 1, z^2 - x^3 + 2", "", false),
];

#[test]
fn known_sets_by_both_methods() {
    for &(zeros, units, expected) in KNOWN {
        let system = System { zeros: read(zeros), units: read(units) };
        assert_eq!(decide(&system.zeros, &system.units), Some(expected), "{zeros}; {units}");
        if !zeros.contains("1000000") {
            assert_eq!(by_critical_points(&system, 4), expected, "{zeros}; {units}");
        }
    }
}

#[test]
fn sums_of_powers_are_quick_in_any_coordinates() {
    let powers = "(x+y+1)^4 + (x-z+2*t)^4 + 3*(y+z-a)^4 + (t+a+x)^4 + (a-2*y)^4 + b^6";
    let quick = |text: &str| real_point(&read(text), &[], Effort::Quick, BUDGET);
    assert!(matches!(quick(powers), Reality::Point(_)));
    assert!(matches!(quick(&format!("{powers} + (x+y+z+t+a+7)^4")), Reality::Empty));
}

/// By the inequality of the means, the quartic is positive with the weight 3, and has a zero with the weight 5.
#[test]
fn boxes_prove_only_what_is_positive() {
    let is_seen = |text: &str| is_seen_positive(&read(text)[0]);
    assert!(is_seen("x^4 + y^4 + z^4 + t^4 - 3*x*y*z*t + 1"));
    assert!(!is_seen("x^4 + y^4 + z^4 + t^4 - 5*x*y*z*t + 1"));
    assert!(!is_seen("x^4 + y^4 + z^4 + x*y*z^2"));
    assert!(!is_seen(MOTZKIN) && !is_seen("x + 5") && !is_seen("(3*x - 1)^2 + (3*y + 1)^2 - 1/1000000000"));
    let (mut chance, mut seen) = (Random(4), 0);
    for _ in 0..200 {
        let f = read("3*x^4 + 3*y^4 + 3").remove(0) + random(&mut chance, 2, 4, 4);
        if is_seen_positive(&f) {
            // The quick steps use cells, and no boxes.
            assert!(matches!(real_point(&[f], &[], Effort::Quick, BUDGET), Reality::Empty));
            seen += 1;
        }
    }
    assert!((20..180).contains(&seen), "{seen}");
}

#[test]
fn a_budget_leaves_it_open() {
    assert!(matches!(real_point(&read(MOTZKIN), &[], Effort::Complete, 1000), Reality::Open));
}

#[test]
fn a_false_point_fails_the_check() {
    let zeros = read("x^2 - 2");
    let Reality::Point(point) = real_point(&zeros, &[], Effort::Quick, BUDGET) else { panic!("√2 is real") };
    assert!(!point.lies_in(&read("x^2 - 3"), &[]));
    assert!(!point.lies_in(&zeros, &read("x^4 - 4")));
    let imaginary = RealPoint { relation: read("x^2 + 2").remove(0), ..point.clone() };
    assert!(!imaginary.lies_in(&read("x^2 + 2"), &[]));
    // The unit vanishes at the one real root of a relation that is not irreducible.
    let reducible = RealPoint { relation: read("x^3 + x").remove(0), interval: [ratio(-1, 1), ratio(1, 1)], ..point };
    assert!(!reducible.lies_in(&[], &read("x")));
}

#[test]
fn separators_lie_between_planted_roots() {
    let mut chance = Random(1);
    for _ in 0..200 {
        let mut roots: Vec<_> = (0..chance.below(7)).map(|_| ratio(chance.within(40), 1 + chance.below(9))).collect();
        roots.sort();
        roots.dedup();
        let linear = roots.iter().map(|root| Polynomial::variable(0) - Polynomial::from(root.clone()));
        let found = separators(&linear.fold(read("1000*(x - 3)^2 + 1").remove(0), |f, g| f * g));
        assert_eq!(found.len(), roots.len() + 1);
        assert!(roots.iter().zip(found.windows(2)).all(|(root, ends)| ends[0] < *root && *root < ends[1]));
    }
}

/// `f^2 + g^2` vanishes at a planted point, and `f^2 + g^2 + 1` nowhere.
#[test]
fn planted_points_of_sums_of_squares() {
    let (mut chance, mut answered) = (Random(2), 0);
    for _ in 0..60 {
        let point = [0; 3].map(|_| ratio(chance.within(5), 1 + chance.below(3)));
        let mut square = || random(&mut chance, 3, 2, 4).filter(|m| !m.is_one()).translated(&point).pow(2);
        let sum = square() + square();
        let answers = [decide(std::slice::from_ref(&sum), &[]), decide(&[sum + Polynomial::from(1)], &[])];
        assert!(answers[0] != Some(false) && answers[1] != Some(true));
        answered += answers.iter().flatten().count();
    }
    assert!(answered >= 110, "{answered} of 120");
}

#[test]
fn the_steps_agree_with_critical_points_alone() {
    let (mut chance, mut counts) = (Random(3), [0, 0]);
    for case in 0..150 {
        let mut equation = || random(&mut chance, 3, 2, 3) + random(&mut chance, 3, 1, 2).pow(2);
        let zeros = (0..1 + case % 2).map(|_| equation()).collect();
        let system = System { zeros, units: vec![random(&mut chance, 3, 1, 2)] };
        let Some(system) = system.tidied() else { continue };
        if let Some(expected) = work::attempt(BUDGET / 10, || by_critical_points(&system, 3)) {
            assert_eq!(decide(&system.zeros, &system.units), Some(expected), "{system:?}");
            counts[usize::from(expected)] += 1;
        }
    }
    assert!(counts[0] >= 10 && counts[1] >= 60, "{counts:?}");
}
