//! What each function builds from its arguments.

use num_traits::Zero;

use super::super::functions::{Function, MULTIPLIER_QUESTIONS, Shape, function};
use super::Evaluator;
use super::field::Field;
use super::matrices::generic;
use super::value::{Matrix, Value, size};
use crate::algebra::{Monomial, Polynomial, Product};
use crate::base::Result;
use crate::syntax::{Call, Expression, Node};

/// `None` where the arguments do not fit the function.
type Built = Result<Option<Value>>;

/// What a function takes, for the message when it gets something else.
fn usage(function: Function) -> &'static str {
    match function {
        Function::Ideal | Function::Variety => "polynomials or ideals",
        Function::Polynomial => "one polynomial",
        Function::Basis => "one ideal",
        Function::Generators => "an ideal, a matrix, or a ring whose variables are declared",
        Function::MaximalIdeal => "an exponent or a ring, where the variables are declared",
        Function::Intersection => "ideals",
        Function::Arrangement => "a list of linear forms",
        Function::Product => "a list of polynomials",
        Function::Derivative => "a polynomial and a variable",
        Function::Gradient | Function::JacobianIdeal => "one polynomial",
        Function::Jacob | Function::JacobianMatrix => "a polynomial, a list or an ideal",
        Function::Matrix => "a list of rows of equal length, or two sizes and a list of entries",
        Function::Generic(Shape::General) => "a ring with enough variables, perhaps the first of them, and two sizes",
        Function::Generic(_) => "a ring with enough variables, perhaps the first of them, and a size",
        Function::Transpose => "a matrix",
        Function::Determinant => "a square matrix",
        Function::Minors | Function::ListOfMinors => "a matrix and a size",
        Function::Pfaffian => "a skew-symmetric matrix of even size",
        Function::Pfaffians => "a skew-symmetric matrix and an even size",
        Function::AffineCurve => "a positive exponent for each declared variable",
        Function::ProjectiveCurve => "a ring, and a positive exponent for each of its variables but the first",
        Function::Map => "two declared rings, and an image for each variable of the second",
        Function::Kernel => "a map of rings",
        Function::Rational => "one or two numbers, the second not 0",
        Function::SquareRoot => "a rational number",
    }
}

impl<'a> Evaluator<'a> {
    pub(super) fn call(&mut self, call: &'a Call, place: &Expression) -> Result<Value> {
        let Some(function) = function(&call.name) else { return self.subject(call, place) };
        if let Some(first) = call
            .arguments
            .first()
            .filter(|_| !matches!(function, Function::Ideal | Function::Variety | Function::Matrix))
        {
            self.check_defined(first)?;
        }
        let built = if function == Function::Map {
            self.map(&call.arguments)?
        } else {
            let arguments = self.values(&call.arguments)?;
            self.apply(function, arguments, place)?
        };
        built.map_or_else(|| self.refuse(place, format!("`{}` takes {}", call.name, usage(function))), Ok)
    }

