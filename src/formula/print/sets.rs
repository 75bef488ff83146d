//! Sets, sums and quantifiers as text that reads back, and as TeX.

use super::numbers::{Level, Notation};
use crate::formula::tree::expr::{Expr, Look, Op};
use crate::formula::tree::functions::Fold;
use crate::formula::tree::relation::Relation;
use crate::formula::values::properties::Asked;

/// Inclusions, in the order of `Relation::ALL`.
const INCLUSIONS: [(&str, &str); 6] = [
    ("⊊", r"\subsetneq"),
    ("=", "="),
    ("⊆", r"\subseteq"),
    ("⊋", r"\supsetneq"),
    ("!=", r"\ne"),
    ("⊇", r"\supseteq"),
];

impl Notation {
    fn pick(self, plain: &'static str, typeset: &'static str) -> &'static str {
        if self == Notation::Text { plain } else { typeset }
    }

    fn braced(self, inner: String) -> String {
        let has_height = self == Notation::Tex && inner.contains(r"\frac");
        let [open, close] = if has_height { [r"\left\{", r"\right\}"] } else { [r"\{", r"\}"] };
        format!("{}{inner}{}", self.pick("{", open), self.pick("}", close))
    }

    fn operator(self, fold: Fold) -> String {
        match fold {
            _ if self == Notation::Text => fold.name().into(),
            Fold::Min | Fold::Max | Fold::Gcd => format!(r"\{}", fold.name()),
            _ => format!(r"\operatorname{{{}}}", fold.name()),
        }
    }
}

impl Expr {
    /// What stands between the braces of a list or of a set with conditions.
    fn contents(&self, notation: Notation) -> String {
        let all = |args: &[Expr], level| {
            Vec::from_iter(args.iter().map(|arg| arg.at_least(level, notation)))
        };
        let Op::Fold(fold, _) = self.op else { return all(&self.args, Level::Mod).join(", ") };
        let (body, conditions) =
            (self.args[0].at_least(Level::Mod, notation), all(&self.args[1..], Level::Or));
        let first = self.args[1].bare();
        let is_head =
            matches!(first.op, Op::Belongs) && first.args[0].at_least(Level::Mod, notation) == body;
        match &conditions[..] {
            [head, rest @ ..] if fold == Fold::Set && is_head && !rest.is_empty() => {
                format!("{head} : {}", rest.join(", "))
            }
            _ => format!("{body} : {}", conditions.join(", ")),
        }
    }

    fn printed_fold(&self, fold: Fold, notation: Notation) -> (String, Level) {
        let conditions =
            || Vec::from_iter(self.args[1..].iter().map(|one| one.at_least(Level::Or, notation)));
        match fold {
            Fold::All | Fold::Any => {
                let word = if fold == Fold::All {
                    notation.pick("for all", r"\forall")
                } else {
                    notation.pick("exists", r"\exists")
                };
                let body = self.args[0].at_least(Level::Logic, notation);
                (format!("{word} {}: {body}", conditions().join(", ")), Level::Logic)
            }
            Fold::Sum | Fold::Product if notation != Notation::Text => {
                let first = self.args[1].bare();
                let limits = match (&first.op, &first.args[..]) {
                    (Op::Compare(relations), [low, x, high])
                        if relations[..] == [Relation::AtMost; 2]
                            && self.args.len() == 2
                            && matches!(x.op, Op::Local(..) | Op::Name(_)) =>
                    {
                        let [low, x, high] =
                            [low, x, high].map(|part| part.at_least(Level::Sum, Notation::LowTex));
                        format!("_{{{x} = {low}}}^{{{high}}}")
                    }
                    _ => format!("_{{{}}}", conditions().join(", ")),
                };
                (
                    format!(
                        r"\{}{limits} {}",
                        fold.name(),
                        self.args[0].at_least(Level::Product, notation)
                    ),
                    Level::Sum,
                )
            }
            Fold::Set => (notation.braced(self.contents(notation)), Level::Atom),
            Fold::Min | Fold::Max => {
                (notation.operator(fold) + &notation.braced(self.contents(notation)), Level::Atom)
            }
            _ => (format!("{}({})", notation.operator(fold), self.contents(notation)), Level::Atom),
        }
    }

