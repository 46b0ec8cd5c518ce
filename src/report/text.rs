//! Jumping numbers as a table for people.

use super::explanation::{Valuations, definition};
use super::names::joined;
use super::{Explanation, Heading, Listing, Screen, Table, names, off_the_variety, shortfall};
use crate::engine::Summary;
use crate::lattice::effectivity::Statistics;
use crate::lattice::model::{LogResolution, Reason, Verdict};
use crate::lattice::unloading::{Divisors, Supercandidate, Witness, critical_divisors};

/// With more components, a model's closures appear only on request, and in the other formats.
const FEW_COMPONENTS: usize = 16;
/// A longer Poincaré series of a model appears only on request, and in JSON.
const SHORT_SERIES: usize = 1_000;

#[derive(Clone, Copy, PartialEq)]
enum Column {
    Value,
    Multiplicity,
    Minimal,
    Contributors,
    Maximal,
    Critical,
    Reason,
    Closure,
    Witness,
}

impl Column {
    fn header(self) -> &'static str {
        match self {
            Self::Value => "λ",
            Self::Multiplicity => "multiplicity",
            Self::Minimal => "G_λ",
            Self::Contributors => "contributed by",
            Self::Maximal => "maximal",
            Self::Critical => "critical",
            Self::Reason => "reason",
            Self::Closure => "closure",
            Self::Witness => "witness",
        }
    }

    fn cell(self, entry: &Supercandidate, model: Option<&LogResolution>) -> String {
        match (self, model.zip(entry.divisors.as_ref())) {
            (Self::Value, _) => entry.value.to_string(),
            (Self::Multiplicity, _) if entry.verdict == Verdict::Jumps => entry.multiplicity.to_string(),
            (Self::Multiplicity, _) => entry.verdict.name().to_uppercase(),
            (Self::Reason, _) => entry.reason.name().into(),
            (Self::Witness, _) => entry.witness.as_ref().map_or(String::new(), |witness| witness.polynomial.clone()),
            (Self::Contributors, _) if entry.witness.is_some() => {
                entry.witness.iter().flat_map(Witness::names).collect::<Vec<_>>().join(", ")
            }
            (_, None) => String::new(),
            (Self::Minimal, Some((model, divisors))) => joined(model, &divisors.minimal, "+"),
            (Self::Contributors, Some((model, divisors))) => sums(model, divisors.contributors()),
            (Self::Maximal, Some((model, divisors))) => joined(model, &divisors.maximal, "+"),
            (Self::Critical, Some((model, divisors))) => {
                let critical = critical_divisors(model, &entry.value, &divisors.minimal).unwrap_or_default();
                sums(model, critical.iter().map(Vec::as_slice))
            }
            (Self::Closure, Some((model, divisors))) => closure(model, divisors),
        }
    }
}

fn sums<'a>(model: &LogResolution, divisors: impl Iterator<Item = &'a [usize]>) -> String {
    divisors.map(|divisor| joined(model, divisor, "+")).collect::<Vec<_>>().join(", ")
}

fn closure(model: &LogResolution, divisors: &Divisors) -> String {
    let coefficients: Vec<String> = model.lattices().map(|(i, _)| divisors.closure[i].to_string()).collect();
    coefficients.join(" ") + if divisors.closure_proved { "" } else { " *" }
}

fn queries(statistics: &Statistics) -> String {
    let Statistics { queries, solver_answers, .. } = *statistics;
    let noun = if queries == 1 { "query" } else { "queries" };
    format!("{queries} effectivity {noun}, of which the ILP solver answered {solver_answers}.")
}

fn columns(heading: &Heading) -> Vec<Column> {
    let mut columns = vec![Column::Value, Column::Multiplicity];
    if !heading.shows_divisors() {
        return columns;
    }
    if heading.witnesses {
        return [columns, vec![Column::Contributors, Column::Reason, Column::Witness]].concat();
    }
    let Some(model) = heading.model else { return [columns, vec![Column::Reason]].concat() };
    columns.extend([Column::Minimal, Column::Contributors]);
    if heading.details {
        columns.push(Column::Maximal);
    }
    if heading.details && model.is_rational_surface() {
        columns.push(Column::Critical);
    }
    columns.push(Column::Reason);
    if (heading.details || model.components.len() <= FEW_COMPONENTS) && model.lattices().next().is_some() {
        columns.push(Column::Closure);
    }
    columns
}

