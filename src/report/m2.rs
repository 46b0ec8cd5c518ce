//! Jumping numbers as a Macaulay2 hash table of lists.

use super::{Heading, Listing, escape, shortfall};
use crate::algebra::Multiplicity;
use crate::engine::Summary;
use crate::exact::Rational;
use crate::lattice::model::Verdict;
use crate::lattice::unloading::Supercandidate;

/// Enough room for all but the lists, so that a long text is not moved to a buffer of twice its size.
const SPARE_BYTES: usize = 4096;

/// The jumping numbers are written as they come. The other lists wait for the end.
pub(super) struct M2<'a> {
    heading: Heading<'a>,
    lists: Lists,
}

/// The items of each list, with commas between them.
#[derive(Default)]
struct Lists {
    multiplicities: String,
    refuted: String,
    undecided: String,
    minimal: String,
    contributed_by: String,
    closures: String,
    closures_proved: String,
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
        let lists = &mut self.lists;
        let value = rational(&entry.value);
        match entry.verdict {
            Verdict::Refuted => return push(&mut lists.refuted, &value),
            Verdict::Undecided => return push(&mut lists.undecided, &value),
            Verdict::Jumps => out.extend([if lists.multiplicities.is_empty() { "" } else { ", " }, &value]),
        }
        match &entry.multiplicity {
            Multiplicity::Finite(value) => push(&mut lists.multiplicities, &value.to_string()),
            Multiplicity::Infinite => push(&mut lists.multiplicities, "infinity"),
            Multiplicity::Unknown => push(&mut lists.multiplicities, "null"),
        }
        if let Some((model, divisors)) = self.heading.model.zip(entry.divisors.as_ref()) {
            let names = |components: &[usize]| list(components.iter().map(|&i| escape::m2(model.name(i))));
            push(&mut lists.minimal, &names(&divisors.minimal));
            push(&mut lists.contributed_by, &names(divisors.contributed_by()));
            push(&mut lists.closures, &list(divisors.closure.iter().map(ToString::to_string)));
            push(&mut lists.closures_proved, &divisors.closure_proved.to_string());
        }
    }

    fn finish(&mut self, out: &mut String, summary: &Summary) {
        let Heading { title, model, up_to, .. } = self.heading;
        let lists = &self.lists;
        let mut keyed = vec![
            ("multiplicities", &lists.multiplicities),
            ("refuted", &lists.refuted),
            ("undecided", &lists.undecided),
        ];
        if model.is_some() {
            keyed.extend([
                ("minimalJumpingDivisors", &lists.minimal),
                ("contributedBy", &lists.contributed_by),
                ("closures", &lists.closures),
                ("closuresProved", &lists.closures_proved),
            ]);
        }
        out.reserve_exact(keyed.iter().map(|(_, items)| items.len()).sum::<usize>() + SPARE_BYTES);
        out.push('}');
        for (key, items) in keyed {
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
