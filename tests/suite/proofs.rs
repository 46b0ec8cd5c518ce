//! Certificates that start from the equations: each kind of proof, and forgeries of every field.

use jumpnum::{ErrorKind, Limit, ReadOptions, Singularity, verify};
use proptest::array::uniform2;
use proptest::sample::select;
use serde_json::{Value, json};

use crate::common::*;

/// The paper's first example, a surface with a double curve, and one whose valuations need algebraic numbers.
const SURFACES: [&str; 3] = [
    "x*(y*z - x^4)*(x^4 + y^2 - 2*y*z) + y*z^4 - y^5",
    "(y^2 - x*z)^2 + x^3*y^2*(x + z)",
    "(x^2 + y^2)^2*z + (x^2 + y^2)*z^4 + x^7",
];

const MODEL_KEYS: [&str; 4] = ["/model", "/start", "/supercandidates", "/complete"];

fn certificate(arguments: &[&str]) -> Value {
    run(&[&["jumps", "--certificate", "-"], arguments].concat()).ok().json()
}

fn by_valuations(text: &str) -> Value {
    certificate(&[text, "--route", "valuations"])
}

fn outcome(certificate: &Value) -> Result<(), ErrorKind> {
    verify(&certificate.to_string(), &Default::default()).map(drop).map_err(|error| error.kind())
}

/// The pointer of every value in a document.
fn pointers(value: &Value, at: &str, all: &mut Vec<String>) {
    let children: Vec<(String, &Value)> = match value {
        Value::Array(items) => items.iter().enumerate().map(|(i, item)| (format!("{at}/{i}"), item)).collect(),
        Value::Object(map) => map.iter().map(|(key, item)| (format!("{at}/{key}"), item)).collect(),
        _ => Vec::new(),
    };
    for (pointer, child) in children {
        all.push(pointer.clone());
        pointers(child, &pointer, all);
    }
}

/// A false value of the same type. A polynomial gets a constant term, which no true one has there.
fn falsified(pointer: &str, value: &Value) -> Option<Value> {
    let key = pointer.rsplit('/').find(|step| step.parse::<usize>().is_err()).unwrap();
    Some(match (key, value) {
        ("format", _) | (_, Value::Array(_) | Value::Object(_)) => return None,
        ("proof", _) => json!(if value == "howald" { "minors" } else { "howald" }),
        ("multiplicity", Value::String(_)) | ("root", Value::Null) => json!(7),
        ("up_to", _) => json!("1/1000"),
        ("value" | "slope" | "point", Value::String(text)) if text.parse::<jumpnum::Rational>().is_ok() => {
            json!((text.parse::<jumpnum::Rational>().unwrap() + ratio(1, 97)).to_string())
        }
        ("variable" | "variables" | "name", _) => json!("other"),
        (_, Value::String(text)) if text == "1" => json!("0"),
        (_, Value::String(text)) => json!(format!("{text} + 1")),
        ("prime", _) => json!(4),
        (_, number) => json!(number.as_u64().unwrap() + 1),
    })
}

/// Changes each value, and drops each item of each list. Returns the number of forgeries.
#[track_caller]
fn forge_everything(genuine: &Value) -> usize {
    assert_eq!(outcome(genuine), Ok(()));
    let (mut all, mut count) = (Vec::new(), 0);
    pointers(genuine, "", &mut all);
    for pointer in all {
        let is_item = pointer.rsplit('/').next().unwrap().parse::<usize>().is_ok();
        let changed = falsified(&pointer, genuine.pointer(&pointer).unwrap());
        for value in changed.into_iter().chain(is_item.then_some(Value::Null)) {
            // A sum or a product with one part is not of the format at all.
            let is_pair = value.is_null() && ["sum", "product"].contains(&pointer.rsplit('/').nth(1).unwrap());
            let wanted = if is_pair { ErrorKind::BadInput } else { ErrorKind::CheckFailed };
            assert_eq!(outcome(&edited(genuine.clone(), &pointer, value.clone())), Err(wanted), "{pointer} = {value}");
            count += 1;
        }
    }
    count
}

