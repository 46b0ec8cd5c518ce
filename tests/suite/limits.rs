//! Past a limit, the refusal names the flag that raises it.

use crate::common::*;

#[test]
fn each_limit_names_its_flag() {
    piped(&["jumps", "-"], "(".repeat(100_000)).fails(3, "--max-nesting");
    piped(&["jumps", "-"], format!("{{\"format\": \"jumpnum-model/1\", \"title\": {}", "[".repeat(100_000)))
        .fails(2, "line 1");
    piped(&["lct", "-", "--max-terms", "100"], "x+".repeat(1000) + "y").fails(3, "--max-terms");
    for (arguments, flag) in [
        ("jumps (x+y+z)^100000+x", "--max-terms"),
        ("jumps x^99999999999999999999", "--max-exponent"),
        ("jumps @cusp --up-to 1000000000", "--max-results"),
        ("jumps x^2,y^3,z^5 --up-to 1000000000", "--max-results"),
        ("sweep @example2 --set d=3..1000000000000", "--max-results"),
        ("jumps models/cusp.json --max-file-size 100", "--max-file-size"),
        ("jumps (y-x^2)^2+x^999999999 --max-components 300", "--max-components"),
        ("jumps --semigroup 2,999999999999", "--max-components"),
        ("jumps @example1 --max-rank 4", "--max-rank"),
    ] {
        run(&arguments.split(' ').collect::<Vec<_>>()).fails(3, flag);
    }
    assert_eq!(run(&["lct", "x^10000000000", "--max-exponent", "10000000000"]).ok().out, "1/10000000000\n");
    assert_eq!(
        run(&["lct", &format!("{}x^2{}", "(".repeat(300), ")".repeat(300)), "--max-nesting", "300"]).ok().out,
        "1/2\n"
    );
}

#[test]
fn high_terms_that_do_not_matter_cost_nothing() {
    assert_eq!(run(&["lct", "(y^2 - x^3)^2 + x^7 + x^999999999 + y^999999999"]).ok().out, "5/12\n");
}

#[test]
fn the_time_limit_keeps_what_is_proved() {
    let result = run(&["jumps", "@example2", "--set", "d=1000000000", "--format", "json", "--time-limit", "0.3"])
        .fails(3, "--time-limit")
        .json();
    assert_eq!((&result["complete"], &result["status"]), (&false.into(), &"stopped".into()));
    assert!(column(&result, "value").iter().zip(3..).all(|(value, n)| *value == ratio(n, 2_000_000_000).to_string()));
    for command in ["jumps", "lct", "resolve"] {
        run(&[command, "(x + y + z + 1)^80*(x + y)", "--time-limit", "0.001"]).fails(3, "--time-limit");
    }
}
