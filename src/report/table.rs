//! Aligned columns that fit the terminal.

use super::escape;

/// Rows that are seen before the widths are fixed and the first is written.
const LOOKAHEAD: usize = 2_000;
/// The spaces between columns.
const GAP: usize = 2;
/// What stands before the first line of an item, and before the others.
const INDENT: &str = "  ";
const HANGING_INDENT: &str = "    ";
/// A terminal's codes.
const BOLD: &str = "\x1b[1m";
const NORMAL: &str = "\x1b[0m";
/// The width of running text, where no terminal sets one.
const PROSE_WIDTH: usize = 80;

/// Where text goes.
#[derive(Clone, Copy, Debug, Default)]
pub struct Screen {
    /// The number of columns, if lines must fit.
    pub width: Option<usize>,
    pub bold: bool,
}

impl Screen {
    /// Appends a paragraph.
    pub fn line(self, out: &mut String, text: &str) {
        for line in wrapped(&escape::plain(text), self.width.unwrap_or(usize::MAX)) {
            *out += line;
            out.push('\n');
        }
    }

    pub fn lines(self, out: &mut String, paragraphs: &[String]) {
        for paragraph in paragraphs {
            self.line(out, paragraph);
        }
    }

    /// The same screen, on which sentences are wrapped even in a file.
    pub fn for_prose(self) -> Self {
        Self { width: self.width.or(Some(PROSE_WIDTH)), ..self }
    }

    /// Appends the item of a list, with a hanging indent.
    pub fn item(self, out: &mut String, text: &str) {
        let width = self.width.map_or(usize::MAX, |width| width.saturating_sub(HANGING_INDENT.len()));
        for (i, line) in wrapped(&escape::plain(text), width).into_iter().enumerate() {
            *out += &format!("{}{line}\n", if i == 0 { INDENT } else { HANGING_INDENT });
        }
    }
}

/// The positions after spaces, commas, plus signs and hyphens. A minus sign stays with its number.
fn breaks(text: &str) -> impl DoubleEndedIterator<Item = usize> {
    text.match_indices([' ', ',', '+', '-'])
        .filter(|&(at, sign)| at > 0 && (sign != "-" || text[..at].ends_with(char::is_alphabetic)))
        .map(|(at, _)| at + 1)
}

/// The length of the longest part that has no break in it.
fn longest_word(text: &str) -> usize {
    let mut start = 0;
    let words = breaks(text).chain([text.len()]).map(|end| &text[std::mem::replace(&mut start, end)..end]);
    words.map(|word| word.trim_end().chars().count()).max().unwrap_or(0)
}

/// Breaks text between words, or anywhere if it must.
fn wrapped(mut text: &str, width: usize) -> Vec<&str> {
    let mut lines = Vec::new();
    while let Some((end, next)) = text.char_indices().nth(width.max(1)) {
        let end = if next == ' ' { end } else { breaks(&text[..end]).next_back().unwrap_or(end) };
        lines.push(text[..end].trim_end());
        text = text[end..].trim_start();
    }
    if !text.is_empty() || lines.is_empty() {
        lines.push(text);
    }
    lines
}

pub struct Table {
    screen: Screen,
    /// The header and the rows that wait for the widths.
    waiting: Vec<Vec<String>>,
    widths: Option<Vec<usize>>,
    lookahead: usize,
}

impl Table {
    pub fn new<S: Into<String>>(header: impl IntoIterator<Item = S>, screen: Screen) -> Self {
        Self { screen, waiting: vec![header.into_iter().map(Into::into).collect()], widths: None, lookahead: LOOKAHEAD }
    }

    /// Changes how many rows are seen before anything is written.
    pub fn looking_ahead(self, lookahead: usize) -> Self {
        Self { lookahead, ..self }
    }

    pub fn row(&mut self, out: &mut String, cells: Vec<String>) {
        self.waiting.push(cells);
        if self.widths.is_some() || self.waiting.len() > self.lookahead {
            self.finish(out);
        }
    }

    /// Writes the rows that are waiting.
    pub fn finish(&mut self, out: &mut String) {
        let first = self.widths.is_none();
        let widths = self.widths.take().unwrap_or_else(|| self.fitted_widths());
        for (i, row) in std::mem::take(&mut self.waiting).iter().enumerate() {
            let is_header = first && i == 0;
            let font = if is_header && self.screen.bold { [BOLD, NORMAL] } else { ["", ""] };
            self.write(out, row, &widths, font);
        }
        self.widths = Some(widths);
    }

    /// Takes space from the columns after the first that can be broken between words, the widest first.
    fn fitted_widths(&self) -> Vec<usize> {
        let measure = |size: fn(&str) -> usize| -> Vec<usize> {
            let largest = |column: usize| self.waiting.iter().map(|row| size(&row[column])).max().unwrap_or(0);
            (0..self.waiting[0].len()).map(largest).collect()
        };
        let mut widths = measure(|cell| cell.chars().count());
        let Some(available) = self.screen.width else { return widths };
        let words = measure(longest_word);
        for width in &mut widths {
            *width = available.min(*width);
        }
        while widths.iter().sum::<usize>() + GAP * (widths.len() - 1) > available {
            let shrinkable = (1..widths.len()).filter(|&i| widths[i] > 1);
            let Some(column) = shrinkable.max_by_key(|&i| (widths[i] > words[i], widths[i])) else { break };
            widths[column] -= 1;
        }
        widths
    }

    /// Each line stands between the two codes of the font.
    fn write(&self, out: &mut String, row: &[String], widths: &[usize], [begin, end]: [&str; 2]) {
        let cells: Vec<_> = row.iter().map(|cell| escape::plain(cell)).collect();
        // A number in the first column is never broken, even if it outgrows the rows that set the widths.
        let limit = |column: usize| if self.screen.width.is_some() && column > 0 { widths[column] } else { usize::MAX };
        let lines: Vec<Vec<&str>> =
            cells.iter().enumerate().map(|(column, cell)| wrapped(cell, limit(column))).collect();
        for index in 0..lines.iter().map(Vec::len).max().unwrap_or(0) {
            *out += begin;
            for (cell, width) in lines.iter().zip(widths) {
                let text = cell.get(index).unwrap_or(&"");
                *out += text;
                out.extend(std::iter::repeat_n(' ', width.saturating_sub(text.chars().count()) + GAP));
            }
            out.truncate(out.trim_end_matches(' ').len());
            *out += end;
            out.push('\n');
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_break_at_a_hyphen_and_not_at_a_minus_sign() {
        assert_eq!(wrapped("single-component", 12), ["single-", "component"]);
        assert_eq!(wrapped("10 -20", 4), ["10", "-20"]);
        assert_eq!(longest_word("single-component"), "component".len());
    }
}
