//! Declarations of rings, fields and symbols, and the variables that they name.

use super::lists::names;
use super::ranges::Numbers;
use super::tokens::{bracket, entries, inside, is_option, lone_name, top_level};
use crate::base::{Error, Limit, Limits, Result};
use crate::syntax::{Source, Token};

const FIELDS: &[&str] = &["QQ", "ZZ", "RR", "CC", "QQbar", "Rationals", "RationalField", "Integers"];
/// These are fields only where variables in brackets follow.
const FIELD_LETTERS: &[&str] = &["Q", "C", "R", "k", "K", "kk", "ℚ", "ℂ"];
const FINITE_FIELDS: &[&str] = &["GF", "FiniteField", "Finite", "Zmod", "GaloisField"];
#[rustfmt::skip]
const CONSTRUCTORS: &[&str] = &[
    "PolynomialRing", "polynomial_ring", "ring", "AffineSpace", "affine_space", "AffinePlane", "PowerSeriesRing",
    "LocalPolynomialRing",
];
const SYMBOLS: &[&str] = &["var", "symbols", "Symbol", "polygen", "polygens"];
const ORDERS: &[&str] = &["lex", "grevlex", "degrevlex", "deglex", "negdegrevlex", "negdeglex", "grlex", "glex"];

/// A polynomial ring, or a field if it has no variables.
#[derive(Clone, Debug)]
pub(super) struct Ring {
    pub name: Option<String>,
    pub variables: Vec<String>,
    pub system: System,
}

/// What else a declaration says about the text that follows it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum System {
    /// `2x` is one word there.
    Singular,
    /// Sage's and SymPy's symbols, to which later declarations add.
    Symbols,
    Other,
}

/// A generator of the field of coefficients.
pub(super) struct Generator {
    pub name: String,
    pub equation: Equation,
    pub offset: usize,
}

/// What is said of such a generator.
pub(super) enum Equation {
    /// Singular names it first, and may give its `minpoly` later.
    Unknown,
    RootOf(Vec<Token>),
    SquareRootOf(Vec<Token>),
}

/// What a paste has declared so far.
#[derive(Default)]
pub(super) struct Declarations {
    pub rings: Vec<Ring>,
    /// The ring whose variables the next statement means.
    pub current: Option<usize>,
    pub generator: Option<Generator>,
}

fn mentions<'a>(tokens: &'a [Token], words: &[&str]) -> Option<&'a Token> {
    tokens.iter().find(|token| token.name().is_some_and(|name| words.contains(&name)))
}

fn not_rational(source: Source, token: &Token) -> Error {
    let cause = "only polynomial rings over the rationals or a number field are supported: no positive characteristic, no quotient";
    source.error(token.span.start, cause)
}

/// The left side of a declaration.
#[derive(Default)]
struct Head<'a> {
    name: Option<&'a str>,
    /// What stands in `R.<x,y>`, or after the comma in `R, (x,y)`.
    variables: &'a [Token],
}

fn head(left: &[Token]) -> Option<Head<'_>> {
    let name = left.first().and_then(Token::name);
    let variables = match left {
        [] => left,
        [_] if name.is_some() => &[],
        [_, dot, open, inner @ .., close] if dot.is(".") && open.is("<") && close.is(">") => inner,
        [_, open, inner @ .., close] if open.is("<") && close.is(">") => inner,
        [_, comma, rest @ ..] if comma.is(",") => rest,
        _ => inside(left).filter(|inner| names(inner).is_some())?,
    };
    Some(Head { name, variables })
}

impl Declarations {
    pub fn named(&self, name: &str) -> Option<usize> {
        self.rings.iter().rposition(|ring| ring.name.as_deref() == Some(name))
    }

