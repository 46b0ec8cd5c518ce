//! Sorts the statements of a paste: declarations, assignments, questions, and what they are all about.

use std::collections::{HashMap, HashSet};

use super::functions::{Function, function, is_question};
use super::ranges::Numbers;
use super::ring::{Declarations, System};
use super::tokens::{bracket, entries, inside, is_option, lone_name, statements, top_level};
use crate::base::{Error, Limits, Result, bad_input};
use crate::syntax::{Source, Symbol, Token};

const TYPES: &[&str] = &["poly", "ideal", "def", "const", "int", "bigint", "number", "list", "intvec", "matrix"];

/// What a statement does with its expression.
#[derive(Clone, PartialEq)]
pub(super) enum Role {
    Bare,
    Assigns(String),
    /// An entry of a list, as Singular prints an ideal: `I[2]=...`.
    Entry(String),
    /// A call such as `lct(f)`, of which the expression is the arguments. Its answer may get a name.
    Asks {
        question: String,
        answer: Option<String>,
    },
}

/// The type that Singular's assignments begin with.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Type {
    Any,
    Integer,
    Polynomial,
    Ideal,
    Matrix { rows: usize, columns: usize },
}

pub(super) struct Statement {
    pub role: Role,
    pub kind: Type,
    /// The `x, y` of `f(x, y) = ...`.
    pub arguments: Vec<String>,
    pub tokens: Vec<Token>,
    /// The offsets at which it begins and ends.
    pub start: usize,
    pub end: usize,
    /// The ring that was declared last before it.
    pub ring: Option<usize>,
    /// Whether it holds only numbers, and names of numbers.
    pub is_number: bool,
}

impl Statement {
    pub fn name(&self) -> Option<&str> {
        if let Role::Assigns(name) | Role::Entry(name) = &self.role { Some(name) } else { None }
    }
}

/// The statements that have a value, of which the last is the input. All others are assignments.
pub(super) struct Statements {
    pub declarations: Declarations,
    pub list: Vec<Statement>,
}

impl Statements {
    pub fn read(source: Source, tokens: &[Token], given: Option<&[String]>, limits: &Limits) -> Result<Self> {
        let (mut declarations, mut numbers) = (Declarations::default(), Numbers::new(source, limits));
        let (mut list, mut whole, mut defined) = (Vec::new(), Vec::new(), HashSet::new());
        // In Singular a name keeps its type.
        let mut types: HashMap<String, Type> = HashMap::new();
        for tokens in statements(source, tokens, limits)? {
            if declarations.read(tokens, &numbers, given.is_some())? {
                continue;
            }
            let is_singular = declarations.rings.iter().any(|ring| ring.system == System::Singular);
            if let [word, name] = tokens
                && let (Some(word @ ("ideal" | "poly" | "int")), Some(name)) = (word.name(), name.name())
                && is_singular
                && !defined.contains(name)
            {
                types.insert(name.into(), type_named(word));
                continue;
            }
            let variables = declarations.current.map_or(&[][..], |ring| &declarations.rings[ring].variables);
            let tokens = numbers.with_indices(&numbers.without_ranges(tokens)?, variables);
            let mut statement = assignment(&tokens, &numbers, &defined)?;
            statement.ring = declarations.current;
            if let Role::Assigns(name) = &statement.role {
                if statement.kind == Type::Any {
                    statement.kind = types.get(name).copied().unwrap_or(Type::Any);
                }
                types.insert(name.clone(), statement.kind);
            }
            peel_questions(&mut statement, &defined);
            if let Some(name) = statement.name() {
                numbers.assign(name, &statement.tokens);
                defined.insert(name.to_owned());
            }
            list.push(statement);
            whole.push(tokens);
        }
        let declared = given.or(declarations.current.map(|ring| &declarations.rings[ring].variables[..]));
        while ends_with_idle_number(&list, declared) {
            list.pop();
        }
        let Some((last, before)) = list.split_last_mut() else {
            return Err(bad_input!("the input is empty; give a polynomial, the generators of an ideal, or a file"));
        };
        let formal = before.iter().map(|statement| &statement.arguments[..]).find(|names| !names.is_empty());
        let tokens = &whole[before.len()];
        let earlier: HashSet<&str> = before.iter().filter_map(Statement::name).collect();
        if is_equation(source, last, tokens, declared.or(formal), &earlier, given.is_some())? {
            (last.role, last.arguments, last.tokens) = (Role::Bare, Vec::new(), tokens.clone());
        }
        Ok(Self { declarations, list: without_echoes(source, list)? })
    }
}

