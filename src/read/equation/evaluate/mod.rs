//! Evaluates a script to the generators of an ideal. Each operation checks the types of its operands.

mod arithmetic;
mod calls;
mod field;
mod free;
mod ideals;
mod matrices;
mod operators;
mod value;

use std::collections::{HashMap, HashSet};
use std::fmt::Display;

use super::script::{IMAGINARY, MinimalPolynomial, Script, Typed};
use super::statements::Type;
use super::undeclared::is_usual_variable;
use crate::algebra::{Equations, Polynomial, Product};
use crate::base::{Error, ErrorKind, Limit, Limits, Result, bad_input, deadline, work};
use crate::exact::Int;
use crate::lattice::model::Settings;
use crate::syntax::{Brackets, Expression, Node, Scope, Source};
use arithmetic::Arithmetic;
pub use free::FreeEquations;
use free::FreePowers;
use value::{Ideal, Matrix, Value};

/// The ideal of a script whose parameters have these values.
pub(super) fn evaluate(source: Source, script: &Script, settings: &Settings, limits: &Limits) -> Result<Equations> {
    let mut evaluator = Evaluator::new(source, script, settings, limits);
    let generators = work::limited(limits, "read the input", || evaluator.run())??;
    Ok(evaluator.arithmetic.field.equations(script.variables.clone(), generators))
}

/// The same, where the parameters that `settings` leaves out stay free.
pub(super) fn evaluate_freely(
    source: Source,
    script: &Script,
    settings: &Settings,
    limits: &Limits,
) -> Result<FreeEquations> {
    let mut evaluator = Evaluator::new(source, script, settings, limits);
    let parameters: Vec<String> =
        script.parameters.iter().filter(|name| !evaluator.values.contains_key(&name[..])).cloned().collect();
    for (index, name) in script.parameters.iter().filter(|name| parameters.contains(name)).enumerate() {
        evaluator.values.insert(name, Polynomial::variable(script.variables.len() + index).into());
    }
    evaluator.free = Some(FreePowers::new(script.variables.len(), parameters.len()));
    let products = work::limited(limits, "read the input", || evaluator.run())??;
    let free = evaluator.free.take().expect("it was set above");
    let mut generators = Vec::new();
    for product in products {
        let generator = free.put_back(&evaluator.arithmetic.expand(product)?);
        generators.push(generator.ok_or_else(|| Error::unsupported("a free parameter can stand only in exponents"))?);
    }
    generators.retain(|generator| !generator.is_empty());
    if generators.is_empty() {
        return Err(zero_ideal());
    }
    Ok(FreeEquations { variables: script.variables.clone(), parameters, generators, exponents: free.exponents() })
}

fn zero_ideal() -> Error {
    bad_input!("this is the zero ideal, which has no jumping numbers: its multiplier ideals are all 0")
}

struct Evaluator<'a> {
    source: Source<'a>,
    script: &'a Script,
    /// Those of the script, except within the images of a map.
    variables: &'a [String],
    values: HashMap<&'a str, Value>,
    /// The names of Singular's `int`s.
    integers: HashSet<&'a str>,
    arithmetic: Arithmetic<'a>,
    /// Present while parameters have no values.
    free: Option<FreePowers>,
}

impl<'a> Evaluator<'a> {
    fn new(source: Source<'a>, script: &'a Script, settings: &'a Settings, limits: &'a Limits) -> Self {
        let values = settings.iter().map(|(name, value)| (&name[..], Polynomial::from(value.clone()).into())).collect();
        let arithmetic = Arithmetic::new(script.variables.len(), limits);
        Self { source, script, variables: &script.variables, values, integers: HashSet::new(), arithmetic, free: None }
    }

