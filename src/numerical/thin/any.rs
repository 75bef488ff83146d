//! All the semigroups of one genus g and multiplicity.
//!
//! A path is the generators below F. Its semigroup has the first g gaps of the path's sums, so every
//! stop is a semigroup, and only a lower bound on F makes dead ends.

use super::growth::Rule;
use super::monoid::Monoid;

pub struct Any {
    pub genus: i32,
    /// The least and the greatest F, which is below 2g.
    pub first: i32,
    pub last: i32,
}

impl Any {
    /// The gaps that may be the least one from `first` on in its class.
    fn far_gaps(&self, monoid: &Monoid) -> impl Iterator<Item = i32> {
        (self.first..=self.last.min(self.first + monoid.m() - 1)).filter(|f| !monoid.has(*f))
    }

    /// A lower bound on the genus, if the next generator is x and f is a gap. Then f − s is a gap for
    /// each element s.
    fn fewest_gaps(monoid: &Monoid, x: i32, f: i32) -> i32 {
        let (m, (low, high)) = (monoid.m(), monoid.least.split_at((f % monoid.m()) as usize + 1));
        let opposite = low.iter().rev().chain(high.iter().rev());
        monoid.genus_of(monoid.filled(x).zip(opposite).map(|(w, s)| w.max(f + m - s)))
    }
}

/// The state is F.
impl Rule for Any {
    type State = i32;

    fn root(&self, multiples: &Monoid) -> Option<i32> {
        multiples.gap(self.genus, 0, self.last)
    }

    fn top(&self, monoid: &Monoid, frobenius: i32, from: i32) -> i32 {
        let fits = |x| self.far_gaps(monoid).any(|f| Any::fewest_gaps(monoid, x, f) <= self.genus);
        let (mut low, mut high) = (from - 1, frobenius);
        while frobenius < self.first && low < high {
            let middle = (low + high + 1) / 2;
            (low, high) = if fits(middle) { (middle, high) } else { (low, middle - 1) };
        }
        high
    }

    fn grow(&self, parent: &Monoid, frobenius: i32, x: i32, child: &mut Monoid) -> Option<i32> {
        child.adjoin(parent, x);
        let is_in_reach = |f: &i32| *f >= self.first || self.far_gaps(child).next().is_some();
        child.gap(self.genus, frobenius + 1, self.last).filter(is_in_reach)
    }

    fn members(&self, frobenius: i32) -> usize {
        usize::from(frobenius >= self.first)
    }

    fn apery(&self, monoid: &Monoid, frobenius: i32, _: usize) -> Vec<i32> {
        monoid.filled(frobenius + 1).collect()
    }
}
