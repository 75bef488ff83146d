//! A tree as text that reads back to it, as TeX, and as its bare meaning.

use std::fmt;

use crate::formula::syntax::lexer::is_plain_name;
use crate::formula::syntax::tokens::{GREEK, SCRIPT_A, is_symbol};
use crate::formula::tree::expr::Look;
use crate::formula::tree::expr::{Expr, Op};
use crate::formula::tree::functions::Function;
use crate::text::brief;

/// How tightly a form binds, as in the parser.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Level {
    Logic,
    Or,
    And,
    Not,
    Relation,
    /// Below a sum, so that `mod` has brackets wherever it could be misread.
    Mod,
    /// Unions, intersections and differences.
    Sets,
    Sum,
    Product,
    Sign,
    Power,
    Atom,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Notation {
    Text,
    Tex,
    /// TeX that keeps to the height of a line: a quotient has a slash, and brackets do not grow.
    LowTex,
}

impl fmt::Display for Expr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.printed(Notation::Text).0)
    }
}

fn tex_name(name: &str) -> String {
    let stem = name.trim_end_matches(|character: char| character.is_ascii_digit());
    let plain = |character: char| character.is_ascii_alphanumeric() || character == '_';
    match (stem, &name[stem.len()..]) {
        ("mu", "") => r"\mu".into(),
        _ if let Some(stem) = name.strip_suffix('\'').filter(|_| is_symbol(name)) => {
            tex_name(stem) + "'"
        }
        _ if let Some((capital, _)) =
            ('A'..='Z').zip(SCRIPT_A..).find(|pair| name.chars().eq([pair.1])) =>
        {
            format!(r"\mathcal{{{capital}}}")
        }
        _ if let Some((command, _)) = GREEK.iter().find(|pair| name.chars().eq([pair.1])) => {
            format!(r"\{command} ")
        }
        _ if is_symbol(name)
            && let Some((letter, index)) = name.split_once('_') =>
        {
            let index =
                if index.starts_with(char::is_alphabetic) { tex_name(index) } else { index.into() };
            format!("{}_{{{index}}}", tex_name(letter))
        }
        (_, "") if stem.len() == 1 && is_plain_name(name) => name.into(),
        (_, index) if stem.len() == 1 && is_plain_name(name) => format!("{stem}_{{{index}}}"),
        _ if name.chars().all(plain) => format!(r"\mathrm{{{}}}", name.replace('_', r"\_")),
        // No way to escape these suits both LaTeX and MathJax.
        _ => format!(
            r"\text{{{}}}",
            name.replace(|c: char| c.is_control() || r"\{}$&#^_%~<>".contains(c), "?")
        ),
    }
}

impl Expr {
    pub fn tex(&self) -> String {
        self.printed(Notation::Tex).0
    }

    /// For a figure's labels, where a built-up fraction would be too small to read.
    pub fn low_tex(&self) -> String {
        self.printed(Notation::LowTex).0
    }

    /// As text that can stand beside any sign.
    pub fn as_operand(&self) -> String {
        brief(self.at_least(Level::Power, Notation::Text))
    }

    pub fn at_least(&self, level: Level, notation: Notation) -> String {
        match self.printed(notation) {
            (text, own) if own >= level => text,
            (text, _) if notation == Notation::Tex => format!(r"\left({text}\right)"),
            (text, _) => format!("({text})"),
        }
    }

