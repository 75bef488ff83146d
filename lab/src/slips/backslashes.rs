//! TeX between plain quotes, where Rust reads the `\n` of `\ne` as a line break.

use proc_macro2::TokenTree;

use super::finding::Finding;
use super::tokens::{bracketed, is_word};

/// The commands of formulas that begin with one of Rust's escapes.
const COMMANDS: &str = "ne neq neg not notin nmid nu nleq ngeq nless ngtr nsubseteq \
    times to text textrm textit textup theta tau tfrac tbinom tilde \
    rangle right rho rfloor rceil rvert rbrace rbrack rm";

/// What takes a formula.
const READERS: &str = "over conjecture quantity keep define eval order_by summarise pick";

/// A literal at this place, or as the first argument of the reader at this place. Outside a reader the
/// text may have lines, or be a label, whose TeX the library restores. So a space must come before
/// the command there, and no dollar anywhere.
pub fn swallowed(tokens: &[TokenTree], at: usize) -> Option<Finding> {
    let is_reader = is_word(tokens, at, &Vec::from_iter(READERS.split(' ')));
    let place = match is_reader {
        true => bracketed(tokens, at + 1)?.into_iter().next()?,
        false => tokens[at].clone(),
    };
    let TokenTree::Literal(literal) = &place else { return None };
    let written = literal.to_string();
    // Text with a quote in it is no formula.
    let text = written.strip_prefix('"')?.strip_suffix('"').filter(|text| !text.contains('"'))?;
    let command = text.split(r"\\").find_map(|part| {
        part.match_indices('\\').find_map(|(start, _)| {
            let word = part[start + 1..].split(|c: char| !c.is_ascii_alphabetic()).next()?;
            let is_tex = is_reader || part[..start].ends_with(' ') && !text.contains('$');
            COMMANDS.split_whitespace().find(|command| is_tex && *command == word)
        })
    })?;
    let meaning = match &command[..1] {
        "t" => "a tab",
        _ => "a line break",
    };
    let fault = format!(
        r"Between plain quotes, Rust reads the \{} of \{command} as {meaning}.",
        &command[..1]
    );
    let advice =
        format!("TeX needs an r before its quotes, so write r\"{}\"", text.replace(r"\\", r"\"));
    Finding::new(&[place], fault, vec![advice])
}
