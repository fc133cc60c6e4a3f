//! Standard output, standard error and files. Nothing here panics when a stream is closed.

use std::fmt::Display;
use std::fs;
use std::io::{self, BufWriter, Write};
use std::path::Path;

use serde::Serialize;

use super::failure::{Failure, Result};
use super::replace;
pub use super::terminal::{printable, tell};

pub fn print(text: impl Display) -> Result {
    to_standard_output(|out| write!(out, "{text}"))
}

pub fn print_json(value: &impl Serialize) -> Result {
    to_standard_output(|out| {
        serde_json::to_writer_pretty(&mut *out, value)?;
        writeln!(out)
    })
}

fn to_standard_output(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result {
    let mut out = BufWriter::new(io::stdout().lock());
    write(&mut out).and_then(|()| out.flush()).map_err(|error| match error.kind() {
        io::ErrorKind::BrokenPipe => Failure::PipeClosed,
        _ => Failure::BadInput(format!("Cannot write the result: {error}.")),
    })
}

/// Refuses a path that plainly cannot take a result, or that is one of the inputs, before a long run is spent on it.
pub fn check_destination(path: &Path, inputs: &[&Path]) -> Result {
    let refuse = |kind: io::ErrorKind| Err(Failure::file("write", path, &kind.into()));
    if path.is_dir() {
        return refuse(io::ErrorKind::IsADirectory);
    }
    if path.parent().is_some_and(|folder| !folder.as_os_str().is_empty() && !folder.is_dir()) {
        return refuse(io::ErrorKind::NotFound);
    }
    if inputs.iter().any(|input| is_same_file(input, path)) {
        return Err(Failure::BadInput(format!("{} is one of the input files. Choose another path.", path.display())));
    }
    Ok(())
}

/// Also refuses two outputs to one place.
pub fn check_destinations(paths: &[&Path], inputs: &[&Path]) -> Result {
    for (index, path) in paths.iter().enumerate() {
        check_destination(path, inputs)?;
        if paths[..index].iter().any(|earlier| is_same_file(earlier, path)) {
            return Err(Failure::BadInput(format!("Two results would go to {}. Choose another path.", path.display())));
        }
    }
    Ok(())
}

/// Also for links, and for files that do not exist yet.
pub fn is_same_file(a: &Path, b: &Path) -> bool {
    std::path::absolute(a).ok() == std::path::absolute(b).ok()
        || matches!((a.canonicalize(), b.canonicalize()), (Ok(a), Ok(b)) if a == b)
        || matches!((a.metadata(), b.metadata()), (Ok(a), Ok(b)) if replace::is_one_file(&a, &b))
}

pub fn create_folder(path: &Path) -> Result {
    fs::create_dir_all(path).map_err(|error| Failure::file("write to", path, &error))
}

pub fn write_file(path: &Path, contents: impl AsRef<[u8]>) -> Result {
    write_with(path, |out| out.write_all(contents.as_ref()))
}

/// Every result file is written through here. A write that fails leaves what was at the path.
pub fn write_with(path: &Path, contents: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result {
    replace::write(path, contents).map_err(|error| Failure::file("write", path, &error))
}
