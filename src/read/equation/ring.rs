//! Declarations of rings, fields and symbols, and the variables that they name.

use std::collections::HashSet;

use super::indices::{Numbers, listed_names};
use super::paste::Paste;
use super::tokens::{bracket, entries, inside, is_option, lone_name, sides, words_in};
use crate::base::{Error, Limit, Remedy, Result};
use crate::read::dialect::Declares;
use crate::syntax::Token;

/// A polynomial ring, or a field if it has no variables.
pub struct Ring {
    pub name: Option<String>,
    pub variables: Vec<String>,
    pub kind: RingKind,
}

#[derive(Clone, Copy, PartialEq)]
pub enum RingKind {
    OverField,
    OverIntegers,
    /// Symbols, to which later declarations add.
    Symbols,
}

/// A generator of the field of coefficients.
pub struct Generator {
    pub name: String,
    pub offset: usize,
    pub root: Root,
}

pub enum Root {
    /// Singular names a generator first, and may give its `minpoly` later.
    Unknown,
    Of(Vec<Token>),
    SquareRootOf(Vec<Token>),
}

/// What a paste has declared so far.
pub struct Declarations<'a> {
    pub paste: Paste<'a>,
    /// The variables that the caller names. A declaration then need not be legible.
    pub given: Option<Vec<String>>,
    pub rings: Vec<Ring>,
    /// The ring whose variables the next statement means.
    pub current: Option<usize>,
    pub generator: Option<Generator>,
}

