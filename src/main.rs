//! The `jumpnum` command.

fn main() -> std::process::ExitCode {
    jumpnum::run_command_line()
}