#[test]
fn every_field_of_a_proof_by_valuations_is_checked() {
    for text in
        SURFACES.into_iter().chain(["(y^2 - x^3)^2 + x^5*y", "y^2 - x*z, x^3 - z^2", "x^2*y + y^4, x^5 - y^3*x"])
    {
        assert!(forge_everything(&by_valuations(text)) > 50, "{text}");
    }
    let moved = certificate(&["((y - 1)^2 - sqrt(2)*x^3)^2 + x^7", "--point", "0,1"]);
    assert_eq!((&moved["point"], &moved["field"][0]["name"]), (&json!(["0", "1"]), &json!("sqrt(2)")));
    assert!(forge_everything(&moved) > 50);
}

#[test]
fn each_shortcut_names_its_theorem_and_has_its_hypotheses_checked() {
    for (text, key, words) in [
        ("x^3 + y^5 + z^7", "howald", "Howald"),
        ("(x + y)^2 + (z + x*w)^2 + w^5*x + y^7", "node", "node"),
        ("x*y*z + (x + y + z + w)^4*(x - w)^2", "fedder", "Fedder"),
        ("x*y*z*w*(x + y)*(x + z)*(x + w)*(y + z + w)*(1 + x)", "arrangement", "arrangement"),
        ("a*e - b*d, a*f - c*d, b*f - c*e", "minors", "minors"),
        ("((x + y)^3*x + x^5*y^2 + (z - w)^4*z + w^7)^2", "power", "power"),
        ("(x + y)^3 + (z - w)^2*(x + y)^2 + (z - w)^7", "directions", "coordinates"),
        ("w - x*y, w^2 + z^3, x^3 + w*z, y^3", "coordinate", "coordinates"),
        ("(x + y)^2, x^3, z^2 - w^3", "sum", "sum"),
        ("((x + y)^2 - x^3)*((z + w)^2 + w^5)^2", "product", "product"),
    ] {
        let genuine = certificate(&[text, "--up-to", "2"]);
        let genuine = MODEL_KEYS.iter().fold(genuine, |file, key| edited(file, key, Value::Null));
        assert!(genuine["proof"] == key || genuine["proof"].get(key).is_some(), "{text}: {}", genuine["proof"]);
        assert!(piped(&["verify", "-"], genuine.to_string()).ok().out.contains(words), "{text}");
        assert!(forge_everything(&genuine) > 10, "{text}");
    }
}

#[test]
fn a_shortcut_is_no_proof_for_an_equation_that_fails_its_hypotheses() {
    let claim = |equation: &str, proof: Value| {
        let numbers = json!([{ "value": "1", "multiplicity": "infinite" }]);
        json!({ "format": "jumpnum-certificate/2", "variables": ["x", "y"], "equations": [equation], "up_to": "1", "jumping_numbers": numbers, "proof": proof })
    };
    let cusp = "(x + y)^2 + y^3";
    for proof in [
        json!("howald"),
        json!("node"),
        json!({ "fedder": { "prime": 7 } }),
        json!({ "arrangement": { "product": "x*y" } }),
    ] {
        assert_eq!(outcome(&claim("x*y", proof.clone())), Ok(()), "{proof}");
        assert_eq!(outcome(&claim(cusp, proof.clone())), Err(ErrorKind::CheckFailed), "{proof}");
    }

    // On the line y = 2x a smooth curve has the threshold 1, and the cusp has not.
    let line = json!({ "variables": ["t"], "equations": ["t"], "up_to": "1", "jumping_numbers": [{ "value": "1", "multiplicity": 1 }], "proof": "howald" });
    let section = json!({ "section": { "values": ["t", "2*t"], "part": line } });
    assert_eq!(outcome(&claim("x + y + x*y", section.clone())), Ok(()));
    assert_eq!(outcome(&claim(cusp, section)), Err(ErrorKind::CheckFailed));
}

