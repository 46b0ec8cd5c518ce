//! Displays for a notebook such as Jupyter, whose LaTeX has mathematics mode only.

use super::math;

/// A part of a display in a notebook.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum NotebookCell {
    /// Any words.
    Text(String),
    /// A number, a formula or a condition, as jumpnum spells them. It may also be `λ`, `infinite` or `...`.
    Formula(String),
    /// The multiplier ideal `J` at this formula.
    Ideal(String),
    /// Cells with commas between them.
    List(Vec<NotebookCell>),
}

impl NotebookCell {
    /// Cells side by side, as one display.
    ///
    /// ```
    /// use jumpnum::NotebookCell::{self, Formula, Ideal};
    ///
    /// let line = NotebookCell::line(&[Ideal("5/6".into()), Formula(" = (x, y)".into())]);
    /// assert_eq!(line, r"$$\mathcal{J}\left(\frac{5}{6}\right) = (x,\ y)$$");
    /// ```
    pub fn line(cells: &[Self]) -> String {
        format!("$${}$$", joined(cells, ""))
    }

    /// A ruled table as one display, with a line below it for each note. Without a header there are only the notes.
    pub fn table(header: &[Self], rows: &[Vec<Self>], notes: &[String]) -> String {
        let mut lines = Vec::new();
        if !header.is_empty() {
            let columns = vec!["l"; header.len()].join("|");
            let header = joined(header, " & ");
            let rows: Vec<String> = rows.iter().map(|row| joined(row, " & ")).collect();
            lines.push(array(&columns, &format!("{header} \\\\ \\hline {}", rows.join(NEW_ROW))));
        }
        lines.extend(notes.iter().map(|note| words(note)));
        format!("$${}$$", array("l", &lines.join(NEW_ROW)))
    }

    fn latex(&self) -> String {
        match self {
            Self::Text(text) => words(text),
            Self::Formula(text) => formula(text),
            Self::Ideal(at) => format!("\\mathcal{{J}}\\left({}\\right)", formula(at)),
            Self::List(cells) => joined(cells, COMMA),
        }
    }
}

const NEW_ROW: &str = " \\\\ ";
const COMMA: &str = ",\\ ";

fn array(columns: &str, body: &str) -> String {
    format!("\\begin{{array}}{{{columns}}} {body} \\end{{array}}")
}

fn joined(cells: &[NotebookCell], separator: &str) -> String {
    cells.iter().map(NotebookCell::latex).collect::<Vec<_>>().join(separator)
}

/// A notebook breaks no lines, and knows no `\mbox`.
fn formula(text: &str) -> String {
    math::closed_formula(text).replace(math::BREAKABLE_COMMA, COMMA).replace("\\mbox", "\\text")
}

/// Notebooks do not agree on the escapes inside `\text`, so TeX's special characters stand between its groups.
fn words(text: &str) -> String {
    let mut latex = String::from("\\text{");
    for character in text.chars() {
        let symbol = match character {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{character}"),
            '\\' => "\\backslash".into(),
            '^' => "{}^\\wedge".into(),
            '~' => "{\\sim}".into(),
            _ => {
                latex.push(character);
                continue;
            }
        };
        latex += &format!("}}{symbol}\\text{{");
    }
    latex + "}"
}

#[cfg(test)]
mod tests {
    use super::NotebookCell::{Formula, List, Text};
    use super::*;

    #[test]
    fn a_table_keeps_every_character_of_its_words() {
        let conditions = List(vec![Formula("d % 2 == 0".into()), Formula("a != b".into())]);
        let rows = [vec![Formula("(n + 1)/(2*d)".into()), conditions]];
        assert_eq!(
            NotebookCell::table(&[Formula("λ".into()), Text("if".into())], &rows, &["x_1 is 5%".into()]),
            concat!(
                r"$$\begin{array}{l} \begin{array}{l|l} \lambda & \text{if} \\ \hline ",
                r"\frac{n + 1}{2d} & d \bmod 2 = 0,\ a \neq b \end{array} \\ ",
                r"\text{x}\_\text{1 is 5}\%\text{} \end{array}$$"
            )
        );
    }
}
