//! Imports run one way, and only one file computes with floats on the way to a verdict.

use crate::common::*;

/// From the bottom up. A folder imports only from rows below its own.
const ROWS: [&[&str]; 16] = [
    &["base"],
    &["exact"],
    &["algebra"],
    &["syntax"],
    &["model"],
    &["certificate"],
    &["effectivity"],
    &["jumping", "ideals"],
    &["valuation"],
    &["resolve"],
    &["read", "proof"],
    &["singularity"],
    &["family"],
    &["report"],
    &["api"],
    &["cli"],
];

#[test]
fn imports_run_downwards() {
    let row = |folder: &str| ROWS.iter().position(|row| row.contains(&folder));
    for file in files("src".as_ref(), "rs") {
        let path = file.strip_prefix(root().join("src")).unwrap();
        let folder = path.iter().next().unwrap().to_str().unwrap();
        let text = std::fs::read_to_string(&file).unwrap();
        // A unit test may read its polynomials with the parser, which stands above the algebra.
        let product = text.split("[cfg(test)]").next().unwrap();
        let code: String = product.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
        for used in code.split("crate::").skip(1).map(|rest| rest.split(|c: char| !c.is_alphabetic()).next().unwrap()) {
            assert!(
                used == folder || (row(used).is_some() && row(used) < row(folder)),
                "{} imports {used}",
                path.display()
            );
        }
        let may_float = path.ends_with("effectivity/ilp.rs")
            || path.starts_with("report/picture")
            || path.ends_with("cli/bench.rs");
        assert!(may_float || !["f64", "f32", "good_lp"].iter().any(|word| code.contains(word)), "{}", path.display());
    }
}
