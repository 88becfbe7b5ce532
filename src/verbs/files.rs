//! Writing files so that nothing is lost.

use std::io::{Read, Write};
use std::path::{Path, PathBuf};

use crate::notation::{Diagnostic, Slice};

/// A longer chain of symbolic links is taken for a circle.
const MOST_LINKS: usize = 40;

/// The arguments without a last word `force`, and whether there was one.
pub fn split_force(arguments: Slice<'_>) -> (Slice<'_>, bool) {
    arguments
        .text
        .strip_suffix(" force")
        .map_or((arguments, false), |rest| (arguments.locate(rest).trim(), true))
}

pub fn starts_with(path: &Path, start: &str) -> bool {
    let mut found = vec![0; start.len()];
    path.is_file()
        && std::fs::File::open(path).and_then(|mut file| file.read_exact(&mut found)).is_ok()
        && found == start.as_bytes()
}

/// An empty file has nothing to lose.
pub fn check_free(path: &Path, force: bool, help: &str) -> Result<(), Diagnostic> {
    match std::fs::metadata(path) {
        Ok(found) if !found.is_file() => {
            Err(Diagnostic::new(format!("{} is not a regular file", path.display())))
        }
        Ok(found) if found.len() > 0 && !force => {
            Err(Diagnostic::new(format!("{} exists already", path.display())).help(help))
        }
        _ => Ok(()),
    }
}

/// The file that `path` leads to, which need not exist yet.
fn behind_links(path: &Path) -> std::io::Result<PathBuf> {
    let mut path = std::path::absolute(path)?;
    for _ in 0..MOST_LINKS {
        let Ok(target) = path.read_link() else { return Ok(path) };
        path.pop();
        path.push(target);
    }
    Err(std::io::Error::other("its symbolic links go round in a circle"))
}

/// Writes beside `path` and then renames, so the file is never seen half written.
pub fn write(path: &Path, content: impl AsRef<[u8]>) -> Result<(), Diagnostic> {
    let attempt = || {
        let target = behind_links(path)?;
        let folder = target.parent().unwrap_or(Path::new(".")).canonicalize()?;
        let open = |name: &Path| std::fs::File::options().write(true).create_new(true).open(name);
        let mut file = tempfile::Builder::new().make_in(folder, open)?;
        file.write_all(content.as_ref())?;
        if let Ok(old) = std::fs::metadata(&target) {
            file.as_file().set_permissions(old.permissions())?;
        }
        file.as_file().sync_all()?;
        file.persist(target).map(drop).map_err(|failure| failure.error)
    };
    attempt().map_err(|cause| Diagnostic::new(format!("cannot write {}: {cause}", path.display())))
}
