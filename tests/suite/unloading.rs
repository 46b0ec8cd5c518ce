//! Properties of the closure, and of results under a change of labels and bases.

use jumpnum::{Divisor, DivisorClass, EffectiveMonoid, Effectiveness, Int, Singularity};
use proptest::collection::vec;
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::common::*;

/// A lattice with its classes as coordinates.
#[derive(Clone)]
struct Lattice {
    restrictions: Vec<Vec<i64>>,
    effective: Vec<Vec<i64>>,
    form: Vec<Vec<i64>>,
}

/// Reads the sums of multiples that `models/example1.json` holds.
fn coordinates(class: &Value, basis: &Value) -> Vec<i64> {
    let text = class.as_str().unwrap_or("").replace(' ', "").replace('-', "+-");
    let coefficient = |name: &Value| {
        let term = text.split('+').find_map(|term| term.strip_suffix(name.as_str().unwrap()));
        term.map_or(0, |factor| factor.trim_end_matches('*').parse().unwrap_or(if factor == "-" { -1 } else { 1 }))
    };
    basis.as_array().unwrap().iter().map(coefficient).collect()
}

fn lattices() -> Vec<Lattice> {
    let components = model("example1")["components"].as_array().unwrap().clone();
    let lattice = |picard: &Value| Lattice {
        restrictions: components
            .iter()
            .map(|c| coordinates(&picard["restrictions"][c["name"].as_str().unwrap()], &picard["basis"]))
            .collect(),
        effective: picard["effective"]
            .as_array()
            .unwrap()
            .iter()
            .map(|class| coordinates(class, &picard["basis"]))
            .collect(),
        form: serde_json::from_value(picard["form"].clone()).unwrap(),
    };
    components[1..].iter().map(|component| lattice(&component["picard"])).collect()
}

fn is_effective_on(lattice: &Lattice, divisor: &[i64]) -> bool {
    let generators: Vec<DivisorClass> = lattice.effective.iter().map(|g| g.iter().copied().collect()).collect();
    let class = (0..lattice.form.len())
        .map(|k| -divisor.iter().zip(&lattice.restrictions).map(|(d, class)| d * class[k]).sum::<i64>());
    matches!(
        EffectiveMonoid::new(&generators, jumpnum::Strategy::Exact).unwrap().decide(&class.collect()),
        Ok(Effectiveness::Effective(_))
    )
}

fn closure(divisor: &[i64]) -> Vec<i64> {
    let closed =
        Singularity::parse("@example1").unwrap().closure(&divisor.iter().copied().collect::<Divisor>()).unwrap();
    closed.iter().map(|d| Int::to_i64(d).unwrap()).collect()
}

fn divisors() -> impl Strategy<Value = Vec<i64>> {
    (0..2i64, vec(0..9i64, 6)).prop_map(|(affine, rest)| [vec![affine], rest].concat())
}

fn below(a: &[i64], b: &[i64]) -> bool {
    a.iter().zip(b).all(|(x, y)| x <= y)
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn single_steps_in_any_order_reach_the_closure(start in divisors(), order in Just((0..6).collect::<Vec<usize>>()).prop_shuffle()) {
        let (lattices, mut divisor) = (lattices(), start.clone());
        while let Some(&i) = order.iter().find(|&&i| !is_effective_on(&lattices[i], &divisor)) {
            divisor[i + 1] += 1;
        }
        prop_assert_eq!(closure(&start), divisor);
    }

    #[test]
    fn the_closure_is_idempotent_monotone_and_minimal(start in divisors(), more in divisors()) {
        let (lattices, closed) = (lattices(), closure(&start));
        prop_assert!(below(&start, &closed) && closure(&closed) == closed);
        prop_assert!(below(&closed, &closure(&start.iter().zip(&more).map(|(a, b)| a + b).collect::<Vec<_>>())));
        for subset in 1..64 {
            let lower: Vec<i64> = closed.iter().enumerate().map(|(i, d)| d - (subset << 1 >> i & 1)).collect();
            prop_assert!(!below(&start, &lower) || !lattices.iter().all(|lattice| is_effective_on(lattice, &lower)));
        }
    }

    #[test]
    fn results_survive_relabelling_and_a_change_of_basis(
        order in Just((0..7).collect::<Vec<usize>>()).prop_shuffle(),
        shears in vec((0..6usize, 0..5usize, 0..5usize, -3..=3i64), 25),
        strategy in proptest::sample::select(jumpnum::Strategy::ALL),
    ) {
        let mut lattices = lattices();
        for (which, a, b, factor) in shears {
            let Lattice { restrictions, effective, form } = &mut lattices[which];
            let (a, b) = (a % form.len(), b % form.len());
            if a != b {
                restrictions.iter_mut().chain(effective).for_each(|class| class[a] += factor * class[b]);
                form.iter_mut().for_each(|row| row[b] -= factor * row[a]);
                form[b] = form[b].iter().zip(&form[a]).map(|(x, y)| x - factor * y).collect();
            }
        }
        let mut file = model("example1");
        let original = file["components"].clone();
        let component = |&i: &usize| {
            let mut component = edited(original[i].clone(), "/name", json!(format!("C{i}")));
            if let Some(Lattice { restrictions, effective, form }) = i.checked_sub(1).map(|i| &lattices[i]) {
                component["picard"]["restrictions"] = restrictions.iter().enumerate().map(|(j, class)| (format!("C{j}"), json!(class))).collect();
                (component["picard"]["effective"], component["picard"]["form"]) = (json!(effective), json!(form));
            }
            component
        };
        file["components"] = order.iter().map(component).collect();
        let mut options = jumpnum::Options::default();
        options.strategy = Some(strategy);
        let [found, wanted] = [&file.to_string(), "@example1"].map(|text| Singularity::parse(text).unwrap().jumping_numbers(&options).unwrap().jumping_numbers);
        prop_assert_eq!(found.len(), wanted.len());
        for (found, wanted) in found.into_iter().zip(wanted) {
            prop_assert_eq!(found.closure, order.iter().map(|&i| wanted.closure[i].clone()).collect::<Divisor>());
            prop_assert_eq!((found.value, found.multiplicity, found.reason), (wanted.value, wanted.multiplicity, wanted.reason));
        }
    }
}

#[test]
fn coefficients_beyond_a_machine_word() {
    // F is antieffective and trivial on every component, so adding a multiple of it commutes with closing.
    for multiple in [i128::from(i64::MAX / 28), i128::from(i64::MAX / 27), 10i128.pow(25)] {
        let plus = |divisor: [i128; 7]| {
            divisor.iter().zip([1, 5, 9, 16, 27, 11, 11]).map(|(d, e)| d + multiple * e).collect::<Divisor>()
        };
        assert_eq!(
            Singularity::parse("@example1").unwrap().closure(&plus([0, 0, 1, 0, 1, 0, 0])).unwrap(),
            plus([0, 1, 1, 2, 3, 1, 1])
        );
    }
}
