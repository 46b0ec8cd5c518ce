//! What `verify` says that it has checked, and the notation that keeps this true.

use serde_json::{Value, json};

use crate::common::*;

fn certificate(arguments: &[&str]) -> Value {
    run(&[&["jumps", "--certificate", "-"], arguments].concat()).ok().json()
}

fn verified(certificate: &Value, format: &str) -> Output {
    piped(&["verify", "-", "--format", format], certificate.to_string())
}

/// The claim that a curve has no jumping number below 1, because it has a node.
fn node(variables: &[&str], equation: &str) -> Value {
    json!({
        "format": "jumpnum-certificate/2", "variables": variables, "equations": [equation], "up_to": "1",
        "jumping_numbers": [{ "value": "1", "multiplicity": "infinite" }], "proof": "node",
    })
}

#[test]
fn a_polynomial_has_one_notation() {
    // The lenient reader of pastes takes most of these for a smooth curve or a node, and a person for y^2 - x^13.
    for between in
        ["\u{2062}", "\u{200b}", "\u{200d}", "\u{ad}", "\u{feff}", "\u{202e}", "\u{a0}", " ", "\t", "\n", "$"]
    {
        verified(&node(&["x", "y"], &format!("y^2 - x^1{between}3")), "table").fails(1, "equations[0]: column");
    }
    for spelling in
        ["y² - x²", "y^2 − x^2", "y**2 - x**2", "x y", "2x*y", "x(y)", "x·y", "y^{2} - x^2", "0.5*x*y", "x*-y"]
    {
        verified(&node(&["x", "y"], spelling), "table").fails(1, "equations[0]: column");
    }
    for malformed in
        ["", "x*y +", "(x*y", "x*y)", "x^2^1*y", "x*y/x", "x*y/0", "x^y", "x^(1/2)", "x^(-1)", "sqrt(", "x*z"]
    {
        verified(&node(&["x", "y"], malformed), "table").fails(1, "equations[0]: ");
    }
    verified(&node(&["x", "y"], &format!("{}x*y{}", "(".repeat(5000), ")".repeat(5000))), "table").fails(3, "nested");

    let said = verified(&node(&["x", "y"], " y ^ 02-x^1 *3+(-x)^(1+2)/2"), "json").ok().json();
    assert_eq!(said["equations"], json!(["y^2 - x^1*3 + (-x)^(1 + 2)/2"]));
    assert_eq!(said["title"], said["equations"][0]);
}

#[test]
fn a_name_cannot_hide_a_formula_or_pass_for_another() {
    for name in [
        "y²",
        "yⁿ",
        "yˆ2",
        "y\u{3164}",
        "\u{3164}",
        "y\u{200b}",
        "yᐩx",
        "y一x",
        "y^2",
        "y 2",
        "2y",
        "y(2)",
        "sqrt(2)",
        "",
    ] {
        verified(&node(&["x", name], &format!("{name} - x^3")), "table").fails(1, "is no name");
    }
    for [first, second] in [["x", "x"], ["x", "\u{445}"], ["o_1", "\u{3bf}_1"], ["y", "ｙ"], ["μ", "\u{b5}"]] {
        verified(&node(&[first, second], &format!("{first}*{second}")), "table").fails(1, "look alike");
    }
    // Alone, such a letter is harmless, but it is not shown as the digit or the letter that it resembles.
    let said = verified(&node(&["x", "\u{417}"], "\u{417}*x"), "table").ok().out;
    assert!(said.contains(r"the polynomial \u{417}*x in x, \u{417}, at"), "{said}");
}

#[test]
fn honest_names_are_written_and_shown() {
    for (text, shown) in [
        ("α^2 + β₁^3", "α^2 + β_1^3"),
        ("v^2 + ν^3", "v^2 + ν^3"),
        ("é^2 + ж^3", "é^2 + ж^3"),
        (r"\alpha^{2} − 0.25x_{1,2}³", "alpha^2 - 1/4*x_1_2^3"),
    ] {
        let said = verified(&certificate(&[text]), "json").ok().json();
        assert_eq!((&said["equations"], &said["jumping_numbers"]), (&json!([shown]), &json!(["5/6", "1"])));
    }
}

#[test]
fn no_proof_is_written_in_names_that_look_alike() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("proof.json");
    let arguments = ["jumps", "o^2 + \u{3bf}^3 + z^7", "--certificate", file.to_str().unwrap()];
    run(&[&arguments[..], &["--route", "valuations"]].concat()).fails(3, "look alike");
    assert!(!file.exists());
    // Where there is a model, its proof is written alone.
    assert!(run(&arguments).ok().err.contains("look alike"));
    assert_eq!(run(&["verify", file.to_str().unwrap(), "--format", "json"]).ok().json()["proved_from"], "model");
}

