//! The census, best bounds, and formulas and proofs for all n.

mod bounds;
mod census;
mod fewest_gaps;
mod further_proofs;
mod proofs;
mod suggestions;

use std::sync::Mutex;

use propmod::{Result, Row, Sweep};

/// Something of each row, in sweep order.
fn of_rows<T: Send>(sweep: &Sweep, look: impl Fn(&Row) -> T + Send + Sync) -> Result<Vec<T>> {
    let seen = Mutex::new(Vec::new());
    sweep.threads(1).check(|r| {
        seen.lock().unwrap().push(look(r));
        true
    })?;
    Ok(seen.into_inner().unwrap())
}

fn word(value: propmod::Num) -> i64 {
    value.to_ratio().to_integer().try_into().unwrap()
}
