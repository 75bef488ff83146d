//! The rows of the tree in order. Each genus is one walk down it, and a row's index is its node's key.

use super::cuts::Cuts;
use super::flow::{Flow, ON};
use super::parts::Parts;
use super::walk::Walk;
use crate::Result;
use crate::numerical::tree::{Node, Nursery};
use crate::sweep::block::Block;
use crate::sweep::loops::source::Limbs;
use std::ops::{ControlFlow, Range};

/// Is given a node and a genus. It takes all the node's descendants of that genus, or else says `None`.
type Taker<'a> = dyn FnMut(Node, u8) -> Option<Flow> + 'a;

impl Limbs {
    /// Offers the largest subtrees that make up the rows with these keys, in order.
    fn cover(&self, keys: &Range<u128>, take: &mut Taker) -> Flow {
        let wanted = Node::genus_of(keys.start)..=Node::genus_of(keys.end);
        for genus in self.genera.clone().filter(|genus| wanted.contains(genus)) {
            let roots = self.multiplicities.clone().rev().filter(|m| (2..=genus).contains(m));
            for root in self.ordinary(genus).into_iter().chain(roots.map(Node::ordinary)) {
                if self.below(root, genus, keys, take)?.is_break() {
                    return Ok(ControlFlow::Break(()));
                }
            }
        }
        ON
    }

    fn below(&self, node: Node, genus: u8, keys: &Range<u128>, take: &mut Taker) -> Flow {
        let [least, greatest] =
            if node.genus == genus { [node.key(); 2] } else { node.keys(genus) };
        if greatest < keys.start || least >= keys.end {
            return ON;
        }
        if least >= keys.start
            && greatest < keys.end
            && let Some(flow) = take(node, genus)
        {
            return flow;
        }
        // F rises with each generation.
        for child in node.children((self.last + 1).saturating_sub((genus - node.genus).into())) {
            if self.below(child, genus, keys, take)?.is_break() {
                return Ok(ControlFlow::Break(()));
            }
        }
        ON
    }
}

pub struct Climb<'a> {
    limbs: &'a Limbs,
    cuts: Cuts,
}

impl<'a> Climb<'a> {
    pub fn new(limbs: &'a Limbs) -> Self {
        Climb { limbs, cuts: Cuts::new(limbs) }
    }

    fn one_by_one(&self, keys: Range<u128>, mut count: u128, walk: &mut Walk) -> Result<()> {
        let mut take = |node: Node, genus| {
            (node.genus == genus).then(|| {
                count -= 1;
                walk.node(node, &walk.sweep.filters)
                    .map(|flow| if count == 0 { ControlFlow::Break(()) } else { flow })
            })
        };
        self.limbs.cover(&keys, &mut take).map(drop)
    }
}

impl Parts for Climb<'_> {
    fn total(&self) -> u128 {
        self.cuts.total()
    }

    fn index(&self, candidate: u128) -> u128 {
        self.cuts.key(candidate)
    }

    fn is_estimated(&self) -> bool {
        true
    }

    fn grain(&self, candidate: u128) -> u128 {
        self.cuts.grain(candidate)
    }

    fn onward(&self, index: u128, count: u128, walk: &mut Walk) -> Result<()> {
        self.one_by_one(index..u128::MAX, count, walk)
    }

    fn walk(&self, keys: Range<u128>, walk: &mut Walk) -> Result<()> {
        let (Some(unit), false) = (walk.unit, keys.is_empty()) else {
            return self.one_by_one(keys, u128::MAX, walk);
        };
        let mut visit = |brood| walk.block(Block::of_brood(unit, brood));
        let mut nursery = Nursery::new(unit, &mut visit);
        let mut take = |node, genus| Some(nursery.add(node, genus, self.limbs.last));
        match self.limbs.cover(&keys, &mut take)? {
            ControlFlow::Continue(()) => nursery.finish().map(drop),
            ControlFlow::Break(()) => Ok(()),
        }
    }
}
