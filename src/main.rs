//! The `contourfuzz` command.

fn main() -> std::process::ExitCode {
    contourfuzz::cli::main()
}
