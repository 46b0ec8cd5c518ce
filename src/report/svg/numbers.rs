//! Jumping numbers on a line, and against a parameter.

use super::canvas::{BLUE, Canvas, FAINT, INK, ORANGE, RED, approximate, scale, ticks};
use crate::exact::{Int, Rational};
use crate::jumping::Supercandidate;
use crate::model::{Multiplicity, Verdict};

/// A supercandidate, as far as a picture shows it.
pub struct Mark {
    value: Rational,
    verdict: Verdict,
    multiplicity: Multiplicity,
}

impl Mark {
    pub fn of(entry: &Supercandidate) -> Self {
        Self { value: entry.value.clone(), verdict: entry.verdict, multiplicity: entry.multiplicity.clone() }
    }

    fn finite(&self) -> Option<f64> {
        if let Multiplicity::Finite(value) = &self.multiplicity {
            Some(approximate(&value.clone().into()))
        } else {
            None
        }
    }

    /// The colour, whether the dot is filled, and what that means.
    fn style(&self) -> (&'static str, bool, &'static str) {
        match (self.verdict, &self.multiplicity) {
            (Verdict::Jumps, Multiplicity::Finite(_)) => (BLUE, true, "jumping number"),
            (Verdict::Jumps, Multiplicity::Infinite) => (ORANGE, true, "infinite multiplicity"),
            (Verdict::Jumps, _) => (BLUE, false, "multiplicity unknown"),
            (Verdict::Refuted, _) => (INK, false, "refuted"),
            (Verdict::Undecided, _) => (RED, false, "undecided"),
        }
    }

    fn label(&self) -> String {
        format!("{}: {}, multiplicity {}", self.value, self.verdict.name(), self.multiplicity)
    }
}

fn styles<'a>(marks: impl Iterator<Item = &'a Mark>) -> Vec<(&'static str, bool, &'static str)> {
    marks.map(Mark::style).collect::<std::collections::BTreeSet<_>>().into_iter().collect()
}

/// Stems as high as the multiplicities, above a band with a stroke for each candidate.
pub fn number_line(title: &str, bound: &Rational, marks: &[Mark], candidates: &[Rational]) -> String {
    let mut canvas = Canvas::new(900.0, 420.0, title);
    let (end, highest) = (approximate(bound), marks.iter().filter_map(Mark::finite).fold(1.0, f64::max));
    let (x, y) = (scale((0.0, end), (70.0, 850.0)), scale((0.0, highest), (310.0, 120.0)));
    let across = ticks(0.0, end, 10.0, 0.0).into_iter().map(|(value, label)| (x(value), label)).collect();
    let up = ticks(0.0, highest, 6.0, 1.0).into_iter().map(|(value, label)| (y(value), label)).collect();
    canvas.axes((70.0, 310.0), (860.0, 70.0), ["λ", "multiplicity"], across, up);
    let mut strokes: Vec<i64> = candidates.iter().map(|value| (2.0 * x(approximate(value))) as i64).collect();
    strokes.dedup();
    strokes.iter().for_each(|&twice| canvas.line((twice as f64 / 2.0, 340.0), (twice as f64 / 2.0, 360.0), FAINT, 1.0));
    if !candidates.is_empty() {
        canvas.text((70.0, 376.0), "start", INK, &format!("{} candidates", candidates.len()));
    }
    let (radius, mut labelled) = (if marks.len() > 150 { 1.5 } else { 3.5 }, Vec::<(f64, f64)>::new());
    let mut drawn = std::collections::HashSet::new();
    for mark in marks {
        let (colour, filled, _) = mark.style();
        let height = if mark.multiplicity == Multiplicity::Infinite { 84.0 } else { y(mark.finite().unwrap_or(0.0)) };
        let at = (x(approximate(&mark.value)), height);
        if !drawn.insert((at.0 as i64, at.1 as i64, colour)) {
            continue;
        }
        canvas.line((at.0, 310.0), at, colour, radius / 3.0);
        canvas.dot(at, radius, colour, filled, &mark.label());
        let text = mark.value.to_string();
        let is_free = |y: &f64| {
            labelled.iter().all(|other| (other.0 - at.0).abs() > 7.5 * text.len() as f64 || (other.1 - y).abs() > 12.0)
        };
        if let Some(y) = [at.1 - 9.0, at.1 - 23.0].into_iter().find(is_free).filter(|_| marks.len() <= 40) {
            canvas.text((at.0, y), "middle", INK, &text);
            labelled.push((at.0, y));
        }
    }
    canvas.legend((74.0, 404.0), &styles(marks.iter()));
    canvas.finish()
}

/// λ against the parameter. A dot's area grows with the multiplicity.
pub fn family(title: &str, parameter: &str, bound: &Rational, members: &[(Int, Vec<Mark>)]) -> String {
    let mut canvas = Canvas::new(900.0, 620.0, title);
    let places: Vec<f64> = members.iter().map(|(value, _)| approximate(&value.clone().into())).collect();
    let (first, last) =
        places.iter().fold((f64::MAX, f64::MIN), |(low, high), &place| (low.min(place), high.max(place)));
    let marks = || members.iter().flat_map(|(_, marks)| marks);
    let (end, highest) = (approximate(bound), marks().filter_map(Mark::finite).fold(1.0, f64::max));
    let (x, y) = (scale((first, last), (95.0, 835.0)), scale((0.0, end), (560.0, 70.0)));
    let across = ticks(first, last, 12.0, 1.0).into_iter().map(|(value, label)| (x(value), label)).collect();
    let up = ticks(0.0, end, 10.0, 0.0).into_iter().map(|(value, label)| (y(value), label)).collect();
    canvas.axes((70.0, 560.0), (860.0, 60.0), [parameter, "λ"], across, up);
    let largest = (300.0 / members.iter().map(|(_, marks)| marks.len()).max().unwrap_or(1).max(members.len()) as f64)
        .clamp(0.6, 6.0);
    let mut drawn = std::collections::HashSet::new();
    for ((value, marks), &place) in members.iter().zip(&places) {
        for mark in marks {
            let ((colour, filled, _), at) = (mark.style(), (x(place), y(approximate(&mark.value))));
            let radius =
                largest * mark.finite().map_or(0.8, |multiplicity| 0.25 + 0.75 * (multiplicity / highest).sqrt());
            if drawn.insert(((at.0 / 2.0) as i64, (at.1 / 2.0) as i64, colour)) {
                canvas.dot(at, radius, colour, filled, &format!("{parameter} = {value}, λ = {}", mark.label()));
            }
        }
    }
    canvas.legend((74.0, 604.0), &styles(marks()));
    canvas.finish()
}
