//! A range with further variables of finitely many values, as one family for each choice of those.

use super::family::{refusal, variables};
use crate::arithmetic::Exact;
use crate::sweep::{Axis, Inner};
use crate::text::{brief, grouped};
use crate::{Error, Result, Sweep, limits};

#[derive(Clone)]
pub struct Member {
    /// Its range, in which only one variable is left.
    pub sweep: Sweep,
    /// Each further variable with its value.
    pub values: Vec<(String, String)>,
    /// How many of those come before the running variable in the order of the rows.
    leading: usize,
    point: Vec<Exact>,
}

impl Member {
    /// Its further variables, as in `a = 5`.
    pub fn choice(&self) -> Vec<String> {
        self.values.iter().map(|(name, value)| format!("{name} = {}", brief(value))).collect()
    }

    /// Whether their rows take turns in the range, since they agree in the variables that come first.
    pub fn alternates_with(&self, other: &Member) -> bool {
        self.values[..self.leading] == other.values[..other.leading]
    }
}

/// The members in sweep order. The variable that is left is the one with the most values.
pub fn members(sweep: &Sweep) -> Result<Vec<Member>> {
    let (names, space) = (variables(sweep)?, &sweep.space);
    let length = |level: &usize| match &space.loops[*level].values {
        Inner::Endless(..) => (true, Exact::ZERO),
        Inner::Fixed(axis) => (false, axis.count()),
        _ => (false, Exact::ZERO),
    };
    let running = (0..space.loops.len()).max_by_key(length).unwrap_or(0);
    let mut members =
        vec![Member { sweep: sweep.clone(), values: vec![], leading: 0, point: space.origin() }];
    // The loop of a variable without end comes late, but its rows are ordered as if it had an end:
    // by the free variables, and then by b, a and c.
    let rank = |level: usize| (space.loops[level].variable < 3, space.loops[level].variable);
    let is_early =
        |level: usize| level < running && (!length(&running).0 || rank(level) < rank(running));
    // The running variable, and those that follow from it.
    let (mut moving, mut leads) = (Vec::new(), true);
    for (level, inner) in space.loops.iter().enumerate() {
        if level == running || moving.iter().any(|variable| inner.values.reads(*variable)) {
            if level != running && !inner.values.is_definition() {
                return Err(refusal(sweep));
            }
            moving.push(inner.variable);
            continue;
        }
        let is_free = !inner.values.is_definition() && inner.values.constant().is_none();
        leads &= !is_free || is_early(level);
        let mut count = Exact::ZERO;
        for member in std::mem::take(&mut members) {
            let axis = space.axis(level, &member.point)?;
            count = &count + &axis.count();
            if count > (limits::FAMILIES as i64).into() {
                let limit = grouped(limits::FAMILIES);
                return Err(Error::Undecided(format!(
                    "one integer runs upwards in a proof, and the others may have at most {limit} values together"
                )));
            }
            for value in (0..axis.count().to_u128().unwrap_or(0)).map(|at| axis.get(at)) {
                let mut member = member.clone();
                let named = || (names[inner.variable].clone(), value.to_string());
                member.values.extend(is_free.then(named));
                member.leading += usize::from(is_free && leads);
                member.point[inner.variable] = value.clone();
                member.sweep.space.loops[level].values = Inner::Fixed(Axis::List([value].into()));
                // Conditions that read the running variable are left to the proof.
                if level > running || space.admits(level, &member.point)? {
                    members.push(member);
                }
            }
        }
    }
    Ok(members)
}
