//! What the stripes of a checkpoint have found together, in words. Each task's `store` says what its lines hold.

use std::collections::{BTreeMap, BTreeSet};

use crate::arithmetic::{Exact, Real, Total, sorted_by};
use crate::conjecture::bounds::hull::{Hull, Mass};
use crate::conjecture::check::failures::{Failures, Found};
use crate::formula::Kind;
use crate::search::{Resumable, Saved, Task};
use crate::sweep::{Plan, RowFormula};
use crate::text::{counted, grouped, listed};

pub struct Findings<'a> {
    pub saved: &'a Saved,
    /// What is known of the search.
    pub plan: Option<&'a Plan<'a>>,
    pub quantity: Option<RowFormula>,
}

/// A value, if it can be known, and the index of its row.
type Extreme = (Option<Real>, u128);

fn shown(value: &Real) -> String {
    value.rational().ok().flatten().map_or_else(|| value.briefly(), |exact| exact.to_string())
}

/// How a line begins that is about one group.
fn group(key: &[Exact]) -> String {
    if key.is_empty() { String::new() } else { format!("Group {}: ", listed(key)) }
}

impl Findings<'_> {
    /// `None` if the lines are not those of the task with this title.
    pub fn of(&self, title: &str) -> Option<Vec<String>> {
        match Vec::from_iter(title.split_whitespace())[..] {
            ["counterexamples", wanted] => self.failures(wanted.parse().ok()?),
            ["distinct"] => {
                let count = BTreeSet::from_iter(self.lines()).len();
                Some(vec![format!("{}.", counted(count, "distinct semigroup"))])
            }
            ["bounds"] => self.corners(),
            ["record_highs"] => self.extremes(true, None),
            ["record_lows"] => self.extremes(false, None),
            ["greatest", count] => self.extremes(true, Some(count.parse().ok()?)),
            ["tightest", count] => self.extremes(false, Some(count.parse().ok()?)),
            ["counts", ref by @ ..] => self.counts(by.len()),
            ["summary", ref by @ ..] => self.summary(by.len()),
            ["histogram", ref by @ .., width] => self.bins(by.len(), &Exact::from_written(width)?),
            _ => None,
        }
    }

    fn lines(&self) -> impl Iterator<Item = &Vec<Exact>> {
        self.saved.stripes.iter().flatten()
    }

    fn row(&self, index: u128) -> String {
        let row = self.plan.and_then(|plan| plan.revisit(index, |row| Ok(format!("{row:?}"))).ok());
        row.unwrap_or_else(|| match self.saved.identity.contains("; all S") {
            true => format!("the semigroup with the key {index}"),
            false => format!("candidate {}", grouped(index.saturating_add(1))),
        })
    }

    fn failures(&self, wanted: usize) -> Option<Vec<String>> {
        let (task, mut all) = (Failures { claim: None, wanted }, Found::default());
        for lines in &self.saved.stripes {
            task.merge(&mut all, task.load(lines)?).ok()?;
        }
        let mut said = Vec::from_iter(
            (wanted == 1 || !task.settled(&all))
                .then(|| format!("{} so far.", counted(all.rows, "row"))),
        );
        said.extend(
            all.failures.iter().map(|index| format!("Counterexample: {}.", self.row(*index))),
        );
        if all.failures.is_empty() && !self.saved.is_count() {
            said.push("No counterexample.".into());
        }
        said.extend(all.undecided.map(|(first, count)| {
            format!("Undecided on {}. The first is {}.", counted(count, "row"), self.row(first))
        }));
        Some(said)
    }

    fn corners(&self) -> Option<Vec<String>> {
        let mut hull = Hull {
            corners: Vec::new(),
            others: self.lines().map(|line| Mass::loaded(line)).collect::<Option<_>>()?,
        };
        hull.settle();
        let corner =
            |mass: &Mass| format!("Corner ({}), at {}.", listed(&mass.point), self.row(mass.first));
        Some(hull.corners.iter().map(corner).collect())
    }

    /// Whether the values may be irrational, and so were stored as 0. Without the formula, that is
    /// supposed if the values at this place of the lines are all 0.
    fn is_real(&self, place: usize) -> bool {
        match &self.quantity {
            Some(formula) => formula.program.tree.kind == Kind::Real,
            None => {
                self.saved.format != "1"
                    && self.lines().all(|line| line.get(place) == Some(&Exact::ZERO))
            }
        }
    }

    fn extreme(&self, numbers: &[Exact], is_real: bool) -> Option<Extreme> {
        let (value, index) = (numbers.first()?, numbers.get(1)?.to_u128()?);
        let again = || {
            self.plan?
                .revisit(index, |row| {
                    Ok(self.quantity.as_ref().and_then(|one| one.followed(row).ok()))
                })
                .ok()?
        };
        Some((if is_real { again() } else { Some(value.clone().into()) }, index))
    }

    /// The records, or so many of the furthest values. Without the values, all rows that may be among them.
    fn furthest(&self, mut all: Vec<Extreme>, is_high: bool, count: Option<usize>) -> Vec<String> {
        all.sort_by_key(|(_, index)| *index);
        let order = |x: &Real, y: &Real| if is_high { y.compare(x) } else { x.compare(y) };
        let ranked = || {
            let known: Vec<_> =
                all.iter().map(|(x, index)| Some((x.clone()?, *index))).collect::<Option<_>>()?;
            let mut best =
                sorted_by(known, &|x, y| Ok(order(&x.0, &y.0)?.then(x.1.cmp(&y.1)))).ok()?;
            best.truncate(count.unwrap_or(usize::MAX));
            if count.is_none() {
                // A record comes before every row that is at least as good.
                let mut first = u128::MAX;
                best.retain(|(_, index)| {
                    *index < first && {
                        first = *index;
                        true
                    }
                });
                best.reverse();
            }
            Some(
                best.iter()
                    .map(|(x, index)| format!("{} at {}", shown(x), self.row(*index)))
                    .collect(),
            )
        };
        ranked().unwrap_or_else(|| {
            all.iter().map(|(_, index)| format!("perhaps at {}", self.row(*index))).collect()
        })
    }

    fn extremes(&self, is_high: bool, count: Option<usize>) -> Option<Vec<String>> {
        let is_real = self.is_real(0);
        let all = self.lines().map(|line| self.extreme(line, is_real)).collect::<Option<_>>()?;
        let name = match (count, is_high) {
            (None, _) => "Record",
            (_, true) => "Greatest",
            (_, false) => "Least",
        };
        Some(
            self.furthest(all, is_high, count)
                .iter()
                .map(|row| format!("{name}: {row}."))
                .collect(),
        )
    }

    fn summary(&self, by: usize) -> Option<Vec<String>> {
        let is_real = self.is_real(4) && self.is_real(6);
        let mut groups = BTreeMap::<_, (u128, Total, [Vec<Extreme>; 2])>::new();
        for line in self.lines() {
            let (head, terms) = line.split_at_checked(8)?;
            let (count, sum, ends) = groups.entry(&head[..by.min(3)]).or_default();
            *count = count.checked_add(head[3].to_u128()?)?;
            sum.merge(Total::loaded(terms, is_real && !terms.is_empty())?).ok()?;
            for (rows, place) in ends.iter_mut().zip([4, 6]) {
                rows.push(self.extreme(&head[place..], is_real)?);
            }
        }
        let line = |(key, (count, sum, [least, greatest])): (_, (u128, Total, [_; 2]))| {
            let [least, greatest] = [(least, false), (greatest, true)]
                .map(|(rows, is_high)| self.furthest(rows, is_high, Some(1)).join("; "));
            let (rows, sum) = (counted(count, "row"), shown(&sum.value().ok()?));
            Some(format!("{}{rows}; sum {sum}; least {least}; greatest {greatest}.", group(key)))
        };
        groups.into_iter().map(line).collect()
    }

    fn counts(&self, by: usize) -> Option<Vec<String>> {
        let mut groups = BTreeMap::<_, u128>::new();
        for line in self.lines() {
            let (key, [count]) = line.split_first_chunk::<3>()? else { return None };
            let all = groups.entry(&key[..by.min(3)]).or_default();
            *all = all.checked_add(count.to_u128()?)?;
        }
        Some(
            groups
                .into_iter()
                .map(|(key, count)| format!("{}{}.", group(key), counted(count, "row")))
                .collect(),
        )
    }

    fn bins(&self, by: usize, width: &Exact) -> Option<Vec<String>> {
        let mut bins = BTreeMap::<_, u128>::new();
        for line in self.lines() {
            let (key, [bin, count]) = line.split_first_chunk::<3>()? else { return None };
            let all = bins.entry((&key[..by.min(3)], bin)).or_default();
            *all = all.checked_add(count.to_u128()?)?;
        }
        let line = |((key, bin), count): ((_, &Exact), _)| {
            let (from, rows) = (bin * width, counted(count, "row"));
            format!("{}{rows} from {from} to below {}.", group(key), &from + width)
        };
        Some(bins.into_iter().map(line).collect())
    }
}
