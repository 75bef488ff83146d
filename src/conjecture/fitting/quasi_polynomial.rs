//! A formula by residue classes, whether guessed or proved.

use std::collections::BTreeMap;
use std::fmt;
use std::path::Path;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;

use super::floors::{polynomial_tree, with_floor};
use crate::arithmetic::{Number, Polynomial, integer};
use crate::error::invalid;
use crate::formula::{Expr, Prose};
use crate::text::{brief, counted, grouped, listed};
use crate::{Certificate, Result, files};

/// How many polynomials of a proved formula a cell shows.
const SHOWN: usize = 12;

/// One polynomial for each residue class. One from [`formula`](crate::Observable::formula) is proved.
/// One from [`quasi_polynomial`](crate::Observable::quasi_polynomial) is only observed: it was found on some
/// of a sweep's rows, and confirmed on at least as many later ones.
///
/// With further variables, a proved one has a formula for each of their [`choices`](Self::choices).
#[derive(Clone)]
pub struct QuasiPolynomial {
    pub(in crate::conjecture) variable: String,
    pub(in crate::conjecture) period: usize,
    pub(in crate::conjecture) classes: BTreeMap<usize, Polynomial>,
    pub(in crate::conjecture) from: BigInt,
    pub(in crate::conjecture) evidence: Evidence,
    /// The quantity and the range, if those were formulas.
    pub(in crate::conjecture) subject: Prose,
    /// The formulas for each choice of further variables. If there are any, it has no classes itself.
    pub(in crate::conjecture) choices: Vec<QuasiPolynomial>,
    /// The further variables and their values, if it is such a choice.
    pub(in crate::conjecture) values: Vec<(String, String)>,
}

#[derive(Clone)]
pub enum Evidence {
    Observed {
        to: BigInt,
        confirmed: usize,
    },
    /// It may hold from earlier on, unless `is_least`.
    Proved {
        is_least: bool,
        /// How a reader can check it.
        remarks: Prose,
        certificate: Certificate,
    },
}

pub fn residue(x: &BigInt, period: usize) -> usize {
    x.mod_floor(&period.into()).try_into().unwrap_or(0)
}

impl QuasiPolynomial {
    pub(in crate::conjecture) fn of(self, subject: Prose) -> QuasiPolynomial {
        QuasiPolynomial { subject, ..self }
    }

    pub(in crate::conjecture) fn at(&self, x: &BigInt) -> Option<BigRational> {
        Some(self.classes.get(&residue(x, self.period))?.at(x))
    }

    /// The formula for each choice of the range's further variables, in the range's order. Without
    /// such variables, that is only itself.
    ///
    /// ```
    /// let all = propmod::Sweep::over("S = <a, a + 1>/d, a >= 2, 2 <= d <= 6")?.quantity("F")?.formula()?;
    /// let third = all.choices()[1].clone();
    /// assert_eq!((third.variables(), third.period()), (vec![("d".into(), "3".into())], 3));
    /// # Ok::<(), propmod::Error>(())
    /// ```
    pub fn choices(&self) -> Vec<QuasiPolynomial> {
        if self.choices.is_empty() { vec![self.clone()] } else { self.choices.clone() }
    }

    /// The name and the value of each further variable, for one of the [`choices`](Self::choices).
    pub fn variables(&self) -> Vec<(String, String)> {
        self.values.clone()
    }

    /// The same, as in `d = 3`.
    fn choice(&self) -> String {
        listed(self.values.iter().map(|(name, value)| format!("{name} = {}", brief(value))))
    }

    /// What a formula for four generators or more rests on, for a referee to check.
    pub fn certificate(&self) -> Result<Certificate> {
        match &self.evidence {
            Evidence::Proved { certificate, .. } => certificate.shown(),
            Evidence::Observed { .. } => {
                Err(invalid!("there is no certificate, since the formula is only observed"))
            }
        }
    }

    /// The number of residue classes. Among several choices it is the greatest.
    pub fn period(&self) -> usize {
        self.period
    }