fn type_named(word: &str) -> Type {
    match word {
        "poly" | "number" => Type::Polynomial,
        "int" | "bigint" => Type::Integer,
        "ideal" => Type::Ideal,
        _ => Type::Any,
    }
}

/// Reads the left side of a statement, if it has one.
fn assignment(tokens: &[Token], numbers: &Numbers, defined: &HashSet<String>) -> Result<Statement> {
    let (start, end) = (tokens[0].span.start, tokens[tokens.len() - 1].span.end);
    let holding = |role, kind, arguments, tokens: &[Token]| {
        let is_number = tokens.iter().filter_map(Token::name).all(|name| numbers.contains(name));
        Statement { role, kind, arguments, tokens: tokens.to_vec(), start, end, ring: None, is_number }
    };
    let bare = || Ok(holding(Role::Bare, Type::Any, Vec::new(), tokens));
    let is_sign = |token: &Token| token.is("=") || token.is(":=") || token.is(":");
    let Some((at, sign)) = top_level(tokens).find(|(_, token)| is_sign(token)) else { return bare() };
    let (left, right) = (&tokens[..at], &tokens[at + 1..]);
    let type_word = left.first().and_then(Token::name).filter(|word| TYPES.contains(word));
    let type_word = type_word.filter(|_| left.get(1).is_some_and(|next| next.name().is_some()));
    // \mathfrak{a} leaves its braces behind.
    let left = if left.len() == 3 && left[0].is("{") { &left[1..2] } else { &left[usize::from(type_word.is_some())..] };
    let Some((head, after)) = left.split_first() else { return bare() };
    let Some(name) = head.name().or(head.is("_").then_some("_")) else { return bare() };
    // Neither a comparison nor a quotient of ideals gives a name a new value.
    if defined.contains(name) && (sign.is(":") || &numbers.source.0[sign.span.clone()] == "==") {
        return bare();
    }
    let kind = match type_word {
        Some("matrix") if !after.is_empty() => {
            let size = |tokens: &[Token]| usize::try_from(numbers.natural(tokens)?).ok().filter(|&size| size > 0);
            let sizes = bracket(after).and_then(|(rows, rest)| size(rows).zip(size(inside(rest)?)));
            let fault = || numbers.source.error(after[0].span.start, "expected the matrix's size, as in M[2][3]");
            let (rows, columns) = sizes.ok_or_else(fault)?;
            return Ok(holding(Role::Assigns(name.into()), Type::Matrix { rows, columns }, Vec::new(), right));
        }
        word => word.map_or(Type::Any, type_named),
    };
    let (role, arguments) = match (after.first(), inside(after)) {
        (None, _) => (Role::Assigns(name.into()), Vec::new()),
        (Some(open), Some(inner)) => match formal_arguments(open, inner) {
            Some(arguments) => (Role::Assigns(name.into()), arguments),
            None if open.is("[") && inner.len() == 1 => (Role::Entry(name.into()), Vec::new()),
            None => return bare(),
        },
        _ => return bare(),
    };
    Ok(holding(role, kind, arguments, right))
}

/// The variables in `f(x, y)`, or in Mathematica's `f[x_, y_]`.
fn formal_arguments(open: &Token, inner: &[Token]) -> Option<Vec<String>> {
    let formal = |entry| match lone_name(entry)? {
        name if open.is("(") => Some(name.to_owned()),
        name => name.strip_suffix('_').map(str::to_owned),
    };
    entries(inner).into_iter().map(formal).collect()
}