impl Declarations<'_> {
    pub fn named(&self, name: &str) -> Option<usize> {
        self.rings.iter().rposition(|ring| ring.name.as_deref() == Some(name))
    }

    /// The variables that are in force.
    pub fn variables(&self) -> Option<&[String]> {
        self.given.as_deref().or(self.current.map(|ring| &self.rings[ring].variables[..]))
    }

    fn meaning(&self, token: &Token) -> Option<Declares> {
        self.paste.rules.declares(token.name()?)
    }

    fn mentions<'t>(&self, tokens: &'t [Token], meaning: Declares) -> Option<&'t Token> {
        tokens.iter().find(|token| self.meaning(token) == Some(meaning))
    }

    fn not_rational(&self, token: &Token) -> Error {
        let cause = "only polynomial rings over the rationals or a number field are supported";
        self.paste.error(token, format!("{cause}: no positive characteristic, no quotient"))
    }

    /// Takes in a statement, and says whether it is a declaration.
    pub fn read(&mut self, statement: &[Token], numbers: &Numbers) -> Result<bool> {
        let (first, rest) = (&statement[0], &statement[1..]);
        match self.meaning(first) {
            Some(Declares::RingKeyword) => self.read_keyword(first, rest, numbers)?,
            Some(Declares::MinimalPolynomial) => match &mut self.generator {
                Some(Generator { root: root @ Root::Unknown, .. }) => *root = Root::Of(sides(rest, "=").1.to_vec()),
                _ => return Err(self.paste.error(first, "a `minpoly` needs a ring with one new parameter, as (0,a)")),
            },
            Some(Declares::Use) => match lone_name(rest).and_then(|name| self.named(name)) {
                Some(ring) => self.current = Some(ring),
                None if self.read_assignment(rest, numbers)? || self.rings.is_empty() && rest.len() == 1 => {}
                None => return Err(self.paste.error(first, "this names no ring that has been declared")),
            },
            _ => return self.read_assignment(statement, numbers),
        }
        Ok(true)
    }

    /// `ring r = 0,(x,y),dp`, where the coefficients may also be `(0,a)` or `QQ`.
    fn read_keyword(&mut self, keyword: &Token, rest: &[Token], numbers: &Numbers) -> Result<()> {
        let (left, right) = sides(rest, "=");
        let parts = entries(right);
        let (Some("ring"), [name, _], [coefficients, others @ ..]) = (keyword.name(), left, &parts[..]) else {
            return Err(self.not_rational(keyword));
        };
        if others.is_empty() && self.read_assignment(rest, numbers)? {
            return Ok(());
        }
        let is_zero = |token: &Token| token.integer().is_some_and(|value| value.is_zero());
        match inside(coefficients).unwrap_or(coefficients) {
            [only] if is_zero(only) || self.meaning(only) == Some(Declares::Field) => {}
            [zero, _, names @ ..] if is_zero(zero) => self.set_generator(listed_names(names), Root::Unknown, zero)?,
            _ => return Err(self.not_rational(&right[0])),
        }
        let variables = numbers.without_ranges(others.first().unwrap_or(coefficients)).map(|list| listed_names(&list));
        self.add(name.name(), variables, RingKind::OverField, &right[0])
    }

    /// `R = QQ[x,y]`, `R.<x,y> = QQ[]`, `R, (x,y) = polynomial_ring(...)`, `x, y = symbols(...)`, and number fields.
    fn read_assignment(&mut self, statement: &[Token], numbers: &Numbers) -> Result<bool> {
        let (left, right) = sides(statement, "= :=");
        let left = &left[..left.len().saturating_sub(1)];
        let Some((names, first)) = listed_names(left).zip(right.first()) else { return Ok(false) };
        if let Some(token) = self.mentions(right, Declares::Projective) {
            let cause = "a projective variety has no origin; give an affine chart, or its cone in a polynomial ring";
            return Err(self.paste.error(token, cause));
        }
        let name = names.first().map(String::as_str);
        let generators = names.get(1..).unwrap_or(&[]);
        if let Some((root, names)) = self.number_field(right, generators) {
            self.set_generator(names, root, first)?;
            return self.add(name, Ok(Some(Vec::new())), RingKind::OverField, first).map(|()| true);
        }
        if !self.begins_ring(right) {
            return Ok(self.only_names_generators(&names, right));
        }
        self.check_characteristic(right)?;
        let over_integers = self.mentions(right, Declares::Integers).is_some()
            || words_in(right)
                .filter_map(|name| self.named(name))
                .any(|i| self.rings[i].kind == RingKind::OverIntegers);
        let (name, generators, kind) = match self.meaning(first) {
            Some(Declares::Symbols) => (None, &names[..], RingKind::Symbols),
            _ if over_integers => (name, generators, RingKind::OverIntegers),
            _ => (name, generators, RingKind::OverField),
        };
        self.check_options(right)?;
        let variables = numbers.without_ranges(right).and_then(|right| match self.meaning(first) {
            Some(Declares::Ring | Declares::Symbols) => self.of_constructor(left, generators, &right[1..], numbers),
            _ => Ok(self.in_brackets(generators, &right)),
        });
        if let Ok(Some(variables)) = &variables
            && generators.iter().zip(variables).any(|(own, variable)| own != variable && variables.contains(own))
        {
            return Err(self.paste.error(first, "the names on the left are the variables in another order"));
        }
        self.add(name, variables, kind, first).map(|()| true)
    }

    fn add(&mut self, name: Option<&str>, list: Result<Option<Vec<String>>>, kind: RingKind, at: &Token) -> Result<()> {
        let mut variables = match list {
            Ok(Some(variables)) => variables,
            _ if self.given.is_some() => Vec::new(),
            Ok(None) => {
                return Err(self
                    .paste
                    .error(at, "cannot tell this ring's variables")
                    .with_remedy(Remedy::ListVariables));
            }
            Err(error) => return Err(error),
        };
        if let Some(symbols) = self.rings.pop_if(|last| last.kind == RingKind::Symbols && kind == RingKind::Symbols) {
            variables.splice(..0, symbols.variables);
        }
        let mut seen = HashSet::new();
        variables.retain(|name| seen.insert(name.clone()));
        self.paste.limits.check(Limit::Rank, variables.len(), "variables")?;
        self.paste.limits.check(Limit::Rank, self.rings.len(), "rings")?;
        if !variables.is_empty() {
            self.current = Some(self.rings.len());
        }
        self.rings.push(Ring { name: name.map(str::to_owned), variables, kind });
        Ok(())
    }

    /// `x, y = R.gens()` and `R.inject_variables()`, where they rename nothing.
    fn only_names_generators(&self, left: &[String], right: &[Token]) -> bool {
        let [ring, dot, method, _, _] = right else { return false };
        let Some(ring) = ring.name().and_then(|name| self.named(name)).filter(|_| dot.is(".")) else { return false };
        method.name() == Some("inject_variables")
            || (method.name() == Some("gens") && left == self.rings[ring].variables)
    }

    /// What a number field's generator is a root of, and the names that it is given.
    fn number_field(&self, right: &[Token], generators: &[String]) -> Option<(Root, Option<Vec<String>>)> {
        let arguments = inside(&right[1..])?;
        let first = entries(arguments).first()?.to_vec();
        Some(match (self.meaning(&right[0])?, bracket(&arguments[1..])) {
            (Declares::NumberField, _) => (Root::Of(first), Some(generators.to_vec())),
            (Declares::QuadraticField, _) => (Root::SquareRootOf(first), Some(generators.to_vec())),
            (Declares::FieldOfQuotient, Some((name, [slash, rest @ ..])))
                if slash.is("/") && self.meaning(&arguments[0]) == Some(Declares::Field) =>
            {
                let has_keyword = rest.first().and_then(Token::name) == Some("ideal");
                (Root::Of(rest[usize::from(has_keyword)..].to_vec()), listed_names(name))
            }
            (Declares::FieldOfQuotient, _) => (Root::Unknown, None),
            _ => return None,
        })
    }

    fn set_generator(&mut self, names: Option<Vec<String>>, root: Root, place: &Token) -> Result<()> {
        let (Some([name]), None) = (names.as_deref(), &self.generator) else {
            return Err(self
                .paste
                .error(place, "only one extension of the rationals, by one named generator, is read"));
        };
        self.generator = Some(Generator { name: name.clone(), offset: place.span.start, root });
        Ok(())
    }

    /// Whether an expression is a ring or a field, if not one that can be read.
    fn begins_ring(&self, right: &[Token]) -> bool {
        let (first, rest) = (&right[0], &right[1..]);
        let next_is = |marks: &str| rest.first().is_some_and(|next| next.is_any(marks));
        let has_variables = next_is("[ {") && rest.get(1).is_some_and(|entry| !entry.is_number());
        match (first.name(), self.meaning(first)) {
            (Some(name), _) if self.named(name).is_some() => has_variables || next_is("/"),
            // QQ(1/2) is a number.
            (Some("QQ"), Some(_)) => !next_is("("),
            (_, Some(Declares::FieldLetter)) => has_variables,
            (_, Some(meaning)) => meaning != Declares::Option,
            (Some(name), None) => name == "frac",
            // (ZZ/7)[x] is a ring.
            (None, None) => {
                first.is("(") && bracket(right).is_some_and(|(base, _)| !base.is_empty() && self.begins_ring(base))
            }
        }
    }

    fn check_characteristic(&self, right: &[Token]) -> Result<()> {
        let has_modulus =
            |call: &&[Token]| self.meaning(&call[0]) == Some(Declares::Integers) && call[1].is("(") && !call[2].is(")");
        let modulus = right.windows(3).find(has_modulus).map(|call| &call[0]);
        let quotient = right.iter().find(|token| token.is_any("/ quotient"));
        self.mentions(right, Declares::Finite).or(modulus).or(quotient).map_or(Ok(()), |at| Err(self.not_rational(at)))
    }

    /// Refuses the options that the dialect does not list, since one may make the variables anticommute.
    fn check_options(&self, right: &[Token]) -> Result<()> {
        let mut rest = &right[1..];
        while let Some((inner, after)) = bracket(rest) {
            for key in entries(inner).into_iter().filter(|entry| is_option(entry)).map(|entry| &entry[0]) {
                if key.name() != Some("names") && self.meaning(key) != Some(Declares::Option) {
                    return Err(self.paste.error(key, "this option is not read, and could change the ring"));
                }
            }
            rest = after;
        }
        Ok(())
    }

    /// The variables of `PolynomialRing(QQ, 2, 'x')` and `symbols('x y')`, if they are legible.
    fn of_constructor(
        &self,
        left: &[Token],
        generators: &[String],
        call: &[Token],
        numbers: &Numbers,
    ) -> Result<Option<Vec<String>>> {
        let Some(arguments) = inside(call) else { return Ok(None) };
        let is_known = |word: &str| self.paste.rules.declares(word).is_some() || self.named(word).is_some();
        let mut count = None;
        let mut strings = None;
        for argument in entries(arguments) {
            let (key, value) = sides(argument, "=");
            let is_option = |word: &str| self.paste.rules.declares(word) == Some(Declares::Option);
            if words_in(key).any(is_option) || (key.is_empty() && words_in(value).next().is_some_and(is_option)) {
                continue;
            } else if value.iter().any(|token| token.is_any("\" :")) {
                let Some(names) = listed_names(value) else { return Ok(None) };
                strings = strings.or(Some(names));
            } else if let Some(number) = numbers.natural(value) {
                count = Some(number).filter(|&count| count > 0);
            } else if !words_in(value).all(is_known) {
                return Ok(None);
            }
        }
        // Magma's P<[x]> has the variables x[1], x[2], ...
        let is_indexed = left.get(2).is_some_and(|token| token.is("["));
        Ok(match (strings.as_deref(), count, generators) {
            (_, Some(count), [stem]) if is_indexed => Some(numbers.indexed(&format!("{stem}_"), &[(1, count)])?),
            (Some([word]), Some(count), _) if word.len() as u64 == count => {
                Some(word.chars().map(String::from).collect())
            }
            (Some([stem]), Some(count @ 2..), _) => Some(numbers.indexed(stem, &[(0, count - 1)])?),
            (Some(_), ..) => strings,
            (None, Some(count), [_, ..]) if generators.len() as u64 != count => None,
            (None, ..) => Some(generators.to_vec()),
        })
    }

    /// The variables of `QQ[x,y]`, `C{x,y}`, `QQ[a][x]` and `R.<x,y> = QQ[]`. A field has none.
    fn in_brackets(&self, generators: &[String], right: &[Token]) -> Option<Vec<String>> {
        let base = right[0].name().filter(|name| *name != "frac")?;
        let mut own = Vec::new();
        let mut rest = &right[1..];
        while let Some((inner, after)) = bracket(rest) {
            for entry in entries(inside(inner).unwrap_or(inner)).into_iter().filter(|entry| !is_option(entry)) {
                own.extend(listed_names(entry)?);
            }
            rest = after;
        }
        // A Weyl algebra's derivatives stand after arrows, and are no variables.
        own.retain(|name| !right.windows(2).any(|pair| pair[0].is("=>") && pair[1].name() == Some(name)));
        let mut variables = self.named(base).map_or(Vec::new(), |ring| self.rings[ring].variables.clone());
        variables.extend_from_slice(if own.is_empty() { generators } else { &own });
        // In Sage, QQ[I] is a field.
        (rest.is_empty() && !variables.iter().any(|name| name == "I")).then_some(variables)
    }
}
