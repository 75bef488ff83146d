//! Splitting delimited text into records.
//!
//! The csv crate does not do here. It accepts a quote that is never closed, which swallows the rest
//! of a file, and it does not tell which cells were quoted, which is how a table keeps its types.

use std::io::{self, BufReader, Read};

use crate::limits;

/// Far above any row of numbers within the limit on digits.
const RECORD_BYTES: usize = 500 * limits::DIGITS;

#[derive(Default)]
pub struct Cell {
    pub bytes: Vec<u8>,
    pub quoted: bool,
}

pub struct Record {
    /// Where it starts, counting from 1.
    pub line: u64,
    pub cells: Vec<Cell>,
}

/// Lines may end in LF, CRLF or CR. A blank line is a record of one empty cell.
pub struct Records<R> {
    /// Only from a `BufReader` does each byte come without a call.
    bytes: io::Bytes<BufReader<R>>,
    delimiter: u8,
    line: u64,
    after_return: bool,
}

impl<R: Read> Records<R> {
    pub fn new(text: R, delimiter: u8) -> Self {
        Records { bytes: BufReader::new(text).bytes(), delimiter, line: 1, after_return: false }
    }

    fn read(&mut self) -> io::Result<Option<Record>> {
        let (line, mut cells, mut cell) = (self.line, Vec::new(), Cell::default());
        let broken = |rule| Err(io::Error::other(format!("line {line} {rule}")));
        let (mut inside, mut just_closed) = (false, false);
        for _ in 0..RECORD_BYTES {
            let Some(byte) = self.bytes.next().transpose()? else {
                if inside {
                    return broken("opens a quote that is never closed");
                }
                let any = !cells.is_empty() || !cell.bytes.is_empty() || cell.quoted;
                cells.push(cell);
                return Ok(any.then_some(Record { line, cells }));
            };
            let ends_crlf =
                std::mem::replace(&mut self.after_return, byte == b'\r') && byte == b'\n';
            self.line += u64::from(matches!(byte, b'\r' | b'\n') && !ends_crlf);
            let doubles = std::mem::take(&mut just_closed);
            match byte {
                b'"' if inside => (inside, just_closed) = (false, true),
                b'"' if doubles => {
                    inside = true;
                    cell.bytes.push(byte);
                }
                b'"' if !cell.quoted && cell.bytes.trim_ascii().is_empty() => {
                    (inside, cell) = (true, Cell { bytes: Vec::new(), quoted: true });
                }
                _ if inside => cell.bytes.push(byte),
                b'\n' if ends_crlf => {}
                b'\r' | b'\n' => {
                    cells.push(cell);
                    return Ok(Some(Record { line, cells }));
                }
                _ if byte == self.delimiter && cells.len() >= limits::FILE_COLUMNS => {
                    return broken(&format!("has more than {} cells", limits::FILE_COLUMNS));
                }
                _ if byte == self.delimiter => cells.push(std::mem::take(&mut cell)),
                _ if cell.quoted && !byte.is_ascii_whitespace() => {
                    if cell.bytes.iter().any(|byte| matches!(byte, b'\r' | b'\n')) {
                        return broken("opens a quote that a later line's quote closes");
                    }
                    cell.bytes.push(byte);
                }
                _ => cell.bytes.push(byte),
            }
        }
        broken(&format!("is longer than {RECORD_BYTES} bytes"))
    }
}

impl<R: Read> Iterator for Records<R> {
    type Item = io::Result<Record>;

    fn next(&mut self) -> Option<Self::Item> {
        self.read().transpose()
    }
}
