//! A paste as parsed definitions and one result, with the ring that they live in.

use std::collections::{BTreeSet, HashSet};

use super::functions::{Function, MULTIPLIER_QUESTIONS, function};
use super::names::{Digits, spelt_out, with_functions};
use super::parameters::in_exponents;
use super::ring::{Declarations, Equation, Generator, Ring, System};
use super::statements::{Role, Statement, Statements, Type};
use super::tokens::{entries, inside, lexed, lone_name, top_level};
use super::undeclared;
use super::words::{Meaning, Words};
use crate::base::{Limit, Limits, Result, bad_input};
use crate::syntax::{Brackets, Expression, Node, Source, Symbol, Token};

/// The imaginary unit in Python, Mathematica and Macaulay2.
pub(super) const IMAGINARY: [&str; 3] = ["i", "I", "ii"];

/// An expression, with the type that its statement gives it.
pub(super) struct Typed {
    pub kind: Type,
    pub expression: Expression,
    /// The ring that was declared last before it.
    ring: Option<usize>,
    /// Whether the statement holds one name and nothing else.
    is_lone_name: bool,
}

/// A number field's generator, by a polynomial of which it is a root.
pub(super) struct MinimalPolynomial {
    pub generator: String,
    pub unknown: String,
    pub polynomial: Expression,
}

pub(super) struct Script {
    pub variables: Vec<String>,
    /// Whether a ring, a function's arguments or `--vars` names the variables.
    pub are_declared: bool,
    pub rings: Vec<Ring>,
    pub extension: Option<MinimalPolynomial>,
    /// The parameters that occur.
    pub parameters: Vec<String>,
    /// Those that the result uses, in their order.
    pub definitions: Vec<(String, Typed)>,
    pub result: Typed,
}

impl Script {
    pub fn read(
        source: Source,
        given: Option<Vec<String>>,
        set: &[&str],
        finds_parameters: bool,
        limits: &Limits,
    ) -> Result<Self> {
        let Statements { mut declarations, list } =
            Statements::read(source, &lexed(source, limits)?, given.as_deref(), limits)?;
        let mut parameters = set.to_vec();
        let of_rings =
            declarations.rings.iter().filter(|ring| ring.system != System::Symbols).flat_map(|ring| &ring.variables);
        let declared: Vec<String> = given.iter().flatten().chain(of_rings).cloned().collect();
        let found = if finds_parameters { in_exponents(&list, set, &declared) } else { Vec::new() };
        parameters.extend(found.iter().map(String::as_str));
        limits.check(Limit::Rank, parameters.len(), "parameters")?;
        for ring in &mut declarations.rings {
            ring.variables.retain(|name| !parameters.contains(&name.as_str()));
        }
        let formal = list.iter().map(|statement| &statement.arguments).find(|names| !names.is_empty());
        let has_ring = declarations.rings.iter().any(|ring| !ring.variables.is_empty());
        let fixed = given.or_else(|| formal.filter(|_| !has_ring).cloned());
        if let Some(name) = fixed.iter().flatten().find(|name| parameters.contains(&name.as_str())) {
            return Err(bad_input!("--set: `{name}` is a variable, not a parameter"));
        }
        let words = known_words(source, &mut declarations, &list, fixed.as_deref(), &parameters)?;
        let mut values = parsed(&words, &declarations, &list, limits)?;

        let (last, before) = list.split_last().expect("there is a statement");
        let result = values.pop().expect("one for each statement");
        let names = before.iter().map(|statement| statement.name().unwrap_or("").to_owned());
        let (definitions, result) = needed(source, names.zip(values).collect(), before, result, last)?;
        let all = || definitions.iter().map(|(_, value)| value).chain([&result]);
        let used: BTreeSet<&str> = all().flat_map(|value| value.expression.names()).collect();
        let variables = match fixed {
            Some(variables) => variables,
            None if has_ring => common_ring(&words, &declarations, all())?.variables.clone(),
            None => {
                undeclared::in_usual_order(used.iter().copied().filter(|name| words.meaning(name).is_none()).collect())?
            }
        };
        limits.check(Limit::Rank, variables.len(), "variables")?;
        let generator = declarations.generator.filter(|generator| !parameters.contains(&generator.name.as_str()));
        let extension = match generator {
            Some(generator) if used.contains(generator.name.as_str()) => {
                Some(minimal_polynomial(source, generator, limits)?)
            }
            _ => None,
        };
        let parameters = parameters.iter().filter(|name| used.contains(**name)).map(|name| name.to_string()).collect();
        Ok(Self {
            variables,
            are_declared: words.are_declared,
            rings: declarations.rings,
            extension,
            parameters,
            definitions,
            result,
        })
    }