    /// Takes in a statement if it is a declaration. With `--vars` given, its variables need not be legible.
    pub fn read(&mut self, statement: &[Token], numbers: &Numbers, has_vars: bool) -> Result<bool> {
        let source = numbers.source;
        let first = statement[0].name();
        if matches!(first, Some("use" | "setring")) && statement.len() > 1 {
            if let Some(ring) = lone_name(&statement[1..]).and_then(|name| self.named(name)) {
                self.current = Some(ring);
            } else if !matches!(statement[1].name(), Some("use" | "setring")) {
                self.read(&statement[1..], numbers, has_vars)?;
            }
            return Ok(true);
        }
        let sign = top_level(statement).find(|(_, token)| token.is("=") || token.is(":=")).map(|(at, _)| at);
        let (left, right) = sign.map_or((&[][..], statement), |at| (&statement[..at], &statement[at + 1..]));
        if first == Some("qring") || (first == Some("ring") && sign.is_none() && lone_name(&statement[1..]).is_some()) {
            return Err(not_rational(source, &statement[0]));
        }
        if lone_name(left) == Some("minpoly") {
            return match &mut self.generator {
                Some(Generator { equation: equation @ Equation::Unknown, .. }) => {
                    *equation = Equation::RootOf(right.to_vec());
                    Ok(true)
                }
                _ => Err(source
                    .error(statement[0].span.start, "a `minpoly` needs a ring with one new parameter, such as (0,a)")),
            };
        }
        let is_singular = first == Some("ring") && left.len() == 2;
        let Some(head) = head(&left[usize::from(is_singular)..]) else { return Ok(false) };
        if self.only_names_generators(left, right) {
            return Ok(true);
        }
        if self.read_number_field(&head, right, source)? {
            return Ok(true);
        }
        if let Some(token) = mentions(right, &["ProjectiveSpace", "projective_space", "Proj"]) {
            let cause = "a projective variety has no origin; give an affine chart, or its cone in a polynomial ring";
            return Err(source.error(token.span.start, cause));
        }
        if !is_singular && !self.begins_ring(right) {
            return Ok(false);
        }
        let modulus =
            right.windows(3).find(|call| call[0].name() == Some("Integers") && call[1].is("(") && !call[2].is(")"));
        let quotient = right.iter().find(|token| token.is("/"));
        if let Some(token) = mentions(right, FINITE_FIELDS).or(quotient).or(modulus.map(|call| &call[0])) {
            return Err(not_rational(source, token));
        }
        let system = match right.first().and_then(Token::name) {
            _ if is_singular => System::Singular,
            _ if mentions(right, SYMBOLS).is_some() => System::Symbols,
            _ => System::Other,
        };
        if is_singular {
            self.check_coefficients(right, source)?;
        }
        let listed = numbers.without_ranges(right).and_then(|right| self.variables(&head, &right, system, numbers));
        let variables = match listed {
            Ok(Some(variables)) => variables,
            _ if has_vars => Vec::new(),
            Ok(None) => {
                let place = right.first().unwrap_or(&statement[0]).span.start;
                return Err(source.error(place, "cannot tell this ring's variables; list them with --vars"));
            }
            Err(error) => return Err(error),
        };
        let name = head.name.filter(|_| system != System::Symbols).map(str::to_owned);
        self.add(Ring { name, variables, system }, numbers.limits)?;
        Ok(true)
    }

    fn add(&mut self, mut ring: Ring, limits: &Limits) -> Result<()> {
        if let Some(symbols) =
            self.rings.pop_if(|last| last.system == System::Symbols && ring.system == System::Symbols)
        {
            ring.variables.splice(..0, symbols.variables);
        }
        let mut seen = std::collections::HashSet::new();
        ring.variables.retain(|name| seen.insert(name.clone()));
        limits.check(Limit::Rank, ring.variables.len(), "variables")?;
        limits.check(Limit::Rank, self.rings.len(), "rings")?;
        if !ring.variables.is_empty() {
            self.current = Some(self.rings.len());
        }
        self.rings.push(ring);
        Ok(())
    }

    /// `x, y = R.gens()` and `R.inject_variables()`, where they rename nothing.
    fn only_names_generators(&self, left: &[Token], right: &[Token]) -> bool {
        let [ring, dot, method, _, _] = right else { return false };
        let Some(ring) = ring.name().and_then(|name| self.named(name)).filter(|_| dot.is(".")) else { return false };
        method.name() == Some("inject_variables")
            || (method.name() == Some("gens") && names(left).as_ref() == Some(&self.rings[ring].variables))
    }