/// Turns `print(lct(f))`, `lct f` and `f.milnor_number()` into a question about `f`.
fn peel_questions(statement: &mut Statement, defined: &HashSet<String>) {
    let is_defined = |token: &Token| token.name().is_some_and(|name| defined.contains(name));
    let asks = |token: &Token| token.name().filter(|name| is_question(name) && !is_defined(token)).map(str::to_owned);
    // Nobody nests more questions than this.
    for _ in 0..4 {
        let tokens = &statement.tokens[..];
        let method = top_level(tokens).filter(|(_, token)| token.is(".")).last().and_then(|(dot, _)| {
            let question = asks(tokens.get(dot + 1)?)?;
            let is_object = top_level(&tokens[..dot]).all(|(_, token)| token.name().is_some() || token.is("."));
            (is_object && inside(&tokens[dot + 2..])?.is_empty()).then(|| (question, vec![&tokens[..dot]]))
        });
        let call = || {
            let (question, rest) = (asks(tokens.first()?)?, &tokens[1..]);
            let has = |marks: &[&str]| top_level(rest).any(|(_, token)| marks.iter().any(|mark| token.is(mark)));
            let arguments = match bracket(rest) {
                Some((inner, [])) if !rest[0].is("{") => entries(inner),
                Some((_, [_, ..])) => return None,
                // In `lct f + 1` and `lct f == 1` the argument ends early.
                _ if has(&["=", ","]) || (has(&["+", "-"]) && rest.iter().any(is_defined)) => return None,
                _ => vec![rest],
            };
            Some((question, arguments))
        };
        let Some((question, arguments)) = method.or_else(call) else { return };
        let mut kept: Vec<Token> = Vec::new();
        for argument in arguments {
            if kept.is_empty() {
                kept.extend_from_slice(argument);
            } else if !is_option(argument) && !argument[0].is("\"") {
                kept.push(argument[0].with(Symbol::Mark(",")));
                kept.extend_from_slice(argument);
            }
        }
        let answer = match &statement.role {
            Role::Asks { answer, .. } => answer.clone(),
            _ => statement.name().map(str::to_owned),
        };
        (statement.role, statement.kind, statement.tokens) = (Role::Asks { question, answer }, Type::Any, kept);
    }
}

/// Whether the last statement sets a number that nothing uses, such as a bound or a list of weights.
fn ends_with_idle_number(list: &[Statement], declared: Option<&[String]>) -> bool {
    let [before @ .., Statement { role: Role::Assigns(name), is_number: true, .. }] = list else { return false };
    let mentions = |other: &Statement| {
        other.name() == Some(name)
            || other
                .tokens
                .iter()
                .filter_map(Token::name)
                .any(|word| word.contains(name.as_str()) && function(word).is_none())
    };
    // After a bare equation, `t = 0` may be a second one.
    let could_be_equation = match is_variable(name, &[], declared) {
        Some(answer) => answer,
        None => before.iter().any(|other| other.role == Role::Bare),
    };
    !before.is_empty() && !could_be_equation && !before.iter().any(mentions)
}

/// Whether a last statement such as `y = x^2` is an equation, rather than an assignment.
fn is_equation(
    source: Source,
    last: &Statement,
    whole: &[Token],
    declared: Option<&[String]>,
    earlier: &HashSet<&str>,
    has_vars: bool,
) -> Result<bool> {
    let Some(name) = last.name().filter(|name| !earlier.contains(name)) else { return Ok(false) };
    let right = &last.tokens;
    let is_typed = whole[0].name().is_some_and(|word| word != name);
    let builds = |token: &Token| {
        token.is("<")
            || token.name().and_then(function).is_some_and(|f| !matches!(f, Function::SquareRoot | Function::Rational))
    };
    let is_list = right.first().is_some_and(builds)
        || (right.iter().any(|token| token.is(",")) && top_level(right).next().is_none());
    if is_typed || is_list || !whole[whole.len() - right.len() - 1].is("=") {
        return Ok(false);
    }
    let words: Vec<&str> = right.iter().filter_map(Token::name).filter(|word| !earlier.contains(word)).collect();
    // In QQ[a..h], `f = a*b` takes the variable's name away.
    let is_taken = !has_vars && matches!(name, "f" | "g" | "h" | "p" | "q" | "F") && !words.contains(&name);
    is_variable(name, &words, declared).filter(|&answer| !(answer && is_taken && declared.is_some())).ok_or_else(|| {
        source.error(
            last.start,
            format!("this could define `{name}` or be an equation in it; list the variables with --vars"),
        )
    })
}

