//! Jumping numbers as a table for people.

use super::{Heading, Listing, OFF_THE_VARIETY, Screen, Table, explain, joined, shortfall};
use crate::algebra::signed_sum;
use crate::jumping::{Supercandidate, critical_divisors};
use crate::model::{Model, Verdict};
use crate::singularity::Summary;

/// With more components, closures appear only on request, and in the other formats.
const FEW_COMPONENTS: usize = 16;
/// A longer Poincaré series appears only on request, and in JSON.
const SHORT_SERIES: usize = 1_000;

pub(super) struct Text<'a> {
    heading: Heading<'a>,
    screen: Screen,
    table: Table,
    closures: bool,
    unproved: bool,
}

impl<'a> Text<'a> {
    pub fn new(heading: Heading<'a>, screen: Screen, out: &mut String) -> Self {
        heading.title.filter(|_| heading.variables.is_none()).into_iter().for_each(|title| screen.line(out, title));
        let mut header = vec!["λ".to_owned(), "multiplicity".into()];
        let mut closures = false;
        if let Some(model) = heading.model {
            header.extend(["G_λ", "contributed by"].map(String::from));
            header.extend(heading.details.then(|| "maximal".into()));
            header.extend((heading.details && model.is_rational_surface()).then(|| "critical".into()));
            if heading.details || model.components.len() <= FEW_COMPONENTS {
                describe(model, screen, out);
                closures = model.lattices().next().is_some();
            }
        }
        header.push("reason".into());
        header.extend(closures.then(|| "closure".into()));
        *out += if out.is_empty() { "" } else { "\n" };
        let table = Table::new(header, screen);
        Self {
            heading,
            screen,
            table: if heading.explain { table.looking_ahead(usize::MAX) } else { table },
            closures,
            unproved: false,
        }
    }
}

fn describe(model: &Model, screen: Screen, out: &mut String) {
    screen.line(out, &format!("F = {}", model.divisor_text(&model.total())));
    let discrepancies =
        model.components.iter().map(|component| (component.discrepancy.clone(), component.name.clone()));
    screen.line(out, &format!("K = {}", signed_sum(discrepancies, "")));
    let orbits: Vec<String> = model
        .components
        .iter()
        .filter(|c| !c.copies.is_one())
        .map(|c| format!("{} has {} copies", c.name, c.copies))
        .collect();
    if !orbits.is_empty() {
        screen.line(out, &orbits.join(", "));
    }
}

impl Listing for Text<'_> {
    fn entry(&mut self, out: &mut String, entry: &Supercandidate) {
        let multiplicity = match entry.verdict {
            Verdict::Jumps => entry.multiplicity.to_string(),
            Verdict::Refuted => "REFUTED".into(),
            Verdict::Undecided => "UNDECIDED".into(),
        };
        let (mut row, mut closure) = (vec![entry.value.to_string(), multiplicity], None);
        if let Some((model, divisors)) = self.heading.model.zip(entry.divisors.as_ref()) {
            if self.heading.explain {
                *out += &explain::supercandidate(model, entry);
            }
            let list = |divisors: &mut dyn Iterator<Item = &[usize]>| {
                divisors.map(|divisor| joined(model, divisor, "+")).collect::<Vec<_>>().join(", ")
            };
            row.extend([joined(model, &divisors.minimal, "+"), list(&mut divisors.contributors())]);
            row.extend(self.heading.details.then(|| joined(model, &divisors.maximal, "+")));
            let critical = || critical_divisors(model, &entry.value, &divisors.minimal).unwrap_or_default();
            row.extend(
                (self.heading.details && model.is_rational_surface())
                    .then(|| list(&mut critical().iter().map(Vec::as_slice))),
            );
            let coefficients = model.lattices().map(|(i, _)| divisors.closure[i].to_string());
            closure = self.closures.then(|| {
                coefficients.chain((!divisors.closure_proved).then(|| "*".into())).collect::<Vec<_>>().join(" ")
            });
            self.unproved |= !divisors.closure_proved;
        }
        row.push(entry.reason.name().into());
        row.extend(closure);
        self.table.row(out, row);
    }

    fn finish(&mut self, out: &mut String, summary: &Summary) {
        let mut lines = Vec::new();
        if summary.jumping + summary.refuted + summary.undecided > 0 {
            self.table.finish(out);
            out.push('\n');
            let names = self
                .heading
                .model
                .filter(|_| self.closures)
                .map(|model| joined(model, &model.lattices().map(|(i, _)| i).collect::<Vec<_>>(), " "));
            lines.extend(names.map(|names| format!("The closure lists the coefficients of {names}.")));
        }
        if self.unproved && self.closures {
            lines.push("* This divisor defines the multiplier ideal, but is not proved to be the closure.".into());
        }
        let series = summary.poincare_series.as_ref().map(|series| series.text());
        lines.extend(
            series
                .filter(|text| self.heading.details || text.len() <= SHORT_SERIES)
                .map(|text| format!("Poincaré series: {text}")),
        );
        let mut total = format!("{} jumping number{}", summary.jumping, if summary.jumping == 1 { "" } else { "s" });
        total.extend(self.heading.up_to.map(|bound| format!(" in (0, {bound}]")));
        total.extend((summary.refuted > 0).then(|| format!(", and {} refuted", summary.refuted)));
        let log_terminal = self.heading.model.is_none_or(|model| model.is_log_terminal());
        let name = if log_terminal { "lct" } else { "the space is not log terminal; the first jump is at" };
        total.extend(summary.lct.as_ref().map(|lct| format!("; {name} {lct}")));
        lines.push(if self.heading.unit { format!("No jumps: {OFF_THE_VARIETY}.") } else { total + "." });
        lines.extend(shortfall(summary).map(|cause| format!("PARTIAL: {cause}.")));
        lines.iter().for_each(|line| self.screen.line(out, line));
    }
}
