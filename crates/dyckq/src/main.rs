//! The `dyckq` command.

fn main() -> std::process::ExitCode {
    dyckq::main(std::env::args_os()).into()
}
