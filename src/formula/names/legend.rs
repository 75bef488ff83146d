//! The sentence that explains those letters of some formulas that a reader could mistake.

use super::vocabulary::Vocabulary;
use crate::formula::print::prose::Prose;
use crate::formula::tree::expr::{Expr, Op};
use crate::formula::values::properties::Asked;

/// Whether the literature has another meaning for it. In older papers g is the Frobenius number, but
/// nobody reads it so beside F, and a bound such as `g <= 30` is shown with each answer.
fn is_ambiguous(letter: &str, tree: &Expr, has_f: bool) -> bool {
    let is_bound = matches!(tree.op, Op::Compare(_))
        && tree.args.iter().filter(|side| side.constant().is_none()).count() == 1
        && tree.args.iter().all(|side| side.constant().is_some() || side.args.is_empty());
    matches!(letter, "c" | "n") || letter == "g" && !has_f && !is_bound
}

impl Prose {
    /// "Here c is the conductor and g is the genus.", for the letters in the trees.
    pub fn legend<'a>(trees: impl IntoIterator<Item = &'a Expr>, vocabulary: &Vocabulary) -> Prose {
        let mut letters = Vec::new();
        let trees = Vec::from_iter(trees);
        let parts = || trees.iter().flat_map(|tree| tree.parts().map(move |part| (tree, part)));
        let has_f =
            parts().any(|(_, part)| matches!(&part.op, Op::Slot(slot) if slot.written == "F"));
        for (tree, part) in parts() {
            let letter = match &part.op {
                Op::Slot(slot) | Op::Foreign(slot) => &slot.written,
                Op::Alias(written)
                    if let Op::Name(name) = &written.op
                        && (written.args.is_empty() || vocabulary.function(name).is_none()) =>
                {
                    name
                }
                _ => continue,
            };
            let gloss = match (vocabulary.find(letter), Asked::named(letter)) {
                (None, Some(Asked::Property(property))) => Some(property.gloss),
                (entry, _) => entry.and_then(|entry| entry.gloss),
            };
            if let Some(gloss) = gloss
                && is_ambiguous(letter, tree, has_f)
                && !letters.contains(&(letter, gloss))
            {
                letters.push((letter, gloss));
            }
        }
        let last = letters.len().saturating_sub(1);
        letters.into_iter().enumerate().fold(
            Prose::default(),
            |prose, (position, (letter, gloss))| {
                let start = if position == 0 {
                    "Here "
                } else if position == last {
                    " and "
                } else {
                    ", "
                };
                let end = if position == last { "." } else { "" };
                prose.text(start).math(&Expr::name(letter)).text(format!(" is {gloss}{end}"))
            },
        )
    }
}
