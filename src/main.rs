//! The `hubwright` command.

#[cfg(not(target_arch = "wasm32"))]
fn main() -> std::process::ExitCode {
    hubwright::cli::main()
}

/// As WebAssembly the crate is only a library.
#[cfg(target_arch = "wasm32")]
fn main() {}