    pub fn uses_imaginary_unit(&self) -> bool {
        let is_other = |name: &str| self.variables.iter().chain(&self.parameters).any(|other| other == name);
        self.result.expression.names().any(|name| IMAGINARY.contains(&name) && !is_other(name))
    }
}

/// What each name stands for. It adds the rings that are used without a declaration, as in `R.ideal(x, y)`.
fn known_words<'a>(
    source: Source<'a>,
    declarations: &mut Declarations,
    list: &[Statement],
    fixed: Option<&[String]>,
    parameters: &[&str],
) -> Result<Words<'a>> {
    let is_used =
        |name: &str| list.iter().flat_map(|statement| &statement.tokens).any(|token| token.name() == Some(name));
    if let Some(symbols) = declarations.rings.last_mut().filter(|ring| ring.system == System::Symbols) {
        // Sage declares x itself.
        if is_used("x") && !symbols.variables.iter().any(|name| name == "x") && !parameters.contains(&"x") {
            symbols.variables.insert(0, "x".into());
        }
    }
    let of_rings: Vec<String> = declarations.rings.iter().flat_map(|ring| ring.variables.clone()).collect();
    let variables = fixed.unwrap_or(&of_rings);
    let mut words = Words::new(source, !variables.is_empty());
    for name in IMAGINARY.into_iter().filter(|name| !variables.is_empty() && is_used(name)) {
        words.insert(name, Meaning::Number);
    }
    for name in declarations.rings.iter().filter_map(|ring| ring.name.as_ref()) {
        words.insert(name, Meaning::Ring);
    }
    for name in variables {
        words.insert(name, Meaning::Variable);
    }
    for name in parameters.iter().copied().chain(declarations.generator.as_ref().map(|generator| &generator.name[..])) {
        words.insert(name, Meaning::Number);
    }
    for statement in &list[..list.len() - 1] {
        let Some(name) = statement.name() else { continue };
        if parameters.contains(&name) || variables.iter().any(|variable| variable == name) {
            let role = if parameters.contains(&name) { "gets its value from --set" } else { "is a variable" };
            return Err(source.error(statement.start, format!("`{name}` {role}, and cannot be defined too")));
        }
        words.insert(
            name,
            if statement.is_number && !statement.tokens.iter().any(|token| token.is(",")) {
                Meaning::Number
            } else {
                Meaning::Defined(statement.arguments.clone())
            },
        );
    }
    for tokens in list.iter().map(|statement| &statement.tokens) {
        for (i, pair) in tokens.windows(2).enumerate() {
            let Some(name) = pair[0].name().filter(|name| words.meaning(name).is_none()) else { continue };
            let is_object =
                pair[1].is(".") && tokens.get(i + 2).and_then(Token::name).and_then(function) == Some(Function::Ideal);
            let is_first_argument = name == "R" && pair[1].is(",") && i > 0 && tokens[i - 1].closer().is_some();
            if is_object || is_first_argument || pair[1].is("|") {
                words.insert(name, Meaning::Ring);
                declarations.rings.push(Ring { name: Some(name.into()), variables: Vec::new(), system: System::Other });
            }
        }
    }
    Ok(words)
}

