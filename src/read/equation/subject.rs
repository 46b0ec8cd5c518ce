//! Goes through the statements of a paste, and finds the one that it is about.

use std::collections::{HashMap, HashSet};

use super::indices::Numbers;
use super::paste::Paste;
use super::ring::Declarations;
use super::sides::{Left, Sides};
use super::statement::{Role, Statement, Type};
use super::tokens::{entries, lone_name, words_in};
use crate::base::{Error, Remedy, Result, bad_input};
use crate::read::dialect::{LineBreak, is_among};
use crate::syntax::{Symbol, Token};

/// The statements that have a value. The last is the subject, and all others are assignments.
pub fn statements(declarations: &mut Declarations) -> Result<Vec<Statement>> {
    let paste = declarations.paste;
    let mut list = all_statements(declarations)?;
    let formal = list.iter().map(|statement| statement.arguments.clone()).find(|names| !names.is_empty());
    let has_earlier_formal = list.last().is_some_and(|last| last.arguments.is_empty());
    let declared = declarations.variables().or(formal.as_deref().filter(|_| has_earlier_formal));
    let mut sides = Sides { paste, declared, defined: HashSet::new() };
    while ends_with_idle_number(&list, &sides) {
        list.pop();
    }
    let (last, before) = list.split_last_mut().ok_or_else(empty)?;
    sides.defined = before.iter().filter_map(Statement::name).collect();
    sides.settle(last)?;
    for statement in before.iter().chain([&*last]) {
        sides.check_members(statement)?;
    }
    // `z = 0` before an equation may be another one, so it must not be passed over as an unused number.
    let is_used = |name: &str| words_in(&last.tokens).any(|word| word.contains(name));
    if let Some(first) = before.iter().find(|other| other.is_number && may_be_equation(other, &sides))
        && before.iter().all(|other| other.is_number)
        && !first.name().is_some_and(is_used)
    {
        return Err(paste.source.error(first.start, "this could be an equation; put commas between equations"));
    }
    without_echoes(paste, list)
}

fn empty() -> Error {
    bad_input!("the input is empty; give a polynomial, the generators of an ideal, or a file")
}

fn all_statements(declarations: &mut Declarations) -> Result<Vec<Statement>> {
    let paste = declarations.paste;
    let mut numbers = Numbers::new(paste);
    let mut list: Vec<Statement> = Vec::new();
    let mut defined = HashSet::new();
    // In Singular a name keeps its type.
    let mut types: HashMap<String, Type> = HashMap::new();
    for tokens in paste.statements(&paste.tokens()?)? {
        if declarations.read(tokens, &numbers)? {
            continue;
        }
        if let [keyword, name] = tokens
            && let Some((keyword, name)) = keyword.name().zip(name.name())
            && is_among(keyword, paste.rules.types)
            && !defined.contains(name)
        {
            types.insert(name.into(), Type::named(keyword));
            continue;
        }
        check_line_break(paste, list.last(), &tokens[0])?;
        let variables = declarations.current.map_or(&[][..], |ring| &declarations.rings[ring].variables);
        let tokens = numbers.with_indices(&numbers.without_ranges(tokens)?, variables);
        let mut statement = Statement::read(&tokens, declarations.current, &numbers, &defined)?;
        if let Some(name) = statement.name().map(str::to_owned) {
            if statement.kind == Type::Any {
                statement.kind = types.get(&name).copied().unwrap_or(Type::Any);
            }
            types.insert(name.clone(), statement.kind);
            numbers.assign(&name, &statement.tokens);
            defined.insert(name);
        }
        list.push(statement);
    }
    Ok(list)
}

/// A line that begins with an operator was probably meant to go on with the one before it.
fn check_line_break(paste: Paste, previous: Option<&Statement>, first: &Token) -> Result<()> {
    let end = previous.and_then(|statement| statement.tokens.last()).map(|token| token.span.end);
    let is_next_line = end.is_some_and(|end| paste.source.0[end..first.span.start].trim().is_empty());
    if is_next_line && paste.rules.line_break == LineBreak::Ends && first.is_any("+ - * / ^ ,") {
        let cause = format!("{} ends the statement at the line break before this", paste.rules.grammar.name);
        return Err(paste.error(first, format!("{cause}; move the operator to the end of the line above")));
    }
    Ok(())
}

fn may_be_equation(statement: &Statement, sides: &Sides) -> bool {
    let is_zero = matches!(&statement.tokens[..], [only] if only.integer().is_some_and(|value| value.is_zero()));
    let left = statement.name().map(|name| sides.left(name, &[]));
    let has_equals = statement.left.len() == 2 && statement.left[1].is("=");
    has_equals && (left == Some(Left::Variables) || (left == Some(Left::Either) && is_zero))
}

