//! Equations as people paste them, and files as people save them.

use serde_json::json;

use crate::common::*;

fn reading(arguments: &[&str]) -> String {
    let output = run(&[&["lct"], arguments].concat()).ok();
    output.err.lines().find_map(|line| line.strip_prefix("read as the ")).unwrap().to_owned()
}

#[test]
fn the_cusp_in_many_spellings() {
    for text in [
        "y**2-x**3",
        "y2-x3",
        "y² − x³",
        "𝑦² – 𝑥³",
        "y^{2}-x^{3}",
        "$y^2 = x^3$.",
        "\\[ f(x,y) = y^2 - \\frac{3}{2} x^3 \\]",
        "\\left( y^2 - x^3 \\right)",
        "y^2 - 0.5 x^3",
        "y^2 - 1//2*x^3",
        "y^2 -\n  x^3",
        "y^2\n - x^3 -- the cusp",
        "f := y^2 - x^3;",
        "f = y^2 - x^3 = 0",
        "y^2 == x^3",
        "y·y − x×x^2",
        "x_{1}^{3}-x_{2}^{2}",
        "x₁³ − x₂²",
        "x[1]^3 - x[2]^2",
        "x_(1,1)^3 - x_(1,2)^2",
        "\\alpha^2 - \\beta^3",
        "α^2 - β^3",
        "2xy^0x - y^3",
        "ring r = 0,(x,y),ds;\npoly f = y2-x3; // a cusp\nf;",
        "LIB \"sing.lib\"; ring R=0,(x(1),x(2)),dp; poly g = x(1)^3 - x(2)^2;",
        "R = QQ[x,y]\nf = y^2 - x^3",
        "i1 : R = QQ[x,y];\ni2 : f = y^2-x^3",
        "sage: R.<x,y> = PolynomialRing(QQ, 2)\nsage: f = y**2 - x**3  # a cusp",
        "P<x,y> := PolynomialRing(Rationals(), 2);\nf := y^2 - x^3;",
        "using Oscar\nR, (x, y) = polynomial_ring(QQ, [\"x\", \"y\"])\nf = y^2 - x^3",
        "g = x^3; f = y^2 - g",
        "y^2 - x^3 \\in \\mathbb{C}[x,y]",
        "\\begin{align*} y^2 &= x^3 \\\\ &+ x^4 \\end{align*}",
        "V(y^2 - x^3)",
        "\u{1b}[1;32msage: \u{1b}[0mf = y^2 - x^3",
        "\\{ y^2 - x^3 = 0 \\}",
        "-x3+y2",
        "y^2 - \\frac12 x^3",
        "y^2 - x^3 -- A2",
        "x^3_1 - x^{2}_{2}",
        "f := y^2 - x^3:",
        "cusp = y^2 - x^3",
        "C: y^2 = x^3",
        "a = y^2; b = x^3; a - b",
        "Q := RationalField(); P<x,y> := PolynomialRing(Q, 2); f := y^2 - x^3;",
        "(y2-x3)*(1+x)",
    ] {
        let output = run(&["jumps", text, "--format", "json"]);
        assert!(output.code == 0 && brief(&output.json()) == "5/6:1 1:infinite", "{text}: {output:?}");
    }
}

#[test]
fn an_ideal_in_many_wrappers() {
    for text in [
        "x^3, y^2",
        "(x^3, y^2)",
        "[x^3, y^2]",
        "{x^3, y^2}",
        "<x^3, y^2>",
        "⟨x³, y²⟩",
        "\\langle x^3, y^2 \\rangle",
        "ideal {x^3, y^2}",
        "Ideal(x^3, y^2)",
        "ideal\"x3,y2\"",
        "ideal matrix {{x^3, y^2}}",
        "I = ideal(R, [x^3, y^2])",
        "R.ideal([x^3, y^2])",
        "I := ideal<R | x^3, y^2>;",
        "ideal I = x3,\n y2;",
        "I[1]=x3\nI[2]=y2",
        "_[1]=x3\n_[2]=y2",
        "f = x^3; g = y^2; I = ideal(f, g)",
        "\\mathfrak{a} = (x^3, y^2)",
        "R.<x,y> = QQ[]; I = (x^3, y^2)*R",
        "Ideal (x^3, y^2) of Multivariate Polynomial Ring in x, y over Rational Field",
        "o3 = ideal (x^3, y^2)\n\no3 : Ideal of R",
        "x^3,\ny^2,\n",
        "x^3, 0, y^2",
        "(x^3), (y^2)",
    ] {
        let output = run(&["jumps", text, "--format", "json", "--up-to", "7/6"]);
        assert!(output.code == 0 && brief(&output.json()) == "5/6:1 7/6:1", "{text}: {output:?}");
    }
}

