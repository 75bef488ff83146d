//! What the tests need in order to halt a run on germs at any point.

use super::family::{Class, Family};
use super::symbolic::Symbolic;
use crate::arithmetic::germ::{Halt, Validity, run};
use crate::error::invalid;
use crate::{Observable, Result};

#[doc(hidden)]
impl Observable {
    /// For the tests alone: seeks its value in the first residue class with each allowance of work.
    /// Gives the work that each run took, or why that run had no value.
    pub fn runs_within(&self, allowances: &[u64]) -> Result<Vec<Result<u64>>> {
        let (family, tree) = (Family::of(&self.0.sweep)?, &self.0.formula.program.tree);
        let has_value = |class: &Class| Symbolic::new(&family, class, false).value(tree).is_ok();
        let class = family.eventually(has_value)?.0.swap_remove(0).0;
        let within = |&work: &u64| {
            let mut record = Validity { work, ..Validity::default() };
            match run(&mut record, || has_value(&class)) {
                Ok(true) => Ok(work - record.work),
                Err(Halt::Beyond(reason)) => Err(invalid!("{reason}")),
                Ok(false) | Err(Halt::Split(_)) => Err(invalid!("it has no value in this class")),
            }
        };
        Ok(allowances.iter().map(within).collect())
    }
}
