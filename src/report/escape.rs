//! Keeps names and titles from the user mere text, in each format.

use std::borrow::Cow;

use crate::exact::parse_rational;

/// Without the control characters that a terminal would obey.
pub fn plain(text: &str) -> Cow<'_, str> {
    if text.contains(char::is_control) { text.replace(char::is_control, " ").into() } else { text.into() }
}

/// A CSV field, on one line, that a spreadsheet does not take for a formula.
pub fn csv(text: &str) -> Cow<'_, str> {
    let text = plain(text);
    let is_formula = text.trim_start().starts_with(['=', '+', '-', '@']) && parse_rational(&text).is_err();
    let text = if is_formula { format!("'{text}").into() } else { text };
    if text.contains([',', '"', ';']) { format!("\"{}\"", text.replace('"', "\"\"")).into() } else { text }
}

pub fn m2(text: &str) -> String {
    format!("\"{}\"", plain(text).replace('\\', "\\\\").replace('"', "\\\""))
}

pub fn xml(text: &str) -> String {
    plain(text)
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
        .replace(['\u{fffe}', '\u{ffff}'], " ")
}

/// The commands for the letters from α to ω, in the order of Unicode. There is none for omicron.
const GREEK: [&str; 25] = [
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu", "nu", "xi",
    "circ", "pi", "rho", "varsigma", "sigma", "tau", "upsilon", "phi", "chi", "psi", "omega",
];

/// Text that LaTeX sets without any package. A character that it has no glyph for is given by its code.
pub fn latex(text: &str) -> String {
    let character = |c: char| match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        '\\' => "\\textbackslash{}".into(),
        '^' => "\\textasciicircum{}".into(),
        '~' => "\\textasciitilde{}".into(),
        '<' | '>' | '|' => format!("${c}$"),
        // A row must not begin with these, which \\ would read as its argument.
        '[' | '*' => format!("{{{c}}}"),
        'α'..='ω' => format!("$\\{}$", GREEK[c as usize - 'α' as usize]),
        ' '..='~' | 'À'..='Ï' | 'Ñ'..='Ý' | 'ß'..='ï' | 'ñ'..='ý' => c.into(),
        _ => format!("{{[}}U+{:04X}]", c as u32),
    };
    plain(text).chars().map(character).collect()
}

/// A name in mathematics mode: `E4` is `E_{4}`.
pub fn latex_name(name: &str) -> String {
    let (letter, index) = name.split_at(name.chars().next().map_or(0, char::len_utf8));
    let index = index
        .strip_prefix('_')
        .filter(|rest| rest.chars().all(|c| c.is_ascii_alphanumeric()))
        .or(index.bytes().all(|b| b.is_ascii_digit()).then_some(index));
    match index.filter(|_| letter.bytes().all(|byte| byte.is_ascii_alphabetic())) {
        Some("") => letter.into(),
        Some(index) => format!("{letter}_{{{index}}}"),
        None => format!("\\mbox{{{}}}", latex(name)),
    }
}
