//! Growing many nodes into their descendants of one genus, in order.

use std::ops::ControlFlow::{self, Break, Continue};
use std::rc::Rc;

use super::Node;
use super::births::{Births, Brief, Level, Word};
use super::brood::{Brood, Held};
use crate::Result;
use crate::arithmetic::lanes::{ROWS, Unit, on_unit};

type Flow = Result<ControlFlow<()>>;

pub struct Nursery<'a> {
    narrow: Levels<u32>,
    wide: Levels<u64>,
    work: Work<'a>,
}

/// The nodes that wait, by the number of generations that are still to come. Those of a deeper level
/// come first.
struct Levels<T>(Vec<Rc<Level<T>>>, fn(Rc<Level<T>>) -> Held);

struct Work<'a> {
    unit: Unit,
    /// The multiplicity, the genus and the longest span of the nodes that are wanted.
    goal: [u8; 3],
    births: Births,
    visit: &'a mut dyn FnMut(Brood) -> Flow,
}

impl<'a> Nursery<'a> {
    pub fn new(unit: Unit, visit: &'a mut dyn FnMut(Brood) -> Flow) -> Self {
        let work = Work { unit, goal: [0; 3], births: Births::new(), visit };
        Nursery {
            narrow: Levels(Vec::new(), Held::Narrow),
            wide: Levels(Vec::new(), Held::Wide),
            work,
        }
    }

    /// Takes a node that comes after all earlier ones, for its descendants of this genus with F ≤ `last`.
    pub fn add(&mut self, mut node: Node, genus: u8, last: u32) -> Flow {
        let (ahead, last) = (genus - node.genus, last.min(2 * u32::from(genus)));
        let (m, longest) = (node.m, (last as u8).saturating_sub(node.m));
        node.words[2] = node.open(last);
        if ahead > 0 && node.words[2] == 0 {
            return Ok(Continue(()));
        }
        if self.work.goal != [m, genus, longest] && self.finish()?.is_break() {
            return Ok(Break(()));
        }
        self.work.goal = [m, genus, longest];
        match (Brief { m, longest, later: 0 }).is_narrow() {
            true => self.narrow.add(node, ahead.into(), &mut self.work),
            false => self.wide.add(node, ahead.into(), &mut self.work),
        }
    }

    /// Visits the descendants of every node that waits.
    pub fn finish(&mut self) -> Flow {
        match self.narrow.drain(0, &mut self.work)? {
            Continue(()) => self.wide.drain(0, &mut self.work),
            stop => Ok(stop),
        }
    }
}

impl<T: Word> Levels<T> {
    fn add(&mut self, node: Node, ahead: usize, work: &mut Work) -> Flow {
        self.0.resize_with(self.0.len().max(ahead + 1), Rc::default);
        let flow = self.drain(if self.0[ahead].len == ROWS { 0 } else { ahead + 1 }, work)?;
        if flow.is_continue() {
            let Level { words, len } = Rc::make_mut(&mut self.0[ahead]);
            words.iter_mut().zip(node.words).for_each(|(all, word)| all[*len] = T::low_bits(word));
            *len += 1;
        }
        Ok(flow)
    }

    /// Empties all but the first `kept` levels.
    fn drain(&mut self, kept: usize, work: &mut Work) -> Flow {
        for ahead in (kept..self.0.len()).rev() {
            if self.0[ahead].len > 0 && self.grow(ahead, work)?.is_break() {
                return Ok(Break(()));
            }
        }
        Ok(Continue(()))
    }

    /// Empties one level into the next, and that one in turn whenever it is half full.
    fn grow(&mut self, ahead: usize, work: &mut Work) -> Flow {
        let ([m, genus, longest], mut flow, mut first) = (work.goal, Continue(()), 0);
        if ahead == 0 {
            flow = (work.visit)(Brood::new(work.unit, m, genus, self.1(self.0[0].clone())))?;
        }
        while ahead > 0 && first < self.0[ahead].len && flow.is_continue() {
            if self.0[ahead - 1].len > ROWS / 2 {
                flow = self.grow(ahead - 1, work)?;
                continue;
            }
            let (deeper, [of, ..]) = self.0.split_at_mut(ahead) else { break };
            let (into, births) = (Rc::make_mut(&mut deeper[ahead - 1]), &mut work.births);
            let brief = Brief { m, longest, later: ahead as u8 - 1 };
            first = on_unit!(work.unit, simd => {
                let next = births.list(simd, of, first, ROWS - into.len);
                match ahead {
                    1 => T::deliver::<_, true>(simd, births, (of, first), into, brief),
                    _ => T::deliver::<_, false>(simd, births, (of, first), into, brief),
                }
                next
            });
        }
        Rc::make_mut(&mut self.0[ahead]).len = 0;
        Ok(flow)
    }
}
