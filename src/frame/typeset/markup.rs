//! A heading or a caption: text with mathematics in it.

use super::tex;
use crate::Result;
use crate::formula::Piece;

#[derive(Clone, PartialEq)]
pub struct Markup {
    /// What it was made from, to show where nothing is typeset.
    pub source: String,
    /// Its TeX is in ASCII.
    pub pieces: Vec<Piece>,
}

/// In Rust's plain quotes, the start of `\times`, `\rho` or `\nu` has become one character.
pub fn restored(tex: &str) -> String {
    tex.replace('\t', r"\t").replace('\r', r"\r").replace('\n', r"\n")
}

/// Whether what stands between two dollars is mathematics, and not money as in "$5 or $6".
fn is_mathematics(between: &str, after: &str) -> bool {
    let is_tight = !between.is_empty() && between.trim() == between;
    let is_padded = between.starts_with(' ') && between.ends_with(' ') && between.len() > 2;
    let is_price = after.starts_with(|next: char| next.is_ascii_digit());
    let has_command = between.contains('\\')
        || restored(between) != between && tex::checked(&restored(between)).is_ok();
    match has_command {
        true => is_tight || !is_price,
        false => !is_price && (is_tight || is_padded || between.contains(['^', '_'])),
    }
}

/// A user's words for a table or a figure, as text and as TeX that is not checked yet. A dollar that
/// opens no mathematics stands for itself, and so does `\$`.
pub fn split(source: &str) -> Vec<Piece> {
    let tokens = Vec::from_iter(tex::tokens(source));
    let mut parts = tokens.split(|token| *token == "$").map(<[_]>::concat).peekable();
    let (mut pieces, mut text) = (Vec::new(), parts.next().unwrap_or_default());
    while let Some(part) = parts.next() {
        match parts.next_if(|after| is_mathematics(&part, after)) {
            Some(after) => {
                let before = std::mem::replace(&mut text, after);
                pieces.extend([Piece::Text(before.replace(r"\$", "$")), Piece::Math(part)]);
            }
            None => text = text + "$" + &part,
        }
    }
    pieces.push(Piece::Text(text.replace(r"\$", "$")));
    pieces.retain(|piece| *piece != Piece::Text(String::new()));
    pieces
}

impl Markup {
    pub fn text(text: &str) -> Markup {
        Markup { source: text.into(), pieces: vec![Piece::Text(text.into())] }
    }

    pub fn and(self, more: Markup) -> Markup {
        Markup { source: self.source + &more.source, pieces: [self.pieces, more.pieces].concat() }
    }

    /// What a user wrote, with mathematics between dollars.
    pub fn parse(source: &str) -> Result<Markup> {
        let pieces = split(source).into_iter().map(|piece| match piece {
            Piece::Math(math) => tex::checked(&math).map(Piece::Math),
            text => Ok(text),
        });
        Ok(Markup { source: source.into(), pieces: pieces.collect::<Result<_>>()? })
    }

    /// Each way to break it into two lines at a space.
    pub fn halves(&self) -> Vec<[Vec<Piece>; 2]> {
        let mut halves = Vec::new();
        for (position, piece) in self.pieces.iter().enumerate() {
            let Piece::Text(text) = piece else { continue };
            for (at, _) in text.match_indices(' ') {
                let [end, start] =
                    [&text[..at], &text[at + 1..]].map(|part| [Piece::Text(part.into())]);
                let (before, after) = (&self.pieces[..position], &self.pieces[position + 1..]);
                halves.push([[before, &end].concat(), [&start, after].concat()]);
            }
        }
        halves
    }
}
