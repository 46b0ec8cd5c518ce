//! Jumping numbers as a Macaulay2 hash table of lists.

use super::{Heading, Listing, escape, shortfall};
use crate::exact::Rational;
use crate::input::Summary;
use crate::jumping::Supercandidate;
use crate::model::{Multiplicity, Verdict};

const KEYS: [&str; 8] = [
    "jumpingNumbers",
    "multiplicities",
    "refuted",
    "undecided",
    "minimalJumpingDivisors",
    "contributedBy",
    "closures",
    "closuresProved",
];

pub(super) struct M2<'a> {
    heading: Heading<'a>,
    /// The items of each list in [`KEYS`].
    lists: [String; 8],
}

/// An element of `QQ`, even if it is an integer.
fn rational(value: &Rational) -> String {
    format!("{}/{}", value.numer(), value.denom())
}

pub(super) fn list(items: impl IntoIterator<Item = String>) -> String {
    format!("{{{}}}", items.into_iter().collect::<Vec<_>>().join(", "))
}

pub(super) fn hash_table(pairs: impl IntoIterator<Item = (String, String)>, gap: &str) -> String {
    format!("hashTable {}", list(pairs.into_iter().map(|(key, value)| format!("{gap}{} => {value}", escape::m2(&key)))))
}

impl<'a> M2<'a> {
    pub fn new(heading: Heading<'a>) -> Self {
        Self { heading, lists: Default::default() }
    }

    fn push(&mut self, key: usize, item: &str) {
        let list = &mut self.lists[key];
        list.extend([if list.is_empty() { "" } else { ", " }, item]);
    }
}

impl Listing for M2<'_> {
    fn entry(&mut self, _: &mut String, entry: &Supercandidate) {
        if entry.verdict != Verdict::Jumps {
            return self.push(if entry.verdict == Verdict::Refuted { 2 } else { 3 }, &rational(&entry.value));
        }
        let multiplicity = match &entry.multiplicity {
            Multiplicity::Finite(value) => value.to_string(),
            Multiplicity::Infinite => "infinity".into(),
            Multiplicity::Unknown => "null".into(),
        };
        self.push(0, &rational(&entry.value));
        self.push(1, &multiplicity);
        if let Some((model, divisors)) = self.heading.model.zip(entry.divisors.as_ref()) {
            let names = |components: &[usize]| list(components.iter().map(|&i| escape::m2(model.name(i))));
            let closure = list(divisors.closure.iter().map(ToString::to_string));
            let items = [
                names(&divisors.minimal),
                names(divisors.contributed_by()),
                closure,
                divisors.closure_proved.to_string(),
            ];
            items.iter().zip(4..).for_each(|(item, key)| self.push(key, item));
        }
    }

    fn finish(&mut self, out: &mut String, summary: &Summary) {
        let Heading { title, model, up_to, .. } = self.heading;
        let optional = [
            ("title", title.map(escape::m2)),
            ("upTo", up_to.map(rational)),
            ("lct", Some(summary.lct.as_ref().map_or("null".into(), rational))),
            ("complete", Some(summary.is_complete().to_string())),
            ("note", shortfall(summary).as_deref().map(escape::m2)),
            ("components", model.map(|model| list(model.names().map(escape::m2)))),
        ];
        let lists = KEYS
            .into_iter()
            .zip(&self.lists)
            .take(if model.is_some() { 8 } else { 4 })
            .map(|(key, items)| (key, Some(format!("{{{items}}}"))));
        *out += &hash_table(
            optional.into_iter().chain(lists).filter_map(|(key, value)| Some((key.into(), value?))),
            "\n  ",
        );
        out.push('\n');
    }
}