#[test]
fn a_part_may_be_scaled_into_a_smaller_field() {
    // Below 1, the numbers of x^a + y^b + ... are the sums i/a + j/b + ..., whatever the coefficients are.
    for text in ["x^3 + y^4 + z^5 + sqrt(2)*w^6", "(1 + sqrt(3)*x)*(sqrt(3)*x^3 + (2 - sqrt(3))*y^4 + z^5 - 5*w^6)"] {
        assert_eq!(brief(&certified(&[text], "").ok().json()), "19/20:1 1:infinite", "{text}");
    }
    let genuine = certificate(&["x^3 + y^4 + z^5 + sqrt(2)*w^6"]);
    for other in ["x^3 + y^4 + z^5", "x^3 + y^4 + z^5 + w^7", "x^3 + y^4 + z^5 + w^6 + x*w"] {
        assert_eq!(outcome(&edited(genuine.clone(), "/equations/0", json!(other))), Err(ErrorKind::CheckFailed));
    }

    // A smooth plane cubic is the tangent cone on a general subspace, so the threshold is 1.
    let cubic = "(1 + sqrt(2)*x)*(x^3 + y^3 + z^3 + w^3 + x*y*w + z^2*w)";
    assert!(certificate(&[cubic])["proof"].get("section").is_some());
    assert_eq!(brief(&certified(&[cubic], "").ok().json()), "1:infinite");
}

#[test]
fn random_certificates_verify() {
    // F is a polynomial in x and y, and G one in z and w. Each # is a coefficient, and each @ an exponent.
    let shapes = [
        "#*F + #*G",
        "(1 + #*x)*(F + #*G + #*v^@)",
        "F^2*G",
        "(F + #*G)^2",
        "F, G, #*x*y",
        "#*v - x*z, F, v^2 + #*z^@",
        "F*z^2, F*w^@",
        "(x + #*z)^@ + #*(y - w)^3*(x + z)",
        "F + #*z^@*x",
    ];
    let blocks = ["(#*X^@ + #*Y^@)", "((X + #*Y)^2 + #*Y^3*X^@)", "(X^2*Y + #*Y^@ + #*X^5)", "(X*Y*(X + #*Y))"];
    let rational = ["1", "(-1)", "2", "(3/2)"];
    let algebraic = ["1", "sqrt(2)", "(1 - sqrt(2))", "sqrt(-3)"];
    let mut options = ReadOptions::default();
    options.limits.set(Limit::Work, 150_000_000);
    for coefficients in [rational, algebraic] {
        let numbers = proptest::collection::vec((select(coefficients.to_vec()), 2..6u32), 16);
        let inputs = (select(shapes.to_vec()), uniform2(select(blocks.to_vec())), numbers);
        let verified = count(40, inputs, |(shape, [f, g], numbers)| {
            let f = f.replace('X', "x").replace('Y', "y");
            let g = g.replace('X', "z").replace('Y', "w");
            let mut text = shape.replace('F', &f).replace('G', &g);
            for (coefficient, exponent) in numbers {
                text = text.replacen('#', coefficient, 1).replacen('@', &exponent.to_string(), 1);
            }
            let singularity = Singularity::parse_with(&text, &options).unwrap();
            let certificate = match singularity.certificate(&up_to(ratio(3, 2))) {
                Ok(certificate) => certificate,
                Err(error) if error.is_incomplete() => return false,
                Err(error) => panic!("{text}: {error}"),
            };
            let verified = verify(&certificate, &Default::default()).unwrap_or_else(|error| panic!("{text}: {error}"));
            let listed = singularity.jumping_numbers(&up_to(ratio(3, 2))).unwrap().jumping_numbers;
            assert!(listed.iter().map(|entry| &entry.value).eq(&verified.jumping_numbers), "{text}");
            verified.equations.is_some()
        });
        assert!(verified >= 32, "only {verified} of 40 were written");
    }
}

#[test]
fn a_number_cannot_be_dropped_together_with_its_step() {
    for text in SURFACES {
        let genuine = by_valuations(text);
        for position in 0..genuine["jumping_numbers"].as_array().unwrap().len() {
            let forged = edited(genuine.clone(), &format!("/jumping_numbers/{position}"), Value::Null);
            let forged = edited(forged, &format!("/proof/valuations/steps/{position}"), Value::Null);
            piped(&["verify", "-"], forged.to_string()).fails(1, "missing");
        }
    }
}

