//! Builds the WebAssembly module and the page and the npm package around it.

use anyhow::{Context, Result};
use wasm_bindgen_cli_support::Bindgen;

use crate::toolchain::{TARGET, Toolchain};
use crate::{shell, tools};

pub const DIST: &str = "dist";
const BINDINGS: &str = "www/wasm";
/// A package, the library that cargo makes of it, and the name of its bindings.
type Module = (&'static str, &'static str, &'static str);
const PAGE: Module = ("hubwright-page", "hubwright_page.wasm", "hubwright");
const WORKER: Module = ("hubwright-worker", "hubwright_worker.wasm", "worker");
pub const BOTH_MODULES: [&str; 4] = ["--package", "hubwright-page", "--package", "hubwright-worker"];
/// The page's module is built as small as can be, since it searches only until the workers' has come. Within one
/// profile, the two share the libraries.
const SMALLEST: [&str; 4] = ["hubwright-core", "hubwright-report", "hubwright-web", "hubwright-page"];

#[derive(Clone, Copy, PartialEq)]
pub enum Profile {
    Dev,
    /// As fast as a release, with the functions' names that a profiler shows.
    Named,
    /// As fast as a release, but linked on all cores. That makes it larger, which costs nothing on one's own computer.
    Local,
    Release,
}

pub fn wasm(profile: Profile) -> Result<()> {
    if profile == Profile::Dev {
        shell::run(Toolchain::get()?.cargo("build")?.args(BOTH_MODULES))?;
        return bind(PAGE, profile).and_then(|()| bind(WORKER, profile));
    }
    let build = |(package, ..): Module, flags: &[String]| {
        let link = if profile == Profile::Local { &["--", "-C", "lto=thin"][..] } else { &[] };
        let mut cargo = Toolchain::get()?.cargo("rustc")?;
        shell::run(cargo.args(["--profile", "wasm", "--package", package]).args(flags).args(link))
    };
    build(WORKER, &[])?;
    let smallest = SMALLEST.map(|name| format!(r#"--config=profile.wasm.package.{name}.opt-level="z""#));
    shell::side_by_side(|| bind(WORKER, profile), || build(PAGE, &smallest))?;
    bind(PAGE, profile)
}

fn bind((_, library, bindings): Module, profile: Profile) -> Result<()> {
    let folder = if profile == Profile::Dev { "debug" } else { "wasm" };
    Bindgen::new()
        .input_path(Toolchain::target_dir().join(TARGET).join(folder).join(library))
        .out_name(bindings)
        .web(true)?
        .typescript(true)
        .omit_default_module_path(true)
        .remove_name_section(matches!(profile, Profile::Local | Profile::Release))
        .remove_producers_section(true)
        .generate(BINDINGS)
        .context("wasm-bindgen could not write the bindings")
}

pub fn modules_and_packages(profile: Profile) -> Result<()> {
    shell::side_by_side(tools::npm_packages, || wasm(profile)).map(drop)
}

pub fn build(profile: Profile) -> Result<()> {
    modules_and_packages(profile)?;
    page()
}

pub fn dist() -> Result<()> {
    build(Profile::Release)?;
    shell::run(shell::npm()?.args(["run", "package"]))
}

/// Bundles the page with the module that was built last.
pub fn page() -> Result<()> {
    shell::run(shell::npm()?.args(["run", "build"]))
}
