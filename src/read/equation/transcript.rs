//! Keeps what was typed in a pasted session, and blanks out its prompts and the system's replies.

/// What stands at the start of a line.
#[derive(Clone, Copy, PartialEq)]
enum Label<'a> {
    None,
    /// A prompt, with the number of the input if it has one.
    Prompt(&'a str),
    /// The label of a reply, with the number of its input if it has one.
    Reply(&'a str),
    /// Macaulay2's `o3 : Ideal of R`.
    Type,
}

/// The label of a line, and its length with the spaces before it.
fn label(line: &str) -> (Label<'_>, usize) {
    let text = line.trim_start();
    let indent = line.len() - text.len();
    if let Some(prompt) = ["sage:", "....:", "julia>", ">>> ", "> "].iter().find(|prompt| text.starts_with(**prompt)) {
        return (Label::Prompt(""), indent + prompt.len());
    }
    if text.starts_with("==>") {
        return (Label::Reply(""), indent + 3);
    }
    let labels =
        [("i", " :"), ("o", " ="), ("o", " :"), ("In[", "]:="), ("In [", "]:"), ("Out[", "]="), ("Out[", "]:")];
    for (before, after) in labels {
        let Some(rest) = text.strip_prefix(before) else { continue };
        let (number, rest) = rest.split_at(rest.bytes().take_while(u8::is_ascii_digit).count());
        if !number.is_empty() && rest.starts_with(after) {
            let length = line.len() - rest.len() + after.len();
            return match (before, after) {
                ("o", " :") => (Label::Type, line.len()),
                ("o" | "Out[", _) => (Label::Reply(number), length),
                _ => (Label::Prompt(number), length),
            };
        }
    }
    (Label::None, 0)
}

/// Whether a line with no label belongs to the input or to a reply.
#[derive(Clone, Copy, PartialEq)]
enum Place {
    Input,
    /// Just after a complete input that makes the system print.
    AfterQuestion,
    Reply,
}

/// Prompts and replies become spaces. A reply whose input is not there is itself the input.
pub(super) fn typed(text: &str) -> String {
    let text = without_colours(text);
    let mut lines: Vec<(Label, &str, &str)> = Vec::new();
    for line in text.split('\n') {
        let is_wrapped = matches!(lines.last(), Some((Label::Reply(""), _, before)) if before.ends_with('\\'));
        let (label, length) = if is_wrapped { (Label::Reply(""), 0) } else { label(line) };
        lines.push((label, &line[..length], &line[length..]));
    }
    let numbers: std::collections::HashSet<&str> = lines
        .iter()
        .filter_map(|(label, ..)| if let Label::Prompt(number) = label { Some(*number) } else { None })
        .collect();
    let only_sets_up = |line: &str| {
        line.trim().is_empty()
            || (["ring ", "LIB", "//", "```"].iter().any(|word| line.trim_start().starts_with(word))
                && line.matches(';').count() < 2)
    };
    let has_input =
        lines.iter().take_while(|(label, ..)| *label != Label::Reply("")).any(|(.., line)| !only_sets_up(line));
    let (mut kept, mut place, mut depth) = (Vec::new(), Place::Input, 0isize);
    for (i, &(label, prefix, line)) in lines.iter().enumerate() {
        let answers =
            |label: Label| matches!(label, Label::Reply(number) if !number.is_empty() && numbers.contains(number));
        let is_input = match label {
            Label::Prompt(_) => true,
            Label::Type => false,
            Label::Reply("") => !has_input,
            Label::Reply(_) => !answers(label),
            // Macaulay2 prints exponents on the line above its label.
            Label::None if lines.get(i + 1).is_some_and(|(next, ..)| answers(*next)) && is_raised(line) => false,
            Label::None => match place {
                Place::Input => true,
                Place::AfterQuestion => continues(line),
                Place::Reply => false,
            },
        };
        if is_input {
            depth += line.matches(['(', '[', '{']).count() as isize - line.matches([')', ']', '}']).count() as isize;
        }
        place = match label {
            Label::Prompt(_) if depth == 0 && prints(prefix, line) => Place::AfterQuestion,
            Label::Reply("") => Place::Input,
            _ if is_input || numbers.is_empty() => Place::Input,
            _ => Place::Reply,
        };
        let blank = |text: &str| " ".repeat(text.chars().count());
        kept.push(blank(prefix) + &if is_input { line.to_owned() } else { blank(line) });
    }
    unwrapped(&kept.join("\n"))
}

/// A terminal's log has codes such as `ESC[1;32m` in it.
fn without_colours(text: &str) -> String {
    let mut parts = text.split("\u{1b}[");
    let mut result = parts.next().unwrap_or("").to_owned();
    for part in parts {
        match part.trim_start_matches(|c: char| c.is_ascii_digit() || c == ';').strip_prefix('m') {
            Some(rest) => result += rest,
            None => result += &format!("\u{1b}[{part}"),
        }
    }
    result
}

fn is_raised(line: &str) -> bool {
    line.starts_with(' ') && line.chars().all(|c| c == ' ' || c.is_ascii_digit())
}

/// Whether the last statement of a prompted line is complete and has a reply.
fn prints(prompt: &str, line: &str) -> bool {
    let last = line.trim_end().trim_end_matches(';').rsplit(';').next().unwrap_or("").trim();
    let is_complete = last.ends_with(|c: char| c.is_alphanumeric() || matches!(c, ')' | ']'));
    match prompt.trim() {
        "julia>" => is_complete && !line.trim_end().ends_with(';'),
        "sage:" | ">>>" => is_complete && !last.contains('=') && !last.contains("import"),
        ">" => is_complete && !last.contains('=') && line.trim_end().ends_with(';'),
        _ => false,
    }
}

/// Whether a line after a question is more input: the rest of a sum, or an assignment whose prompt was left out.
fn continues(line: &str) -> bool {
    let line = line.trim_start();
    line.starts_with(['+', '*', ',']) || line.starts_with("- ") || (line.contains('=') && !line.contains("]="))
}

/// Joins the halves of a word that a backslash breaks, as Singular's manual does in long lines.
fn unwrapped(text: &str) -> String {
    let (mut result, mut owed) = (String::with_capacity(text.len()), 0);
    let mut lines = text.split('\n').peekable();
    let mut is_joined = false;
    while let Some(line) = lines.next() {
        let line = if is_joined { line.trim_start() } else { line };
        let head = line.strip_suffix('\\').filter(|head| {
            let before_word = head.trim_end_matches(|c: char| c.is_ascii_alphanumeric());
            before_word.len() < head.len() && !before_word.ends_with('\\')
        });
        let goes_on = lines
            .peek()
            .is_some_and(|next| next.trim_start().starts_with(|c: char| c.is_ascii_alphanumeric() || c == '('));
        is_joined = head.is_some() && goes_on;
        if let Some(head) = head.filter(|_| is_joined) {
            result += head;
            owed += 1;
            continue;
        }
        result += line;
        if lines.peek().is_some() {
            // The lost line breaks follow, so that later lines keep their numbers.
            result += &"\n".repeat(1 + std::mem::take(&mut owed));
        }
    }
    result
}
