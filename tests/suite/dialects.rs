//! The dialect is decided once, and a script is read as its own system reads it, or refused.

use jumpnum::{Dialect, ErrorKind, Family, ReadOptions, Result};
use serde_json::Value;

use crate::common::*;

/// The generators of the ideal that a text is read as.
fn generators(text: &str, options: &ReadOptions) -> Result<String> {
    let family = Family::parse(text, &[], options)?;
    family.member(&[])?;
    let reading = family.reading().unwrap();
    let (_, formula) = reading.strip_prefix("the ").unwrap().split_once(' ').unwrap();
    Ok(formula.rsplit_once(" in ").unwrap().0.to_owned())
}

/// A text that is the same for equal ideals in x, y, z: an intersection is given by its reduced Gröbner basis.
fn normal_form(list: &str) -> String {
    let mut options = ReadOptions::default();
    options.variables = Some("x,y,z,w".into());
    options.dialect = Some(Dialect::Plain);
    generators(&format!("intersect(ideal({list}), ideal(w + 1))"), &options).unwrap()
}

/// Each file begins with a script in which `@` stands for an expression. The other lines hold seeded random
/// expressions, with what Macaulay2, Singular, SymPy or Sage printed for them. None was left out for how it is read.
#[test]
fn random_scripts_are_read_as_their_systems_evaluate_them() {
    let samples = files("tests/systems".as_ref(), "jsonl");
    assert_eq!(samples.len(), 4);
    for sample in samples {
        let text = std::fs::read_to_string(&sample).unwrap();
        let lines: Vec<Value> = text.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
        let (head, cases) = lines.split_first().unwrap();
        let mut right = 0;
        for case in cases {
            let script = head["script"].as_str().unwrap().replace('@', case[0].as_str().unwrap());
            match generators(&script, &ReadOptions::default()) {
                Ok(read) if read.ends_with("...") => {}
                Ok(read) => {
                    assert_eq!(normal_form(&read), normal_form(case[1].as_str().unwrap()), "{script}");
                    right += 1;
                }
                Err(error) => assert_eq!(error.kind(), ErrorKind::BadInput, "{script}: {error}"),
            }
        }
        assert!(right > cases.len() / 2, "{}: {right} of {}", head["system"], cases.len());
    }
}

#[test]
fn evidence_decides_the_dialect() {
    for (text, dialect) in [
        ("x^2 + y^3", Dialect::Plain),
        ("x^2 + y^3 # in Macaulay2, R = QQ[x,y]", Dialect::Plain),
        ("curve = (x + y)(x - y)", Dialect::Plain),
        ("x^2 + y^3 \\in QQ[x,y]", Dialect::Plain),
        ("R = QQ[x,y]; x^2", Dialect::Macaulay2),
        ("i1 : x^2", Dialect::Macaulay2),
        ("I = ideal(x^2, y^3) -- two\ncodim I", Dialect::Macaulay2),
        ("-* was: poly f = x2;\nring r = 0,x,dp; *-\nR = QQ[x]; x^2", Dialect::Macaulay2),
        ("> poly f = x2 + y3;", Dialect::Singular),
        ("jacob(x^2 + y^3)", Dialect::Singular),
        ("var('x y'); R = QQ[x,y]; x^2", Dialect::Sage),
        ("from sympy import *\nvar('x y')\nx**2", Dialect::SymPy),
        (">>> x**2", Dialect::SymPy),
        ("P<x> := PolynomialRing(Rationals()); x^2;", Dialect::Magma),
        ("x^2 + 1//2*y^3", Dialect::Julia),
        ("Sqrt[2] x^2", Dialect::Mathematica),
        ("f := x^2:", Dialect::Maple),
    ] {
        assert_eq!(Family::parse(text, &[], &ReadOptions::default()).unwrap().dialect(), Some(dialect), "{text}");
    }
}

#[test]
fn the_flag_names_the_dialect_and_so_does_the_reading() {
    let read = |dialect| run(&["lct", "x^2 + y^3 --z", "--dialect", dialect]);
    assert_eq!(read("macaulay2").ok().err, "read as the polynomial x^2 + y^3 in x, y\nread as Macaulay2 input\n");
    assert_eq!(read("sage").ok().err, "read as the polynomial x^2 + y^3 + z in x, y, z\nread as Sage input\n");
    read("singular").fails(2, "`--` is not read in Singular");
    run(&["lct", "@cusp", "--dialect", "sage"]).fails(2, "--dialect: it is for equations");
}
