//! The `codebounds` program.

fn main() -> std::process::ExitCode {
    codebounds::run_command_line()
}