/// `y = x^2` is an equation and `f = x^2` an assignment. `None` for the letters that serve as both.
fn is_variable(name: &str, words: &[&str], declared: Option<&[String]>) -> Option<bool> {
    if let Some(variables) = declared {
        return Some(variables.iter().any(|v| name.starts_with(v.as_str()) || v.starts_with(&format!("{name}_"))));
    }
    let letters = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_');
    let occurs = |word: &str| word.contains(letters) && !word.starts_with(['f', 'g']) && function(word).is_none();
    match letters {
        "" => Some(false),
        _ if words.iter().copied().any(occurs) => Some(true),
        _ if letters.len() < 4 && letters.starts_with(['x', 'y', 'z', 'X', 'Y', 'Z']) => Some(true),
        "a" | "b" | "c" | "s" | "t" | "u" | "v" | "w" => None,
        _ => Some(false),
    }
}

/// Drops the statements that only show something, and joins the entries of a list.
fn without_echoes(source: Source, list: Vec<Statement>) -> Result<Vec<Statement>> {
    let (mut kept, mut asked): (Vec<Statement>, Vec<Statement>) = (Vec::new(), Vec::new());
    let (mut answers, mut defined, mut indices) = (HashSet::<String>::new(), HashSet::<String>::new(), HashSet::new());
    for mut statement in list {
        let shown = lone_name(&statement.tokens).filter(|_| statement.name().is_none());
        if let Some(token) =
            statement.tokens.iter().find(|token| token.name().is_some_and(|name| answers.contains(name)))
        {
            if shown.is_some() {
                continue;
            }
            return Err(source
                .error(token.span.start, "this names the answer to a question, which jumpnum does not compute with"));
        }
        // What follows a question with no name from before it is more likely the answer than the input.
        let is_new = || !statement.tokens.iter().filter_map(Token::name).any(|name| defined.contains(name));
        if kept.last().is_some_and(|previous| previous.role == Role::Bare)
            || (statement.role == Role::Bare && !asked.is_empty() && is_new())
        {
            return Err(unclear(source, &statement));
        }
        match &statement.role {
            Role::Asks { answer, .. } => {
                answers.extend(answer.clone());
                asked.push(statement);
                continue;
            }
            Role::Bare if shown.is_some_and(|name| defined.contains(name)) => {
                asked.push(statement);
                continue;
            }
            Role::Entry(name) => {
                statement.kind = Type::Ideal;
                let index = source.0[statement.start..].split(']').next().unwrap_or("");
                let previous = kept.last_mut().filter(|previous| previous.role == statement.role);
                if !indices.insert(index) || (previous.is_none() && defined.contains(name)) {
                    return Err(source.error(
                        statement.start,
                        format!("this changes an entry of `{name}`; list the generators instead"),
                    ));
                }
                if let Some(previous) = previous {
                    previous.tokens.push(Token { symbol: Symbol::Mark(","), span: statement.start..statement.start });
                    previous.tokens.append(&mut statement.tokens);
                    previous.end = statement.end;
                    continue;
                }
            }
            _ => {}
        }
        // What was asked before this statement was not the last word.
        asked.clear();
        defined.extend(statement.name().map(str::to_owned));
        kept.push(statement);
    }
    let numbers: HashSet<&str> = kept.iter().filter(|other| other.is_number).filter_map(Statement::name).collect();
    asked.retain(|statement| {
        !(numbers.len() < kept.len() && lone_name(&statement.tokens).is_some_and(|name| numbers.contains(name)))
    });
    let subject = |statement: &Statement| -> Vec<Symbol> {
        let arguments =
            entries(&statement.tokens).into_iter().filter(|entry| entry.iter().any(|token| token.name().is_some()));
        arguments.flatten().map(|token| token.symbol.clone()).collect()
    };
    // Showing one thing and then asking about another is usual. Two questions must agree.
    if asked.iter().any(|statement| statement.role != Role::Bare) {
        asked.drain(..asked.iter().position(|statement| statement.role != Role::Bare).unwrap_or(0));
    }
    if let Some(pair) = asked.windows(2).find(|pair| subject(&pair[0]) != subject(&pair[1])) {
        return Err(source
            .error(pair[1].start, "this asks about something else than the statement before it; keep one of them"));
    }
    kept.extend(asked.pop());
    if kept.is_empty() {
        return Err(bad_input!("the input is empty; give a polynomial, the generators of an ideal, or a file"));
    }
    Ok(kept)
}

fn unclear(source: Source, statement: &Statement) -> Error {
    let advice = "put a comma between generators, or an operator within one";
    source.error(statement.start, format!("it is unclear how this continues what stands before it; {advice}"))
}
