//! Closed forms of equations as displays for a paper. They need no package.

use super::latex;
use super::math::{self, closed_formula};
use crate::algebra::Multiplicity;
use crate::closed_form::equation::{Condition, EquationForm};

/// Conditions in running text, where a line may break between them.
fn inline(conditions: impl IntoIterator<Item = impl ToString>) -> String {
    let set = conditions.into_iter().map(|condition| format!("${}$", closed_formula(&condition.to_string())));
    set.collect::<Vec<_>>().join(", ")
}

/// What the threshold equals, in mathematics mode.
fn threshold_value(form: &EquationForm) -> String {
    let row = |value: String, when: &[Condition]| {
        let conditions: Vec<String> = when.iter().map(|condition| closed_formula(&condition.to_string())).collect();
        let conditions =
            if when.is_empty() { String::new() } else { format!("\\mbox{{if }} {}", conditions.join(",\\ ")) };
        format!("\\displaystyle {value} & {conditions}")
    };
    match &form.threshold.least_of[..] {
        [only] => closed_formula(only),
        [] => {
            let cases = form.threshold.cases.iter().map(|case| row(closed_formula(&case.value), &case.when));
            let rows: Vec<String> = cases.chain(form.units.iter().map(|when| row("\\infty".into(), when))).collect();
            format!("\\left\\{{\\begin{{array}}{{ll}}\n{}\n\\end{{array}}\\right.", rows.join(" \\\\[2ex]\n"))
        }
        several => format!("\\min\\left({}\\right)", closed_formula(&several.join(", "))),
    }
}

fn left_open(out: &mut String, form: &EquationForm) {
    for region in &form.open {
        latex::paragraph(out, &format!("Left open {region}."));
    }
}

pub(super) fn threshold(form: &EquationForm) -> String {
    let mut out = format!("\\[ \\mathrm{{lct}} = {} \\]\n", threshold_value(form));
    left_open(&mut out, form);
    out
}

pub(super) fn numbers(form: &EquationForm, title: &str) -> String {
    let opening = latex::opening(
        "jumping numbers",
        latex::Subject::Equation(title, form.point.as_deref()),
        Some(&form.up_to),
        &[],
    );
    let mut out = String::new();
    latex::set_paragraph(&mut out, &format!("{opening}, for integers {}, are the following.", inline(form.ranges())));
    for branch in &form.branches {
        let multiplicity = match &branch.multiplicity {
            Multiplicity::Finite(count) => format!("multiplicity {count}"),
            other => format!("{other} multiplicity"),
        };
        let lead = match &branch.parameters[..] {
            [] => format!("With {multiplicity}"),
            conditions => format!("If {}, with {multiplicity}", inline(conditions)),
        };
        let value = format!("\\lambda = {}", closed_formula(&branch.value));
        let paragraph = match &branch.index_conditions()[..] {
            [] => format!("{lead}: ${value}$."),
            conditions => format!("{lead}:\n\\[ {value} \\]\nfor the integers {}.", inline(conditions)),
        };
        latex::set_paragraph(&mut out, &paragraph);
    }
    let mut closing = form.remarks().iter().map(|remark| math::prose(remark)).collect::<Vec<_>>();
    if !form.threshold.cases.is_empty() {
        let stop = if form.threshold.least_of.is_empty() { "" } else { "." };
        closing.push(format!("The log canonical threshold is\n\\[ {}{stop} \\]", threshold_value(form)));
    }
    latex::set_paragraph(&mut out, &closing.join(" "));
    left_open(&mut out, form);
    out
}