fn parsed(words: &Words, declarations: &Declarations, list: &[Statement], limits: &Limits) -> Result<Vec<Typed>> {
    let mut items = Vec::new();
    for statement in list {
        items.push(with_functions(words, without_keyword(declarations, &statement.tokens))?);
    }
    let digits = if declarations.rings.iter().any(|ring| ring.system == System::Singular) {
        Digits::Singular
    } else if words.are_declared {
        Digits::Exponents
    } else {
        undeclared::check_words(words, &items)?;
        if undeclared::digits_are_exponents(words, &items)? { Digits::Exponents } else { Digits::Indices }
    };
    let mut values = Vec::new();
    for (statement, tokens) in list.iter().zip(items) {
        let mut expression =
            Expression::parse(words.source, &spelt_out(words, &tokens, digits)?, statement.end, limits)?;
        if let (Role::Asks { .. }, Some(name)) = (&statement.role, expression.name())
            && words.meaning(name).is_none()
            && !undeclared::is_usual_variable(name)
        {
            return Err(words.source.error(expression.offset, format!("`{name}` is not defined")));
        }
        if let Role::Asks { question, .. } = &statement.role
            && top_level(&tokens).any(|(_, token)| token.is(","))
            && let Node::List(Brackets::Round, arguments) = expression.node
        {
            let name = if MULTIPLIER_QUESTIONS.contains(&question.as_str()) { question } else { "print" };
            expression = Expression::call(name, arguments, statement.start);
        }
        // In a script, `L = [f]` is a list.
        let is_list =
            words.are_declared && tokens.first().is_some_and(|open| open.is("[")) && inside(&tokens).is_some();
        if is_list && !matches!(expression.node, Node::List(..)) {
            expression = Expression { offset: expression.offset, node: Node::List(Brackets::Square, vec![expression]) };
        }
        let is_keyword = without_keyword(declarations, &statement.tokens).len() < statement.tokens.len();
        let kind = if is_keyword && statement.tokens[0].name() != Some("poly") { Type::Ideal } else { statement.kind };
        values.push(Typed {
            kind,
            expression,
            ring: statement.ring,
            is_lone_name: lone_name(&statement.tokens).is_some(),
        });
    }
    Ok(values)
}

/// In `ideal x^2 + y^3, z` the first word is a keyword before a list, unless Macaulay2 would call it on `x^2` alone.
fn without_keyword<'t>(declarations: &Declarations, tokens: &'t [Token]) -> &'t [Token] {
    let [keyword, rest @ ..] = tokens else { return tokens };
    let is_keyword = matches!(keyword.name(), Some("ideal" | "Ideal" | "monomialIdeal" | "poly"));
    let is_plain = |name: &str| function(name).is_none() && declarations.named(name).is_none();
    let is_bare = rest.first().is_some_and(|next| !matches!(next.symbol, Symbol::Mark(_)) || next.is("-"));
    let is_script = declarations.rings.iter().any(|ring| ring.system == System::Other && ring.name.is_some());
    let first = entries(rest).first().copied().unwrap_or(rest);
    let could_be_sum = is_script && top_level(first).any(|(_, token)| token.is("+"));
    if is_keyword && is_bare && rest.iter().filter_map(Token::name).all(is_plain) && !could_be_sum {
        rest
    } else {
        tokens
    }
}

