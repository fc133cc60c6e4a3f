//! The linters and the tests.

use std::env::consts::EXE_SUFFIX;

use anyhow::Result;

use crate::site::{self, Profile};
use crate::toolchain::Toolchain;
use crate::tools::TestEnvironment;
use crate::{shell, tools};

const DENY_WARNINGS: [&str; 3] = ["--", "--deny", "warnings"];

pub fn lint() -> Result<()> {
    lint_rust()?;
    lint_page(Profile::Dev)
}

pub fn test() -> Result<()> {
    lint_rust()?;
    // The browser tests get the module that users get.
    lint_page(Profile::Release)?;

    let TestEnvironment { variables, left_out } = tools::test_environment()?;
    let skipped = left_out.iter().flat_map(|&(word, _)| ["--skip", word]);
    shell::run(
        shell::cargo().args(["test", "--workspace", "--no-fail-fast", "--"]).args(skipped).envs(variables.clone()),
    )?;

    // The Rust tests have just built the command, which the browser tests compare the page with.
    let command = shell::target_dir().join(format!("debug/hubwright{EXE_SUFFIX}"));
    site::page()?;
    shell::run(shell::npm()?.arg("test").env("HUBWRIGHT", command).envs(variables))?;
    for (_, advice) in left_out {
        eprintln!("note: left out the checks that need {advice}");
    }
    Ok(())
}

fn lint_rust() -> Result<()> {
    shell::run(shell::cargo().args(["fmt", "--all", "--check"]))?;
    shell::run(shell::cargo().args(["clippy", "--workspace", "--all-targets"]).args(DENY_WARNINGS))?;
    shell::run(Toolchain::get()?.cargo("clippy")?.args(DENY_WARNINGS))
}

/// Builds the module first, because the page's types come from it.
fn lint_page(profile: Profile) -> Result<()> {
    tools::npm_packages()?;
    site::wasm(profile)?;
    shell::run(shell::npm()?.args(["run", "lint"]))?;
    shell::run(shell::npm()?.args(["run", "typecheck"]))
}
