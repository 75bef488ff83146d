//! The check of a certificate, and the Apéry set that it shows. Nothing here trusts a guess.
//!
//! `docs/mathematics.md` proves that the check suffices.

use num_traits::{One, Signed, Zero};

use super::boxes::{Cuboid, boxes, is_below};
use crate::arithmetic::germ::{Germ, give_up};

/// Each row has a count for each generator.
#[derive(Clone)]
pub struct Claim {
    /// Rising, with gcd 1.
    pub generators: Vec<Germ>,
    /// Each adds up to 0. Its positive counts are its left side.
    pub relations: Vec<Vec<Germ>>,
    /// Numbers, each with a row that adds up to it. Without its first count, that is an Apéry element.
    pub located: Vec<(Germ, Vec<Germ>)>,
}

/// The Apéry set of the first generator, as counts of the others.
pub struct Staircase {
    pub claim: Claim,
    /// For each count: 0, and the values at which a left side begins, rising.
    steps: Vec<Vec<Germ>>,
    /// The relations' left sides and the boxes, by positions among the steps.
    sides: Vec<Vec<i64>>,
    boxes: Vec<Cuboid<i64>>,
}

/// Σ xᵢyᵢ.
pub fn weight(counts: &[Germ], generators: &[Germ]) -> Germ {
    let terms = counts.iter().zip(generators).filter(|(count, _)| !count.is_nothing());
    terms.fold(Germ::zero(), |sum, (count, generator)| sum + count.clone() * generator)
}

fn require(holds: bool, what: &str) {
    if !holds {
        give_up(format_args!("the certificate is wrong, since {what}"));
    }
}

fn volume(one: &Cuboid<Germ>) -> Germ {
    one.high.iter().zip(&one.low).fold(Germ::one(), |all, (high, low)| all * (high.clone() - low))
}

impl Claim {
    /// The same in another variable, in terms of which k is given.
    pub fn after(&self, k: &Germ) -> Claim {
        let row = |row: &Vec<Germ>| Vec::from_iter(row.iter().map(|x| x.after(k)));
        Claim {
            generators: row(&self.generators),
            relations: self.relations.iter().map(row).collect(),
            located: self.located.iter().map(|(x, counts)| (x.after(k), row(counts))).collect(),
        }
    }

    /// Ends the run unless the claim is right. The run is valid only from where it is.
    pub fn check(self) -> Staircase {
        let all = &self.generators;
        let rises = all[0].is_positive() && all.windows(2).all(|pair| pair[0] <= pair[1]);
        require(rises, "the generators do not rise");
        let left_side = |row: &Vec<Germ>| {
            require(row.len() == all.len() && weight(row, all).is_nothing(), "a relation is false");
            let first = row.iter().find(|count| !count.is_nothing());
            require(first.is_some_and(Germ::is_negative), "a relation points the wrong way");
            Vec::from_iter(row[1..].iter().map(|count| count.clone().max(Germ::zero())))
        };
        let sides = Vec::from_iter(self.relations.iter().map(left_side));

        let (mut steps, mut ranks) = (Vec::new(), vec![Vec::new(); sides.len()]);
        for place in 0..all.len() - 1 {
            let mut values = vec![Germ::zero()];
            for side in &sides {
                if values.iter().all(|value| value.0 != side[place].0) {
                    values.insert(
                        values.partition_point(|value| *value < side[place]),
                        side[place].clone(),
                    );
                }
            }
            for (side, rank) in sides.iter().zip(&mut ranks) {
                rank.push(values.iter().take_while(|x| x.0 != side[place].0).count() as i64);
            }
            steps.push(values);
        }
        // Sides with few generators go first, which leaves fewer boxes.
        let mut order = Vec::from_iter(&ranks);
        order.sort_by_key(|side| side.iter().filter(|rank| **rank > 0).count());
        let Ok(boxes) = boxes::<std::convert::Infallible>(vec![i64::MAX; steps.len()], |high| {
            Germ::spend(1 + order.len() as u64 / 16);
            Ok(order.iter().find(|side| is_below(side, high)).map(|side| side.to_vec()))
        });
        require(boxes.iter().all(|one| !one.high.contains(&i64::MAX)), "a box has no end");

        let found = Staircase { claim: self, steps, sides: ranks, boxes };
        let Claim { generators, located, .. } = &found.claim;
        let total = found.boxes().fold(Germ::zero(), |total, one| total + volume(&one));
        require(total.0 == generators[0].0, "the volumes do not add up to the first generator");
        for (number, row) in located {
            let is_sum = row.len() == generators.len() && weight(row, generators).0 == number.0;
            require(is_sum && found.contains(&row[1..]), "a number is in the wrong place");
        }
        found
    }
}

impl Staircase {
    pub fn boxes(&self) -> impl Iterator<Item = Cuboid<Germ>> {
        self.boxes.iter().map(|one| Cuboid { low: self.at(&one.low), high: self.at(&one.high) })
    }

    fn at(&self, ranks: &[i64]) -> Vec<Germ> {
        ranks.iter().zip(&self.steps).map(|(rank, steps)| steps[*rank as usize].clone()).collect()
    }

    fn contains(&self, counts: &[Germ]) -> bool {
        let next =
            |(count, steps): (&Germ, &Vec<Germ>)| steps.partition_point(|x| x <= count) as i64;
        let high = Vec::from_iter(counts.iter().zip(&self.steps).map(next));
        !high.contains(&0) && !self.sides.iter().any(|side| is_below(side, &high))
    }

