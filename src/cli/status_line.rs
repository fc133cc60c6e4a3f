//! A line on standard error that rewrites itself, shown only on a terminal.

use std::io::{self, IsTerminal, Write};
use std::sync::Mutex;

use super::drive::Stopwatch;

const SECONDS_BETWEEN_UPDATES: f64 = 0.1;

/// Threads may share it. It wipes its line when it is dropped.
pub struct StatusLine {
    stopwatch: Stopwatch,
    /// `None` where there is no terminal.
    shown: Option<Mutex<Shown>>,
}

#[derive(Default)]
struct Shown {
    at_seconds: f64,
    width: usize,
}

impl StatusLine {
    pub fn new() -> Self {
        Self { stopwatch: Stopwatch::start(), shown: io::stderr().is_terminal().then(Mutex::default) }
    }

    /// Calls `line` only when the line is due for an update, so this is cheap enough for every step.
    pub fn update(&self, line: impl FnOnce() -> String) {
        let Some(Ok(mut shown)) = self.shown.as_ref().map(Mutex::try_lock) else { return };
        let now = self.stopwatch.seconds();
        if now >= shown.at_seconds + SECONDS_BETWEEN_UPDATES {
            let line = format!("{now:.1} s  {}", line());
            *shown = Shown { at_seconds: now, width: shown.width.max(line.len()) };
            let _ = write!(io::stderr(), "\r{line:width$}", width = shown.width);
        }
    }
}

impl Drop for StatusLine {
    fn drop(&mut self) {
        if let Some(Ok(shown)) = self.shown.as_mut().map(Mutex::get_mut)
            && shown.width > 0
        {
            // The terminal echoes Ctrl-C at the end of the line.
            let _ = write!(io::stderr(), "\r{:width$}\r", "", width = shown.width + "^C".len());
        }
    }
}