/// Drops the definitions that nothing uses. Unless they are numbers, the paste must then say what it is about.
fn needed(
    source: Source,
    mut definitions: Vec<(String, Typed)>,
    statements: &[Statement],
    result: Typed,
    last: &Statement,
) -> Result<(Vec<(String, Typed)>, Typed)> {
    let defined: HashSet<&str> = statements.iter().filter_map(Statement::name).collect();
    let is_explicit = last.name().is_none() && result.expression.names().any(|name| defined.contains(name));
    let mut used: HashSet<String> = HashSet::new();
    // From the result backwards. The value of the latest statement that was kept is not yet in `used`.
    let mut kept = vec![(String::new(), result)];
    for statement in statements.iter().rev() {
        let (name, value) = definitions.pop().expect("one for each statement");
        let (_, next) = kept.last_mut().expect("the result is there");
        let only_renames = next.is_lone_name && next.expression.name() == Some(&name) && !used.contains(&name);
        let keeps_type = next.kind == Type::Any
            || value.kind == Type::Any
            || (next.kind, value.kind) == (Type::Ideal, Type::Polynomial)
            || next.kind == value.kind;
        if only_renames && keeps_type {
            let kind = if next.kind == Type::Any { value.kind } else { next.kind };
            *next = Typed { kind, ..value };
        } else if used.contains(&name) || next.expression.names().any(|other| other == name) {
            used.extend(next.expression.names().map(str::to_owned));
            kept.push((name, value));
        } else if !statement.is_number && !is_explicit {
            let advice = "end with the name of the one polynomial or ideal that you mean";
            let cause = format!("`{name}` is defined but not used, so it is unclear which is meant; {advice}");
            return Err(source.error(statement.start, cause));
        }
    }
    let (_, result) = kept.remove(0);
    kept.reverse();
    Ok((kept, result))
}

/// The one ring that all the statements work in. That of a kernel is the source of its map.
fn common_ring<'a, 't>(
    words: &Words,
    declarations: &'a Declarations,
    values: impl Iterator<Item = &'t Typed>,
) -> Result<&'a Ring> {
    let with_variables = |index: usize| Some(&declarations.rings[index]).filter(|ring| !ring.variables.is_empty());
    let named = |part: &Expression| with_variables(declarations.named(part.name()?)?);
    let last = declarations.rings.iter().rfind(|ring| !ring.variables.is_empty()).expect("a ring is declared");
    let (mut mentions, mut in_force) = (Vec::new(), last);
    for value in values {
        in_force = value.ring.and_then(with_variables).unwrap_or(last);
        for part in value.expression.parts() {
            let is_variable = part.name().is_some_and(|name| words.meaning(name) == Some(&Meaning::Variable));
            match &part.node {
                Node::Call(call) if function(&call.name) == Some(Function::Map) => {
                    if let Some(ring) = call.arguments.get(1).and_then(named) {
                        return Ok(ring);
                    }
                }
                Node::Call(call) if call.name == "maxideal" => mentions.push((in_force, part.offset)),
                _ if is_variable => mentions.push((in_force, part.offset)),
                _ => mentions.extend(named(part).map(|ring| (ring, part.offset))),
            }
        }
    }
    match mentions
        .windows(2)
        .find(|pair| !std::ptr::eq(pair[0].0, pair[1].0) && pair[0].0.variables != pair[1].0.variables)
    {
        Some(pair) => {
            Err(words.source.error(pair[1].1, "this belongs to another ring than what stands before it; keep one ring"))
        }
        None => Ok(mentions.first().map_or(in_force, |(ring, _)| ring)),
    }
}

fn minimal_polynomial(source: Source, generator: Generator, limits: &Limits) -> Result<MinimalPolynomial> {
    let Generator { name, equation, offset } = generator;
    let (Equation::RootOf(tokens) | Equation::SquareRootOf(tokens)) = &equation else {
        let cause = format!("the coefficient `{name}` has no value; give its `minpoly`, or use --set");
        return Err(source.error(offset, cause));
    };
    let unknown =
        tokens.iter().find_map(Token::name).filter(|word| !word.starts_with(&name)).unwrap_or(&name).to_owned();
    let mut words = Words::new(source, true);
    words.insert(&unknown, Meaning::Variable);
    let end = tokens.last().map_or(offset, |token| token.span.end);
    let mut polynomial = Expression::parse(source, &spelt_out(&words, tokens, Digits::Singular)?, end, limits)?;
    if matches!(equation, Equation::SquareRootOf(_)) && polynomial.names().next().is_none() {
        let root = Expression { node: Node::Name(unknown.clone()), offset };
        polynomial =
            Expression { node: Node::Product(vec![(false, root.clone()), (false, root)]), offset }.minus(polynomial);
    }
    Ok(MinimalPolynomial { generator: name, unknown, polynomial })
}