#[test]
fn a_square_root_is_what_its_name_says() {
    let genuine = certificate(&["(y - sqrt(2)*x)^2 + x^3"]);
    let forged = edited(genuine, "/field/0/relation", json!("sqrt(2)^2 - 3"));
    verified(&forged, "table").fails(1, "the square of sqrt(2) must be 2");
}

#[test]
fn a_number_has_one_notation() {
    let genuine = certificate(&["(y - 1)^2 - x^3", "--point", "0,1"]);
    for (pointer, code) in
        [("/point/1", 1), ("/jumping_numbers/1/value", 1), ("/up_to", 2), ("/supercandidates/1/value", 2)]
    {
        for one in ["1\u{a0}", "\u{2009}1", "+1", "1.0", "0_1", "１"] {
            verified(&edited(genuine.clone(), pointer, json!(one)), "table").fails(code, "is not a number");
        }
    }
}

#[test]
fn every_format_has_the_point_the_variables_and_the_field() {
    let genuine = certificate(&["(y - 1/2)^2 - sqrt(2)*x^3", "--point", "0,1/2"]);
    let said = verified(&genuine, "json").ok().json();
    assert_eq!(said["variables"], json!(["x", "y"]));
    assert_eq!(said["point"], json!(["0", "1/2"]));
    assert_eq!(said["field"], json!([{ "name": "sqrt(2)", "relation": "sqrt(2)^2 - 2" }]));
    assert_eq!(said["title_checked"], true);
    for (format, words) in [
        ("table", "in x, y, with sqrt(2)^2 - 2 = 0, at (0, 1/2)."),
        ("csv", "equations,variables,field,point,title_checked"),
        ("csv", r#""x, y","name: sqrt(2), relation: sqrt(2)^2 - 2","0, 1/2",true"#),
        ("m2", r#""variables" => {"x", "y"}"#),
        ("m2", r#""point" => {0, 1/2}"#),
    ] {
        let said = verified(&genuine, format).ok().out;
        assert!(said.contains(words), "{said}");
    }
    let plain = verified(&certificate(&["y^2 - x^3"]), "json").ok().json();
    assert_eq!((&plain["point"], &plain["field"]), (&json!(["0", "0"]), &json!([])));
}

#[test]
fn the_title_of_a_model_is_marked_as_unchecked() {
    let forged = edited(certificate(&["@cusp"]), "/model/title", json!("Möbius: y^2 - x^1\u{2062}3"));
    let said = verified(&forged, "json").ok().json();
    assert_eq!((&said["title"], &said["title_checked"]), (&json!(r"Möbius: y^2 - x^1\u{2062}3"), &json!(false)));
    assert!(["variables", "field", "point"].iter().all(|key| said[key].is_null()));
    assert!(verified(&forged, "m2").ok().out.contains(r#""title_checked" => false"#));
    assert!(verified(&forged, "csv").ok().out.contains(",false,"));
}

#[test]
fn formulas_that_the_engine_evaluates_are_named() {
    for (arguments, formulas) in [
        (&["x^3 + y^5 + z^7"][..], json!(["Howald's formula"])),
        (&["a*e - b*d, a*f - c*d, b*f - c*e"], json!(["the formula for generic minors"])),
        (&["x*y*z*w*(x + y)*(x + z)*(x + w)*(y + z + w)"], json!(["the formula for an arrangement"])),
        (&["(x + y)^2, y^3", "--up-to", "3"], json!(["the multiplicities from Skoda's bound on"])),
        (&["@cusp"], json!(["the Riemann-Roch formula"])),
        (&["(x + y)^2 + y^3"], json!([])),
    ] {
        let genuine = certificate(arguments);
        assert_eq!(verified(&genuine, "json").ok().json()["shared_formulas"], formulas, "{arguments:?}");
        let says_so = verified(&genuine, "table").ok().out.contains("the engine's own code");
        assert_eq!(says_so, formulas != json!([]), "{arguments:?}");
    }
}

#[test]
fn the_library_verifies_a_file_in_any_encoding() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("proof.json");
    let text = certificate(&["é^2 - x^3"]).to_string();
    let utf_16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let windows: Vec<u8> = text.chars().map(|c| u8::try_from(c).unwrap()).collect();
    for (bytes, is_assumed) in [(text.clone().into_bytes(), false), (utf_16, false), (windows, true)] {
        std::fs::write(&file, bytes).unwrap();
        let verified = jumpnum::verify_file(&file, &Default::default()).unwrap();
        assert_eq!(verified.equations, Some(vec!["é^2 - x^3".into()]));
        assert_eq!(verified.encoding_note.is_some(), is_assumed);
    }
}
