//! Jumping numbers as a Macaulay2 hash table of lists.

use super::{Heading, Listing, escape, shortfall};
use crate::algebra::Multiplicity;
use crate::engine::Summary;
use crate::exact::Rational;
use crate::lattice::model::Verdict;
use crate::lattice::unloading::Supercandidate;

const KEYS: [&str; 7] =
    ["multiplicities", "refuted", "undecided", "minimalJumpingDivisors", "contributedBy", "closures", "closuresProved"];

/// The jumping numbers are written as they come. The other lists wait for the end.
pub(super) struct M2<'a> {
    heading: Heading<'a>,
    /// The items of each list in [`KEYS`].
    lists: [String; 7],
}

/// An element of `QQ`, even if it is an integer.
fn rational(value: &Rational) -> String {
    format!("{}/{}", value.numer(), value.denom())
}

pub(super) fn list(items: impl IntoIterator<Item = String>) -> String {
    format!("{{{}}}", items.into_iter().collect::<Vec<_>>().join(", "))
}

impl<'a> M2<'a> {
    pub fn new(heading: Heading<'a>, out: &mut String) -> Self {
        *out += "hashTable {\n  \"jumpingNumbers\" => {";
        Self { heading, lists: Default::default() }
    }
}

fn push(list: &mut String, item: &str) {
    list.extend([if list.is_empty() { "" } else { ", " }, item]);
}

impl Listing for M2<'_> {
    fn entry(&mut self, out: &mut String, entry: &Supercandidate) {
        let [multiplicities, refuted, undecided, about_divisors @ ..] = &mut self.lists;
        if entry.verdict != Verdict::Jumps {
            return push(if entry.verdict == Verdict::Refuted { refuted } else { undecided }, &rational(&entry.value));
        }
        out.extend([if multiplicities.is_empty() { "" } else { ", " }, &rational(&entry.value)]);
        match &entry.multiplicity {
            Multiplicity::Finite(value) => push(multiplicities, &value.to_string()),
            Multiplicity::Infinite => push(multiplicities, "infinity"),
            Multiplicity::Unknown => push(multiplicities, "null"),
        }
        if let Some((model, divisors)) = self.heading.model.zip(entry.divisors.as_ref()) {
            let names = |components: &[usize]| list(components.iter().map(|&i| escape::m2(model.name(i))));
            let closure = list(divisors.closure.iter().map(ToString::to_string));
            let items = [
                names(&divisors.minimal),
                names(divisors.contributed_by()),
                closure,
                divisors.closure_proved.to_string(),
            ];
            for (list, item) in about_divisors.iter_mut().zip(items) {
                push(list, &item);
            }
        }
    }

    fn finish(&mut self, out: &mut String, summary: &Summary) {
        let Heading { title, model, up_to, .. } = self.heading;
        out.reserve_exact(self.lists.iter().map(String::len).sum::<usize>() + 4096);
        out.push('}');
        for (key, items) in KEYS.into_iter().zip(&self.lists).take(if model.is_some() { 7 } else { 3 }) {
            out.extend([",\n  \"", key, "\" => {", items, "}"]);
        }
        let optional = [
            ("components", model.map(|model| list(model.names().map(escape::m2)))),
            ("title", title.map(escape::m2)),
            ("upTo", up_to.map(rational)),
            ("lct", Some(summary.lct.as_ref().map_or("null".into(), rational))),
            ("complete", Some(summary.is_complete().to_string())),
            ("note", shortfall(summary).as_deref().map(escape::m2)),
        ];
        out.extend(optional.into_iter().filter_map(|(key, value)| Some(format!(",\n  \"{key}\" => {}", value?))));
        *out += "}\n";
    }
}