#[test]
fn the_reading_is_shown() {
    assert_eq!(reading(&["y2-3/2x3"]), "polynomial y^2 - 3/2*x^3 in x, y");
    assert_eq!(reading(&["x1x2 + x10^2"]), "polynomial x1*x2 + x10^2 in x1, x2, x10");
    assert_eq!(reading(&["xyzw + 2(x+y)z^4"]), "polynomial x*y*z*w + 2*(x + y)*z^4 in x, y, z, w");
    assert_eq!(reading(&["z = x^2 + y^2"]), "polynomial z - (x^2 + y^2) in x, y, z");
    assert_eq!(reading(&["x2 + y^3", "--vars", "x,y"]), "polynomial x^2 + y^3 in x, y");
    assert_eq!(reading(&["x2 + y^3", "--vars", "x2,y"]), "polynomial x2 + y^3 in x2, y");
    assert_eq!(reading(&["foo^2 + foobar^3", "--vars", "foo, bar"]), "polynomial foo^2 + foo*bar^3 in foo, bar");
    assert_eq!(reading(&["x^ay^{2a+1} + ax^9", "--set", "a=2"]), "polynomial x^a*y^(2*a + 1) + a*x^9 in x, y");
    assert_eq!(reading(&["R = QQ[x,y,z]; x^2, y^2"]), "ideal (x^2, y^2) in x, y, z");
}

#[test]
fn square_roots_are_the_principal_ones() {
    let read = |text: &str| run(&["lct", text, "--vars", "x,y"]).err.lines().next().unwrap().to_owned();
    for (text, polynomial) in [
        ("(sqrt(2)*sqrt(3) - sqrt(6))*x + y^2", "y^2"),
        ("(sqrt(6)*sqrt(10) - 2*sqrt(15))*x + y^2", "y^2"),
        ("(sqrt(-2)*sqrt(-3) + sqrt(6))*x + y^2", "y^2"),
        ("(sqrt(-3) - i*sqrt(3))*x + y^2", "y^2"),
        ("(sqrt(1/2) - 1/sqrt(2))*x + sqrt(9/4)*y^2", "3/2*y^2"),
        ("x/(1 + 2^(1/2)) + x + ii^2*y^2", "x*sqrt(2) - y^2"),
        ("(y - \\sqrt{2}x)^2 + √8xy", "2*x^2 + y^2"),
    ] {
        assert_eq!(read(text), format!("read as the polynomial {polynomial} in x, y"));
    }
    run(&["lct", "ring r=(0,a),(x,y),ds; minpoly=a2-2; poly f=(a-sqrt(2))*x+y2;"]).fails(2, "which root");
}

#[test]
fn a_product_is_not_multiplied_out() {
    let planes: Vec<String> = (1..=100).map(|k| format!("(x + {k}*y + {}*z)", k * k)).collect();
    let script = format!("f = {}; (x + y + z)^100000*f", planes.join("*"));
    assert!(run(&["lct", &script]).err.starts_with("read as the polynomial (x + y + z)^100001*(x + 2*y + 4*z)*"));
}

