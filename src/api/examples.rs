//! The bundled models.

use serde_json::{Value, json};

use super::Style;
use crate::base::Result;
use crate::read::{BUNDLED, bundled};
use crate::report::Records;

/// The name and the text of each bundled model. `@name` stands for it wherever text is read.
pub fn examples() -> &'static [(&'static str, &'static str)] {
    BUNDLED
}

/// The text of one bundled model.
pub fn example(name: &str) -> Result<&'static str> {
    bundled(name.trim_start_matches('@'))
}

/// The names, the parameters and the titles of the bundled models.
pub fn report_examples(style: impl Into<Style>) -> String {
    let style = style.into();
    let mut rows = Vec::new();
    for (name, text) in BUNDLED {
        let file: Value = serde_json::from_str(text).expect("the bundled models are JSON");
        let parameters: Vec<&String> = file["parameters"].as_object().into_iter().flat_map(|all| all.keys()).collect();
        rows.push(json!({ "name": format!("@{name}"), "parameters": parameters, "title": file["title"] }));
    }
    Records(rows).render(style.format, style.screen())
}
