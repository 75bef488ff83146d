//! Saving a table in the format that its extension names.

use std::path::Path;

use super::{Typeset, csv, latex, markdown};
use crate::error::invalid;
use crate::{Result, files};

type Writer = fn(&Typeset, &Path) -> Result<()>;

impl Typeset {
    /// Writes a `.tex`, `.md` or `.csv` file atomically, making folders as needed. Each has the
    /// headings and the rounding that the cell shows; CSV has no place for a caption. The first line
    /// of a `.tex` file names the packages that it needs.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        let writers: [(&str, Writer); 3] =
            [("csv", csv::write), ("tex", latex::write), ("md", markdown::write)];
        self.save_by(path.as_ref(), "a typeset table", &writers)
    }

    /// As a frame is saved: CSV and Parquet get its own names and every digit.
    pub(in crate::frame) fn save_plainly(&self, path: &Path) -> Result<()> {
        let writers: [(&str, Writer); 4] = [
            ("csv", |table, path| crate::frame::csv::write(&table.frame, path)),
            ("tex", latex::write),
            ("md", markdown::write),
            ("parquet", |table, path| crate::frame::parquet::write(&table.frame, path)),
        ];
        self.save_by(path, "a table", &writers)
    }

    fn save_by(&self, path: &Path, what: &str, writers: &[(&str, Writer)]) -> Result<()> {
        let write = files::by_extension(path, what, writers)?;
        if self.frame.width() == 0 {
            return Err(invalid!(
                "the frame has no columns, so there is nothing to save in {path:?}"
            ));
        }
        write(self, path)
    }
}
