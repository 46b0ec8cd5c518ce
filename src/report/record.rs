//! Small answers, which are described once and then written in any format.

use serde_json::{Map, Value};

use super::latex::Tabular;
use super::{Format, Screen, Table, escape, m2};
use crate::exact::parse_rational;
use crate::model::json;

/// Keys whose strings are numbers to Macaulay2.
const RATIONAL_KEYS: [&str; 5] = ["at", "lct", "up_to", "jumping_numbers", "colength"];

/// One answer: a JSON object, and the text that stands for it on a terminal.
pub struct Record {
    pub data: Value,
    pub lines: Vec<String>,
}

/// Several objects with the same keys.
pub struct Records(pub Vec<Value>);

/// A value in a cell.
fn cell(value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::String(text) => text.clone(),
        Value::Array(items) => items.iter().map(cell).collect::<Vec<_>>().join(", "),
        Value::Object(map) => {
            map.iter().map(|(key, item)| format!("{key}: {}", cell(item))).collect::<Vec<_>>().join(", ")
        }
        _ => value.to_string(),
    }
}

fn in_m2(key: &str, value: &Value) -> String {
    match value {
        Value::String(text) if RATIONAL_KEYS.contains(&key) && parse_rational(text).is_ok() => text.clone(),
        Value::String(text) if RATIONAL_KEYS.contains(&key) && text == "infinite" => "infinity".into(),
        Value::String(text) => escape::m2(text),
        Value::Array(items) => m2::list(items.iter().map(|item| in_m2(key, item))),
        Value::Object(map) => format!(
            "hashTable {}",
            m2::list(map.iter().map(|(key, item)| format!("{} => {}", escape::m2(key), in_m2(key, item))))
        ),
        _ => value.to_string(),
    }
}

impl Record {
    pub fn render(&self, format: Format, screen: Screen) -> String {
        let mut out = String::new();
        match format {
            Format::Table => self.lines.iter().for_each(|line| screen.line(&mut out, line)),
            Format::Json => out = json::pretty(&self.data),
            Format::M2 => out = in_m2("", &self.data) + "\n",
            Format::Csv | Format::Latex => out = Records(vec![self.data.clone()]).render(format, screen),
        }
        out
    }
}

impl Records {
    pub fn render(&self, format: Format, screen: Screen) -> String {
        let objects = || self.0.iter().filter_map(Value::as_object);
        let header: Vec<String> = objects().next().into_iter().flat_map(Map::keys).cloned().collect();
        let rows = objects().map(|object| object.values().map(cell).collect::<Vec<_>>());
        let mut out = String::new();
        match format {
            Format::Json => out = json::pretty(&self.0),
            Format::M2 => out = m2::list(self.0.iter().map(|object| in_m2("", object))) + "\n",
            Format::Csv => std::iter::once(header).chain(rows).for_each(|row| {
                out += &(row.iter().map(|text| escape::csv(text)).collect::<Vec<_>>().join(",") + "\n")
            }),
            Format::Latex => {
                let escaped = |row: &[String]| row.iter().map(|text| escape::latex(text)).collect::<Vec<_>>();
                let mut tabular = Tabular::new(escaped(&header));
                rows.for_each(|row| tabular.row(&mut out, &escaped(&row)));
                tabular.finish(&mut out);
            }
            Format::Table => {
                let mut table = Table::new(header.iter().map(|key| key.replace('_', " ")), screen);
                rows.for_each(|row| table.row(&mut out, row));
                table.finish(&mut out);
            }
        }
        out
    }
}