/// Whether the last statement sets a number that nothing uses, such as a bound or a list of weights.
fn ends_with_idle_number(list: &[Statement], sides: &Sides) -> bool {
    let [before @ .., last] = list else { return false };
    let (Role::Assigns(name), true) = (&last.role, last.is_number) else { return false };
    let holds_name = |word: &str| word.contains(name.as_str()) && sides.paste.rules.function(word).is_none();
    let is_used = before.iter().any(|other| other.name() == Some(name) || words_in(&other.tokens).any(holds_name));
    let follows_equation = sides.left(name, &[]) == Left::Either && before.iter().any(|other| other.role == Role::Bare);
    !before.is_empty() && !is_used && !follows_equation && !may_be_equation(last, sides)
}

/// Drops the statements that only show something, and joins the entries of a list.
fn without_echoes(paste: Paste, list: Vec<Statement>) -> Result<Vec<Statement>> {
    let refuse = |statement: &Statement, cause: &str| Err(paste.source.error(statement.start, cause));
    let mut kept: Vec<Statement> = Vec::new();
    // What has been shown or asked since the last definition.
    let mut asked: Vec<Statement> = Vec::new();
    let mut answers: HashSet<String> = HashSet::new();
    let mut defined: HashSet<String> = HashSet::new();
    let mut entries_seen = HashSet::new();
    for mut statement in list {
        let shown = lone_name(&statement.tokens).filter(|_| statement.name().is_none());
        if shown.is_some_and(|name| answers.contains(name)) {
            continue;
        }
        if words_in(&statement.tokens).any(|name| answers.contains(name)) {
            let error = paste.source.error(statement.start, "this computes with the answer to a question");
            return Err(error.with_remedy(Remedy::EvaluateInSystem));
        }
        // What follows a question with no name from before it is more likely the answer than the input.
        let is_new = !words_in(&statement.tokens).any(|name| defined.contains(name));
        let may_be_answer = statement.role == Role::Bare && !asked.is_empty() && is_new;
        if may_be_answer || kept.last().is_some_and(|previous| previous.role == Role::Bare) {
            return refuse(&statement, UNCLEAR);
        }
        if let Role::Asks { answer, .. } = &statement.role {
            answers.extend(answer.clone());
        }
        if matches!(statement.role, Role::Asks { .. }) || (shown.is_some() && !is_new) {
            asked.push(statement);
            continue;
        }
        if let Role::Entry(name) = &statement.role {
            let entry: String = statement.left.iter().map(|token| paste.source.of(token)).collect();
            let previous = kept.last_mut().filter(|previous| previous.role == statement.role);
            if !entries_seen.insert(entry) || (previous.is_none() && defined.contains(name)) {
                return refuse(&statement, &format!("this changes an entry of `{name}`; list the generators instead"));
            }
            if let Some(previous) = previous {
                previous.tokens.push(statement.left[0].with(Symbol::Mark(",")));
                previous.tokens.append(&mut statement.tokens);
                continue;
            }
        }
        asked.clear();
        defined.extend(statement.name().map(str::to_owned));
        kept.push(statement);
    }
    let subject = last_question(paste, asked, &kept)?;
    kept.extend(subject);
    if kept.is_empty() { Err(empty()) } else { Ok(kept) }
}

const UNCLEAR: &str =
    "it is unclear how this continues what stands before it; put a comma between generators, or an operator within one";

/// The last of what is shown or asked at the end. Two questions must agree, but one may follow the showing of others.
fn last_question(paste: Paste, mut asked: Vec<Statement>, definitions: &[Statement]) -> Result<Option<Statement>> {
    let numbers: HashSet<&str> =
        definitions.iter().filter(|other| other.is_number).filter_map(Statement::name).collect();
    if numbers.len() < definitions.len() {
        asked.retain(|statement| !lone_name(&statement.tokens).is_some_and(|name| numbers.contains(name)));
    }
    asked.drain(..asked.iter().position(|statement| statement.role != Role::Bare).unwrap_or(0));
    let subject = |statement: &Statement| -> Vec<Symbol> {
        let named = entries(&statement.tokens).into_iter().filter(|entry| words_in(entry).next().is_some());
        named.flatten().map(|token| token.symbol.clone()).collect()
    };
    if let Some(pair) = asked.windows(2).find(|pair| subject(&pair[0]) != subject(&pair[1])) {
        let cause = "this asks about something else than the statement before it; keep one of them";
        return Err(paste.source.error(pair[1].start, cause));
    }
    Ok(asked.pop())
}
