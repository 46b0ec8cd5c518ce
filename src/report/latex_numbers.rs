//! Jumping numbers as LaTeX tables.

use super::latex::{self, Tabular};
use super::listing::remark;
use super::{Heading, Listing, escape, math};
use crate::engine::Summary;
use crate::lattice::model::{Model, Verdict};
use crate::lattice::unloading::{Divisors, Supercandidate};

/// The room beside the row headings on the narrowest common page, counted in digits.
const DIGITS_ACROSS: usize = 54;
/// What a column's rule and margins take of that.
const DIGITS_BETWEEN: usize = 3;
/// The contributing divisors that a cell lists.
const MOST_CONTRIBUTORS: usize = 4;

pub(super) struct Latex<'a> {
    heading: Heading<'a>,
    layout: Layout<'a>,
}

enum Layout<'a> {
    /// The numbers side by side, above their multiplicities.
    Across(Strip),
    /// A row for each number, with its divisors.
    Down(Tabular, &'a Model),
}

/// The columns that wait until they fill the width of a page.
#[derive(Default)]
struct Strip {
    values: Vec<String>,
    multiplicities: Vec<String>,
    digits: usize,
}

impl Strip {
    fn add(&mut self, out: &mut String, entry: &Supercandidate) {
        let multiplicity = multiplicity_cell(entry);
        // As wide as the cell is when it is set. The sign for infinity takes two digits.
        let shown = match entry.verdict {
            Verdict::Jumps if multiplicity.starts_with('$') => "00".into(),
            Verdict::Jumps => multiplicity.clone(),
            verdict => verdict.name().into(),
        };
        let texts = [entry.value.numer().to_string(), entry.value.denom().to_string(), shown];
        let digits = DIGITS_BETWEEN + texts.iter().map(String::len).fold(0, usize::max);
        if self.digits + digits > DIGITS_ACROSS {
            self.finish(out);
        }
        self.values.push(latex::fraction(&entry.value));
        self.multiplicities.push(multiplicity);
        self.digits += digits;
    }

    fn finish(&mut self, out: &mut String) {
        let Self { values, multiplicities, .. } = std::mem::take(self);
        if !values.is_empty() {
            let mut tabular = Tabular::new([vec!["$\\lambda$".into()], values].concat());
            tabular.row(out, &[vec!["multiplicity".into()], multiplicities].concat());
            tabular.finish(out);
        }
    }
}

fn multiplicity_cell(entry: &Supercandidate) -> String {
    match entry.verdict {
        Verdict::Jumps => latex::multiplicity(&entry.multiplicity),
        verdict => format!("\\emph{{{}}}", verdict.name()),
    }
}

fn divisor_cells(model: &Model, divisors: &Divisors) -> [String; 2] {
    let sum = |components: &[usize]| latex::divisor(components.iter().map(|&i| model.name(i)));
    let mut contributors: Vec<String> = divisors.contributors().map(sum).collect();
    if contributors.len() > MOST_CONTRIBUTORS {
        contributors.truncate(MOST_CONTRIBUTORS);
        contributors.push("\\dots".into());
    }
    [sum(&divisors.minimal), contributors.join(", ")]
}

impl<'a> Latex<'a> {
    pub fn new(heading: Heading<'a>, out: &mut String) -> Self {
        let opening = latex::opening("jumping numbers", heading.subject(), heading.up_to, heading.settings);
        latex::set_paragraph(out, &format!("{opening}:"));
        let layout = match heading.model.filter(|_| heading.shows_divisors()) {
            Some(model) => {
                let header = ["$\\lambda$", "multiplicity", "$G_\\lambda$", "contributed by"];
                Layout::Down(Tabular::new(header.map(String::from).to_vec()), model)
            }
            None => Layout::Across(Strip::default()),
        };
        Self { heading, layout }
    }
}

impl Listing for Latex<'_> {
    fn entry(&mut self, out: &mut String, entry: &Supercandidate) {
        match &mut self.layout {
            Layout::Across(strip) => strip.add(out, entry),
            Layout::Down(tabular, model) => {
                let divisors = entry.divisors.as_ref().map(|divisors| divisor_cells(model, divisors));
                let number = [latex::fraction(&entry.value), multiplicity_cell(entry)];
                tabular.row(out, &[number, divisors.unwrap_or_default()].concat());
            }
        }
    }

    fn finish(&mut self, out: &mut String, summary: &Summary) {
        match &mut self.layout {
            Layout::Across(strip) => strip.finish(out),
            Layout::Down(tabular, _) => {
                tabular.finish(out);
                let mut text = "Here $G_\\lambda$ is the minimal jumping divisor.".to_owned();
                for (name, equation) in self.heading.affine_equations() {
                    let (name, equation) = (escape::latex_name(name), math::formula(&equation));
                    text += &format!(" ${name}$ is the strict transform of ${equation} = 0$.");
                }
                latex::set_paragraph(out, &text);
            }
        }
        if let Some(remark) = remark(self.heading, summary, "Partial") {
            latex::paragraph(out, &remark);
        }
    }
}
