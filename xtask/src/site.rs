//! Builds the WebAssembly module and the page and the npm package around it.

use anyhow::{Context, Result};
use wasm_bindgen_cli_support::Bindgen;

use crate::toolchain::{TARGET, Toolchain};
use crate::{shell, tools};

pub const DIST: &str = "dist";
const BINDINGS: &str = "www/wasm";

#[derive(Clone, Copy, PartialEq)]
pub enum Profile {
    Dev,
    Release,
}

pub fn wasm(profile: Profile) -> Result<()> {
    let (name, folder) = match profile {
        Profile::Dev => ("dev", "debug"),
        Profile::Release => ("release", "release"),
    };
    // The crate type is given here and not in Cargo.toml, which spares every native build a second link.
    shell::run(Toolchain::get()?.cargo("rustc")?.args(["--crate-type", "cdylib", "--profile", name]))?;

    Bindgen::new()
        .input_path(Toolchain::target_dir().join(TARGET).join(folder).join("hubwright.wasm"))
        .web(true)?
        .typescript(true)
        .omit_default_module_path(true)
        .remove_name_section(profile == Profile::Release)
        .remove_producers_section(true)
        .generate(BINDINGS)
        .context("wasm-bindgen could not write the bindings")
}

pub fn build() -> Result<()> {
    tools::npm_packages()?;
    wasm(Profile::Release)?;
    page()
}

pub fn dist() -> Result<()> {
    build()?;
    shell::run(shell::npm()?.args(["run", "package"]))
}

/// Bundles the page with the module that was built last.
pub fn page() -> Result<()> {
    shell::run(shell::npm()?.args(["run", "build"]))
}
