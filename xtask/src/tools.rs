//! Gets the packages and programs that the build and the tests need.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::shell;

/// A program that tests drive. To add one, describe it here and name it in [`test_environment`].
struct Program {
    title: &'static str,
    /// The variable that tells the tests where it is. A user who sets it chooses the program.
    variable: &'static str,
    /// The names it goes by on the PATH.
    names: &'static [&'static str],
    debian_packages: &'static [&'static str],
}

const CHROMIUM: Program = Program {
    title: "Chromium",
    variable: "CHROMIUM",
    names: &["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"],
    debian_packages: &["chromium"],
};

impl Program {
    fn find(&self) -> Option<PathBuf> {
        let chosen = std::env::var_os(self.variable).filter(|path| !path.is_empty()).map(PathBuf::from);
        chosen.or_else(|| self.names.iter().find_map(|name| shell::find(name)))
    }

    fn find_or_install(&self) -> Result<PathBuf> {
        if let Some(path) = self.find() {
            return Ok(path);
        }
        let advice = || format!("the tests need {}: put it on the PATH, or its path in {}", self.title, self.variable);
        apt_install(self.debian_packages).with_context(advice)?;
        self.find().with_context(advice)
    }
}

/// Gets every program that the tests drive, and returns the variables that point to them.
pub fn test_environment() -> Result<Vec<(&'static str, PathBuf)>> {
    let mut variables = Vec::new();
    // Playwright finds its own browser without being told.
    if CHROMIUM.find().is_some() || install_playwright_browser().is_err() {
        variables.push((CHROMIUM.variable, CHROMIUM.find_or_install()?));
    }
    Ok(variables)
}

/// Runs `npm ci`, unless the packages were installed from this very lock file.
pub fn npm_packages() -> Result<()> {
    const INSTALLED_FROM: &str = "node_modules/.installed-from";
    let lock = fs::read("package-lock.json").context("cannot read package-lock.json")?;
    if fs::read(INSTALLED_FROM).is_ok_and(|installed| installed == lock) {
        return Ok(());
    }
    shell::run(shell::npm()?.args(["ci", "--no-audit", "--no-fund"]))?;
    Ok(fs::write(INSTALLED_FROM, lock)?)
}

fn install_playwright_browser() -> Result<()> {
    shell::run(shell::npm()?.args(["exec", "--no", "--", "playwright", "install", "chromium"]))
}

fn apt_install(packages: &[&str]) -> Result<()> {
    let is_root = shell::output(Command::new("id").arg("-u")).is_some_and(|user| user == "0");
    ensure!(is_root && shell::find("apt-get").is_some(), "this task can install it only as root, with apt-get");
    shell::run(Command::new("apt-get").args(["update", "-qq"]))?;
    shell::run(
        Command::new("apt-get")
            .args(["install", "-qq", "--yes", "--no-install-recommends"])
            .args(packages)
            .env("DEBIAN_FRONTEND", "noninteractive"),
    )
}
