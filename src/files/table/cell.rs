//! What one cell of a table may stand for. Its column decides what it does.

use super::datum::{Datum, is_plain_number};
use crate::files::spelling::{Digits, Spelling, is_failure, signed, spelling, trimmed, unwrapped};
use crate::files::{Layout, csv_cell};
use crate::text::is_written_number;

/// What other programs write for a null.
const MISSING: [&str; 6] = ["NA", "N/A", "<NA>", "null", "NULL", "None"];

/// What spreadsheets in other languages write for true, and for false.
const TRUTHS: [&str; 2] = ["WAHR VRAI VERDADERO VERDADEIRO VERO WAAR", "FALSCH FAUX FALSO ONWAAR"];

/// What an unquoted cell stands for, if it is spelt as we write it.
pub fn unquoted(text: &str) -> Datum<'_> {
    let spelt = |value: Datum<'static>| {
        Some(value).filter(|value| value.to_string().eq_ignore_ascii_case(text))
    };
    let typed = (text.parse().ok().map(Datum::Integer).and_then(spelt))
        .or_else(|| text.parse().ok().map(Datum::Float).and_then(spelt))
        .or_else(|| [true, false].map(Datum::Truth).into_iter().find_map(spelt));
    typed.unwrap_or(if text.is_empty() { Datum::Null } else { Datum::Text(text) })
}

pub enum Reading {
    Null,
    Truth(bool),
    /// An integer or a fraction as we write it, and the decimal mark that its thousands imply.
    Exact(String, Option<char>),
    /// The same in quotes, which keep its column text.
    Quoted,
    /// Whether it is negative, and its size.
    Decimal(bool, Digits),
    /// Whether it is negative, its digits, and the separator that may mark decimals or thousands.
    Twofold(bool, String, char),
    /// Infinite, NaN, or with a power that is spelt as only we spell it.
    Float(f64),
    Date,
    /// What a spreadsheet shows in place of a value, such as `#DIV/0!` or `###`.
    Failure,
    Text,
}

/// Whether text needs quotes so as not to be taken for a number, or for the remains of one.
pub fn could_be_misread(text: &str) -> bool {
    !is_plain_number(text) && !matches!(bare(text), Reading::Text | Reading::Truth(_))
}

impl Datum<'_> {
    pub fn csv(self) -> String {
        match self {
            Datum::Text(text) => csv_cell(text, could_be_misread(text)),
            other => other.to_string(),
        }
    }
}

pub fn reading(text: &str, is_quoted: bool, layout: &Layout) -> Reading {
    // Quotes that a delimiter called for do not say that it is text.
    let is_forced = text.contains(char::from(layout.delimiter));
    match is_quoted && !is_forced {
        true if is_written_number(text) => Reading::Quoted,
        true => match unquoted(text) {
            // LibreOffice takes our truth values for text, and may quote them.
            Datum::Truth(truth) => Reading::Truth(truth),
            _ => Reading::Text,
        },
        false => bare(trimmed(text)),
    }
}

fn bare(cell: &str) -> Reading {
    let text = unwrapped(cell);
    if is_plain_number(text) {
        return Reading::Exact(text.into(), None);
    }
    match unquoted(text) {
        Datum::Null => return Reading::Null,
        Datum::Truth(truth) => return Reading::Truth(truth),
        Datum::Float(float) if !float.is_finite() || text.contains('e') => {
            return Reading::Float(float);
        }
        _ => {}
    }
    let (is_negative, size) = signed(text);
    let exact = |size: &dyn std::fmt::Display, mark| {
        Reading::Exact(format!("{}{size}", if is_negative { "-" } else { "" }), mark)
    };
    let is_padded =
        size.starts_with('0') && size[1..].starts_with(|next: char| next.is_ascii_digit());
    match spelling(size) {
        Spelling::Date if size == text => Reading::Date,
        _ if is_failure(text) => Reading::Failure,
        _ if is_padded => Reading::Text,
        Spelling::Scientific(digits) => Reading::Decimal(is_negative, digits),
        Spelling::Integer(Digits { digits, mark, .. }) => exact(&digits, mark),
        Spelling::Decimal(digits) => Reading::Decimal(is_negative, digits),
        Spelling::Twofold(digits, separator) => Reading::Twofold(is_negative, digits, separator),
        Spelling::Mixed(value) => exact(&value, None),
        _ if is_plain_number(size) && !size.starts_with('-') => exact(&size, None),
        _ if MISSING.contains(&text) => Reading::Null,
        _ => match TRUTHS.iter().position(|words| words.split(' ').any(|word| word == text)) {
            Some(position) => Reading::Truth(position == 0),
            None => Reading::Text,
        },
    }
}
