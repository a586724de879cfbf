//! The `ltcbake` binary.

fn main() -> std::process::ExitCode {
    ltcbake::internals::main()
}