    /// The positions of the minimal generators after the first. They are those in the staircase.
    pub fn minimal(&self) -> impl Iterator<Item = usize> {
        (1..self.claim.generators.len()).filter(|at| {
            let count = |other| Germ::from(i64::from(other == *at));
            self.contains(&Vec::from_iter((1..self.claim.generators.len()).map(count)))
        })
    }

    /// The element at a box's last point.
    fn top(&self, one: &Cuboid<i64>) -> Germ {
        let counts = Vec::from_iter(self.at(&one.high).into_iter().map(|end| end - Germ::one()));
        weight(&counts, &self.claim.generators[1..])
    }

    /// F + m. The others are compared only with the greatest, which keeps the threshold low.
    pub fn greatest(&self) -> Germ {
        let tops = Vec::from_iter(self.boxes.iter().map(|one| self.top(one)));
        let best = tops.iter().max_by(|x, y| x.0.minus(&y.0).leading().cmp(&Zero::zero()));
        let best = best.cloned().unwrap_or_else(Germ::zero);
        tops.into_iter().fold(best, Germ::max)
    }

    /// The elements at the points to which no count can be added. Each comes with its sums with those
    /// minimal generators of which no relation shows at once that they are no Apéry elements.
    pub fn corners(&self) -> Vec<Vec<Germ>> {
        let minimal = Vec::from_iter(self.minimal());
        let doubts = |one: &Cuboid<i64>| {
            let mut sums = Vec::new();
            for &at in &minimal {
                let mut high = one.high.clone();
                high[at - 1] += 1;
                let all = self.sides.iter().zip(&self.claim.relations);
                let mut met = all.filter(|(side, _)| is_below(side, &high)).peekable();
                met.peek()?;
                if met.all(|(_, row)| row[0].is_nothing()) {
                    sums.push(self.top(one) + &self.claim.generators[at]);
                }
            }
            Some(sums)
        };
        self.boxes.iter().filter_map(doubts).collect()
    }

    /// Twice the mean of a box's elements.
    fn twice_mean(&self, one: &Cuboid<Germ>) -> Germ {
        let ends =
            one.low.iter().zip(&one.high).map(|(low, high)| low.clone() + high - Germ::one());
        weight(&Vec::from_iter(ends), &self.claim.generators[1..])
    }

    /// 2Σw, over the Apéry set.
    pub fn twice_sum(&self) -> Germ {
        self.boxes().fold(Germ::zero(), |sum, one| sum + self.twice_mean(&one) * volume(&one))
    }

    /// 12Σw², from each box's mean and variance.
    pub fn twelve_squares(&self) -> Germ {
        let square = |x: &Germ| x.clone() * x;
        let steps = Vec::from_iter(self.claim.generators[1..].iter().map(square));
        self.boxes().fold(Germ::zero(), |sum, one| {
            let sides = one.high.iter().zip(&one.low).map(|(high, low)| high.clone() - low);
            let spreads = Vec::from_iter(sides.map(|side| square(&side) - Germ::one()));
            let mean = square(&self.twice_mean(&one)) * Germ::from(3) + weight(&spreads, &steps);
            sum + mean * volume(&one)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arithmetic::Polynomial;
    use crate::arithmetic::germ::{Validity, run};

    fn linear([slope, constant]: [i64; 2]) -> Germ {
        Germ(Polynomial::new(vec![constant.into(), slope.into()]))
    }

    /// ⟨n, n + 1, n + 2, n + 3⟩ for n = 3k + 4, and the place of 2n + 4 in it.
    fn claim() -> Claim {
        let fixed = |row: [i64; 4]| row.map(Germ::from).to_vec();
        let long = |row: [[i64; 2]; 4]| row.map(linear).to_vec();
        Claim {
            generators: long([[3, 4], [3, 5], [3, 6], [3, 7]]),
            relations: vec![
                fixed([-1, 2, -1, 0]),
                fixed([-1, 1, 1, -1]),
                fixed([0, -1, 2, -1]),
                long([[-1, -3], [0, 1], [0, 0], [1, 1]]),
                long([[-1, -2], [0, -1], [0, 1], [1, 1]]),
                long([[-1, -2], [0, 0], [0, -1], [1, 2]]),
            ],
            located: vec![(linear([6, 12]), fixed([0, 1, 0, 1]))],
        }
    }

    fn is_accepted(change: impl FnOnce(&mut Claim)) -> bool {
        run(&mut Validity { work: u64::MAX, ..Validity::default() }, || {
            let mut claim = claim();
            change(&mut claim);
            claim.check()
        })
        .is_ok()
    }

    #[test]
    fn a_certificate_with_one_entry_changed_is_rejected() {
        assert!(is_accepted(|_| {}));
        for change in [[0, 1], [0, -1], [1, 0], [-1, 0]].map(linear) {
            let shift = |entry: &mut Germ| *entry = entry.clone() + &change;
            for place in 0..4 {
                assert!(!is_accepted(|claim| shift(&mut claim.generators[place])));
                assert!(!is_accepted(|claim| shift(&mut claim.located[0].1[place])));
                for row in 0..6 {
                    assert!(!is_accepted(|claim| shift(&mut claim.relations[row][place])));
                }
            }
        }
    }

    #[test]
    fn true_identities_alone_are_no_certificate() {
        for row in 0..6 {
            assert!(!is_accepted(|claim| drop(claim.relations.remove(row))));
            for factor in [-1, 0, 2].map(Germ::from) {
                let scale = |x: &mut Germ| *x = x.clone() * &factor;
                assert!(!is_accepted(|claim| claim.relations[row].iter_mut().for_each(scale)));
            }
        }
        for row in [[0, 0, 2, 0], [1, -1, 1, 1]] {
            assert!(!is_accepted(|claim| claim.located[0].1 = row.map(Germ::from).into()));
        }
    }
}
