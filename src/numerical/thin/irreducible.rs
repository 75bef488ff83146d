//! The symmetric and the pseudo-symmetric semigroups of one genus g, whose F is 2g − 1 and 2g − 2.
//!
//! A path is the generators below g. If F is no sum of them, it gives exactly one such semigroup: an
//! integer y ≥ g is an element unless F − y is. So there is no dead end.

use super::growth::Rule;
use super::monoid::Monoid;

pub struct Irreducible {
    pub genus: i32,
    /// Whether the symmetric ones are wanted, and whether the pseudo-symmetric ones.
    pub kinds: [bool; 2],
}

impl Irreducible {
    fn frobenius(&self, kind: usize) -> i32 {
        2 * self.genus - 1 - kind as i32
    }

    fn completed(&self, monoid: &Monoid, kind: usize) -> Vec<i32> {
        let (m, f) = (monoid.m(), self.frobenius(kind));
        let (low, high) = monoid.least.split_at(f.rem_euclid(m) as usize + 1);
        let opposite = low.iter().rev().chain(high.iter().rev());
        monoid.filled(self.genus).zip(opposite).map(|(w, s)| w.max(f + m - s)).collect()
    }
}

/// The state says for each kind whether its F is still a gap.
impl Rule for Irreducible {
    type State = [bool; 2];

    fn root(&self, multiples: &Monoid) -> Option<[bool; 2]> {
        let (m, genus) = (multiples.m(), self.genus);
        // Only ℕ, ⟨2, 3⟩ and ⟨3, 4, 5⟩ have m > g.
        let fits = |kind: usize| match m <= genus {
            true => self.frobenius(kind) % m != 0,
            false => [(0, 0), (1, 0), (2, 1)].contains(&(genus, kind)),
        };
        Some([0, 1].map(|kind| self.kinds[kind] && fits(kind)))
            .filter(|kinds| kinds.contains(&true))
    }

    fn top(&self, _: &Monoid, _: [bool; 2], _: i32) -> i32 {
        self.genus - 1
    }

    fn grow(
        &self,
        parent: &Monoid,
        kinds: [bool; 2],
        x: i32,
        child: &mut Monoid,
    ) -> Option<[bool; 2]> {
        // A multiple beyond the first m adds nothing.
        let spares = |f: i32| {
            let rests = (1..parent.m()).map(|times| f - times * x);
            !rests.take_while(|rest| *rest >= 0).any(|rest| parent.has(rest))
        };
        let kinds = [0, 1].map(|kind| kinds[kind] && spares(self.frobenius(kind)));
        kinds.contains(&true).then(|| child.adjoin(parent, x)).map(|()| kinds)
    }

    fn members(&self, kinds: [bool; 2]) -> usize {
        usize::from(kinds[0]) + usize::from(kinds[1])
    }

    fn apery(&self, monoid: &Monoid, kinds: [bool; 2], member: usize) -> Vec<i32> {
        if kinds != [true; 2] {
            return self.completed(monoid, usize::from(kinds[1]));
        }
        let [one, other] = [0, 1].map(|kind| self.completed(monoid, kind));
        let differences = one.iter().zip(&other).filter(|(x, y)| x != y);
        let is_first = differences.min_by_key(|&(x, y)| x.min(y)).is_some_and(|(x, y)| x > y);
        if is_first == (member == 0) { one } else { other }
    }
}