    fn apply(&mut self, function: Function, mut arguments: Vec<Value>, place: &Expression) -> Built {
        // Apart from the functions that use its variables, a ring only says where the other arguments live.
        let ring = arguments
            .iter()
            .find_map(|value| if let Value::Ring(variables) = value { Some(variables.clone()) } else { None });
        arguments.retain(|value| !matches!(value, Value::Ring(_)));
        let all: Vec<usize> = (0..self.variables.len()).filter(|_| self.script.are_declared).collect();
        let declared =
            Some(ring.filter(|variables| !variables.is_empty()).unwrap_or(all)).filter(|list| !list.is_empty());
        let as_polynomials = |variables: Vec<usize>| {
            variables.into_iter().map(|i| Polynomial::variable(i).into()).collect::<Vec<Product>>()
        };
        Ok(match (function, &arguments[..]) {
            (Function::Generators, []) => declared.map(|variables| Value::list(as_polynomials(variables))),
            (Function::MaximalIdeal, []) => declared.map(|variables| Value::typed_ideal(as_polynomials(variables))),
            (_, []) => None,
            (Function::Ideal, _) => Some(Value::Ideal(self.ideal_of(Value::List(arguments), place)?)),
            (Function::Variety, _) => Some(Value::Variety(self.ideal_of(Value::List(arguments), place)?.generators)),
            (
                Function::Polynomial,
                [first @ (Value::Polynomial(_) | Value::List(_) | Value::Variety(_)), rest @ ..],
            ) => variables_in(rest).map(|_| first.clone()),
            (Function::Basis, [first, rest @ ..])
                if rest.len() < 2
                    && variables_in(rest).is_some_and(|list| list.is_empty() || list.len() == self.variables.len()) =>
            {
                Some(Value::computed_ideal(self.ideal_of(first.clone(), place)?.generators))
            }
            (Function::Generators, [Value::Ideal(ideal)]) if !ideal.is_as_typed => arguments.pop(),
            (Function::Generators, [Value::Matrix(matrix)]) if matrix.rows.len() > 1 && matrix.columns() > 1 => {
                arguments.pop()
            }
            (Function::Generators, [only]) => Some(Value::list(self.ideal_of(only.clone(), place)?.generators)),
            (Function::MaximalIdeal, [exponent]) => match exponent.natural().zip(declared) {
                Some((n, variables)) => {
                    Some(Value::computed_ideal(self.arithmetic.ideal_power(&as_polynomials(variables), &n.into())?))
                }
                None => None,
            },
            (Function::Intersection, [Value::List(entries)]) => Some(self.intersection(entries.clone(), place)?),
            (Function::Intersection, _) => Some(self.intersection(arguments, place)?),
            (Function::Arrangement | Function::Product, [list]) => {
                self.product_of(list, function == Function::Arrangement)?
            }
            (
                Function::Derivative
                | Function::Gradient
                | Function::JacobianIdeal
                | Function::Jacob
                | Function::JacobianMatrix,
                _,
            ) => self.differentiate(function, arguments, place)?,
            (Function::Matrix, _) => self.matrix(arguments, place)?.map(Value::Matrix),
            (Function::Generic(shape), _) => {
                declared.and_then(|variables| generic_matrix(shape, &variables, &arguments))
            }
            (Function::Transpose, [only]) => as_matrix(only).map(Value::Matrix),
            (
                Function::Determinant
                | Function::Minors
                | Function::ListOfMinors
                | Function::Pfaffian
                | Function::Pfaffians,
                _,
            ) => self.of_matrix(function, &arguments)?,
            (Function::AffineCurve | Function::ProjectiveCurve, _) if declared.is_some() => {
                self.monomial_curve(&arguments, function == Function::ProjectiveCurve)?
            }
            (Function::Kernel, [Value::Map(images, parameters)]) => {
                Some(Value::computed_ideal(self.arithmetic.kernel(images, *parameters)))
            }
            (Function::Rational, [number]) => number.number().map(|number| Polynomial::from(number).into()),
            (Function::Rational, [top, bottom]) => top
                .number()
                .zip(bottom.number().filter(|n| !n.is_zero()))
                .map(|(top, bottom)| Polynomial::from(top / bottom).into()),
            (Function::SquareRoot, [radicand]) => {
                radicand.number().map(|number| self.square_root(&number, place)).transpose()?
            }
            _ => None,
        })
    }

    /// What a question with several arguments is about.
    fn subject(&mut self, call: &'a Call, place: &Expression) -> Result<Value> {
        let arguments = self.values(&call.arguments)?;
        let is_number = |value: &Value| value.number().is_some();
        let names_ideal = MULTIPLIER_QUESTIONS.contains(&call.name.as_str()) && arguments[2..].iter().all(is_number);
        let others: Vec<usize> = (0..arguments.len()).filter(|&i| !is_number(&arguments[i])).collect();
        let subject = match (&arguments[..2], &others[..]) {
            ([Value::Ring(_), exponents], _) if names_ideal => {
                self.monomial_curve(std::slice::from_ref(exponents), false)?
            }
            ([Value::Matrix(_), _], _) if names_ideal => self.of_matrix(Function::Minors, &arguments[..2])?,
            (_, &[only]) => {
                self.check_defined(&call.arguments[only])?;
                Some(arguments[only].clone())
            }
            _ => None,
        };
        subject.map_or_else(
            || self.refuse(place, "cannot tell which ideal these arguments ask about; end with the ideal alone"),
            Ok,
        )
    }

    fn product_of(&mut self, list: &Value, is_arrangement: bool) -> Built {
        let mut factors = Vec::new();
        for entry in list.entries() {
            let Value::Polynomial(product) = entry else { return Ok(None) };
            let is_linear = matches!(&product.factors[..], [.., (form, 1)] if form.degree(self.variables.len()) == 1);
            if is_arrangement && !is_linear {
                return Ok(None);
            }
            factors.extend(product.factors.iter().cloned());
        }
        let product = self.arithmetic.product(factors)?;
        Ok(Some(if is_arrangement { Value::Variety(vec![product]) } else { Value::Polynomial(product) }))
    }

