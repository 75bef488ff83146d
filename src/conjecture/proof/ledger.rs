//! The certificates that one family's proof has used, and their text.

use std::cell::RefCell;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed};

use super::class::Class;
use super::guess::Guesser;
use super::staircase::{Claim, Staircase};
use crate::arithmetic::Polynomial;
use crate::arithmetic::germ::{Germ, Halt, Validity, halt, run};
use crate::conjecture::fitting::floors::polynomial_tree;
use crate::text::{brief, counted, listed};

/// A checked claim, in the k of a class that starts at its residue.
struct Entry {
    class: Class,
    staircase: Staircase,
    /// The k from which it holds.
    from: BigInt,
    /// The generators and the divisor of the semigroups that it is a quotient of, outermost last.
    dividends: Vec<(Vec<Germ>, i64)>,
}

#[derive(Default)]
pub struct Ledger {
    guesser: RefCell<Guesser>,
    entries: RefCell<Vec<Entry>>,
}

/// Runs apart from the present run, for k from `from` on. Gives the k from which it is valid.
fn apart<T>(from: BigInt, work: impl FnOnce() -> T) -> Result<(T, BigInt), Halt> {
    let mut record = Validity { from, until: None, work: 30_000_000 };
    run(&mut record, work).map(|result| (result, record.from))
}

impl Ledger {
    /// The Apéry set of rising generators with gcd 1, with the places of the numbers in it.
    pub fn staircase(
        &self,
        class: &Class,
        generators: &[Germ],
        numbers: &[Germ],
        dividends: &[(Vec<Germ>, i64)],
    ) -> Staircase {
        let recalled = |entry: &Entry| {
            let (k, claim) = (class.inside(&entry.class)?, &entry.staircase.claim);
            let is_same = |own: Vec<&Germ>, asked: &[Germ]| {
                own.len() == asked.len() && own.iter().zip(asked).all(|(x, y)| x.after(&k).0 == y.0)
            };
            (is_same(claim.generators.iter().collect(), generators)
                && is_same(claim.located.iter().map(|(x, _)| x).collect(), numbers))
            .then(|| {
                // The proof may not rely on it earlier than its text says.
                (k.clone() - Germ::constant(&entry.from - 1)).is_positive();
                claim.after(&k)
            })
        };
        loop {
            if let Some(claim) = self.entries.borrow().iter().rev().find_map(recalled) {
                return claim.check();
            }
            let claim = self.guesser.borrow_mut().guess(generators, numbers);
            let own = Class { modulus: class.modulus.clone(), start: class.residue() };
            let skipped = (&class.start - &own.start) / &own.modulus;
            let k = Germ(Polynomial::new(vec![-&skipped, BigInt::one()]));
            let checked = claim.and_then(|claim| apart(skipped, || claim.after(&k).check()));
            let (staircase, from) = checked.unwrap_or_else(|reason| halt(reason));
            let shifted =
                |(all, d): &(Vec<Germ>, i64)| (all.iter().map(|x| x.after(&k)).collect(), *d);
            let dividends = dividends.iter().map(shifted).collect();
            self.entries.borrow_mut().push(Entry { class: own, staircase, from, dividends });
        }
    }

    /// A sentence on the certificate, if there is one.
    pub fn summary(&self, name: &str) -> Option<String> {
        let entries = self.entries.borrow();
        let from = entries.iter().map(|entry| entry.class.threshold(&entry.from)).max()?;
        let from = from.max(entries.iter().map(|entry| entry.class.at(&entry.from)).min()?);
        let all: usize = entries.iter().map(|entry| entry.staircase.claim.relations.len()).sum();
        let (relations, from) = (counted(all, "relation"), brief(from));
        Some(format!(
            "The Apéry sets come from a certificate of {relations}, which holds for {name} ≥ {from}."
        ))
    }

    /// The text of each entry. `letter` is free to stand for k, and `choice` fixes further variables.
    pub fn parts(&self, name: &str, letter: &str, choice: &[String]) -> Vec<String> {
        let entries = self.entries.borrow();
        let mut order = Vec::from_iter(entries.iter());
        order.sort_by_key(|entry| &entry.class.start);
        order.into_iter().map(|entry| entry.text(name, letter, choice)).collect()
    }
}

impl Entry {
    fn text(&self, name: &str, letter: &str, choice: &[String]) -> String {
        let letter = if self.class.modulus.is_one() { name } else { letter };
        let shown = |x: &Germ| {
            let terms = x.0.coefficients().iter().cloned().map(BigRational::from);
            polynomial_tree(&Polynomial::new(terms.collect()), letter).to_string()
        };
        // The terms of one sign.
        let side = |row: &[Germ], first: usize, sign: i64| {
            let counts = row.iter().map(|count| Germ(count.0.scaled(&sign.into())));
            let terms = counts.zip(first..).filter(|(count, _)| count.0.leading().is_positive());
            Vec::from_iter(terms.map(|(count, at)| match shown(&count) {
                one if one == "1" => format!("n_{at}"),
                sum if sum.contains(' ') => format!("({sum}) n_{at}"),
                term => format!("{term} n_{at}"),
            }))
        };
        let Claim { generators, relations, located } = &self.staircase.claim;

        let mut values = choice.to_vec();
        values.extend(
            (letter != name).then(|| format!("{name} = {}", shown(&self.class.variable()))),
        );
        values.push(format!("{letter} >= {}", self.from));
        let mut lines = vec![format!("For {}:", listed(values))];
        for (all, d) in &self.dividends {
            lines.push(format!(
                "  Quotient: <{}>/{d}. Its generators are 1/{d} of those sums of at most {d} of these numbers that {d} divides. Some redundant ones are left out.",
                listed(all.iter().map(shown))
            ));
        }
        let named = generators.iter().zip(1..).map(|(x, at)| format!("n_{at} = {}", shown(x)));
        lines.push(format!("  Generators: {}", listed(named)));
        lines.push("  Relations:".into());
        lines.extend(relations.iter().map(|row| {
            format!("    {} = {}", side(row, 1, 1).join(" + "), side(row, 1, -1).join(" + "))
        }));
        lines.push(format!("  Boxes, as the counts of n_2 to n_{}:", generators.len()));
        lines.extend(self.staircase.boxes().map(|one| {
            let ends = one.low.iter().zip(one.high).map(|(low, high)| {
                match [low, &(high - Germ::one())].map(shown) {
                    [low, last] if low == last => low,
                    [low, last] => format!("{low} to {last}"),
                }
            });
            format!("    {}", listed(ends))
        }));
        lines.extend((!located.is_empty()).then(|| "  Numbers, by counts in a box:".into()));
        lines.extend(located.iter().map(|(x, row)| {
            let terms =
                [format!("({}) n_1", shown(&row[0]))].into_iter().chain(side(&row[1..], 2, 1));
            format!("    {} = {}", shown(x), Vec::from_iter(terms).join(" + "))
        }));
        lines.join("\n")
    }
}
