//! The length of a quotient of two ideals at the origin.

use std::fmt;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::exact::Int;

/// The dimension of `J(λ-ε)/J(λ)`, or of another quotient.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Multiplicity {
    /// The quotient is supported at the origin.
    Finite(Int),
    /// The quotient is supported on a curve or more.
    Infinite,
    /// The model cannot tell.
    Unknown,
}

impl Multiplicity {
    pub(crate) const ZERO: Self = Self::Finite(Int::ZERO);

    /// Of a tensor product of two quotients that are not zero.
    pub(crate) fn times(&self, other: &Self) -> Self {
        match (self, other) {
            (Self::Finite(a), Self::Finite(b)) => Self::Finite(a * b),
            _ => self.plus(other),
        }
    }

    pub(crate) fn plus(&self, other: &Self) -> Self {
        match (self, other) {
            (Self::Finite(a), Self::Finite(b)) => Self::Finite(a + b),
            (Self::Infinite, _) | (_, Self::Infinite) => Self::Infinite,
            _ => Self::Unknown,
        }
    }
}

impl fmt::Display for Multiplicity {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Finite(value) => value.fmt(formatter),
            Self::Infinite => formatter.write_str("infinite"),
            Self::Unknown => formatter.write_str("unknown"),
        }
    }
}

impl Serialize for Multiplicity {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Finite(value) => value.serialize(serializer),
            Self::Infinite => serializer.serialize_str("infinite"),
            Self::Unknown => serializer.serialize_none(),
        }
    }
}

impl<'de> Deserialize<'de> for Multiplicity {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match serde_json::Value::deserialize(deserializer)? {
            serde_json::Value::Null => Ok(Self::Unknown),
            value if value == "infinite" => Ok(Self::Infinite),
            value => Int::deserialize(value).map(Self::Finite).map_err(serde::de::Error::custom),
        }
    }
}

impl schemars::JsonSchema for Multiplicity {
    fn schema_name() -> std::borrow::Cow<'static, str> {
        "Multiplicity".into()
    }
    fn json_schema(_: &mut schemars::SchemaGenerator) -> schemars::Schema {
        schemars::json_schema!({ "anyOf": [{ "type": ["integer", "null"] }, { "const": "infinite" }] })
    }
}
