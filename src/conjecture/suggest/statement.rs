//! A bound or an identity: a sum of terms that is at least 0, or is 0.

use super::pool::Record;
use super::quantities::{Quantities, Role};
use crate::arithmetic::Exact;
use crate::formula::{CONSTANT, Expr, Op, Program, Relation};

/// A quantity, or the product of two, by their positions. The target's is 0.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Term(pub usize, pub Option<usize>);

impl Term {
    pub fn factors(self) -> impl Iterator<Item = usize> {
        [self.0].into_iter().chain(self.1)
    }

    pub fn value(self, record: &Record) -> Exact {
        self.1.map_or_else(|| record[self.0].clone(), |other| &record[self.0] * &record[other])
    }
}

#[derive(Clone)]
pub struct Statement {
    pub hypothesis: Option<usize>,
    /// With coprime integer coefficients, none of which is 0.
    pub terms: Vec<(Exact, Term)>,
    pub constant: Exact,
    pub is_identity: bool,
}

/// A statement as it is printed.
#[derive(Clone)]
pub struct Written {
    pub condition: Option<Expr>,
    pub sides: [Expr; 2],
    pub relation: Relation,
}

impl Written {
    pub fn tree(&self) -> Expr {
        let claim = Expr::new(Op::Compare(vec![self.relation]), self.sides.to_vec());
        self.condition
            .iter()
            .fold(claim, |claim, condition| Expr::pair(Op::Implies, condition, &claim))
    }
}

fn sum(mut terms: Vec<(Exact, Option<Term>)>, quantities: &Quantities) -> Expr {
    terms.retain(|(coefficient, _)| coefficient.signum().is_ne());
    let is_product = |term: &Option<Term>| term.is_some_and(|term| term.1.is_some());
    let is_negative = |coefficient: &Exact| coefficient.signum().is_lt();
    let all_negative = terms.iter().all(|(own, term)| term.is_none() || is_negative(own));
    terms.sort_by_cached_key(|(own, term)| {
        let is_last = term.is_none() && !all_negative;
        let name = term.map(|term| quantities.tree(term.0).to_string().to_lowercase());
        (is_last, is_negative(own), !is_product(term), name)
    });
    let mut sum = None;
    for (coefficient, term) in terms {
        let size = coefficient.clone().max(-&coefficient);
        let mut factors = Vec::from_iter(term.iter().flat_map(|term| term.factors()));
        factors.sort_by_cached_key(|at| {
            (quantities.tree(*at).depth, quantities.tree(*at).to_string().to_lowercase())
        });
        let factors = match factors[..] {
            [x, y] if x == y => {
                vec![Expr::pair(Op::Pow, quantities.tree(x), &Expr::number(&2i64.into()))]
            }
            _ => factors.into_iter().map(|at| quantities.tree(at).clone()).collect(),
        };
        let number = (size != Exact::ONE).then(|| Expr::number(&size));
        let product = number.into_iter().chain(factors).reduce(|x, y| Expr::pair(Op::Mul, &x, &y));
        let product = product.unwrap_or(Expr::number(&size));
        sum = Some(match (sum, is_negative(&coefficient)) {
            (None, false) => product,
            (None, true) => Expr::new(Op::Neg, vec![product]),
            (Some(sum), less) => Expr::pair(if less { Op::Sub } else { Op::Add }, &sum, &product),
        });
    }
    sum.unwrap_or(Expr::number(&Exact::ZERO))
}

/// The tree with an arbitrary number for each name, if it has nothing but arithmetic.
fn at_random(tree: &Expr, names: &mut Vec<String>) -> Option<Expr> {
    match &tree.op {
        Op::Known(_) | Op::Number(..) => Some(tree.clone()),
        Op::Slot(slot) => {
            names.push(slot.canonical.clone());
            let position = names.iter().position(|name| *name == slot.canonical)? as i64;
            Some(Expr::number(&(1_009 + 7_919 * position.pow(3)).into()))
        }
        Op::Pow if tree.args[1].slots().count() > 0 => None,
        Op::Neg
        | Op::Add
        | Op::Sub
        | Op::Mul
        | Op::Div
        | Op::Pow
        | Op::Alias(_)
        | Op::Compare(_) => {
            let args = tree.args.iter().map(|arg| at_random(arg, names));
            Some(Expr::new(tree.op.clone(), args.collect::<Option<_>>()?))
        }
        _ => None,
    }
}

impl Statement {
    /// From a form in 1 and the terms.
    pub fn of(
        form: &[Exact],
        terms: &[Term],
        hypothesis: Option<usize>,
        is_identity: bool,
    ) -> Self {
        let terms = form[1..].iter().cloned().zip(terms.iter().copied());
        let terms = terms.filter(|(coefficient, _)| coefficient.signum().is_ne()).collect();
        Statement { hypothesis, terms, constant: form[0].clone(), is_identity }
    }

    /// Rising, and each once.
    pub fn quantities(&self) -> Vec<usize> {
        let mut all = Vec::from_iter(self.terms.iter().flat_map(|(_, term)| term.factors()));
        all.sort();
        all.dedup();
        all
    }

    pub fn has_product(&self) -> bool {
        self.terms.iter().any(|(_, term)| term.1.is_some())
    }

    pub fn coefficient(&self, term: Term) -> Exact {
        self.terms.iter().find(|(_, own)| *own == term).map_or(Exact::ZERO, |(own, _)| own.clone())
    }