    fn differentiate(&mut self, function: Function, mut arguments: Vec<Value>, place: &Expression) -> Built {
        self.needs_values(place, "a derivative")?;
        // Macaulay2 names the variable first.
        if function == Function::Derivative && arguments.len() == 2 && variables_in(&arguments[1..]).is_none() {
            arguments.reverse();
        }
        let (first, rest) = arguments.split_first().expect("there are arguments");
        let (Some(named), [] | [_]) = (variables_in(rest), rest) else { return Ok(None) };
        let variables = if rest.is_empty() { (0..self.variables.len()).collect() } else { named };
        let (mut rows, mut held) = (Vec::new(), 0);
        for generator in self.listed(first.clone(), place)? {
            let expanded = self.arithmetic.expand(generator)?;
            let mut row: Vec<Product> = Vec::new();
            for &variable in &variables {
                row.push(expanded.derivative(variable).into());
                held += row.last().map_or(0, size);
                self.arithmetic.check_size(held)?;
            }
            rows.push(row);
        }
        let is_polynomial = matches!(first, Value::Polynomial(_));
        Ok(match (function, rest) {
            _ if variables.is_empty() || variables.iter().any(|&variable| variable >= self.variables.len()) => None,
            (Function::Jacob, []) if is_polynomial => Some(Value::typed_ideal(rows.remove(0))),
            (Function::Jacob | Function::JacobianMatrix, _) => Some(Value::Matrix(Matrix { rows })),
            _ if !is_polynomial => None,
            (Function::Derivative, [Value::Polynomial(_)]) => Some(Value::Polynomial(rows[0].remove(0))),
            (Function::Derivative, [_]) | (Function::Gradient, _) => Some(Value::list(rows.remove(0))),
            (Function::JacobianIdeal, []) => Some(Value::typed_ideal(rows.remove(0))),
            _ => None,
        })
    }

    fn matrix(&self, arguments: Vec<Value>, place: &Expression) -> Result<Option<Matrix>> {
        let sizes: Vec<usize> = arguments.iter().map_while(Value::natural).collect();
        Ok(match (&sizes[..], &arguments[sizes.len()..]) {
            ([], [Value::Ideal(_)]) => Some(Matrix { rows: vec![self.listed(arguments[0].clone(), place)?] }),
            ([], [only]) => as_matrix(only),
            ([], _) => as_matrix(&Value::List(arguments)),
            ([height] | [height, _], [entries]) => {
                let entries = self.listed(entries.clone(), place)?;
                let width = sizes.get(1).copied().or(entries.len().checked_div(*height)).filter(|&width| width > 0);
                let width = width.filter(|width| width.checked_mul(*height) == Some(entries.len()));
                width.map(|width| Matrix { rows: entries.chunks(width).map(<[_]>::to_vec).collect() })
            }
            _ => None,
        })
    }

    /// Determinants, minors and Pfaffians. Systems disagree on whether the size or the matrix comes first.
    fn of_matrix(&mut self, function: Function, arguments: &[Value]) -> Built {
        let (matrix, size) = match arguments {
            [matrix] => (matrix, None),
            [size, matrix] | [matrix, size] if size.natural().is_some() => (matrix, size.natural()),
            _ => return Ok(None),
        };
        let Some(matrix) = as_matrix(matrix).filter(|_| !matches!(matrix, Value::Polynomial(_))) else {
            return Ok(None);
        };
        let (height, arithmetic) = (matrix.rows.len(), &mut self.arithmetic);
        Ok(match (function, size) {
            (Function::Determinant, None) if height == matrix.columns() => {
                arithmetic.minors(&matrix, height)?.pop().map(Value::Polynomial)
            }
            (Function::Minors, Some(size)) => Some(Value::computed_ideal(arithmetic.minors(&matrix, size)?)),
            (Function::ListOfMinors, Some(size)) => {
                Some(Value::List(vec![Value::computed_ideal(arithmetic.minors(&matrix, size)?)]))
            }
            (Function::Pfaffian, None) if height % 2 == 0 => {
                arithmetic.pfaffians(&matrix, height)?.and_then(|mut list| list.pop()).map(Value::Polynomial)
            }
            (Function::Pfaffians, Some(size)) if size % 2 == 0 => {
                arithmetic.pfaffians(&matrix, size)?.map(Value::computed_ideal)
            }
            _ => None,
        })
    }