    /// The value of the variable from which on it fits every row, in every choice.
    pub fn holds_from(&self) -> BigInt {
        self.from.clone()
    }

    /// The coefficients for a residue class, constant term first, unless no row was in that class.
    pub fn coefficients(&self, residue: usize) -> Option<Vec<BigRational>> {
        Some(self.classes.get(&(residue % self.period))?.coefficients().into())
    }

    /// The polynomial for a residue class in the formula language, unless no row is in that class.
    pub fn polynomial(&self, residue: usize) -> Option<String> {
        Some(
            polynomial_tree(self.classes.get(&(residue % self.period))?, &self.variable)
                .to_string(),
        )
    }

    /// One expression for all the residue classes that have rows, in the formula language, if one
    /// polynomial or one floor gives that.
    ///
    /// ```
    /// let formula = propmod::Sweep::over("a = 7, b > 7")?.quantity("F")?.formula()?;
    /// assert_eq!(formula.expression().unwrap(), "floor((6b - 1)/7)");
    /// # Ok::<(), propmod::Error>(())
    /// ```
    pub fn expression(&self) -> Option<String> {
        if let [(_, only)] = &self.fewest_cases()[..] { Some(only.to_string()) } else { None }
    }

    fn fewest_cases(&self) -> Vec<(Vec<usize>, Expr)> {
        match with_floor(&self.classes, self.period, &self.variable) {
            Some(tree) => vec![(self.classes.keys().copied().collect(), tree)],
            None => self.cases(),
        }
    }

    /// Each polynomial once, with the residues that have it.
    fn cases(&self) -> Vec<(Vec<usize>, Expr)> {
        let mut same = BTreeMap::<_, Vec<_>>::new();
        self.classes
            .iter()
            .for_each(|(residue, polynomial)| same.entry(polynomial).or_default().push(*residue));
        let mut cases = Vec::from_iter(
            same.into_iter()
                .map(|(terms, residues)| (residues, polynomial_tree(terms, &self.variable))),
        );
        cases.sort_by_key(|(residues, _)| residues[0]);
        cases
    }