#[test]
fn a_reducible_factor_cannot_hide_a_branch() {
    // The tangents y = x and y = -x carry different cusps. As one factor T^2 - 1, they would share one tree.
    let mut forged = by_valuations("((y - x)^2 - x^3)*((y + x)^2 - x^5)");
    let nodes = &mut forged["proof"]["valuations"]["levels"][0]["nodes"];
    let parting = json!({ "after": { "node": 0, "root": null, "slope": "1", "roots": ["T^2 - 1"] } });
    let shared = json!({ "after": { "node": 1, "root": 0, "slope": "1/2", "roots": [] } });
    *nodes = json!([nodes[0], parting, shared]);
    assert_eq!(outcome(&forged), Err(ErrorKind::CheckFailed));

    // A square that is passed off as a factor would halve no number.
    let mut forged = certificate(&["(y - x^2)^2", "--route", "valuations", "--up-to", "1/2"]);
    forged["jumping_numbers"] = json!([]);
    forged["proof"]["valuations"]["steps"] = json!([]);
    forged["proof"]["valuations"]["levels"][0]["factors"] = json!(["(y - x^2)^2"]);
    piped(&["verify", "-"], forged.to_string()).fails(1, "square-free");
}

#[test]
fn verify_says_what_it_proves_from() {
    let genuine = certificate(&["y^2 - x^3"]);
    let said = piped(&["verify", "-"], genuine.to_string()).ok().out;
    assert!(said.lines().last().unwrap().contains("from the equation: the polynomial y^2 - x^3 in x, y"), "{said}");
    piped(&["verify", "-"], edited(genuine.clone(), "/equations/0", json!("y^2 - x^5")).to_string())
        .fails(1, "levels[0]");

    // No title is checked, so none is shown.
    for genuine in [genuine.clone(), certificate(&["@cusp"])] {
        let forged = edited(genuine, "/model/title", json!("y^2 - x^5"));
        assert!(!piped(&["verify", "-"], forged.to_string()).ok().out.contains("x^5"));
    }
    let from_model = piped(&["verify", "-"], certificate(&["@cusp"]).to_string()).ok().out;
    assert!(from_model.lines().last().unwrap().contains("from that model only"));

    // Each of the two proofs is true, but they are of different curves.
    let (mut mixed, other) = (genuine, certificate(&["y^2 - x^5"]));
    for key in ["model", "start", "supercandidates"] {
        mixed[key] = other[key].clone();
    }
    piped(&["verify", "-"], mixed.to_string()).fails(1, "disagree");
}

#[test]
fn a_coefficient_past_a_machine_word_is_a_limit() {
    let (minors, huge) = ("a*e - b*d, a*f - c*d, b*f - c*e", "100000000000000000000000");
    run(&["ideal", minors, "--at", huge]).fails(3, "too large");
    let empty_list = edited(certificate(&[minors, "--up-to", "1"]), "/up_to", json!(huge));
    assert_eq!(outcome(&empty_list), Err(ErrorKind::Limit));

    // The multiplier ideal of x^4*g at an integer n is that of x^(4n)*g^n.
    let at = |n: &str| {
        run(&[
            "ideal",
            "x^4*((x + y)^2 - x^3)",
            "--route",
            "valuations",
            "--max-exponent",
            &u64::MAX.to_string(),
            "--at",
            n,
        ])
    };
    assert!(at("4000000000000000000").ok().out.contains("x^16000000000000000000*"));
    at("5000000000000000000").fails(3, "too large");
}

#[test]
fn a_proof_that_passes_a_limit_is_reported() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("proof.json");
    let arguments = ["--certificate", file.to_str().unwrap(), "--max-work", "30000"];
    run(&[&["jumps", "(x + y)^2 + y^3 + z^5"], &arguments[..]].concat()).fails(3, "--max-work");
    assert!(!file.exists());
    let said = run(&[&["jumps", "((x + y)^2 - y^3)^2 + y^7"], &arguments[..]].concat()).ok().err;
    assert!(said.contains("starts from the model"), "{said}");
    assert_eq!(run(&["verify", file.to_str().unwrap(), "--format", "json"]).ok().json()["proved_from"], "model");
}
