//! Going through the semigroups of one genus and multiplicity in order, a generator at a time.
//!
//! A *stop* is a rising list of generators, its *path*. Its own members come first, and then those of
//! the paths that go on from it, by falling next generator.

use std::ops::ControlFlow::{self, Continue};

use super::monoid::Monoid;

/// Which paths lead to members of a class.
pub trait Rule {
    /// What it knows about a stop, beside the sums of the path.
    type State: Copy;

    /// The state of the path that is only m, if that may lead to a member.
    fn root(&self, multiples: &Monoid) -> Option<Self::State>;

    /// A bound on the next generator, which is at least `from`.
    fn top(&self, monoid: &Monoid, state: Self::State, from: i32) -> i32;

    /// The state after the generator x, whose sums it puts in `child`. If there is none, there is none
    /// for x − m either.
    fn grow(
        &self,
        parent: &Monoid,
        state: Self::State,
        x: i32,
        child: &mut Monoid,
    ) -> Option<Self::State>;

    /// The number of the stop's own members.
    fn members(&self, state: Self::State) -> usize;

    /// The Apéry set of one of them.
    fn apery(&self, monoid: &Monoid, state: Self::State, member: usize) -> Vec<i32>;
}

pub struct Stop<'a> {
    pub genus: i32,
    pub path: &'a [i32],
    pub members: usize,
    pub apery: &'a dyn Fn(usize) -> Vec<i32>,
    /// How many generators were tried since the stop before.
    pub tries: usize,
}

pub struct Growth<'a, R, Break> {
    rule: R,
    genus: i32,
    longest: usize,
    path: Vec<i32>,
    /// For each generator of a path, its sums and the classes in which no next generator is left.
    spare: Vec<(Monoid, Vec<bool>)>,
    tries: usize,
    visit: &'a mut dyn FnMut(Stop) -> ControlFlow<Break>,
}

impl<'a, R: Rule, Break> Growth<'a, R, Break> {
    /// No path will have more generators than `longest`.
    pub fn new(
        rule: R,
        genus: i32,
        longest: usize,
        visit: &'a mut dyn FnMut(Stop) -> ControlFlow<Break>,
    ) -> Self {
        Growth { rule, genus, longest, path: Vec::new(), spare: Vec::new(), tries: 0, visit }
    }

    /// Visits the stops of multiplicity m, from that whose path is m and then `start`.
    pub fn run(mut self, m: i32, start: &[i32]) -> ControlFlow<Break> {
        let multiples = Monoid::new(m, 2 * self.genus);
        self.path.push(m);
        match self.rule.root(&multiples) {
            Some(state) => self.descend(&multiples, state, start),
            None => Continue(()),
        }
    }

    fn descend(
        &mut self,
        monoid: &Monoid,
        state: R::State,
        mut start: &[i32],
    ) -> ControlFlow<Break> {
        let Growth { rule, genus, path, tries, .. } = self;
        let (m, from) = (monoid.m(), path[path.len() - 1] + 1);
        if start.is_empty() {
            let (members, apery) = (rule.members(state), &|k| rule.apery(monoid, state, k));
            (self.visit)(Stop {
                genus: *genus,
                path,
                members,
                apery,
                tries: std::mem::take(tries),
            })?;
        }
        let mut x = start.first().copied().unwrap_or_else(|| rule.top(monoid, state, from));
        if x < from || path.len() >= self.longest {
            return Continue(());
        }
        let (mut child, mut spent) =
            self.spare.pop().unwrap_or_else(|| (monoid.clone(), Vec::new()));
        spent.clear();
        spent.resize(m as usize, false);
        let mut idle = 0;
        while x >= from {
            let r = (x as u32 % m as u32) as usize;
            if x < monoid.least[r] && !spent[r] {
                (idle, self.tries) = (0, self.tries + 1);
                match self.rule.grow(monoid, state, x, &mut child) {
                    Some(state) => {
                        self.path.push(x);
                        self.descend(&child, state, start.get(1..).unwrap_or(&[]))?;
                        self.path.pop();
                    }
                    None => spent[r] = true,
                }
                start = &[];
            }
            (x, idle) = (x - 1, idle + 1);
            if idle > m {
                let left = monoid.least.iter().zip(&spent).filter(|(_, spent)| !**spent);
                (x, idle) = (left.map(|(w, _)| w - m).max().unwrap_or(0).min(x), 0);
            }
        }
        self.spare.push((child, spent));
        Continue(())
    }
}
