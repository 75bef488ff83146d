//! The library, through its public names. These tests are one program, so what they share is
//! compiled and linked once, and no core waits for the slowest test of a folder.

mod bare;
#[cfg(feature = "charts")]
mod exports;
mod formulas;
mod mathematics;
mod numerical;
mod sweeps;
mod theorems;

use std::sync::Mutex;

use propmod::num_bigint::BigInt;
use propmod::{Result, Row, Sweep};

#[track_caller]
fn assert_refused(result: Result<impl Sized>, words: &str) {
    let message = result.map(drop).expect_err(words).to_string();
    assert!(message.contains(words), "{message}\nlacks: {words}");
}

fn small(value: BigInt) -> i64 {
    value.try_into().unwrap()
}

fn list(values: impl Iterator<Item = BigInt>) -> Vec<i64> {
    values.map(small).collect()
}

/// Something of each row, in sweep order.
fn of_rows<T: Send>(sweep: &Sweep, look: impl Fn(&Row) -> T + Send + Sync) -> Result<Vec<T>> {
    let seen = Mutex::new(Vec::new());
    sweep.threads(1).check(|r| {
        seen.lock().unwrap().push(look(r));
        true
    })?;
    Ok(seen.into_inner().unwrap())
}
