//! Jumping numbers as LaTeX tables, which need no package.

use super::{Heading, Listing, OFF_THE_VARIETY, escape, shortfall};
use crate::exact::Rational;
use crate::jumping::Supercandidate;
use crate::model::{LogResolution, Multiplicity, Verdict};
use crate::singularity::Summary;

/// A `tabular` does not break across pages, so a new one begins after this many rows.
const ROWS_PER_PAGE: usize = 28;
/// A longer divisor would run off the page.
const MOST_SUMMANDS: usize = 8;

/// A ruled table, in parts that each fit a page.
pub(super) struct Tabular {
    header: Vec<String>,
    rows: usize,
}

impl Tabular {
    pub fn new(header: Vec<String>) -> Self {
        Self { header, rows: 0 }
    }

    pub fn row(&mut self, out: &mut String, cells: &[String]) {
        if self.rows == ROWS_PER_PAGE {
            self.finish(out);
        }
        if self.rows == 0 {
            let (columns, header) = ("c|".repeat(self.header.len()), self.header.join(" & "));
            *out += &format!(
                "\\begin{{center}}\n\\renewcommand{{\\arraystretch}}{{1.3}}\n\\begin{{tabular}}{{|{columns}}}\n\\hline\n{header}\\\\\n\\hline\n"
            );
        }
        *out += &format!("{}\\\\\n", cells.join(" & "));
        self.rows += 1;
    }

    pub fn finish(&mut self, out: &mut String) {
        if std::mem::take(&mut self.rows) > 0 {
            *out += "\\hline\n\\end{tabular}\n\\end{center}\n";
        }
    }
}

pub(super) fn paragraph(out: &mut String, text: &str) {
    *out += &format!("\\par\\noindent {}\\par\n", escape::latex(text));
}

fn fraction(value: &Rational) -> String {
    if value.is_integer() {
        format!("${value}$")
    } else {
        format!("$\\frac{{{}}}{{{}}}$", value.numer(), value.denom())
    }
}

/// A reduced divisor in mathematics mode.
pub(super) fn divisor<S: AsRef<str>>(names: impl IntoIterator<Item = S>) -> String {
    let names: Vec<String> = names.into_iter().map(|name| escape::latex_name(name.as_ref())).collect();
    if names.len() > MOST_SUMMANDS {
        return format!("({} components)", names.len());
    }
    if names.is_empty() { String::new() } else { format!("${}$", names.join("+")) }
}

pub(super) struct Latex<'a> {
    model: Option<&'a LogResolution>,
    unit: bool,
    tabular: Tabular,
}

impl<'a> Latex<'a> {
    pub fn new(heading: Heading<'a>, out: &mut String) -> Self {
        heading.title.into_iter().for_each(|title| paragraph(out, title));
        let header = ["$\\lambda$", "multiplicity", "$G_\\lambda$", "contributed by"].map(String::from);
        Self {
            model: heading.model,
            unit: heading.unit,
            tabular: Tabular::new(header[..if heading.model.is_some() { 4 } else { 2 }].to_vec()),
        }
    }
}

impl Listing for Latex<'_> {
    fn entry(&mut self, out: &mut String, entry: &Supercandidate) {
        let multiplicity = match (entry.verdict, &entry.multiplicity) {
            (Verdict::Jumps, Multiplicity::Infinite) => "$\\infty$".into(),
            (Verdict::Jumps, multiplicity) => multiplicity.to_string(),
            (verdict, _) => format!("\\emph{{{}}}", verdict.name()),
        };
        let mut row = vec![fraction(&entry.value), multiplicity];
        if let Some((model, divisors)) = self.model.zip(entry.divisors.as_ref()) {
            let sum = |components: &[usize]| divisor(components.iter().map(|&i| model.name(i)));
            row.extend([
                sum(&divisors.minimal),
                divisors.contributors().take(MOST_SUMMANDS).map(sum).collect::<Vec<_>>().join(", "),
            ]);
        }
        self.tabular.row(out, &row);
    }

    fn finish(&mut self, out: &mut String, summary: &Summary) {
        self.tabular.finish(out);
        let none = (summary.jumping == 0 && summary.is_complete()).then_some(if self.unit {
            OFF_THE_VARIETY
        } else {
            "there is no jumping number in this range"
        });
        shortfall(summary)
            .map(|cause| format!("Partial: {cause}."))
            .or(none.map(|cause| format!("No jumps: {cause}.")))
            .iter()
            .for_each(|text| paragraph(out, text));
    }
}
