//! The `let` statements at a cell's top level, whose variables evcxr keeps.

use proc_macro2::TokenTree;

use super::finding::Finding;
use super::tokens::{bracketed, each_row, is, is_word};

pub struct Binding<'a> {
    pattern: &'a [TokenTree],
    has_type: bool,
    value: &'a [TokenTree],
}

pub fn bindings(cell: &[TokenTree]) -> impl Iterator<Item = Binding<'_>> {
    let starts_statement =
        |at: usize| at == 0 || is(cell, at - 1, ";") || matches!(cell[at - 1], TokenTree::Group(_));
    let lets =
        (0..cell.len()).filter(move |&at| is_word(cell, at, &["let"]) && starts_statement(at));
    lets.map(|at| {
        let next = |from, marks| (from..cell.len()).find(|&at| is(cell, at, marks));
        let end = next(at, ";").unwrap_or(cell.len());
        let [colon, equals] =
            [":=", "="].map(|marks| next(at, marks).map_or(end, |at| at.min(end)));
        Binding {
            pattern: &cell[at + 1..colon],
            has_type: colon < equals,
            value: &cell[end.min(equals + 1)..end],
        }
    })
}

impl Binding<'_> {
    /// The names that the pattern binds.
    pub fn words(&self) -> Vec<String> {
        let mut words = Vec::new();
        each_row(self.pattern, &mut |row| {
            let is_name = |at: &usize| {
                matches!(row[*at], TokenTree::Ident(_))
                    && !is_word(row, *at, &["mut", "ref", "_"])
                    && !is(row, at + 1, ":")
                    && !matches!(row.get(at + 1), Some(TokenTree::Group(_)))
            };
            words.extend((0..row.len()).filter(is_name).map(|at| row[at].to_string()));
        });
        words
    }

    /// A closure as the value, or as the last item of a tuple. Its type has no name, which evcxr
    /// needs to keep a variable.
    pub fn closure(&self) -> Option<Finding> {
        let tuple = bracketed(self.value, 0).filter(|_| self.value.len() == 1);
        let value = tuple.as_deref().unwrap_or(self.value);
        let opens = |at: usize| is(value, at, "|") || is_word(value, at, &["move"]);
        let start = (0..value.len())
            .find(|&at| opens(at) && (at == 0 || tuple.is_some() && is(value, at - 1, ",")))?;
        let name = self.words().pop().filter(|_| !self.has_type)?;
        let advice = vec![
            format!("Write a function, as in fn {name}(x: i64) -> i64 {{ x + 1 }}"),
            format!(
                "Or keep a formula: let {name} = \"L <= 2 sqrt(b)\"; and then sweep.conjecture({name})?"
            ),
        ];
        let fault = "The kernel cannot keep a closure in a variable.".into();
        Finding::new(&value[start..], fault, advice)
    }
}
