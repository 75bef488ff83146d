//! The sums of the generators that have been chosen so far, of which m is the least.

/// What a class holds until it has an element.
const NONE: i32 = 1 << 29;

/// The least element of each class mod m. One beyond the horizon may be too large, but stays beyond it.
#[derive(Clone)]
pub struct Monoid {
    pub least: Vec<i32>,
    horizon: i32,
}

impl Monoid {
    /// The multiples of m.
    pub fn new(m: i32, horizon: i32) -> Monoid {
        let mut least = vec![NONE; m as usize];
        least[0] = 0;
        Monoid { least, horizon }
    }

    #[inline]
    pub fn m(&self) -> i32 {
        self.least.len() as i32
    }

    /// For x from 0 to the horizon.
    #[inline]
    pub fn has(&self, x: i32) -> bool {
        self.least[(x as u32 % self.m() as u32) as usize] <= x
    }

    /// Becomes the parent with one more generator. Adding x, 2x, 4x, … once each adds all its multiples.
    pub fn adjoin(&mut self, parent: &Monoid, x: i32) {
        let (m, old) = (self.least.len(), &parent.least);
        let mut shift = (x as u32 % m as u32) as usize;
        let (low, high) = self.least.split_at_mut(shift);
        for (new, own, from) in [(low, &old[..], &old[m - shift..]), (high, &old[shift..], old)] {
            for ((new, own), from) in new.iter_mut().zip(own).zip(from) {
                *new = (*own).min(from + x);
            }
        }
        let mut times = 2;
        while times < m as i32 && times * x <= self.horizon {
            shift = 2 * shift - if 2 * shift >= m { m } else { 0 };
            for (r, from) in (shift..m).chain(0..shift).zip(0..) {
                self.least[r] = self.least[r].min(self.least[from] + times * x);
            }
            times *= 2;
        }
    }

    /// The least element of each class, once every integer from x ≥ 0 on is added.
    #[inline]
    pub fn filled(&self, x: i32) -> impl Iterator<Item = i32> {
        let (m, start) = (self.m(), x - (x as u32 % self.m() as u32) as i32);
        let first = move |y: i32| if y < x { y + m } else { y };
        self.least.iter().zip(start..).map(move |(w, y)| first(y).min(*w))
    }

    /// The genus of the semigroup with these Apéry elements, by Selmer's formula.
    #[inline]
    pub fn genus_of(&self, apery: impl Iterator<Item = i32>) -> i32 {
        let m = self.m();
        (apery.sum::<i32>() - m * (m - 1) / 2) / m
    }

    /// Its gap with this number, counting from 1, if that is from x to `last`. The gap 0 is x − 1.
    pub fn gap(&self, number: i32, mut x: i32, last: i32) -> Option<i32> {
        let mut wanted = number - self.genus_of(self.filled(x));
        // Each m integers in a row have at most one gap for each class that is still open.
        while wanted >= self.m() && x <= last {
            let open = self.least.iter().filter(|w| **w >= x + self.m()).count() as i32;
            let turns = (wanted - 1).checked_div(open)?;
            x += self.m() * turns.min((last - x) / self.m() + 1);
            wanted = number - self.genus_of(self.filled(x));
        }
        let mut since_gap = 0;
        while wanted > 0 && x <= last && since_gap < self.m() {
            (wanted, since_gap) =
                if self.has(x) { (wanted, since_gap + 1) } else { (wanted - 1, 0) };
            x += 1;
        }
        (wanted == 0 && x - 1 <= last).then_some(x - 1)
    }
}