    /// Writes it as LaTeX for amsmath, to `\input` inside a displayed equation: its right
    /// side, with a floor or by cases.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        self.save_as(path.as_ref())
    }

    fn save_as(&self, path: &Path) -> Result<()> {
        files::by_extension(path, "a formula", &[("tex", ())])?;
        let word = match &self.evidence {
            Evidence::Observed { .. } => "observed",
            Evidence::Proved { is_least: true, .. } => "proved",
            Evidence::Proved { .. } => "proved, and may hold from earlier on",
        };
        let line = |one: &QuasiPolynomial| {
            let value =
                |(name, value): &(String, String)| format!("{} = {value}", Expr::name(name).tex());
            format!("{}\\colon\\quad & {}", listed(one.values.iter().map(value)), one.tex())
        };
        let body = match Vec::from_iter(self.choices.iter().map(line)).join(" \\\\[2ex]\n") {
            lines if lines.is_empty() => self.tex(),
            lines => format!("\\begin{{aligned}}\n{lines}\n\\end{{aligned}}"),
        };
        let subject = self.subject.to_string();
        let subject = String::from_iter(subject.lines().map(|line| format!("% {line}\n")));
        files::replace(path, |file| {
            writeln!(
                file,
                "% Needs \\usepackage{{amsmath}}. This formula is {word}.\n{subject}{body}"
            )
        })
    }

    /// The formula and its range.
    fn tex(&self) -> String {
        let (n, period, from) = (Expr::name(&self.variable).tex(), self.period, &self.from);
        let range = match &self.evidence {
            Evidence::Observed { to, .. } => format!(r"{from} \le {n} \le {to}"),
            Evidence::Proved { .. } => format!(r"{n} \ge {from}"),
        };
        let case = |(residues, tree): (Vec<usize>, Expr)| {
            format!(
                "  \\displaystyle {} & \\text{{if }} {n} \\equiv {} \\pmod{{{period}}}",
                tree.tex(),
                listed(residues)
            )
        };
        let written = |cases: Vec<(Vec<usize>, Expr)>| match &cases[..] {
            [(residues, only)] if residues.len() == period => only.tex(),
            _ => {
                let lines = Vec::from_iter(cases.into_iter().map(case)).join(" \\\\[2ex]\n");
                format!("\\begin{{cases}}\n{lines}\n\\end{{cases}}")
            }
        };
        // The even and the odd case are short enough to stand beside their floor.
        let mut forms = vec![written(self.fewest_cases())];
        forms.extend((period == 2).then(|| written(self.cases())));
        forms.dedup();
        format!("{}\n\\qquad ({range})", forms.join(" = "))
    }

    /// What the formula gives at x.
    pub fn value(&self, x: impl Number) -> Result<BigRational> {
        if let Some(first) = self.choices.first() {
            let choice = first.choice();
            return Err(invalid!(
                "there is one formula for each choice of the further variables; that for {choice} is `.choices()[0]`"
            ));
        }
        let x = integer(&self.variable, &x)?.to_bigint();
        self.at(&x).ok_or_else(|| invalid!("no row was in the residue class of {}", brief(x)))
    }

    pub(crate) fn prose(&self) -> Prose {
        if self.choices.is_empty() {
            let remarks = match &self.evidence {
                Evidence::Proved { remarks, .. } => remarks.clone(),
                Evidence::Observed { .. } => Prose::default(),
            };
            return self.subject.clone().line(self.polynomials()).line(remarks);
        }
        let shown = self.choices.iter().take(SHOWN).map(QuasiPolynomial::polynomials);
        let more = self.choices.len().saturating_sub(SHOWN);
        let more = (more > 0)
            .then(|| format!("There are {} more choices, which `save` writes too.", grouped(more)));
        shown.fold(self.subject.clone(), Prose::line).line(more.into())
    }

    /// A heading, and the polynomials under it.
    fn polynomials(&self) -> Prose {
        let QuasiPolynomial { variable, period, .. } = self;
        let (from, mut cases) = (brief(&self.from), self.cases());
        let (heading, shown) = match &self.evidence {
            Evidence::Observed { to, confirmed } => {
                let unused = counted(confirmed, "value");
                let range = format!("{variable} from {from} to {to}");
                let heading = format!("Observed for {range}, with {unused} not used to find it:");
                (heading, cases.len())
            }
            Evidence::Proved { is_least, .. } => {
                cases = self.fewest_cases();
                let doubt = if *is_least { "" } else { ", and perhaps from earlier on" };
                let choice =
                    if self.values.is_empty() { String::new() } else { self.choice() + " and " };
                (format!("Proved for {choice}{variable} ≥ {from}{doubt}:"), SHOWN)
            }
        };
        let mut prose = Prose::default().text(heading);
        for (residues, tree) in cases.iter().take(shown) {
            let condition = format!("{variable} ≡ {} (mod {period}):  ", brief(listed(residues)));
            prose = prose.text("\n  ").text(if residues.len() < *period { &condition } else { "" });
            prose = match self.evidence {
                Evidence::Observed { .. } => prose.text(raised(tree)),
                Evidence::Proved { .. } => prose.math(tree),
            };
        }
        if let more @ 1.. = cases.len().saturating_sub(shown) {
            prose = prose.text(format!("\n  and {} more, which `save` writes too.", grouped(more)));
        }
        prose
    }
}

/// An observed polynomial's text, with its powers raised. Its degree is at most 6.
fn raised(tree: &Expr) -> String {
    let powers = (2..).zip(["²", "³", "⁴", "⁵", "⁶"]);
    powers.fold(tree.to_string().replace('-', "−"), |text, (k, sign)| {
        text.replace(&format!("^{k}"), sign)
    })
}

impl fmt::Display for QuasiPolynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.prose().fmt(f)
    }
}

impl fmt::Debug for QuasiPolynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
