//! Opening text, reading it as a table, and replacing files atomically.

mod layout;
mod quoting;
mod records;
mod sheet;
pub mod spelling;
pub mod table;

use std::fs::{self, File};
use std::io::{self, BufWriter, Read, Write};
use std::path::Path;

use crate::{Error, Result, notice};
pub use layout::Layout;
pub use quoting::{csv_cell, csv_header, csv_line, needs_guard};
pub use records::{Cell, Record};
pub use sheet::{NOT_UTF_8, Sheet};

pub fn open(path: &Path) -> Result<File> {
    File::open(path).map_err(|cause| Error::file("read", path, cause))
}

pub fn open_text(path: &Path) -> Result<impl Read + use<>> {
    open(path).map(records::decoded)
}

/// As [`replace_silently`], and a cell says what it wrote.
pub fn replace(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    replace_silently(path, write)?;
    if notice::is_in_cell() {
        notice::mention(&format!("Wrote {}", path.display()));
    }
    Ok(())
}

/// Writes a file beside `path` and then renames it, so that `path` is always whole. Makes the
/// folders it needs, follows a link, and keeps an old file's permissions.
pub fn replace_silently(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<()> {
    let attempt = || {
        let target = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
        let folder = target.parent().ok_or(io::ErrorKind::IsADirectory)?;
        fs::create_dir_all(folder)?;
        let mut partial = tempfile::Builder::new()
            .prefix(".propmod-")
            .suffix(".partial")
            .make_in(folder, |name| File::create_new(name))?;
        if let Ok(old) = fs::metadata(&target) {
            if old.permissions().readonly() {
                return Err(io::Error::other("the file is read-only"));
            }
            partial.as_file().set_permissions(old.permissions())?;
        }
        let mut buffer = BufWriter::new(partial.as_file_mut());
        write(&mut buffer)?;
        buffer.into_inner()?.sync_all()?;
        partial.persist(&target)?;
        Ok(())
    };
    attempt().map_err(|cause: io::Error| Error::file("write", path, cause))
}

/// The choice that goes with the path's extension, in any letter case.
pub fn by_extension<T: Copy>(path: &Path, what: &str, choices: &[(&str, T)]) -> Result<T> {
    let extension = path.extension().unwrap_or_default();
    let found = choices.iter().find(|(name, _)| extension.eq_ignore_ascii_case(name));
    found.map(|(_, choice)| *choice).ok_or_else(|| {
        let known = crate::text::listed(choices.iter().map(|(name, _)| format!(".{name}")));
        crate::error::invalid!("the name of {what} must end in one of {known}, but it is {path:?}")
    })
}
