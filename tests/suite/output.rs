//! Nothing that is already written is lost.
#![cfg(unix)]

use std::fs;
use std::os::unix::fs::{PermissionsExt, symlink};

use crate::common::*;

const WRITERS: [&str; 4] =
    ["resolve @cusp -o", "plot @cusp -o", "jumps @cusp --certificate", "sweep @example2 --set d=3..4 --overwrite -o"];

fn shell(line: &str, folder: &std::path::Path) {
    let done = std::process::Command::new("bash").args(["-c", line]).current_dir(folder).output().unwrap();
    assert!(done.status.success(), "{line}: {done:?}");
}

#[test]
fn a_stream_is_appended_to() {
    let folder = tempfile::tempdir().unwrap();
    symlink("/dev/stdout", folder.path().join("link")).unwrap();
    for writer in WRITERS {
        for target in ["/dev/stdout >>", "/dev/fd/1 >>", "link >>", "- >>", "/dev/stderr 2>>", "/dev/fd/3 3>>"] {
            shell(
                &format!("echo before > log; {{ {BINARY} {writer} {target} log; echo after >> log; }}"),
                folder.path(),
            );
            let log = fs::read_to_string(folder.path().join("log")).unwrap();
            assert!(log.starts_with("before\n") && log.ends_with("\nafter\n") && log.len() > 500, "{writer} {target}");
        }
        // A batch job's output is one descriptor that is not in append mode.
        shell(&format!("{{ echo before; {BINARY} {writer} /dev/stdout; echo after; }} > log"), folder.path());
        let log = fs::read_to_string(folder.path().join("log")).unwrap();
        assert!(log.starts_with("before\n") && log.ends_with("\nafter\n") && log.len() > 500, "{writer}");
    }
    assert!(!folder.path().join("-").exists());
}

#[test]
fn a_file_keeps_its_mode_and_its_links() {
    for writer in WRITERS {
        let folder = tempfile::tempdir().unwrap();
        let (target, link) = (folder.path().join("target"), folder.path().join("link"));
        symlink("target", &link).unwrap();
        shell(&format!("{BINARY} {writer} link"), folder.path());
        assert!(link.is_symlink() && target.is_file(), "{writer}");
        fs::set_permissions(&target, fs::Permissions::from_mode(0o640)).unwrap();
        shell(&format!("{BINARY} {writer} link"), folder.path());
        assert!(link.is_symlink() && target.metadata().unwrap().permissions().mode() & 0o777 == 0o640, "{writer}");
    }
}

#[test]
fn a_certificate_on_standard_output_moves_the_list_aside() {
    let output = run(&["jumps", "@cusp", "--certificate", "-"]).ok();
    assert!(output.err.contains("5/6"));
    assert!(piped(&["verify", "-"], output.out).ok().out.contains("5/6"));
}
