//! The functions that the reader knows, by their names in each system.

/// What a function builds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Function {
    Ideal,
    /// The zero set of an ideal, on which sums and products mean something else.
    Variety,
    /// The same polynomial, in another form.
    Polynomial,
    /// The same ideal, by other generators.
    Basis,
    /// The generators of an ideal, or the variables of a ring.
    Generators,
    MaximalIdeal,
    Intersection,
    Arrangement,
    Product,
    Derivative,
    Gradient,
    /// The ideal of the partial derivatives of a polynomial.
    JacobianIdeal,
    /// Singular's `jacob`: an ideal for a polynomial, and a matrix for an ideal.
    Jacob,
    JacobianMatrix,
    Matrix,
    Generic(Shape),
    Transpose,
    Determinant,
    /// Minors as an ideal.
    Minors,
    /// Minors as a list, on which Mathematica's operators act entry by entry.
    ListOfMinors,
    Pfaffian,
    Pfaffians,
    AffineCurve,
    ProjectiveCurve,
    Map,
    Kernel,
    Rational,
    SquareRoot,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Shape {
    General,
    Symmetric,
    Skew,
}

pub(super) fn function(name: &str) -> Option<Function> {
    Some(match name {
        "ideal" | "Ideal" | "monomialIdeal" => Function::Ideal,
        "V" | "Curve" | "Scheme" | "Surface" | "subscheme" | "curve" => Function::Variety,
        "poly" | "Poly" | "expand" | "Expand" | "factor" | "Factor" | "simplify" | "Simplify" => Function::Polynomial,
        "std" | "groebner" | "slimgb" | "interred" | "minbase" | "gb" | "trim" | "mingens" | "groebner_basis"
        | "GroebnerBasis" => Function::Basis,
        "gens" | "generators" | "vars" | "Generators" | "Basis" | "entries" | "flatten" | "Flatten" => {
            Function::Generators
        }
        "maxideal" | "irrelevant_ideal" => Function::MaximalIdeal,
        "intersect" | "intersection" => Function::Intersection,
        "arrangement" => Function::Arrangement,
        "product" | "prod" => Function::Product,
        "diff" | "derivative" | "Derivative" | "D" => Function::Derivative,
        "gradient" | "Grad" => Function::Gradient,
        "jacobian_ideal" | "JacobianIdeal" => Function::JacobianIdeal,
        "jacob" => Function::Jacob,
        "jacobian" | "JacobianMatrix" | "jacobian_matrix" => Function::JacobianMatrix,
        "matrix" | "Matrix" => Function::Matrix,
        "genericMatrix" => Function::Generic(Shape::General),
        "genericSymmetricMatrix" => Function::Generic(Shape::Symmetric),
        "genericSkewMatrix" => Function::Generic(Shape::Skew),
        "transpose" | "Transpose" => Function::Transpose,
        "det" | "Det" | "determinant" | "Determinant" => Function::Determinant,
        "minors" | "minor" => Function::Minors,
        "Minors" => Function::ListOfMinors,
        "pfaffian" | "Pfaffian" => Function::Pfaffian,
        "pfaffians" | "Pfaffians" => Function::Pfaffians,
        "monomialCurve" | "affineMonomialCurveIdeal" => Function::AffineCurve,
        "monomialCurveIdeal" => Function::ProjectiveCurve,
        "map" => Function::Map,
        "kernel" | "ker" => Function::Kernel,
        "Rational" | "Fraction" | "Integer" | "QQ" => Function::Rational,
        "sqrt" | "Sqrt" => Function::SquareRoot,
        _ => return None,
    })
}

/// Commands that ask for multiplier ideals. Macaulay2 lets them name a monomial curve or minors by two arguments.
#[rustfmt::skip]
pub(super) const MULTIPLIER_QUESTIONS: &[&str] = &[
    "lct", "logCanonicalThreshold", "jumpingNumbers", "jumpingCoefficients", "multiplierIdeal", "multIdeal",
    "jumpnumThreshold", "jumpnumNumbers", "jumpnumIdeal",
];

/// Other commands that ask something about their argument, which is then what the paste is about.
#[rustfmt::skip]
const OTHER_QUESTIONS: &[&str] = &[
    "bFunction", "globalBFunction", "localBFunction", "generalB", "factorBFunction", "bFunctionRoots", "bfct", "bfctAnn",
    "bernstein", "bernsteinBM", "annfs", "spectrum", "spectrumnd", "sppairs", "spprint", "monodromy", "resolve",
    "milnor", "tjurina", "classify", "hnexpansion", "invariants", "vdim", "dim", "codim", "mult", "degree",
    "dimension", "Dimension", "milnor_number", "MilnorNumber", "TjurinaNumber", "ResolutionGraph", "print", "Print",
    "show", "toString", "time", "elapsedTime",
];

pub(super) fn is_question(name: &str) -> bool {
    MULTIPLIER_QUESTIONS.contains(&name) || OTHER_QUESTIONS.contains(&name)
}