    fn read_number_field(&mut self, head: &Head, right: &[Token], source: Source) -> Result<bool> {
        let Some((constructor, arguments)) =
            right.split_first().and_then(|(first, rest)| Some((first.name()?, inside(rest)?)))
        else {
            return Ok(false);
        };
        let first = entries(arguments).first().map_or(Vec::new(), |tokens| tokens.to_vec());
        let (listed, equation) = match constructor {
            "NumberField" | "number_field" => (names(head.variables), Equation::RootOf(first)),
            "QuadraticField" | "quadratic_field" => (names(head.variables), Equation::SquareRootOf(first)),
            "toField" => match arguments.split_first().and_then(|(base, rest)| Some((base.name()?, bracket(rest)?))) {
                Some(("QQ", (name, [slash, rest @ ..]))) if slash.is("/") => {
                    let polynomial = &rest[usize::from(rest.first().and_then(Token::name) == Some("ideal"))..];
                    (names(name), Equation::RootOf(polynomial.to_vec()))
                }
                _ => (None, Equation::Unknown),
            },
            _ => return Ok(false),
        };
        self.set_generator(listed, equation, &right[0], source)?;
        self.rings.push(Ring { name: head.name.map(str::to_owned), variables: Vec::new(), system: System::Other });
        Ok(true)
    }

    fn set_generator(
        &mut self,
        names: Option<Vec<String>>,
        equation: Equation,
        place: &Token,
        source: Source,
    ) -> Result<()> {
        let offset = place.span.start;
        match (names.as_deref(), &self.generator) {
            (Some([name]), None) => self.generator = Some(Generator { name: name.clone(), equation, offset }),
            _ => {
                return Err(
                    source.error(offset, "only one extension of the rationals, by one named generator, is read")
                );
            }
        }
        Ok(())
    }

    /// Singular's `0`, `(0,a)` or `QQ`.
    fn check_coefficients(&mut self, right: &[Token], source: Source) -> Result<()> {
        let is_zero = |token: &Token| token.integer().is_some_and(|value| value.is_zero());
        match (right.first(), bracket(right)) {
            (Some(first), None) if is_zero(first) || first.name() == Some("QQ") => Ok(()),
            (_, Some(([zero], _))) if is_zero(zero) => Ok(()),
            (_, Some(([zero, _, rest @ ..], _))) if is_zero(zero) => {
                self.set_generator(names(rest), Equation::Unknown, zero, source)
            }
            (Some(first), _) => Err(not_rational(source, first)),
            (None, _) => Ok(()),
        }
    }

    /// Whether an expression is a ring or a field, if not one that can be read.
    fn begins_ring(&self, right: &[Token]) -> bool {
        let right = match right {
            [module, dot, rest @ ..] if dot.is(".") && matches!(module.name(), Some("sp" | "sym" | "sympy")) => rest,
            _ => right,
        };
        let (first, rest) = match right {
            // \mathbb{C} leaves its braces behind.
            [open, letter, close, rest @ ..] if open.is("{") && close.is("}") => (letter, rest),
            [first, rest @ ..] => (first, rest),
            [] => return false,
        };
        let has_variables =
            matches!(rest, [open, next, ..] if (open.is("[") || open.is("{")) && next.integer().is_none());
        match first.name() {
            Some(name) if self.named(name).is_some() => has_variables || rest.first().is_some_and(|next| next.is("/")),
            Some(name) if FIELD_LETTERS.contains(&name) => has_variables,
            // QQ(1/2) is a number.
            Some("QQ") => !rest.first().is_some_and(|next| next.is("(")),
            Some(name @ ("of" | "Multivariate" | "Polynomial")) => name == "of" || mentions(right, &["Ring"]).is_some(),
            Some(name) => {
                [FIELDS, FINITE_FIELDS, CONSTRUCTORS, SYMBOLS, &["frac"]].iter().any(|words| words.contains(&name))
            }
            None => {
                first.is("(") && rest.len() > 1 && mentions(&rest[..1], &["QQ", "ZZ"]).is_some() && !rest[1].is("(")
            }
        }
    }

