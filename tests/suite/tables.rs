//! What a reader sees: the default table and its details, the plain format, chains of ideals, and LaTeX.

use serde_json::json;

use crate::common::*;

fn output(arguments: &[&str]) -> String {
    run(arguments).ok().out
}

#[test]
fn an_equation_gets_two_columns() {
    assert_eq!(
        output(&["jumps", "y^2 - x^5"]),
        "λ     multiplicity\n7/10  1\n9/10  1\n1     infinite\n\n3 jumping numbers in (0, 1]; lct 7/10.\n"
    );
    for input in [EXAMPLE_1, "x^7, y^9", "(y^4 - x^11)*(y^3 - x^8)*(y^9 - x^22)", "x^3 + y^4 + z^5"] {
        let table = output(&["jumps", input]);
        assert!(table.lines().all(|line| line.chars().count() <= 80) && !table.contains("E1"), "{table}");
    }
    assert!(output(&["jumps", "@example1"]).contains("contributed by"));
}

#[test]
fn details_work_on_every_route() {
    for route in ["auto", "howald", "toric", "blow-ups"] {
        let table = output(&["jumps", "x^3 + y^3 + z^3", "--details", "--route", route]);
        assert!(table.contains("reason") && table.contains("affine"), "{table}");
        assert_eq!(table.contains("contributed by"), route != "howald", "{table}");
    }
}

#[test]
fn affine_components_are_named_by_their_factors() {
    // The exponents tell the factors apart.
    for (input, route, factors) in [
        ("(y^2 - x^3)^2*y^3", "auto", [(2, "x^3 - y^2"), (3, "y")]),
        ("(x + y + z)^2*(x*y*z)^3", "blow-ups", [(2, "x + y + z"), (3, "x*y*z")]),
        ("(x^2 + y^2 + z^2)*z^3", "toric", [(1, "x^2 + y^2 + z^2"), (3, "z")]),
    ] {
        let result = run(&["jumps", input, "--route", route, "--format", "json"]).ok().json();
        let table = output(&["jumps", input, "--route", route, "--details"]);
        for (exponent, factor) in factors {
            let components = result["affine_components"].as_object().unwrap();
            let (name, _) = components.iter().find(|(_, equation)| *equation == factor).expect(factor);
            assert_eq!(result["total_transform"][name], exponent);
            assert!(table.contains(&format!("{name} is the strict transform of {factor} = 0.")), "{table}");
        }
    }
}

#[test]
fn an_explanation_defines_its_names_first() {
    let text = output(&["jumps", "(y^2 - x^3)^2*y", "--explain"]);
    let (names, _) = text.split_once("\nλ = ").unwrap();
    for name in ["F is", "K is", "e, k and d", "G, ", "Z is", "D1 is", "D2 is", "E1 is", "E3 is", "p is"] {
        assert!(names.contains(name), "{name}: {names}");
    }
}

#[test]
fn the_plain_format_has_the_values_alone() {
    for (arguments, wanted) in [
        (&["jumps", "y^2 - x^5"][..], "7/10, 9/10, 1\n"),
        (&["jumps", "1 + x"], "\n"),
        (&["lct", "y^2 - x^5"], "7/10\n"),
        (&["ideal", "y^2 - x^5", "--at", "7/10"], "x, y\n"),
        (&["ideal", "x, y", "--up-to", "3"], "2: x, y\n3: x^2, x*y, y^2\n"),
        (&["sweep", "x^a + y^2", "--set", "a=3,5"], "a=3: 5/6, 1\na=5: 7/10, 9/10, 1\n"),
        (&["unload", "@cusp", "--divisor", "E3", "--explain"], "E1 + E2 + 2E3\n"),
        (&["effective", "--generators", "7; 11", "--class", "59"], "not-effective\n"),
    ] {
        assert_eq!(output(&[arguments, &["--format", "plain"]].concat()), wanted);
    }
}

#[test]
fn the_chain_holds_the_ideal_at_each_jumping_number() {
    for input in ["x^5 + x^2*y^2 + y^5", "x^2, y^3, z^2", "@example1", "@e8", "@ideal"] {
        let chain = run(&["ideal", input, "--format", "json"]).ok().json();
        let values = column(&run(&["jumps", input, "--format", "json"]).ok().json(), "value");
        let at = |value: &serde_json::Value| {
            run(&["ideal", input, "--at", value.as_str().unwrap(), "--format", "json"]).ok().json()
        };
        assert!(values.len() > 1);
        assert_eq!(chain["ideals"], json!(values.iter().map(at).collect::<Vec<_>>()));
    }
    for (format, mark) in
        [("table", "PARTIAL"), ("json", "\"complete\": false"), ("csv", "partial"), ("latex", "Partial")]
    {
        let out = run(&["ideal", "x^2, y^3", "--max-results", "2", "--format", format]).fails(3, "--max-results").out;
        assert!(out.contains(mark), "{out}");
    }
    run(&["ideal", "x", "--at", "1", "--up-to", "2"]).fails(2, "--up-to");
}

#[test]
fn latex_sets_formulas_as_mathematics() {
    for (arguments, wanted) in [
        (&["jumps", "y^2 - x^15"][..], "$y^{2} - x^{15}$ in $(0, 1]$"),
        (&["jumps", "y^2 - x^5"], "$\\lambda$ & $\\frac{7}{10}$ & $\\frac{9}{10}$ & $1$\\\\"),
        (&["jumps", "@cone", "--set", "d=4"], "for $d = 4$"),
        (&["jumps", "@cusp"], "The cusp $y^{2} - x^{3}$"),
        (&["lct", "y^2 - x^5"], "$\\frac{7}{10}$"),
        (&["ideal", "x_1^12", "--at", "11/12"], "$\\mathcal{J}(\\frac{11}{12}) = (x_{1}^{11})$"),
        (&["ideal", "@cusp"], "\\pi_*\\mathcal{O}(-(E_{1} + E_{2} + 2E_{3}))$, of colength~1"),
        (&["sweep", "x^a + y^3", "--set", "a=2..6"], "$\\frac{5}{6}$\\,(2)"),
    ] {
        let latex = output(&[arguments, &["--format", "latex"]].concat());
        assert!(latex.contains(wanted) && !latex.contains("textascii") && !latex.contains("\\_"), "{latex}");
        assert_eq!(latex.matches('{').count(), latex.matches('}').count());
        assert_eq!(latex.matches("\\begin").count(), latex.matches("\\end").count());
    }
}

#[test]
fn a_sweep_is_silent_on_refuted_numbers_if_there_are_none() {
    let done = run(&["sweep", "@example2", "--set", "d=3..5"]).ok();
    assert!(!format!("{done:?}").contains("refuted") && !done.out.contains("undecided"));
}

#[test]
fn naming_the_default_strategy_gets_a_note_where_it_costs() {
    let note = |arguments: &[&str]| run(arguments).ok().err.contains("builds a resolution");
    assert!(note(&["jumps", "x^2 + y^3 + z^7", "--strategy", "auto"]));
    assert!(!note(&["jumps", "x^2 + y^3 + z^7"]) && !note(&["jumps", "@cusp", "--strategy", "auto"]));
}