/// The titles are those of the first release, and sweep files hold a checksum of the same text.
#[test]
fn titles_keep_their_spelling() {
    for (text, title) in [
        ("R = QQ[x,y]; I = ideal matrix {{x^3, y^2 - 0.5x}}", "(x^3, y^2 - 1/2*x)"),
        ("g = x^3; h = g; poly f = y^2 - h; f;", "h = x^3; y^2 - h"),
        ("I = ideal(x); J = ideal(y^2); I*J", "I = x; J = y^2; I*J"),
        ("[y^2 = x^3, x*y = 0]", "(y^2 - x^3, x*y)"),
    ] {
        assert_eq!(run(&["jumps", text, "--format", "json"]).ok().json()["title"], title);
    }
}

#[test]
fn the_evaluator_has_limits() {
    let doubled: String = (0..60).map(|i| format!("L{} = (L{i}, L{i});", i + 1)).collect();
    let squared: String = (0..60).map(|i| format!("f{} = f{i}*f{i};", i + 1)).collect();
    let dense = (0..30).map(|i| {
        format!("{{{}}}", (0..30).map(|j| format!("x + {}", i * j * j + i * i)).collect::<Vec<_>>().join(","))
    });
    for (text, flag) in [
        ("(x,y,z)^100000".into(), "--max-terms"),
        ("(x,y)^99999999999999999999999".into(), "--max-terms"),
        ("ring r=0,x(1..400),dp; maxideal(1)^2*maxideal(1)".into(), "--max-terms"),
        ("R = QQ[x_1..x_400]; minors(10, genericMatrix(R, 20, 20))".into(), "--max-terms"),
        ("R = QQ[x_1..x_144]; det genericMatrix(R, 12, 12)".into(), "--max-terms"),
        (format!("det matrix {{{}}}", dense.collect::<Vec<_>>().join(",")), "--max-terms"),
        ("ring r=0,(x,y),dp; matrix M[100000][100000] = x; minor(M, 1)".into(), "--max-terms"),
        ("R = QQ[x_1..x_1000000000]; x_1".into(), "--max-rank"),
        (format!("L0 = (x, y); {doubled} L60"), "--max-terms"),
        (format!("f0 = x + y; {squared} f60"), "--max-exponent"),
        ("ideal ".repeat(10_000) + "x", "--max-nesting"),
        (format!("f = x; f{}", ".expand()".repeat(10_000)), "--max-nesting"),
        ("R = QQ[x,y,z,w]; monomialCurve(10007, 20011, 30013, 40039)".into(), "--max-work"),
    ] {
        piped(&["lct", "-", "--max-terms", "20000", "--max-work", "50000000"], text).fails(3, flag);
    }
}

/// A generic determinant is log canonical. Its Newton polyhedron is far beyond reach, and counts against the limit.
#[test]
fn a_large_determinant_is_answered_or_meets_the_limit() {
    let determinant = "R = QQ[x_1..x_36]; det genericMatrix(R, 6, 6)";
    assert_eq!(run(&["lct", determinant]).ok().out, "1\n");
    run(&["jumps", determinant, "--route", "howald", "--max-work", "100000000"]).fails(3, "--max-work");
}

