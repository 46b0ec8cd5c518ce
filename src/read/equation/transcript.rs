//! Keeps what was typed in a pasted session, and blanks out its banner, its prompts and the system's replies.

use std::collections::HashSet;

use super::comments::blank;
use crate::read::dialect::{Echo, LineBreak, Rules, begins_with, matched};

/// How a line begins that is an assignment whose prompt was left out.
const ASSIGNMENTS: &[&str] = &["{name} =", "{name} :=", "{name} {name} ="];

/// What stands at the start of a line. A prompt and a reply may have the number of their input.
#[derive(Clone, Copy, PartialEq)]
enum Label<'a> {
    None,
    Prompt(&'a str),
    Reply(&'a str),
    Notice,
}

struct Line<'a> {
    label: Label<'a>,
    prefix: &'a str,
    text: &'a str,
}

fn labelled<'a>(line: &'a str, rules: &Rules) -> Line<'a> {
    let length = |patterns: &[&str]| patterns.iter().find_map(|pattern| matched(pattern, line));
    let number = |length: usize| line[..length].trim_matches(|c: char| !c.is_ascii_digit());
    let (label, length) = match (length(rules.prompts), length(rules.replies)) {
        (Some(length), _) => (Label::Prompt(number(length)), length),
        (_, Some(length)) => (Label::Reply(number(length)), length),
        _ if begins_with(line, rules.notices) => (Label::Notice, 0),
        _ => (Label::None, 0),
    };
    Line { label, prefix: &line[..length], text: &line[length..] }
}

/// A text without the backticks of Markdown, and without a terminal's codes such as `ESC[1;32m`.
pub fn without_markup(text: &str) -> String {
    let mut parts = text.split("\u{1b}[");
    let mut plain = parts.next().unwrap_or("").to_owned();
    for part in parts {
        match part.trim_start_matches(|c: char| c.is_ascii_digit() || c == ';').strip_prefix('m') {
            Some(rest) => plain += rest,
            None => plain += &format!("\u{1b}[{part}"),
        }
    }
    // A fence may name its language, and the first line after it may name a file.
    let headings = ["```{name}{end}", "// {name}.m2{end}"];
    let lines = plain.split('\n').map(|line| if begins_with(line, &headings) { "" } else { line });
    lines.collect::<Vec<_>>().join("\n").replace('`', " ")
}

/// The input, with spaces for all else. A reply whose input is not there is itself the input.
pub fn typed(text: &str, rules: &Rules) -> String {
    let text = unwrapped(text, rules);
    let mut lines: Vec<Line> = text.split('\n').map(|line| labelled(line, rules)).collect();
    let first_prompt = lines.iter().position(|line| matches!(line.label, Label::Prompt(_))).unwrap_or(0);
    if lines[..first_prompt].iter().any(|line| begins_with(line.text, rules.banner)) {
        lines[..first_prompt].iter_mut().for_each(|line| line.label = Label::Notice);
    }
    let prompts: HashSet<&str> = lines
        .iter()
        .filter_map(|line| if let Label::Prompt(number) = line.label { Some(number) } else { None })
        .collect();
    let mut before_replies = lines.iter().take_while(|line| line.label != Label::Reply(""));
    let has_input = before_replies.any(|line| !only_sets_up(line.text));
    let is_answer = |line: &Line| match line.label {
        Label::Reply("") => has_input,
        Label::Reply(number) => prompts.contains(number),
        _ => false,
    };
    let mut kept = Vec::new();
    let mut expects_reply = false;
    let mut open_brackets = 0;
    for (i, line) in lines.iter().enumerate() {
        let is_input = match line.label {
            Label::Prompt(_) => true,
            Label::Notice => false,
            Label::Reply(_) => !is_answer(line),
            // Exponents are printed on the line above the label.
            Label::None if lines.get(i + 1).is_some_and(is_answer) && is_raised(line.text) => false,
            Label::None => !expects_reply || is_more_input(line.text, rules),
        };
        if is_input {
            open_brackets += line.text.matches(['(', '[', '{']).count() as isize;
            open_brackets -= line.text.matches([')', ']', '}']).count() as isize;
        }
        expects_reply = match line.label {
            Label::Prompt(_) => open_brackets == 0 && prints(line.text, rules),
            Label::Reply("") => false,
            _ => !is_input && !prompts.is_empty(),
        };
        kept.push(blank(line.prefix) + &if is_input { line.text.to_owned() } else { blank(line.text) });
    }
    kept.join("\n")
}

fn only_sets_up(line: &str) -> bool {
    begins_with(line, &["{end}", "ring", "LIB", "//"]) && line.matches(';').count() < 2
}

fn is_raised(line: &str) -> bool {
    line.starts_with(' ') && line.chars().all(|c| c == ' ' || c.is_ascii_digit())
}

/// Whether the last statement of a prompted line is complete, and has a reply with no label.
fn prints(line: &str, rules: &Rules) -> bool {
    let has_semicolon = line.trim_end().ends_with(';');
    let last = line.trim_end().trim_end_matches(';').rsplit(';').next().unwrap_or("").trim();
    let is_ended = has_semicolon || rules.line_break == LineBreak::Ends;
    let is_complete = is_ended && last.ends_with(|c: char| c.is_alphanumeric() || matches!(c, ')' | ']'));
    match rules.echo {
        Echo::Indented => false,
        Echo::Expressions => is_complete && !last.contains('=') && !begins_with(last, rules.idle),
        Echo::Everything => is_complete && !has_semicolon,
    }
}

/// Whether a line is input, though it stands where a reply could.
fn is_more_input(line: &str, rules: &Rules) -> bool {
    let is_flush = line.starts_with(|c: char| !c.is_whitespace());
    let goes_on = begins_with(line, &["+", "*", ",", "-{gap}"]);
    is_flush && (rules.echo == Echo::Indented || goes_on || begins_with(line, ASSIGNMENTS))
}

/// Joins a line that ends in a backslash to the next, if that breaks a word or a reply, as in Singular's manual.
fn unwrapped(text: &str, rules: &Rules) -> String {
    let mut parts = text.split("\\\n");
    let mut joined = parts.next().unwrap_or("").to_owned();
    for part in parts {
        let before_word = joined.trim_end_matches(|c: char| c.is_ascii_alphanumeric());
        let ends_in_word = before_word.len() < joined.len() && !before_word.ends_with('\\');
        let breaks_word =
            ends_in_word && part.trim_start().starts_with(|c: char| c.is_ascii_alphanumeric() || c == '(');
        let is_reply = begins_with(joined.rsplit('\n').next().unwrap_or(""), rules.replies);
        if breaks_word || is_reply {
            joined += part.trim_start_matches(' ');
        } else {
            joined += &format!("\\\n{part}");
        }
    }
    joined
}
