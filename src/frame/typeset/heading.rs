//! A column's name as it would stand in a paper.

use super::markup::Markup;
use super::tex;
use crate::formula::Piece;
use crate::formula::STATISTICS;
use crate::formula::{Entry, Expr, Kind, Op, Phrase, Property, Vocabulary};

/// A longer name is not tried as a formula.
const LONGEST: usize = 400;

/// The formulas' TeX has these from amsmath, and a plain table may need only booktabs.
const WITHOUT_AMSMATH: [(&str, &str); 4] = [
    (r"\mathbb{", r"\mathbf{"),
    (r"\text{", r"\textrm{"),
    (r"\operatorname{", r"\mathrm{"),
    (r"\implies", r"\Longrightarrow"),
];

/// `columns` are the names of all the table's columns.
pub fn heading(name: &str, columns: &[&str]) -> Markup {
    // Whoever names a column in TeX has its packages, and would not want the backslashes in print.
    let write = if name.contains('\\') { in_ascii } else { for_booktabs };
    Markup { source: name.into(), pieces: pieces_of(name, columns, write) }
}

/// A name in words and mathematics. A formula that `write` declines stays as it was written.
pub fn pieces_of(name: &str, columns: &[&str], write: fn(&Expr) -> Option<String>) -> Vec<Piece> {
    let piece = |name: &str| {
        let one = |text: &str| formula(text, columns).and_then(|tree| write(&tree));
        // A pivot may have several keys across.
        let list = || name.split(", ").map(one).collect::<Option<Vec<_>>>();
        let typeset = one(name).or_else(|| Some(list()?.join(", ")));
        typeset.map_or_else(|| Piece::Text(spaced(name)), Piece::Math)
    };
    let words = |text: &str| Piece::Text(text.into());
    match name.split_once('_') {
        // A summary gives the row of each extreme in these.
        Some((extreme @ ("min" | "max"), variable)) if columns.contains(&extreme) => {
            vec![piece(variable), words(" at "), words(extreme)]
        }
        Some(("mean", "approx")) => vec![words("mean (approx.)")],
        None if name == "count()" => vec![words("count")],
        _ => vec![piece(name)],
    }
}

/// `base_case` as "base case". Any other text stays as it is.
fn spaced(name: &str) -> String {
    let is_word = |word: &str| !word.is_empty() && word.chars().all(char::is_alphanumeric);
    if name.split('_').all(is_word) { name.replace('_', " ") } else { name.into() }
}

/// A letter that TeX has, with or without an index.
fn is_symbol(name: &str) -> bool {
    name == "mu" || crate::formula::is_symbol(name) && Expr::name(name).tex().is_ascii()
}

/// Its tree, if it is a symbol or a formula, and not words that happen to parse.
fn formula(text: &str, columns: &[&str]) -> Option<Expr> {
    if text.len() > LONGEST || text.contains(['$', '&', '~']) {
        return None;
    }
    let parameters = ["a", "b", "c"].map(|name| Entry::slot(name, 0, Kind::Integer));
    let vocabulary = Vocabulary {
        entries: parameters.into(),
        reserved: STATISTICS,
        open: true,
        ..Vocabulary::default()
    };
    let tree = renamed(Phrase::new(text, &[]).ok()?.parse(&vocabulary).ok()?, columns);
    let is_stranger = |part: &Expr| match &part.op {
        Op::Name(name) => {
            let is_it = |known: &str| spaced(known) == *name;
            !(is_symbol(name.trim_end_matches('_'))
                || Property::named(&name.replace(' ', "_")).is_some()
                || STATISTICS.iter().chain(columns).any(|known| is_it(known))
                || Entry::invariants().any(|entry| entry.names.iter().any(|known| is_it(known))))
        }
        _ => false,
    };
    // "time (s)", "p-value" and "in or out" are no formulas, but "error/b" is.
    let is_prose = |part: &Expr| {
        !matches!(part.op, Op::Div | Op::Pow | Op::Add | Op::Call(_) | Op::Name(_))
            && part.args.iter().any(is_stranger)
    };
    let is_word = match &tree.op {
        Op::Name(name) => tree.args.is_empty() && !is_symbol(name),
        other => matches!(other, Op::Truth(_) | Op::Number(..)),
    };
    (text.contains('\\') || !is_word && !tree.parts().any(is_prose)).then_some(tree)
}

fn for_booktabs(tree: &Expr) -> Option<String> {
    in_ascii(tree).filter(|typeset| tex::packages(typeset).next().is_none())
}

fn in_ascii(tree: &Expr) -> Option<String> {
    let typeset = WITHOUT_AMSMATH.iter().fold(tree.tex(), |tex, (old, new)| tex.replace(old, new));
    // A question mark stands for a character of a name that TeX could not be given.
    if !typeset.is_ascii() || typeset.contains('?') {
        return None;
    }
    Some(if typeset.contains(r"\frac") { format!(r"\displaystyle {typeset}") } else { typeset })
}

fn renamed(node: Expr, columns: &[&str]) -> Expr {
    let mut args = Vec::from_iter(node.args.into_iter().map(|arg| renamed(arg, columns)));
    let op = match node.op {
        Op::Name(name) => {
            // The parser reads count() as count(true).
            args.retain(|arg| !matches!(arg.op, Op::Truth(true)));
            let is_f = name == "frobenius" && !columns.contains(&"F");
            Op::Name(if is_f {
                "F".into()
            } else if is_symbol(&name) {
                name
            } else {
                spaced(&name)
            })
        }
        other => other,
    };
    Expr { op, args, ..node }
}