    fn run(&mut self) -> Result<Vec<Product>> {
        let script = self.script;
        if let Some(extension) = &script.extension {
            let generator = self.adjoin(extension)?;
            self.values.insert(&extension.generator, generator.into());
        }
        let mut held = 0;
        for (name, typed) in &script.definitions {
            let value = self.typed(typed)?;
            held += value.size();
            self.arithmetic.check_size(held / DEFINITIONS_AT_THE_LIMIT)?;
            self.values.insert(name, value);
            if typed.kind == Type::Integer {
                self.integers.insert(name);
            }
        }
        let place = &script.result.expression;
        let mut generators = match self.typed(&script.result)? {
            Value::Matrix(matrix) if matrix.rows.len() > 1 && matrix.columns() > 1 => {
                return self.refuse(place, "a matrix is no ideal; take its minors, or the ideal of its entries");
            }
            value => self.ideal_of(value, place)?.generators,
        };
        generators.retain(|generator| !generator.is_zero());
        if generators.is_empty() {
            return Err(zero_ideal());
        }
        let is_constant =
            |generator: &Product| generator.factors.iter().all(|(factor, _)| self.arithmetic.field.contains(factor));
        if let Some(name) = place.parts().find(|part| part.name() == Some("I") && self.is_undefined("I"))
            && generators.iter().any(is_constant)
        {
            return self.refuse(name, "`I` is not defined");
        }
        Ok(generators)
    }

    fn adjoin(&mut self, extension: &MinimalPolynomial) -> Result<Polynomial> {
        self.needs_values(&extension.polynomial, "a number field")?;
        let scope = Scope { variables: &[&extension.unknown], values: &[], limits: self.arithmetic.limits };
        let polynomial = scope.expand(self.source, &extension.polynomial)?;
        self.arithmetic
            .field
            .generator(&extension.generator, &polynomial)
            .or_else(|cause| self.refuse(&extension.polynomial, cause))
    }

    fn typed(&mut self, typed: &'a Typed) -> Result<Value> {
        self.arithmetic.restart();
        let (place, value) = (&typed.expression, self.value(&typed.expression)?);
        match typed.kind {
            Type::Any => Ok(value),
            Type::Integer if value.number().is_some_and(|number| number.is_integer()) => Ok(value),
            Type::Integer => self.refuse(place, "expected an integer"),
            Type::Polynomial if matches!(value, Value::Polynomial(_) | Value::Variety(_)) => Ok(value),
            Type::Polynomial => self.mistyped(place, "a polynomial", &value),
            Type::Ideal => Ok(Value::Ideal(self.ideal_of(value, place)?)),
            Type::Matrix { rows, columns } => {
                // Singular fills the rest with zeros.
                let mut entries = self.listed(value, place)?;
                self.arithmetic.check_size(rows.saturating_mul(columns))?;
                if entries.len() > rows * columns {
                    return self.refuse(place, format!("these are too many entries for a {rows} by {columns} matrix"));
                }
                entries.resize(rows * columns, Polynomial::default().into());
                Ok(Value::Matrix(Matrix { rows: entries.chunks(columns).map(<[_]>::to_vec).collect() }))
            }
        }
    }

    fn value(&mut self, expression: &'a Expression) -> Result<Value> {
        deadline::tick();
        match &expression.node {
            Node::Number(value) => Ok(Polynomial::from(value.clone()).into()),
            Node::Name(name) => self.look_up(name, expression),
            Node::Sum(terms) => self.sum(terms),
            Node::Product(factors) => self.product(factors),
            Node::Power(base, exponent) => self.power(base, exponent),
            Node::Equation(difference) => Ok(Value::Variety(vec![self.polynomial(difference)?])),
            Node::Intersection(parts) => self.cap(parts),
            Node::List(brackets, entries) => self.list(*brackets, entries, expression),
            Node::Call(call) => self.call(call, expression),
        }
    }

    fn values(&mut self, expressions: &'a [Expression]) -> Result<Vec<Value>> {
        let (mut values, mut size) = (Vec::new(), 0);
        for expression in expressions {
            self.arithmetic.restart();
            let value = self.value(expression)?;
            size += value.size();
            self.arithmetic.check_size(size)?;
            values.push(value);
        }
        Ok(values)
    }

    fn list(&mut self, brackets: Brackets, entries: &'a [Expression], place: &Expression) -> Result<Value> {
        let values = self.values(entries)?;
        let depth = values.iter().map(Value::depth).max().unwrap_or(0);
        self.arithmetic.limits.check(Limit::Nesting, depth, "nested brackets")?;
        Ok(match brackets {
            Brackets::Round => Value::Tuple(values),
            Brackets::Square => Value::List(values),
            Brackets::Angle => Value::Ideal(self.ideal_of(Value::List(values), place)?),
        })
    }

    fn polynomial(&mut self, expression: &'a Expression) -> Result<Product> {
        match self.value(expression)? {
            Value::Polynomial(product) => Ok(product),
            other => self.mistyped(expression, "a polynomial", &other),
        }
    }

