//! A block's rows one at a time, for what cannot be asked of them together.

use std::array::from_fn;
use std::ops::ControlFlow;
use std::rc::Rc;

use super::{Block, Semigroups};
use crate::arithmetic::Exact;
use crate::arithmetic::lanes::Column;
use crate::numerical::Threes;
use crate::numerical::tree::Brood;
use crate::semigroup::Parameters;
use crate::sweep::order::flow::{Flow, ON};
use crate::sweep::rows::row::Row;
use crate::sweep::rows::shape::{A, B, C, FREE};

/// The columns a, b, n, d, F, L and the recursion depth, one after another. Converting a whole column
/// to words costs less than converting each value where it is read.
fn fields(parameters: &Parameters, rows: usize) -> Vec<i64> {
    let mut words = Vec::with_capacity(7 * rows);
    for column in parameters.columns().iter().chain(parameters.first_invariants()) {
        column.append_to(&mut words, rows);
    }
    words
}

#[inline(always)]
fn label(free: &mut [Exact], labels: &[[Column; 2]], place: usize) {
    for (label, [n, d]) in free.iter_mut().zip(labels) {
        *label = Exact::Word(n.word(place), d.word(place));
    }
}

fn each_three(
    threes: &Threes,
    labels: &[[Column; 2]],
    (first, places): (u128, &[u16]),
    row: &mut Row,
    visit: &mut dyn FnMut(&Row) -> Flow,
) -> Flow {
    for (place, offset) in places.iter().enumerate() {
        row.index = first + u128::from(*offset);
        row.hold(threes.semigroup(place));
        label(&mut row.values[FREE..], labels, place);
        if visit(row)?.is_break() {
            return Ok(ControlFlow::Break(()));
        }
    }
    ON
}

impl Block {
    /// Its rows, if they are nodes of the tree.
    pub(in crate::sweep) fn brood(&self) -> Option<&Brood> {
        if let Semigroups::Nodes(brood) = &self.semigroups { Some(brood) } else { None }
    }

    /// Makes `row` each of its rows in turn, unless they are nodes.
    #[inline(always)]
    pub(in crate::sweep) fn each_row(
        self,
        row: &mut Row,
        mut visit: impl FnMut(&Row) -> Flow,
    ) -> Flow {
        let Block { semigroups, labels, first, places, .. } = self;
        let parameters = match semigroups {
            Semigroups::Triples(parameters) => parameters,
            Semigroups::Threes(threes) => {
                return each_three(&threes, &labels, (first, &places), row, &mut visit);
            }
            Semigroups::Nodes(_) => return ON,
        };
        let (rows, fields) = (places.len(), fields(&parameters, places.len()));
        let [a, b, n, d, frobenius, l, depth] = from_fn(|k| &fields[k * rows..][..rows]);
        (row.subject, row.block) = (None, Some(Rc::new(parameters)));
        let mut flow = ControlFlow::Continue(());
        for place in 0..rows {
            (row.place, row.index) = (place, first + u128::from(places[place]));
            let (triple, free) = row.values.split_at_mut(FREE);
            triple[A] = a[place].into();
            triple[B] = b[place].into();
            triple[C] = Exact::Word(n[place], d[place]);
            row.landmarks.l = Some(l[place].into());
            row.landmarks.recursion_depth = Some(depth[place].into());
            row.landmarks.frobenius = Some(frobenius[place].into());
            label(free, &labels, place);
            flow = visit(row)?;
            if flow.is_break() {
                break;
            }
        }
        row.block = None;
        Ok(flow)
    }
}