    /// The variables of a declaration, if they are legible.
    fn variables(
        &self,
        head: &Head,
        right: &[Token],
        system: System,
        numbers: &Numbers,
    ) -> Result<Option<Vec<String>>> {
        let quoted = |argument: &&[Token]| argument.iter().any(|token| token.is("\"") || token.is(":"));
        // Singular also takes `ring r = QQ[x,y]`.
        if system == System::Singular && !right.get(1).is_some_and(|next| next.is("[")) {
            // A range with no brackets has become several entries, between the field and the ordering.
            let parts = entries(right);
            let end = if parts.get(1).is_some_and(|list| list[0].is("(")) { 2 } else { parts.len().max(3) - 1 };
            return Ok(parts.get(1..end).and_then(|lists| names(&lists.concat())));
        }
        if mentions(right, &["Ring"]).is_some() {
            let after = |word: &str| right.iter().position(|token| token.name() == Some(word));
            let is_rational =
                mentions(right, &["Rational"]).is_some() && mentions(right, &["Quotient", "Fraction"]).is_none();
            return Ok(after("in")
                .zip(after("over"))
                .filter(|_| is_rational)
                .and_then(|(from, to)| names(right.get(from + 1..to)?)));
        }
        let constructor = right
            .iter()
            .take(3)
            .position(|t| t.name().is_some_and(|n| CONSTRUCTORS.contains(&n) || SYMBOLS.contains(&n)));
        let Some(at) = constructor else { return Ok(self.in_brackets(head, right)) };
        let Some(arguments) = inside(&right[at + 1..]).map(entries) else { return Ok(None) };
        let unknown_base = |argument: &&[Token]| {
            let is_base =
                |name: &str| FIELDS.contains(&name) || FIELD_LETTERS.contains(&name) || self.named(name).is_some();
            let is_known = |name: &str| is_base(name) || numbers.contains(name) || ORDERS.contains(&name);
            !quoted(argument)
                && !is_option(argument)
                && (argument.iter().filter_map(Token::name).any(|name| !is_known(name)))
        };
        if arguments.iter().any(unknown_base) {
            return Ok(None);
        }
        let count = arguments.iter().find_map(|argument| numbers.natural(argument)).filter(|&count| count > 0);
        let strings = arguments.iter().filter(|argument| quoted(argument)).find_map(|argument| match argument {
            [key, sign, value @ ..] if key.name() == Some("names") && sign.is("=") => names(value),
            _ => names(argument).filter(|names| !names.iter().any(|name| ORDERS.contains(&name.as_str()))),
        });
        // Magma's P<[x]> has the variables x[1], x[2], ...
        if let (Some(stem), Some(count)) =
            (inside(head.variables).filter(|_| head.variables[0].is("[")).and_then(lone_name), count)
        {
            return numbers.indexed(&format!("{stem}_"), &[(1, count)]).map(Some);
        }
        Ok(match (strings.as_deref(), count) {
            (Some([word]), Some(count)) if count > 1 && word.len() as u64 == count => {
                Some(word.chars().map(String::from).collect())
            }
            (Some([stem]), Some(count)) if count > 1 => Some(numbers.indexed(stem, &[(0, count - 1)])?),
            (Some(_), _) => strings,
            (None, _) if system == System::Symbols => {
                names(head.variables).map(|rest| head.name.map(str::to_owned).into_iter().chain(rest).collect())
            }
            (None, _) => names(head.variables)
                .filter(|names| count.is_none_or(|count| names.is_empty() || names.len() as u64 == count)),
        })
    }

    /// The variables of `QQ[x,y]`, `C{x,y}`, `QQ[a][x]` and `R.<x,y> = QQ[]`. A field has none.
    fn in_brackets(&self, head: &Head, right: &[Token]) -> Option<Vec<String>> {
        let base = right.first()?;
        let mut rest = if base.is("{") {
            right.get(3..)?
        } else {
            base.name().filter(|name| *name != "frac").map(|_| &right[1..])?
        };
        let mut variables =
            base.name().and_then(|name| self.named(name)).map_or(Vec::new(), |ring| self.rings[ring].variables.clone());
        let inherited = variables.len();
        while let Some((inner, after)) = bracket(rest) {
            let mut derivatives = Vec::new();
            for entry in entries(inside(inner).unwrap_or(inner)) {
                match entry[0].name().filter(|_| is_option(entry)) {
                    None => variables.extend(names(entry)?),
                    Some("WeylAlgebra") => {
                        derivatives
                            .extend(entry.windows(2).filter(|pair| pair[0].is("=>")).filter_map(|pair| pair[1].name()));
                    }
                    Some("MonomialOrder" | "Degrees" | "Weights" | "MonomialSize" | "Global" | "Heft" | "Local") => {}
                    Some(_) => return None,
                }
            }
            variables.retain(|name| !derivatives.contains(&name.as_str()));
            rest = after;
        }
        if variables.len() == inherited {
            variables.extend(names(head.variables)?);
        }
        // In Sage, QQ[I] is a field.
        (rest.is_empty() && !variables.iter().any(|name| name == "I")).then_some(variables)
    }
}
