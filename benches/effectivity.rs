//! The strategies on workloads that tell them apart. Each sample starts a fresh monoid, so set-up costs count.

use std::hint::black_box;
use std::time::Duration;

use cpu_time::ThreadTime;
use criterion::{Bencher, Criterion, SamplingMode};
use jumpnum::{DivisorClass, EffectiveMonoid, Effectiveness, Options, ReadOptions, Singularity, Strategy};

const QUERIES: usize = 200;

/// A fixed stream of numbers, so that every run asks the same.
struct Seeded(u64);

impl Seeded {
    fn below(&mut self, bound: i128) -> i128 {
        let mut half = || {
            self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
            i128::from(self.0 >> 24)
        };
        (half() << 40 | half()) % bound
    }
}

/// The (-1)-curves of the plane blown up in `points` points, as the Weyl orbit of one of them; in degree 1 also -K.
fn del_pezzo(points: usize) -> Vec<Vec<i128>> {
    let mut curves: Vec<Vec<i128>> = vec![(0..=points).map(|i| i128::from(i == 1)).collect()];
    let mut next = 0;
    while let Some(curve) = curves.get(next).cloned() {
        let (mut cremona, degree) = (curve.clone(), curve[..4].iter().sum::<i128>());
        cremona[0] += degree;
        for x in &mut cremona[1..4] {
            *x -= degree;
        }
        let swapped = (1..points).map(|i| [&curve[..i], &[curve[i + 1], curve[i]], &curve[i + 2..]].concat());
        for image in swapped.chain([cremona]) {
            if !curves.contains(&image) {
                curves.push(image);
            }
        }
        next += 1;
    }
    if points == 8 {
        curves.push([vec![3], vec![-1; 8]].concat());
    }
    curves
}

/// Sums of a few generators with coefficients below `size`; every other one is then moved a little.
fn queries(generators: &[Vec<i128>], size: i128) -> Vec<DivisorClass> {
    let mut random = Seeded(1);
    let query = |index: usize| {
        let mut class = vec![0; generators[0].len()];
        for _ in 0..4 {
            let (generator, times) = (&generators[random.below(generators.len() as i128) as usize], random.below(size));
            for (x, g) in class.iter_mut().zip(generator) {
                *x += times * g;
            }
        }
        class.into_iter().map(|x| x + (index % 2) as i128 * (random.below(5) - 2)).collect()
    };
    (0..QUERIES).map(query).collect()
}

/// Measures the processor's time, which other work on the machine disturbs less than the clock's.
fn measure<T>(bencher: &mut Bencher, work: impl Fn() -> T) {
    bencher.iter_custom(|repetitions| {
        let start = ThreadTime::now();
        for _ in 0..repetitions {
            black_box(work());
        }
        start.elapsed()
    });
}

fn monoids(criterion: &mut Criterion) {
    let mut random = Seeded(7);
    let mut graded = |rank: usize, count: usize, size: i128| -> Vec<Vec<i128>> {
        (0..count)
            .map(|_| {
                (0..rank).map(|i| if i == 0 { 1 + random.below(size) } else { random.below(2 * size) - size }).collect()
            })
            .collect()
    };
    assert_eq!([4, 6, 8].map(|points| del_pezzo(points).len()), [10, 27, 241]);
    for (name, generators, size) in [
        ("del-pezzo-5", del_pezzo(4), 20),
        ("del-pezzo-3", del_pezzo(6), 20),
        ("del-pezzo-1", del_pezzo(8), 20),
        ("holes-rank-1", [1009, 1201, 1499, 1777].map(|g| vec![g]).to_vec(), 6),
        ("holes-rank-3", graded(3, 7, 9), 4),
        ("large-coefficients", graded(5, 7, 9), 10i128.pow(20)),
        ("many-generators", graded(2, 40, 30), 20),
    ] {
        let classes = queries(&generators, size);
        let generators: Vec<DivisorClass> = generators.into_iter().map(DivisorClass::from_iter).collect();
        let verdicts = |strategy: Strategy| {
            let mut monoid = EffectiveMonoid::new(&generators, strategy).expect("the cone is pointed");
            let answers = classes.iter().map(|class| monoid.decide(class).expect("the rank fits"));
            answers
                .inspect(|answer| assert_ne!(*answer, Effectiveness::Undecided))
                .map(|answer| answer != Effectiveness::NotEffective)
                .collect::<Vec<_>>()
        };
        let (mut group, wanted) = (criterion.benchmark_group(name), verdicts(Strategy::Exact));
        group.sampling_mode(SamplingMode::Flat);
        for &strategy in Strategy::ALL {
            group
                .bench_function(strategy.name(), |bencher| measure(bencher, || assert_eq!(verdicts(strategy), wanted)));
        }
    }
}

fn engine(criterion: &mut Criterion) {
    let mut reading = ReadOptions::default();
    reading.parameters.push(("d".into(), 300.into()));
    let example2 = Singularity::parse_with("@example2", &reading);
    for (name, singularity) in [("example2-d300", example2), ("toric", Singularity::parse("x^4, y^5, z^6, x*y*z^2"))] {
        let (singularity, mut group) = (singularity.expect("a valid input"), criterion.benchmark_group(name));
        group.sampling_mode(SamplingMode::Flat);
        for &strategy in Strategy::ALL {
            let mut options = Options::default();
            options.strategy = Some(strategy);
            group.bench_function(strategy.name(), |bencher| measure(bencher, || singularity.jumping_numbers(&options)));
        }
    }
}

fn main() {
    let quick = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(100))
        .measurement_time(Duration::from_millis(500));
    let mut criterion = quick.configure_from_args();
    monoids(&mut criterion);
    engine(&mut criterion);
    criterion.final_summary();
}