    /// For the operations that `print` leaves to it.
    pub fn printed_set(&self, notation: Notation) -> (String, Level) {
        let arg = |position: usize, level| self.args[position].at_least(level, notation);
        let list = |args: &[Expr]| {
            Vec::from_iter(args.iter().map(|arg| arg.at_least(Level::Mod, notation)))
        };
        let pick = |plain, typeset| notation.pick(plain, typeset);
        let atom = |text: String| (text, Level::Atom);
        let operation = |plain, typeset| {
            let is_chain = self.args[0].bare().op.spelling() == self.op.spelling();
            let left = arg(0, if is_chain { Level::Sets } else { Level::Product });
            (format!("{left} {} {}", pick(plain, typeset), arg(1, Level::Product)), Level::Sets)
        };
        match &self.op {
            Op::Fold(fold, _) => self.printed_fold(*fold, notation),
            Op::Over(Fold::Count) => atom(format!(
                "{}{}{}",
                pick("|", r"\left|"),
                arg(0, Level::Sets),
                pick("|", r"\right|")
            )),
            Op::Over(fold)
                if let Some(terms) = self.args[0].as_list().filter(|list| {
                    fold.takes_all()
                        && list.look == Look::Terms
                        && (list.args.len() > 1 || list.args.iter().any(Expr::is_dots))
                }) =>
            {
                atom(format!("{}({})", notation.operator(*fold), terms.contents(notation)))
            }
            Op::Over(fold) => {
                atom(format!("{}({})", notation.operator(*fold), arg(0, Level::Sets)))
            }
            Op::List if self.args.is_empty() => atom(pick("{}", r"\emptyset").into()),
            Op::List => atom(notation.braced(self.contents(notation))),
            Op::Dots { shown, .. } => {
                let mut terms = list(&self.args[..*shown]);
                terms.insert(shown - 1, pick("...", r"\dots").into());
                atom(terms.join(", "))
            }
            Op::Generated => {
                let given = self.args[0].bare();
                let is_open = matches!(given.op, Op::List | Op::Fold(..)) && !given.args.is_empty();
                let inner = if is_open { given.contents(notation) } else { arg(0, Level::Sets) };
                let bound = self
                    .args
                    .get(1)
                    .map_or(String::new(), |_| format!("_{{{}}}", arg(1, Level::Logic)));
                atom(format!("{}{inner}{}{bound}", pick("<", r"\langle "), pick(">", r" \rangle")))
            }
            Op::Of(Asked::Tabled) => self.args[0].printed(notation),
            Op::Modular => atom(format!("S({})", list(&self.args).join(", "))),
            Op::Interval([left, right]) => {
                let (open, close) = (if *left { "(" } else { "[" }, if *right { ")" } else { "]" });
                atom(format!("{open}{}{close}", list(&self.args).join(", ")))
            }
            // The letters N and Z may be names of the user's.
            Op::Integers(None) => atom(pick("ℤ", r"\mathbb{Z}").into()),
            Op::Integers(Some(0)) => atom(pick("ℕ", r"\mathbb{N}").into()),
            Op::Integers(_) => (pick("ℤ^+", r"\mathbb{Z}^{+}").into(), Level::Power),
            Op::Rationals => atom(pick("ℚ", r"\mathbb{Q}").into()),
            Op::Union => operation("∪", r"\cup"),
            Op::Meet => operation("∩", r"\cap"),
            Op::Without => operation(r"\", r"\setminus"),
            Op::Belongs => (
                format!("{} {} {}", arg(0, Level::Sum), pick("in", r"\in"), arg(1, Level::Sets)),
                Level::Relation,
            ),
            Op::Includes(relations) => {
                let mut text = arg(0, Level::Sets);
                for (position, relation) in relations.iter().enumerate() {
                    let (plain, typeset) = INCLUSIONS[*relation as usize - 1];
                    text +=
                        &format!(" {} {}", pick(plain, typeset), arg(position + 1, Level::Sets));
                }
                (text, Level::Relation)
            }
            // The rest is written under a name, and shows only in errors.
            op => {
                let (name, shown) = match op {
                    Op::Term(sequence) => (&sequence.name[..], 1),
                    Op::Earlier(name) => (&name[..], 1),
                    Op::Of(asked) => (asked.name(), self.args.len()),
                    Op::Generator => return atom(format!("n_{{{}}}", arg(0, Level::Logic))),
                    Op::Census(_) => return atom("a count of semigroups".into()),
                    Op::Pick(_) => return atom(format!("the index {}", arg(0, Level::Logic))),
                    _ => return atom(pick("undefined", r"\mathrm{undefined}").into()),
                };
                atom(format!("{name}({})", list(&self.args[..shown]).join(", ")))
            }
        }
    }
}
