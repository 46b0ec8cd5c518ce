//! Singular. `3/2` with no space is one number, and any other quotient of two integers is rounded.

use super::function::{Declares::*, Function::*};
use super::rules::{Comment::*, LineBreak, NOTHING, Rules, Spelt};
use crate::syntax::{Adjacent, Grammar, Notation};

#[rustfmt::skip]
pub const RULES: Rules = Rules {
    key: "singular",
    grammar: Grammar {
        name: "Singular",
        marks: "^ .. _",
        synonyms: &[("**", "^"), ("/", "quotient")],
        notation: Notation::Code,
        adjacent: Adjacent::Product,
    },
    evidence: &[
        "ring {name} =", "ring {name}{end}", "poly {name} =", "ideal {name} =", "int {name} =", "matrix {name} [",
        "LIB \"", "==>",
    ],
    hints: &["_[{n}]=", "I[1]=", "J[1]=", "i[1]=", "j[1]=", "def {name} =", "number {name} =", "list {name} ="],
    banner: &["SINGULAR", "A Computer Algebra System for Polynomial Computations"],
    prompts: &[">{gap}", ".{gap}"],
    replies: &["==>"],
    comments: &[Line("//"), Block("/*", "*/")],
    idle: &["LIB", "option"],
    stops: &["exit", "quit"],
    line_break: LineBreak::Bridged,
    types: "poly ideal def int bigint number list intvec matrix",
    spelt: Spelt::Monomials,
    indices: "(",
    integer_bits: Some(31),
    declarations: &[
        ("QQ", Field), ("ZZ", Integers), ("ring qring", RingKeyword), ("minpoly", MinimalPolynomial), ("setring", Use),
    ],
    functions: &[
        ("ideal", Ideal), ("poly", SamePolynomial), ("std groebner slimgb interred minbase", Basis),
        ("maxideal", MaximalIdeal), ("intersect", Intersection), ("product", Product), ("diff", Derivative),
        ("jacob", Jacob), ("matrix", Matrix), ("transpose", Transpose), ("det", Determinant), ("minor", Minors),
        ("monomialCurve", AffineCurve), ("sqrt", SquareRoot),
        ("lct bfct bfctAnn bernstein bernsteinBM annfs spectrum spectrumnd sppairs spprint monodromy", Question),
        ("resolve milnor tjurina classify hnexpansion invariants vdim dim mult degree print show", Question),
    ],
    ..NOTHING
};