    /// How much there is to read. A term counts 4, and so does a coefficient of 4.
    pub fn length(&self, quantities: &Quantities) -> u64 {
        let bits = |x: &Exact| (x * x).bits().saturating_sub(1);
        let is_long = |at: &usize| quantities.roles[*at] == Role::SmallElements;
        let term = |(coefficient, term): &(Exact, Term)| {
            4 + bits(coefficient)
                + 4 * u64::from(term.1.is_some())
                + term.factors().filter(is_long).count() as u64
        };
        let constant = bits(&self.constant) + u64::from(self.constant.signum().is_ne());
        self.terms.iter().map(term).sum::<u64>()
            + constant.div_ceil(2)
            + 4 * self.hypothesis.iter().count() as u64
    }

    pub fn applies(&self, record: &Record) -> bool {
        self.hypothesis.is_none_or(|at| record[at].signum().is_ne())
    }

    /// The slack, if it takes only integers in words. That is many times quicker.
    fn whole_slack(&self, record: &Record) -> Option<i64> {
        let word = |x: &Exact| if let Exact::Word(n, 1) = x { Some(*n) } else { None };
        let mut sum = word(&self.constant)?;
        for (coefficient, Term(x, y)) in &self.terms {
            let factor = if let Some(y) = y { word(&record[*y])? } else { 1 };
            let term = word(coefficient)?.checked_mul(word(&record[*x])?)?.checked_mul(factor)?;
            sum = sum.checked_add(term)?;
        }
        Some(sum)
    }

    pub fn slack(&self, record: &Record) -> Exact {
        if let Some(slack) = self.whole_slack(record) {
            return slack.into();
        }
        let add = |sum: Exact, (coefficient, term): &(Exact, Term)| {
            &sum + &(coefficient * &term.value(record))
        };
        self.terms.iter().fold(self.constant.clone(), add)
    }

    pub fn is_attained(&self, record: &Record) -> bool {
        self.applies(record) && self.slack(record).signum().is_eq()
    }

    /// Whether its claim is true of the row, whatever its hypothesis says.
    pub fn fits(&self, record: &Record) -> bool {
        let sign = self.slack(record).signum();
        sign.is_eq() || sign.is_gt() && !self.is_identity
    }

    pub fn holds(&self, record: &Record) -> bool {
        !self.applies(record) || self.fits(record)
    }

    /// How fast the slack grows with the target.
    pub fn slope(&self, record: &Record) -> Exact {
        let part = |(coefficient, term): &(Exact, Term)| match *term {
            Term(0, None) => coefficient.clone(),
            Term(0, Some(0)) => &(coefficient + coefficient) * &record[0],
            Term(0, Some(other)) => coefficient * &record[other],
            _ => Exact::ZERO,
        };
        self.terms.iter().map(part).fold(Exact::ZERO, |sum, part| &sum + &part)
    }

    /// Whether it is (x − p)(y − q) ≥ 0 multiplied out, which only joins two trivial facts.
    pub fn is_factored(&self) -> bool {
        self.terms.iter().any(|(coefficient, term)| {
            let Term(x, Some(y)) = *term else { return false };
            let cross = &self.coefficient(Term(x, None)) * &self.coefficient(Term(y, None));
            let count = self.quantities().len();
            count == 1 || count == 2 && x != y && cross == coefficient * &self.constant
        })
    }

    /// Whether it is an identity of algebra, such as (b − F) + F = b.
    pub fn is_empty(&self, quantities: &Quantities) -> bool {
        let claim = Written { condition: None, ..self.written(quantities, false) }.tree();
        let tree = at_random(&claim, &mut Vec::new()).filter(|_| self.is_identity);
        tree.is_some_and(|tree| {
            Program::new(tree).value(CONSTANT).is_ok_and(|value| value == 1.into())
        })
    }

    /// An identity is solved for the target, and a bound has no minus but for its constant.
    pub fn written(&self, quantities: &Quantities, without_naturals: bool) -> Written {
        let has_target = |term: &Term| term.0 == 0;
        let leading = self.terms.iter().rfind(|(_, term)| has_target(term));
        let is_lower = leading.is_some_and(|(coefficient, _)| coefficient.signum().is_gt());
        let all_positive = self.terms.iter().all(|(coefficient, _)| coefficient.signum().is_gt());
        let is_turned = if self.is_identity { is_lower } else { all_positive };
        let signed = |x: &Exact| if is_turned { -x } else { x.clone() };
        let mut sides = [Vec::new(), Vec::new()];
        for (coefficient, term) in &self.terms {
            let own = signed(coefficient);
            match if self.is_identity { has_target(term) } else { own.signum().is_lt() } {
                true => sides[0].push((-&own, Some(*term))),
                false => sides[1].push((own, Some(*term))),
            }
        }
        let constant = signed(&self.constant);
        let is_crowded = !self.is_identity && !is_turned && (is_lower || self.has_product());
        match is_crowded && constant.signum().is_lt() {
            true => sides[0].push((-&constant, None)),
            false => sides[1].push((constant, None)),
        }
        let proper = |(at, bar): &(usize, Exact)| {
            Expr::pair(
                Op::Compare(vec![Relation::Greater]),
                quantities.tree(*at),
                &Expr::number(bar),
            )
        };
        let hypothesis = self.hypothesis.map(|at| quantities.tree(at).clone());
        let conditions = quantities.proper.as_ref().filter(|_| without_naturals).map(proper);
        Written {
            condition: conditions
                .into_iter()
                .chain(hypothesis)
                .reduce(|x, y| Expr::pair(Op::And, &x, &y)),
            sides: sides.map(|terms| sum(terms, quantities)),
            relation: match (self.is_identity, is_turned) {
                (true, _) => Relation::Equal,
                (false, true) => Relation::AtLeast,
                (false, false) => Relation::AtMost,
            },
        }
    }
}
