//! The variables that a cell may move, after which evcxr would forget them.

use std::collections::BTreeMap;

use proc_macro2::{Delimiter, TokenTree};

use super::tokens::{bracketed, each_row, is, is_dot, is_word};

/// These leave a collection in its place, and it may be too large to copy for nothing.
const READING: [&str; 8] = ["iter", "len", "get", "push", "insert", "contains", "first", "last"];

/// The words that stand only once, and not as a loan. If such a variable is moved, the cell has done
/// nothing else to it, so a copy from before the cell is its value.
pub fn spent(cell: &[TokenTree]) -> Vec<String> {
    let mut words = BTreeMap::new();
    each_row(cell, &mut |row| {
        for (at, token) in row.iter().enumerate() {
            if !matches!(token, TokenTree::Ident(_)) || at > 0 && is_dot(row, at - 1) {
                continue;
            }
            let is_indexed = matches!(row.get(at + 1), Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Bracket);
            let is_lent = at > 0 && is(row, at - 1, "&")
                || is_indexed
                || is(row, at + 1, ".") && is_word(row, at + 2, &READING);
            words.entry(token.to_string()).and_modify(|may| *may = false).or_insert(!is_lent);
        }
    });
    words.into_iter().filter_map(|(word, may_be)| may_be.then_some(word)).collect()
}

/// The variables in `drop(x)`, which are meant to go.
pub fn dropped(cell: &[TokenTree]) -> Vec<String> {
    let mut names = Vec::new();
    each_row(cell, &mut |row| {
        let calls = (0..row.len()).filter(|at| is_word(row, *at, &["drop"]));
        names
            .extend(calls.filter_map(|at| bracketed(row, at + 1)).flatten().map(|x| x.to_string()));
    });
    names
}

#[test]
fn a_variable_that_may_have_changed_is_not_spent() {
    let cell = "h + f(&t, s.h, v[0], w.len(), r?.genus()); n += 1; n + m; drop(big)";
    let cell = Vec::from_iter(cell.parse::<proc_macro2::TokenStream>().unwrap());
    assert_eq!(spent(&cell), ["big", "drop", "f", "h", "m", "r", "s"]);
    assert_eq!(dropped(&cell), ["big"]);
}
