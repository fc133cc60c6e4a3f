//! Writes a file beside its place and renames it, so that a write that fails leaves the old file whole.

use std::fs::{self, File, Metadata};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};

/// Linux gives up on a chain of symbolic links at this length.
const MOST_LINKS: usize = 40;

pub fn write(path: &Path, contents: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let old = match fs::metadata(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => None,
        found => Some(found?),
    };
    // A second handle on a redirected standard output would write over what the first one prints.
    if old.as_ref().is_some_and(is_standard_output) {
        return buffered(io::stdout().lock(), contents);
    }
    let Some(target) = behind_links(path).filter(|_| old.as_ref().is_none_or(Metadata::is_file)) else {
        return buffered(File::create(path)?, contents);
    };
    if old.is_some() {
        // Renaming would get past a file's write protection.
        File::options().write(true).open(&target)?;
    }
    let folder = target.parent().unwrap_or(Path::new(""));
    let draft = match tempfile::Builder::new().prefix(".hubwright-").make_in(folder, |name| File::create_new(name)) {
        // The user may change the file, but add none to its folder.
        Err(error) if old.is_some() && error.kind() == ErrorKind::PermissionDenied => {
            return buffered(File::create(path)?, contents);
        }
        made => made?,
    };
    if let Some(old) = &old {
        copy_access(old, draft.as_file());
    }
    buffered(draft.as_file(), contents)?;
    // Network file systems report a full disk only now.
    draft.as_file().sync_all()?;
    match draft.persist(&target) {
        Ok(_) => Ok(()),
        // A file that is mounted by itself, or another user's in a shared folder, can be written but not replaced.
        Err(refused) if old.is_some() && cannot_be_replaced(&refused.error) => {
            io::copy(&mut refused.file.reopen()?, &mut File::create(path)?).map(drop)
        }
        Err(refused) => Err(refused.error),
    }
}

fn cannot_be_replaced(error: &io::Error) -> bool {
    matches!(error.kind(), ErrorKind::ResourceBusy | ErrorKind::PermissionDenied | ErrorKind::CrossesDevices)
}

fn buffered(sink: impl Write, contents: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let mut out = BufWriter::new(sink);
    contents(&mut out)?;
    out.flush()
}

/// Where symbolic links lead, even if nothing is there yet. `None` for the name of an open stream, such as `/dev/fd/3`.
fn behind_links(path: &Path) -> Option<PathBuf> {
    let mut path = std::path::absolute(path).ok()?;
    for _ in 0..MOST_LINKS {
        let folder = path.parent()?.canonicalize().ok()?;
        if folder.starts_with("/proc") || folder.starts_with("/dev/fd") {
            return None;
        }
        match fs::read_link(&path) {
            Ok(link) => path = folder.join(link),
            Err(_) => return Some(path),
        }
    }
    None
}

/// As far as the file system and the user's rights allow.
fn copy_access(old: &Metadata, new: &File) {
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        let _ = fchown(new, Some(old.uid()), Some(old.gid())).or_else(|_| fchown(new, None, Some(old.gid())));
    }
    let _ = new.set_permissions(old.permissions());
}

/// Whether both describe one file, under whatever names.
#[cfg(unix)]
pub fn is_one_file(a: &Metadata, b: &Metadata) -> bool {
    use std::os::unix::fs::MetadataExt;
    // Some network file systems number no files.
    a.ino() != 0 && (a.dev(), a.ino()) == (b.dev(), b.ino())
}

#[cfg(unix)]
fn is_standard_output(file: &Metadata) -> bool {
    use std::os::fd::AsFd;
    let stream = io::stdout().as_fd().try_clone_to_owned().and_then(|stream| File::from(stream).metadata());
    stream.is_ok_and(|stream| is_one_file(&stream, file))
}

/// A hard link goes unnoticed here. Its other name keeps the old contents, because the result is a new file.
#[cfg(not(unix))]
pub fn is_one_file(_: &Metadata, _: &Metadata) -> bool {
    false
}

#[cfg(not(unix))]
fn is_standard_output(_: &Metadata) -> bool {
    false
}
