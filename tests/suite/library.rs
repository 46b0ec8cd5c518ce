//! What a binding needs of the library. The examples in its documentation cover the rest.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use jumpnum::{
    Control, ErrorKind, Family, Format, Int, Limit, Options, Polynomial, Rational, ReadOptions, Singularity,
};
use num_bigint::BigInt;

use crate::common::*;

/// A curve with about 10^17 jumping numbers, and options that allow them.
fn endless() -> (&'static str, ReadOptions) {
    let mut options = ReadOptions::default();
    options.limits.set(Limit::Results, u64::MAX);
    ("x^999999937 + y^999999929", options)
}

#[test]
fn the_library_resumes_a_shard_that_the_command_line_began() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("sweep.csv");
    run(&["sweep", "x^2 + y^d", "--set", "d=3..9", "--shard", "2/2", "-o", file.to_str().unwrap()]).ok();
    let whole = std::fs::read_to_string(&file).unwrap();
    std::fs::write(&file, &whole[..whole.len() - 5]).unwrap();

    let family = jumpnum::Family::parse("x^2 + y^d", &[("d", (3..=9).into())], &Default::default()).unwrap();
    let mut options = jumpnum::SweepOptions::default();
    options.shard = "2/2".parse().unwrap();
    let write = |target| family.write_sweep(&options, jumpnum::Format::Csv, &target, &mut std::io::sink());
    assert!(write(jumpnum::SweepTarget::New(file.clone())).is_err());
    let totals = write(jumpnum::SweepTarget::Resume(file.clone())).unwrap();
    assert_eq!((totals.kept, totals.statuses["complete"]), (2, 3));
    assert_eq!(std::fs::read_to_string(&file).unwrap(), whole);
}

#[test]
fn threads_share_a_singularity_and_a_family() {
    let cusp = Singularity::parse("y^2 - x^3").unwrap();
    let family = Family::parse("y^2 - x^d", &[("d", 3.into())], &ReadOptions::default()).unwrap();
    let both = || [cusp.lct(), family.member(&[]).unwrap().lct()].map(|lct| lct.unwrap().unwrap().to_string());
    std::thread::scope(|scope| {
        for thread in [scope.spawn(both), scope.spawn(both)] {
            assert_eq!(thread.join().unwrap(), ["5/6", "5/6"]);
        }
    });
}

#[test]
fn cancelling_keeps_a_true_beginning_and_leaves_nothing_behind() {
    let (text, options) = endless();
    let curve = Singularity::parse_with(text, &options).unwrap();
    let (control, mut values) = (Control::new(), Vec::new());
    let ended = control.run(|| {
        curve.stream(&Options::default(), |entry| {
            values.push(entry.value);
            control.cancel();
            ControlFlow::Continue(())
        })
    });
    assert_eq!(ended.unwrap_err().kind(), ErrorKind::Cancelled);
    assert_eq!(values[0], Rational::new(1.into(), 999999937.into()) + Rational::new(1.into(), 999999929.into()));

    let timed = Control::new().with_time_limit(Duration::from_millis(20));
    let found = timed.run(|| curve.partial_jumping_numbers(&Options::default())).unwrap();
    assert_eq!(found.stopped.unwrap().kind(), ErrorKind::Limit);
    assert!(found.jumping_numbers.iter().zip(&values).all(|(entry, value)| entry.value == *value));
    assert!(Singularity::parse("x^31 + y^37").unwrap().jumping_numbers(&Options::default()).unwrap().is_complete());
}

#[test]
fn a_control_reaches_the_threads_of_a_sweep() {
    let (text, options) = endless();
    let family = Family::parse(&format!("{text} + z^d"), &[("d", (2..=99).into())], &options).unwrap();
    let questions = AtomicUsize::new(0);
    let controls = [
        (Control::new().cancelling_when(move || questions.fetch_add(1, Ordering::Relaxed) > 1), ErrorKind::Cancelled),
        (Control::new().with_time_limit(Duration::from_millis(20)), ErrorKind::Limit),
    ];
    for (control, kind) in controls {
        let ended = control.run(|| family.sweep(&Default::default(), |_| ControlFlow::Continue(())));
        assert_eq!(ended.unwrap_err().kind(), kind);
    }
}

#[test]
fn terms_are_summed_and_checked() {
    let big = Int::from(BigInt::from(7).pow(90));
    assert_eq!(BigInt::from(&big), BigInt::from(7).pow(90));
    // The terms in x cancel, which leaves a cusp.
    let f = Polynomial::new([(big.clone(), [1, 0]), (1.into(), [0, 2]), (-&big, [1, 0]), (big, [3, 0])]);
    let made = |variables: &[&str], f: &Polynomial| {
        Singularity::from_polynomials(variables, std::slice::from_ref(f), &ReadOptions::default())
    };
    assert_eq!(made(&["x_1", "long"], &f).unwrap().lct().unwrap().unwrap().to_string(), "5/6");
    for variables in [&["x"][..], &["x", "x"], &["x,y", "z"], &["x", "2"], &[]] {
        assert_eq!(made(variables, &f).err().unwrap().kind(), ErrorKind::BadInput);
    }
    assert_eq!(made(&["x"], &Polynomial::default()).err().unwrap().kind(), ErrorKind::BadInput);
    assert_eq!(made(&["x"], &Polynomial::new([(Int::from(1), [u64::MAX])])).err().unwrap().kind(), ErrorKind::Limit);
}

#[test]
fn reports_are_what_the_command_line_prints() {
    let mut options = ReadOptions::default();
    options.parameters.push(("d".into(), 4.into()));
    let surface = Singularity::parse_with("@example2", &options).unwrap();
    for &format in Format::ALL {
        let printed = run(&["jumps", "@example2", "--set", "d=4", "--format", format.name()]).ok().out;
        assert_eq!(surface.report(&Options::default(), format).unwrap().text, printed);
    }
}
