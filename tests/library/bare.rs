//! A numerical semigroup as a table of its members, with each invariant by its definition.

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Bare {
    pub gaps: Vec<i64>,
}

impl Bare {
    /// `member` must hold from `bound` on.
    pub fn new(bound: i64, member: impl Fn(i64) -> bool) -> Bare {
        Bare { gaps: (1..bound).filter(|&x| !member(x)).collect() }
    }

    pub fn of_inequality(a: i64, b: i64, (n, d): (i64, i64)) -> Bare {
        Bare::new(b * d / n + 1, |x| a * x % b * d <= n * x)
    }

    pub fn generated_by(generators: &[i64]) -> Bare {
        let bound = generators.iter().max().unwrap().pow(2) as usize;
        let mut member = vec![true];
        for x in 1..=bound {
            member.push(generators.iter().any(|&g| g as usize <= x && member[x - g as usize]));
        }
        Bare::new(bound as i64, |x| member[x as usize])
    }

    pub fn contains(&self, x: i64) -> bool {
        x >= 0 && self.gaps.binary_search(&x).is_err()
    }

    pub fn multiplicity(&self) -> i64 {
        (1..).find(|&x| self.contains(x)).unwrap()
    }

    pub fn frobenius(&self) -> i64 {
        self.gaps.last().copied().unwrap_or(-1)
    }

    /// The positive elements that could be generators.
    fn small_elements(&self) -> impl Iterator<Item = i64> {
        (1..=self.frobenius() + self.multiplicity() + 1).filter(|&x| self.contains(x))
    }

    pub fn generators(&self) -> Vec<i64> {
        let is_sum = |x: i64| (1..x).any(|y| self.contains(y) && self.contains(x - y));
        self.small_elements().filter(|&x| !is_sum(x)).collect()
    }

    pub fn pseudo_frobenius(&self) -> Vec<i64> {
        let outside = [-1].iter().chain(&self.gaps).copied();
        outside.filter(|x| self.small_elements().all(|s| self.contains(x + s))).collect()
    }

    pub fn apery_set(&self) -> Vec<i64> {
        let l = self.multiplicity();
        (0..l).map(|i| (i..).step_by(l as usize).find(|&x| self.contains(x)).unwrap()).collect()
    }

    /// The gaps x for which F − x is a gap too.
    pub fn holes(&self) -> Vec<i64> {
        self.gaps.iter().copied().filter(|x| !self.contains(self.frobenius() - x)).collect()
    }
}

/// Every small inequality, as (a, b, c).
pub fn inequalities(largest_b: i64) -> impl Iterator<Item = (i64, i64, (i64, i64))> {
    let cs =
        [(1, 1), (2, 1), (3, 1), (7, 1), (1, 2), (3, 2), (2, 3), (7, 3), (1, 5), (10, 4), (5, 7)];
    (1..=largest_b).flat_map(move |b| (1..=b + 2).flat_map(move |a| cs.map(|c| (a, b, c))))
}