    /// The ideal of the curve `(t^a, t^b, ...)`, or of the cone over its projective closure.
    fn monomial_curve(&mut self, arguments: &[Value], is_projective: bool) -> Built {
        let positive = |value: &Value| value.natural().filter(|&n| n > 0).map(|n| n as u64);
        let Some(exponents) = arguments.iter().flat_map(Value::entries).map(positive).collect::<Option<Vec<u64>>>()
        else {
            return Ok(None);
        };
        if exponents.len() + usize::from(is_projective) != self.variables.len() {
            return Ok(None);
        }
        let degree = exponents.iter().copied().max().unwrap_or(0);
        self.arithmetic.power(Polynomial::variable(0).into(), &degree.into())?;
        let images: Vec<Polynomial> = match is_projective {
            true => [0].iter().chain(&exponents).map(|&n| Monomial::new([n, degree - n]).into()).collect(),
            false => exponents.iter().map(|&n| Monomial::power(0, n).into()).collect(),
        };
        Ok(Some(Value::computed_ideal(self.arithmetic.kernel(&images, 1 + usize::from(is_projective)))))
    }

    /// Macaulay2's `map(T, S, {...})`, whose images are in the variables of `T`.
    fn map(&mut self, arguments: &'a [Expression]) -> Built {
        let script = self.script;
        let ring = |argument: &Expression| {
            script.rings.iter().rfind(|ring| ring.name.is_some() && ring.name.as_deref() == argument.name())
        };
        let [target, source, images] = arguments else { return Ok(None) };
        let Some((target, source)) = ring(target).zip(ring(source)) else { return Ok(None) };
        self.needs_values(images, "a map")?;
        // Named polynomials and irrational numbers are written in the other ring's numbering.
        let is_number = |name: &str| {
            self.values.get(name).is_some_and(|value| value.entries().iter().all(|entry| entry.number().is_some()))
        };
        let is_rational = images.parts().all(|part| match &part.node {
            Node::Call(call) => function(&call.name) == Some(Function::Matrix),
            _ => part.name().is_none_or(|name| target.variables.iter().any(|other| other == name) || is_number(name)),
        });
        if !is_rational || source.variables != script.variables {
            return Ok(None);
        }
        let outer = std::mem::replace(&mut self.variables, &target.variables);
        let field = std::mem::replace(&mut self.arithmetic.field, Field::new(target.variables.len()));
        let value = self.value(images)?;
        let mut expanded = Vec::new();
        for image in self.listed(value, images)? {
            expanded.push(self.arithmetic.expand(image)?);
        }
        (self.variables, self.arithmetic.field) = (outer, field);
        let fits =
            expanded.len() == outer.len() && expanded.iter().all(|image| image.width() <= target.variables.len());
        Ok(fits.then_some(Value::Map(expanded, target.variables.len())))
    }
}

/// The variables in some values or lists, if they hold nothing else.
fn variables_in(values: &[Value]) -> Option<Vec<usize>> {
    values.iter().flat_map(Value::entries).map(Value::variable).collect()
}

/// A matrix, a list of rows of equal length, or one row.
fn as_matrix(value: &Value) -> Option<Matrix> {
    if let Value::Matrix(matrix) = value {
        return Some(matrix.clone());
    }
    let entry = |value: &Value| if let Value::Polynomial(product) = value { Some(product.clone()) } else { None };
    let rows: Vec<Vec<Product>> =
        value.entries().iter().map(|row| row.entries().iter().map(entry).collect()).collect::<Option<_>>()?;
    rows.iter().all(|row| row.len() == rows[0].len()).then_some(Matrix { rows })
}

fn generic_matrix(shape: Shape, variables: &[usize], arguments: &[Value]) -> Option<Value> {
    let (start, sizes) = match arguments[0].variable() {
        Some(first) => (variables.iter().position(|&other| other == first)?, &arguments[1..]),
        None => (0, arguments),
    };
    let (height, width) = match (shape, sizes) {
        (Shape::General, [height, width]) => (height, width),
        (Shape::Symmetric | Shape::Skew, [size]) => (size, size),
        _ => return None,
    };
    generic(shape, &variables[start..], height.natural()?, width.natural()?).map(Value::Matrix)
}
