//! Runs every command in the README, the docs and the help texts.
//!
//! In a `console` block, a line after `$ ` is a command, and the lines after it must appear in its output. A `json`
//! block whose first line is `// NAME` is saved under that name first. An `sh` block is run if it is a script.
//! The others call cargo, and are only parsed.

use std::path::Path;
use std::process::Command;

use crate::common::*;

/// Runs a line with the binary under test on the path, and returns all that it prints.
fn shell(line: &str, folder: &Path) -> String {
    let path = format!("{}:{}", Path::new(BINARY).parent().unwrap().display(), std::env::var("PATH").unwrap());
    let line = line.replace("cargo run --release --", "jumpnum");
    let done = Command::new("bash")
        .args(["-c", &format!("exec 2>&1; {line}")])
        .env("PATH", path)
        .env_remove("COLUMNS")
        .current_dir(folder)
        .output()
        .unwrap();
    let text = String::from_utf8(done.stdout).unwrap();
    let wanted = line.split_once("# exit ").map_or(0, |(_, code)| code.trim().parse().unwrap());
    assert_eq!(done.status.code(), Some(wanted), "{line}\n{text}");
    text
}

#[test]
#[cfg(unix)]
fn the_manual_is_true() {
    let mut commands = 0;
    for page in [vec![root().join("README.md")], files("docs".as_ref(), "md")].concat() {
        let (folder, text) = (tempfile::tempdir().unwrap(), std::fs::read_to_string(&page).unwrap());
        for (language, block) in text.split("```").skip(1).step_by(2).map(|block| block.split_once('\n').unwrap()) {
            match language {
                "json" => block
                    .strip_prefix("// ")
                    .into_iter()
                    .for_each(|rest| std::fs::write(folder.path().join(rest.lines().next().unwrap()), block).unwrap()),
                "sh" if block.starts_with("#!") => {
                    drop(shell(&format!("SLURM_ARRAY_TASK_ID=16\n{block}"), folder.path()))
                }
                "sh" => assert!(Command::new("bash").args(["-n", "-c", block]).status().unwrap().success(), "{block}"),
                "console" => {
                    for (command, shown) in format!("\n{block}")
                        .split("\n$ ")
                        .skip(1)
                        .map(|part| part.split_once('\n').unwrap_or((part, "")))
                    {
                        if command.starts_with("parallel")
                            && Command::new("parallel").arg("--version").output().is_err()
                        {
                            continue;
                        }
                        let output = shell(command, folder.path());
                        shown
                            .lines()
                            .filter(|line| line.trim() != "...")
                            .for_each(|line| assert!(output.contains(line), "{command}\n{line}\n{output}"));
                        commands += 1;
                    }
                }
                _ => {}
            }
        }
    }
    assert!(commands > 40);
}

#[test]
#[cfg(unix)]
fn every_help_has_an_example_that_runs() {
    let (folder, overview) = (tempfile::tempdir().unwrap(), run(&["--help"]).ok().out);
    let listed = overview.split("Commands:\n").nth(1).unwrap().lines().take_while(|line| !line.is_empty());
    let names: Vec<&str> = listed
        .filter(|line| !line.starts_with("   "))
        .filter_map(|line| line.split_whitespace().next())
        .filter(|name| *name != "help")
        .collect();
    assert_eq!(names.len(), 15);
    for help in names.iter().map(|name| run(&[name, "--help"]).ok().out).chain([overview.clone()]) {
        let examples: Vec<&str> = help.lines().filter(|line| line.starts_with("  jumpnum ")).collect();
        assert!(!examples.is_empty(), "{help}");
        examples.iter().for_each(|line| drop(shell(line, folder.path())));
    }
}