    fn look_up(&mut self, name: &str, place: &Expression) -> Result<Value> {
        let index = |name: &str| self.variables.iter().position(|other| other == name);
        if let Some(value) = self.values.get(name) {
            return Ok(value.clone());
        }
        if let Some(index) = index(name) {
            return Ok(Polynomial::variable(index).into());
        }
        if let Some(ring) = self.script.rings.iter().rfind(|ring| ring.name.as_deref() == Some(name)) {
            return Ok(Value::Ring(
                ring.variables.iter().map(|name| index(name)).collect::<Option<_>>().unwrap_or_default(),
            ));
        }
        let is_foreign = self.script.rings.iter().any(|ring| ring.variables.iter().any(|other| other == name));
        if IMAGINARY.contains(&name) && !is_foreign {
            return self.square_root(&Int::from(-1).into(), place);
        }
        let cause =
            if is_foreign { "is no variable of the ring that is in force" } else { "is used before it is defined" };
        self.refuse(place, format!("`{name}` {cause}"))
    }

    /// The ideal of all the polynomials in a value. A ring among the entries of a list only says where they live.
    fn ideal_of(&self, value: Value, place: &Expression) -> Result<Ideal> {
        let generators = match value {
            Value::Ideal(ideal) => return Ok(ideal),
            Value::Polynomial(product) => vec![product],
            Value::Variety(generators) => generators,
            Value::Matrix(matrix) => matrix.rows.into_iter().flatten().collect(),
            Value::List(entries) | Value::Tuple(entries) => {
                let mut all = Ideal { generators: Vec::new(), is_as_typed: true };
                for entry in entries.into_iter().filter(|entry| !matches!(entry, Value::Ring(_))) {
                    let part = self.ideal_of(entry, place)?;
                    all.generators.extend(part.generators);
                    all.is_as_typed &= part.is_as_typed;
                }
                return Ok(all);
            }
            other => return self.mistyped(place, "a polynomial or an ideal", &other),
        };
        Ok(Ideal { generators, is_as_typed: true })
    }

    /// The polynomials in a value, where the list itself matters and not only its ideal.
    fn listed(&self, value: Value, place: &Expression) -> Result<Vec<Product>> {
        match self.ideal_of(value, place)? {
            Ideal { generators, is_as_typed: true } => Ok(generators),
            _ => self.refuse(place, "this depends on which generators a system computes for the ideal; list them"),
        }
    }

    /// Whether a name is taken for a variable or the imaginary unit only because nothing defines it.
    fn is_undefined(&self, name: &str) -> bool {
        let is_variable = self.variables.iter().any(|other| other == name);
        let is_guessed = if is_variable { !self.script.are_declared && !is_usual_variable(name) } else { name == "I" };
        is_guessed && !self.values.contains_key(name)
    }

    /// Refuses a lone name that should have been an ideal, a ring or a polynomial, as in `J*(x, y)` and `jacob(f)`.
    fn check_defined(&self, operand: &Expression) -> Result<()> {
        let base = if let Node::Power(base, _) = &operand.node { base } else { operand };
        match base.name().filter(|name| self.is_undefined(name)) {
            Some(name) => {
                self.refuse(base, format!("`{name}` is not defined; if it is a variable, list it with --vars"))
            }
            None => Ok(()),
        }
    }

    fn needs_values(&self, place: &Expression, what: &str) -> Result<()> {
        match self.free {
            Some(_) => Err(self.unsupported(place, format!("{what} is read only once the parameters have values"))),
            None => Ok(()),
        }
    }

    fn unsupported(&self, place: &Expression, cause: impl Display) -> Error {
        self.source.error(place.offset, cause).with_kind(ErrorKind::Unsupported)
    }

    fn refuse<T>(&self, place: &Expression, cause: impl Display) -> Result<T> {
        Err(self.source.error(place.offset, cause))
    }

    fn mistyped<T>(&self, place: &Expression, wanted: &str, found: &Value) -> Result<T> {
        self.refuse(place, format!("expected {wanted}, but this is {}", found.kind()))
    }
}

/// All definitions together may hold this many times the terms that the limit allows in one.
const DEFINITIONS_AT_THE_LIMIT: usize = 10;
