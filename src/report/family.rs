//! Closed forms.

use schemars::JsonSchema;
use serde::Serialize;

use super::latex::{self, Tabular};
use super::{Format, Record, Records, Screen, Table, escape};
use crate::exact::Int;
use crate::family::{Branch, ClosedForm, Piece};
use crate::model::Parameter;
use crate::model::json::Entries;

/// The jumping numbers of a family, in closed form.
#[derive(Serialize, JsonSchema)]
pub struct FamilyFile<'a> {
    #[schemars(extend("const" = "jumpnum-family/1"))]
    format: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    title: Option<&'a str>,
    /// "proved", or "conjectured" if a step is open.
    status: &'static str,
    parameter: &'a str,
    range: &'a Parameter,
    /// The name of the integer that the branches run over.
    index: &'a str,
    up_to: String,
    branches: &'a [Branch],
    /// The first and last value of the parameter at which the branches were compared with a direct run.
    checked: [&'a Int; 2],
    /// The steps that are not proved.
    open: &'a [String],
}

pub fn render(form: &ClosedForm, title: Option<&str>, format: Format, screen: Screen) -> String {
    let file = FamilyFile {
        format: "jumpnum-family/1",
        title,
        status: if form.open.is_empty() { "proved" } else { "conjectured" },
        parameter: &form.parameter,
        range: &form.range,
        index: form.index,
        up_to: form.up_to.to_string(),
        branches: &form.branches,
        checked: [&form.range.min, &form.checked],
        open: &form.open,
    };
    let row = |branch: &Branch| {
        let Branch { value, when, multiplicity, contributed_by, closure, .. } = branch;
        serde_json::json!({
            "value": value, "when": when, "multiplicity": multiplicity,
            "contributed_by": contributed_by, "closure": closure, "status": file.status,
        })
    };
    match format {
        Format::Table | Format::Plain => table(form, title, screen),
        Format::Latex => tabular(form, title),
        Format::Csv => Records(form.branches.iter().map(row).collect()).render(format, screen),
        Format::Json | Format::M2 => Record { data: serde_json::json!(file), lines: Vec::new() }.render(format, screen),
    }
}

/// A branch that has one value needs no word on its index.
fn shown<'a>(form: &ClosedForm, branch: &Branch, when: &'a [String]) -> impl Iterator<Item = &'a str> {
    when.iter().map(String::as_str).skip(usize::from(branch.when[0] == format!("{} == 0", form.index)))
}

fn verdict(form: &ClosedForm) -> Vec<String> {
    let ClosedForm { parameter: d, range: Parameter { min, max }, up_to, checked, .. } = form;
    let range = max.as_ref().map_or(format!("{d} >= {min}"), |max| format!("{d} from {min} to {max}"));
    if form.open.is_empty() {
        return vec![format!("Proved for all {range}: these are the jumping numbers in (0, {up_to}].")];
    }
    let status = format!(
        "CONJECTURED for {range}, and checked for {d} from {min} to {checked}. Numbers may be missing. Left open:"
    );
    std::iter::once(status).chain(form.open.iter().map(|step| format!("- {step}"))).collect()
}

fn table(form: &ClosedForm, title: Option<&str>, screen: Screen) -> String {
    let mut out = String::new();
    title.into_iter().for_each(|title| screen.line(&mut out, title));
    out += if out.is_empty() { "" } else { "\n" };
    let mut table = Table::new(["λ", "range", "multiplicity", "contributed by"], screen);
    let mut details = Vec::new();
    for branch in &form.branches {
        let range = |when: &[String]| shown(form, branch, when).collect::<Vec<_>>().join(", ");
        let sum = |names: &Option<Vec<String>>| names.as_ref().map(|names| names.join("+"));
        let multiplicity = branch.multiplicity.clone().unwrap_or("unknown".into());
        let contributor = sum(&branch.contributed_by).or((!branch.pieces.is_empty()).then(|| "see below".into()));
        table.row(
            &mut out,
            vec![branch.value.clone(), range(&branch.when), multiplicity, contributor.unwrap_or_default()],
        );

        let whole = Piece { when: branch.when.clone(), contributed_by: None, closure: branch.closure.clone() };
        for Piece { when, contributed_by, closure } in branch.pieces.iter().chain([&whole]) {
            let contributor = sum(contributed_by)
                .filter(|_| branch.contributed_by.is_none())
                .map(|sum| format!("contributed by {sum}"));
            let facts: Vec<String> =
                closure.iter().map(|closure| format!("closure {}", divisor(closure))).chain(contributor).collect();
            let place = if range(when).is_empty() { String::new() } else { format!(" with {}", range(when)) };
            details.extend((!facts.is_empty()).then(|| format!("At {}{place}: {}.", branch.value, facts.join("; "))));
        }
    }
    table.finish(&mut out);
    out.push('\n');
    details.iter().for_each(|line| screen.line(&mut out, line));
    out += if details.is_empty() { "" } else { "\n" };
    verdict(form).iter().for_each(|line| screen.line(&mut out, line));
    out
}

fn divisor(closure: &Entries<String>) -> String {
    let term = |(name, coefficient): &(String, String)| match coefficient.as_str() {
        "0" => None,
        "1" => Some(name.clone()),
        text if text.bytes().all(|byte| byte.is_ascii_digit()) => Some(format!("{text}{name}")),
        text => Some(format!("({text}){name}")),
    };
    closure.0.iter().filter_map(term).collect::<Vec<_>>().join(" + ")
}

/// One of our own formulas in mathematics mode.
fn formula(text: &str, parameter: &str) -> String {
    let mut math = String::new();
    for word in text.split_inclusive(|c: char| !c.is_alphanumeric() && c != '_') {
        let (name, rest) = word.split_at(word.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(word.len()));
        match name {
            _ if math.ends_with('^') => math += &format!("{{{name}}}"),
            _ if name == parameter => math += &escape::latex_name(name),
            _ => math += name,
        }
        math += rest;
    }
    let math =
        math.replace('*', "").replace(">=", "\\geq").replace("<=", "\\leq").replace("==", "=").replace('%', "\\bmod");
    let bare = |part: &str| {
        part.strip_prefix('(')
            .and_then(|p| p.strip_suffix(')'))
            .filter(|inner| !inner.contains('('))
            .unwrap_or(part)
            .to_owned()
    };
    match math.split_once('/') {
        Some((top, bottom)) => format!("$\\frac{{{}}}{{{}}}$", bare(top), bare(bottom)),
        None => format!("${math}$"),
    }
}

fn tabular(form: &ClosedForm, title: Option<&str>) -> String {
    let mut out = String::new();
    title.into_iter().for_each(|title| latex::paragraph(&mut out, title));
    let mut tabular =
        Tabular::new(["$\\lambda$", "range", "multiplicity", "contributed by"].map(String::from).to_vec());
    let math = |text: &str| formula(text, &form.parameter);
    for branch in &form.branches {
        let multiplicity = match branch.multiplicity.as_deref() {
            None => "unknown".into(),
            Some("infinite") => "$\\infty$".into(),
            Some(text) => math(text),
        };
        let range = shown(form, branch, &branch.when).map(math).collect::<Vec<_>>().join(", ");
        tabular.row(
            &mut out,
            &[math(&branch.value), range, multiplicity, latex::divisor(branch.contributed_by.iter().flatten())],
        );
    }
    tabular.finish(&mut out);
    verdict(form).iter().for_each(|line| latex::paragraph(&mut out, line));
    out
}
