//! The models that ship inside the binary.

use crate::base::{Result, bad_input, suggestion};

macro_rules! models {
    ($($name:literal),* $(,)?) => {
        &[$(($name, include_str!(concat!("../../models/", $name, ".json")))),*]
    };
}

/// Names and texts.
pub const BUNDLED: &[(&str, &str)] = models![
    "example1",
    "example1-script",
    "example2",
    "example2-partial",
    "example2-script",
    "cusp",
    "ideal",
    "cone",
    "cusps",
    "cusp-lines",
    "cusp-powers",
    "e8",
];

/// The text of a bundled model.
pub fn bundled(name: &str) -> Result<&'static str> {
    let found = BUNDLED.iter().find(|(other, _)| *other == name).map(|(_, text)| *text);
    found.ok_or_else(|| {
        bad_input!("there is no bundled model `{name}`{}", suggestion(name, BUNDLED.iter().map(|(name, _)| name)))
    })
}