pub(super) struct Text<'a> {
    heading: Heading<'a>,
    screen: Screen,
    table: Table,
    columns: Vec<Column>,
    explanation: Explanation<'a>,
    valuations: Valuations,
    /// The reasons that the rows have given.
    reasons: Vec<Reason>,
    unproved: bool,
}

impl<'a> Text<'a> {
    pub fn new(heading: Heading<'a>, screen: Screen, out: &mut String) -> Self {
        if let (Some(title), None) = (heading.title, heading.variables) {
            screen.line(out, title);
        }
        let explanation = Explanation::new(heading, screen);
        if heading.explain {
            *out += &explanation.preamble();
        } else if let Some(model) = heading.model {
            let unasked = heading.variables.is_none() && model.components.len() <= FEW_COMPONENTS;
            if heading.details || unasked {
                screen.lines(out, &names::resolution(model));
                screen.for_prose().lines(out, &heading.engine.map_or(Vec::new(), names::factors));
            }
        }
        if !out.is_empty() {
            out.push('\n');
        }
        let columns = columns(&heading);
        let mut table = Table::new(columns.iter().map(|column| column.header()), screen);
        if heading.explain {
            table = table.looking_ahead(usize::MAX);
        }
        Self {
            heading,
            screen,
            table,
            columns,
            explanation,
            valuations: Valuations::default(),
            reasons: Vec::new(),
            unproved: false,
        }
    }

    /// The lines under the table that say how to read it.
    fn key(&self) -> Vec<String> {
        let mut lines = Vec::new();
        if let Some(model) = self.heading.model.filter(|_| self.columns.contains(&Column::Closure)) {
            let exceptional: Vec<usize> = model.lattices().map(|(i, _)| i).collect();
            lines.push(format!("The closure lists the coefficients of {}.", joined(model, &exceptional, " ")));
            if self.unproved {
                lines.push("* This divisor defines the multiplier ideal, but is not proved to be the closure.".into());
            }
        }
        if self.heading.details {
            lines.extend(self.valuations.0.iter().map(|valuation| definition(valuation)));
            lines.extend(self.reasons.iter().map(|&reason| format!("{}: {}.", reason.name(), names::reason(reason))));
            if self.heading.model.is_none() && self.reasons.contains(&Reason::Monomial) {
                lines.push("No resolution was built, so there are no divisors; the toric route builds one.".into());
            }
        }
        lines
    }

    fn total(&self, summary: &Summary) -> String {
        if self.heading.unit {
            return format!("No jumps: {}.", off_the_variety(self.heading.point()));
        }
        let mut total = format!("{} jumping number{}", summary.jumping, if summary.jumping == 1 { "" } else { "s" });
        if summary.stopped.is_some() {
            total += " so far";
        } else if let Some(bound) = self.heading.up_to {
            total += &format!(" in (0, {bound}]");
        }
        if summary.refuted > 0 {
            total += &format!(", and {} refuted", summary.refuted);
        }
        if let Some(lct) = &summary.lct {
            let log_terminal = self.heading.model.is_none_or(|model| model.is_log_terminal());
            let name = if log_terminal { "lct" } else { "the space is not log terminal; the first jump is at" };
            total += &format!("; {name} {lct}");
        }
        total + "."
    }
}

impl Listing for Text<'_> {
    fn entry(&mut self, out: &mut String, entry: &Supercandidate) {
        if self.heading.explain {
            *out += &self.explanation.entry(entry);
        }
        self.valuations.add_new(entry);
        self.unproved |= entry.divisors.as_ref().is_some_and(|divisors| !divisors.closure_proved);
        if !self.reasons.contains(&entry.reason) {
            self.reasons.push(entry.reason);
        }
        self.table.row(out, self.columns.iter().map(|column| column.cell(entry, self.heading.model)).collect());
    }

    fn finish(&mut self, out: &mut String, summary: &Summary) {
        if summary.jumping + summary.refuted + summary.undecided > 0 {
            self.table.finish(out);
            out.push('\n');
            self.screen.lines(out, &self.key());
        }
        if let Some(series) = summary.poincare_series.as_ref().filter(|_| self.heading.shows_divisors()) {
            let text = series.text();
            if self.heading.details || text.len() <= SHORT_SERIES {
                self.screen.line(out, &format!("Poincaré series: {text}"));
            }
        }
        if self.heading.details && summary.statistics.queries > 0 {
            self.screen.line(out, &queries(&summary.statistics));
        }
        self.screen.line(out, &self.total(summary));
        if let Some(cause) = shortfall(summary) {
            self.screen.for_prose().line(out, &format!("PARTIAL: {cause}."));
        }
    }
}