#[test]
fn what_is_ambiguous_or_wrong_is_refused() {
    for (text, words) in [
        ("x2 + y^3", "--vars"),
        ("x2 + x3", "--vars"),
        ("x2*y3 - x3*y2", "--vars"),
        ("alice^2 + x", "--vars"),
        ("example1", "--vars"),
        ("x^2 + i*y^2", "imaginary"),
        ("1e5*x + y^2", "power of ten"),
        ("x^2\ny^3", "line 2, column 1: it is unclear"),
        ("f = x^2; g = y^3", "`f` is defined but not used"),
        ("x^2^3", "column 4: a power of a power"),
        ("x^2 + ", "column 6: expected a number"),
        ("(x + y", "column 1: this bracket is never closed"),
        ("x + y)", "column 6: this bracket closes nothing"),
        ("x^-1 + y", "negative"),
        ("x^(1/2)", "fraction"),
        ("x/y", "only a number can divide"),
        ("x^a + y", "--set"),
        ("x^a + y^b", "`jumpnum family`"),
        ("R = QQ[x,y]; x^a + y^b", "`jumpnum family`"),
        ("x^2 3", "column 5: expected an operator"),
        ("c = x^2 + y^3", "--vars"),
        ("x^2 + y^3 in R", "`in`"),
        ("ln(2)*x + y", "`ln`"),
        ("x, , y", "column 4: expected a number"),
        ("x - x", "zero ideal"),
        ("", "empty"),
        ("x ? y", "column 3: `?` is not read"),
        ("ring r = 32003,(x,y),dp; poly f = x2+y3;", "characteristic"),
        ("R = ZZ/101[x,y]; x^2", "characteristic"),
        ("Exp[x] y^2 + x^3", "`Exp`"),
        ("Cos[x] y^2 + x^3", "`Cos`"),
        ("Log[1+x]^2 + y^3", "`Log`"),
        ("Jac(x^3+y^4)", "`Jac`"),
        ("R = QQ[x_1..x_n]; x_1^2", "dots"),
        ("f = x^3+y^4\nfpt f", "`fpt`"),
        ("R(x^3+y^4)", "`R`"),
        ("missing.txt", "missing.txt"),
        ("data/curve", "data/curve"),
    ] {
        let output = run(&["jumps", text]);
        assert!(output.code == 2 && output.err.contains(words), "{text}: {output:?}");
    }
    run(&["jumps", "x^2 + t", "--vars", "x,y"]).fails(2, "unknown name `t`");
}

#[test]
fn a_unit_has_no_jumping_numbers() {
    for text in ["1 + x", "x, y - 1", "7"] {
        assert!(run(&["jumps", text]).ok().out.contains("the origin is not on the variety"));
        let result = run(&["jumps", text, "--format", "json"]).ok().json();
        assert_eq!(
            (&result["jumping_numbers"], &result["lct"], &result["complete"]),
            (&json!([]), &json!(null), &json!(true))
        );
        assert_eq!(run(&["ideal", text, "--at", "3", "--format", "json"]).ok().json()["generators"], json!(["1"]));
    }
}

#[test]
fn files_as_people_save_them() {
    let clean = std::fs::read_to_string(root().join("models/cusp.json")).unwrap().replace("The cusp", "Café: the cusp");
    let utf16 = |mark: &str, unit: fn(u16) -> [u8; 2]| {
        format!("{mark}{clean}").encode_utf16().flat_map(unit).collect::<Vec<u8>>()
    };
    let variants: [Vec<u8>; 9] = [
        format!("\u{feff}{clean}").into(),
        utf16("\u{feff}", u16::to_le_bytes),
        utf16("\u{feff}", u16::to_be_bytes),
        utf16("", u16::to_le_bytes),
        clean.replace('\n', "\r\n").into(),
        clean.chars().map(|c| c as u8).collect(),
        format!(
            "// a model\n{}",
            clean.replace("\"chi\": 1 }", "\"chi\": 1, /* genus 0 */ }").replace("[\"p\"]", "[\"p\",]")
        )
        .into(),
        clean.replace(": 2,", ": \"2\",").replace("[1]", "[\"1\"]").into(),
        format!("```json\n{clean}```\n").into(),
    ];
    let (folder, wanted) = (tempfile::tempdir().unwrap(), piped(&["jumps", "-"], clean.clone()).ok().out);
    for (bytes, name) in variants.iter().zip(["a.json", "B.JSON", "model"].iter().cycle()) {
        std::fs::write(folder.path().join(name), bytes).unwrap();
        assert_eq!(run(&["jumps", folder.path().join(name).to_str().unwrap()]).ok().out, wanted);
    }
    piped(&["jumps", "-"], variants[5].clone()).fails(0, "Windows-1252");
    piped(&["jumps", "-"], clean.replace('"', "'")).fails(2, "straight double quotes");
    assert_eq!(piped(&["lct", "-"], b"\xef\xbb\xbfy^2 -\r\n x^3\r\n".to_vec()).ok().out, "5/6\n");
}
