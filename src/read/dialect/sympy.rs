//! Python with SymPy. `^` is no power. `1/3` is read as the fraction that Python's float approximates.

use super::function::{Declares::*, Function::*};
use super::rules::{Comment::*, NOTHING, Rules};
use crate::syntax::{Adjacent, Grammar, Notation};

#[rustfmt::skip]
pub const RULES: Rules = Rules {
    key: "sympy",
    grammar: Grammar {
        name: "SymPy",
        marks: "== .",
        synonyms: &[("**", "^"), ("//", "floor"), ("--", "+"), ("++", "+"), ("'", "\"")],
        notation: Notation::Code,
        adjacent: Adjacent::Coefficient,
    },
    evidence: &["from sympy", "import sympy", "{any}symbols(", "{any}Symbol("],
    hints: &[">>>", "In [{n}]:{gap}", "Out[{n}]:", "import {name}", "from {name}", "{any}sp.", "{any}= ring("],
    banner: &["Python {n}.{n}"],
    prompts: &[">>>", "In [{n}]:{gap}", "...:", "...{gap}"],
    replies: &["Out[{n}]:"],
    comments: &[Line("#")],
    idle: &[
        "import", "from", "init_printing", "sp.init_printing", "print(\"{any}\"){end}", "print(f\"{any}\"){end}",
        "print(f'{any}'){end}",
    ],
    stops: &["exit", "quit"],
    modules: "sp sym sympy",
    declarations: &[
        ("QQ RR CC", Field), ("ZZ", Integers), ("GF", Finite), ("ring", Ring), ("symbols Symbol var", Symbols),
        ("real positive nonnegative complex integer order lex grlex grevlex", Option),
    ],
    functions: &[
        ("Poly poly expand factor simplify", SamePolynomial), ("groebner", Basis), ("list flatten", Entries),
        ("prod", Product), ("diff Derivative", Derivative), ("Matrix", Matrix), ("transpose", Transpose),
        ("det", Determinant), ("Rational Fraction QQ", Rational), ("Integer", Integer), ("sqrt", SquareRoot),
        ("lct degree print", Question),
    ],
    ..NOTHING
};
