//! The one reader of tables in text: a file's titles, its header, and its rows in constant memory.

use std::io::{Cursor, Read};
use std::path::Path;

use super::layout::Layout;
use super::quoting::is_as_written;
use super::records::{Record, Records, decoded};
use super::spelling::trimmed;
use crate::{Error, Result};

pub const NOT_UTF_8: &str = "is not UTF-8; save the file as CSV in UTF-8";

/// What stands above a file's rows.
pub struct Sheet {
    pub layout: Layout,
    /// The lines above the table that are not blank.
    pub titles: Vec<Record>,
    pub header: Option<Record>,
    /// The start of the file.
    preview: Vec<u8>,
}

impl Sheet {
    /// How much of a file is searched for its layout.
    pub const PREVIEW_BYTES: usize = 1 << 20;

    /// Gives the sheet and its rows. With `names`, only a line that has them all is a header, and a
    /// table without one starts at its first row of numbers. Errors call the input by `path`.
    pub fn open<R: Read>(
        path: &Path,
        input: R,
        names: &[&str],
    ) -> Result<(Sheet, impl Iterator<Item = Result<Record>> + use<R>)> {
        let (mut text, mut preview) = (decoded(input), Vec::new());
        let start = text.by_ref().take(Self::PREVIEW_BYTES as u64).read_to_end(&mut preview);
        start.map_err(|cause| Error::file("read", path, cause))?;
        let mut lines = preview.split(|byte| matches!(byte, b'\r' | b'\n'));
        let first = lines.find(|line| !line.is_empty()).unwrap_or_default();
        if first.contains(&0) {
            let cause =
                "it is a workbook, an archive or text in a rare encoding; save it as CSV in UTF-8";
            return Err(Error::file("read", path, cause));
        }

        let layout = Layout::detect(&preview, names);
        let is_ours = names.is_empty()
            && path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("csv"))
            && (!layout.has_bars() || first.contains(&b','))
            && is_as_written(&preview, preview.len() < Self::PREVIEW_BYTES);
        let layout = if is_ours { Layout::ours() } else { layout };
        let mut sheet = Sheet { layout, titles: Vec::new(), header: None, preview };

        let path = path.to_owned();
        let records =
            Records::new(Cursor::new(sheet.preview.clone()).chain(text), sheet.layout.delimiter);
        let mut records = records
            .map(move |record| record.map_err(|cause| Error::file("read", &path, cause)))
            .peekable();
        let (top, tidy) = (sheet.top(), sheet.tidier());
        while let Some(record) =
            records.next_if(|next| next.as_ref().map_or(true, |next| next.line < top))
        {
            let record = tidy(record?);
            if Some(record.line) == sheet.layout.header {
                sheet.header = Some(sheet.unmarked(record));
            } else if !record.texts().is_empty() {
                sheet.titles.push(record);
            }
        }
        let row = sheet.row();
        Ok((sheet, records.filter_map(move |record| record.map(&row).transpose())))
    }

    /// The rows at the start of the file, up to any that is broken. The last may be cut short.
    pub fn first_rows(&self) -> impl Iterator<Item = Record> {
        let records = Records::new(&self.preview[..], self.layout.delimiter).map_while(Result::ok);
        records.filter(|record| record.line >= self.top()).filter_map(self.row())
    }

    /// The line from which on there are rows.
    fn top(&self) -> u64 {
        self.layout.header.map(|line| line + 1).or(self.layout.first_numbers).unwrap_or(1)
    }

    /// Takes off spaces outside quotes, and quotes that say nothing.
    fn tidier(&self) -> impl Fn(Record) -> Record + use<> {
        let Layout { is_ours, is_all_quoted, .. } = self.layout;
        move |mut record| {
            for cell in record.cells.iter_mut().filter(|_| !is_ours) {
                if !cell.quoted && trimmed(&cell.text).len() < cell.text.len() {
                    cell.text = trimmed(&cell.text).into();
                }
                cell.quoted &= !is_all_quoted;
            }
            record
        }
    }

    /// "# a b c" heads a file for gnuplot or numpy.
    fn unmarked(&self, mut header: Record) -> Record {
        if header.filled().len() > 1 && !header.cells[0].quoted && !self.layout.is_ours {
            match header.cells[0].text.strip_prefix("# ") {
                Some(name) => header.cells[0].text = name.into(),
                None if header.cells[0].text == "#" && self.layout.delimiter == b' ' => {
                    drop(header.cells.remove(0))
                }
                None => {}
            }
        }
        header
    }

    /// A record as a row, unless it is blank, a remark or the header again. In a table of one column,
    /// each of those may be a value.
    fn row(&self) -> impl Fn(Record) -> Option<Record> + use<> {
        let header = self.header.as_ref().map(|header| header.filled().to_vec());
        let (tidy, is_ours) = (self.tidier(), self.layout.is_ours);
        let is_one_column = header.as_ref().is_some_and(|header| header.len() < 2);
        move |record| {
            let record = tidy(record);
            let is_skipped = match record.filled() {
                _ if is_one_column => false,
                cells if is_ours => cells.is_empty() && record.cells.len() == 1,
                [] => true,
                [only] => !only.quoted && only.text.starts_with("# "),
                cells => Some(cells) == header.as_deref(),
            };
            (!is_skipped).then_some(record)
        }
    }
}