    pub(super) fn printed(&self, notation: Notation) -> (String, Level) {
        let (tex, is_tall) = (notation != Notation::Text, notation == Notation::Tex);
        let pick = |plain, typeset| if tex { typeset } else { plain };
        let arg = |position: usize, level| self.args[position].at_least(level, notation);
        let whole = |position: usize| arg(position, Level::Logic);
        let infix = |sign: &str, left, right| format!("{} {sign} {}", arg(0, left), arg(1, right));
        let list = |from: usize| Vec::from_iter((from..self.args.len()).map(whole));
        let name = |name: &str| match name {
            _ if tex => tex_name(name),
            _ if is_plain_name(name) => name.into(),
            _ => format!("`{name}`"),
        };
        let applied = |head: String| match &self.args[..] {
            [] => head,
            _ if is_tall => format!(r"{head}\!\left({}\right)", list(0).join(", ")),
            _ => format!("{head}({})", list(0).join(", ")),
        };
        let low = if tex { Notation::LowTex } else { notation };
        let atom = |text: String| (text, Level::Atom);
        match &self.op {
            Op::Known(_) | Op::Constant(_) | Op::Once => self.args[0].printed(notation),
            Op::Number(_, digits) => match digits.split_once('E') {
                Some((size, power)) if tex => {
                    (format!(r"{size} \cdot 10^{{{power}}}"), Level::Product)
                }
                _ => atom(digits.clone()),
            },
            Op::Truth(truth) if tex => atom(tex_name(&truth.to_string())),
            Op::Truth(truth) => atom(truth.to_string()),
            Op::Pi => atom(pick("pi", r"\pi").into()),
            Op::Alias(written) => written.printed(notation),
            Op::Set(set) => atom(name(set)),
            Op::Member => {
                (format!("{} {} S", arg(0, Level::Sum), pick("in", r"\in")), Level::Relation)
            }
            Op::Name(word) if let (Some(stem), [_]) = (word.strip_suffix('_'), &self.args[..]) => {
                atom(format!("{}_{{{}}}", name(stem), self.args[0].at_least(Level::Logic, low)))
            }
            Op::Name(word) | Op::Local(_, word) => atom(applied(name(word))),
            Op::Slot(slot) | Op::Foreign(slot) => atom(applied(name(&slot.written))),
            Op::Neg => (format!("-{}", arg(0, Level::Power)), Level::Sign),
            Op::Add => (infix("+", Level::Sum, Level::Product), Level::Sum),
            Op::Sub => (infix("-", Level::Sum, Level::Product), Level::Sum),
            Op::Mul => (self.product(notation), Level::Product),
            Op::Div if is_tall => (format!(r"\frac{{{}}}{{{}}}", whole(0), whole(1)), Level::Power),
            Op::Div => (
                format!("{}/{}", self.first_factor(notation), arg(1, Level::Power)),
                Level::Product,
            ),
            Op::Mod | Op::Residue => {
                (infix(pick("mod", r"\bmod"), Level::Product, Level::Power), Level::Mod)
            }
            Op::Pow if tex => (format!("{}^{{{}}}", arg(0, Level::Atom), whole(1)), Level::Power),
            Op::Pow => match &arg(1, Level::Atom)[..] {
                "1" => (format!("{}^(1)", arg(0, Level::Atom)), Level::Power),
                exponent => (format!("{}^{exponent}", arg(0, Level::Atom)), Level::Power),
            },
            Op::Call(function) if !tex => atom(applied(function.name().into())),
            Op::Call(function) => atom(match function {
                Function::Floor => format!(r"\left\lfloor {} \right\rfloor", whole(0)),
                Function::Ceil => format!(r"\left\lceil {} \right\rceil", whole(0)),
                Function::Abs if !is_tall => format!(r"\lvert {} \rvert", whole(0)),
                Function::Sqrt => format!(r"\sqrt{{{}}}", whole(0)),
                Function::Binomial => format!(r"\binom{{{}}}{{{}}}", whole(0), whole(1)),
                Function::Phi => applied(r"\varphi".into()),
                Function::Log2 => applied(r"\log_{2}".into()),
                Function::Log10 => applied(r"\log_{10}".into()),
                other => applied(format!(r"\operatorname{{{}}}", other.name())),
            }),
            Op::Compare(relations) => {
                let mut text = arg(0, Level::Mod);
                for (position, relation) in relations.iter().enumerate() {
                    let (plain, typeset) =
                        if self.look == Look::Defining { (":=", ":=") } else { relation.signs() };
                    text += &format!(" {} {}", pick(plain, typeset), arg(position + 1, Level::Sum));
                }
                (text, Level::Relation)
            }
            Op::Congruent => {
                let sides = infix(pick("=", r"\equiv"), Level::Sum, Level::Sum);
                (
                    format!("{sides} {}{}{}", pick("(mod ", r"\pmod{"), whole(2), pick(")", "}")),
                    Level::Relation,
                )
            }
            Op::Divides => (infix(pick("|", r"\mid"), Level::Sum, Level::Sum), Level::Relation),
            Op::In | Op::InSteps => {
                let mut items = list(1);
                if let Op::InSteps = self.op {
                    items.insert(items.len() - 1, pick("...", r"\dots").into());
                }
                let sign = pick("in", r"\in");
                let (open, close) = (pick("{", r"\{"), pick("}", r"\}"));
                (
                    format!("{} {sign} {open}{}{close}", arg(0, Level::Sum), items.join(", ")),
                    Level::Relation,
                )
            }
            Op::Not => (format!("{} {}", pick("not", r"\neg"), arg(0, Level::Atom)), Level::Not),
            Op::And => (infix(pick("and", r"\text{ and }"), Level::And, Level::Not), Level::And),
            Op::Or => {
                let left = if let Op::Or = self.args[0].bare().op { Level::Or } else { Level::Not };
                (infix(pick("or", r"\text{ or }"), left, Level::Not), Level::Or)
            }
            Op::Implies => {
                (infix(pick("implies", r"\implies"), Level::Or, Level::Or), Level::Logic)
            }
            Op::Iff => (infix(pick("iff", r"\iff"), Level::Or, Level::Or), Level::Logic),
            _ => self.printed_set(notation),
        }
    }

    /// A quotient has brackets there: `(16/pi^2)*b`.
    fn first_factor(&self, notation: Notation) -> String {
        let is_quotient = matches!(self.args[0].bare().op, Op::Div);
        self.args[0].at_least(if is_quotient { Level::Power } else { Level::Product }, notation)
    }

    /// Factors stand side by side where that cannot be misread.
    fn product(&self, notation: Notation) -> String {
        let left = self.first_factor(notation);
        let right = self.args[1].at_least(Level::Power, notation);
        let is_number =
            left.chars().all(|character| character.is_ascii_digit() || character == '.');
        let letters = right.chars().take_while(|character| character.is_alphanumeric()).count();
        let is_letter = right.starts_with(char::is_alphabetic);
        let is_symbol =
            is_letter || [r"\sqrt", r"\pi", r"\mu"].iter().any(|start| right.starts_with(start));
        let has_word = left.contains(r"\mathrm") || left.contains(r"\text");
        let sign = match notation != Notation::Text {
            true if notation == Notation::LowTex && is_symbol && !has_word => " ",
            true if is_symbol || right.starts_with(r"\oper") => r"\,",
            true if is_number && (right.starts_with(r"\left") || right.starts_with('(')) => "",
            true => r" \cdot ",
            false if is_number && is_letter && letters == 1 => "",
            false if is_number && is_letter => " ",
            false => "*",
        };
        format!("{left}{sign}{right}")
    }
}
