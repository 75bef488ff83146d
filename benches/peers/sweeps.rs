//! Long sweeps and other work, beside the last release.

use std::env;
use std::process::Command;
use std::time::Instant;

use crate::Outcome;
use crate::jobs::JOB;
use crate::released::{self, COMMIT};
use crate::timing::report;

/// The seconds, peak megabytes and megabytes of the frame, now and in the release.
///
/// A shared machine's speed jumps by more than the two differ, and one quick spell would decide the
/// least time. So they take turns, and the turn with the median ratio is the answer.
fn measure(job: &str) -> Result<[[f64; 3]; 2], Box<dyn std::error::Error>> {
    let programs = [env::current_exe()?, released::program()?];
    let (start, mut turns) = (Instant::now(), Vec::new());
    while turns.len() < 7 || start.elapsed().as_secs() < 10 {
        let mut turn = [[f64::NAN; 3]; 2];
        for side in [turns.len() % 2, 1 - turns.len() % 2] {
            let output = Command::new(&programs[side]).env(JOB, job).output()?;
            if !output.status.success() {
                return Err(format!("{job}: {}", String::from_utf8_lossy(&output.stderr)).into());
            }
            let printed = String::from_utf8(output.stdout)?;
            for (figure, word) in turn[side].iter_mut().zip(printed.split_whitespace()) {
                *figure = word.parse()?;
            }
        }
        turns.push(turn);
    }
    let ratio = |[now, then]: &[[f64; 3]; 2]| now[0] / then[0];
    turns.sort_by(|x, y| ratio(x).total_cmp(&ratio(y)));
    Ok(turns[turns.len() / 2])
}

pub fn table() -> Outcome {
    let [[seconds, peak, frame], [before, peak_before, _]] = measure("table")?;
    report("10^7 rows into a frame, two threads", seconds, COMMIT, before);
    println!("  peak memory {peak:.0} MB against {peak_before:.0} MB; the frame has {frame:.0} MB");
    Ok(())
}

pub fn check() -> Outcome {
    let [[seconds, peak, _], [before, ..]] = measure("billion")?;
    report("F < b on 10^9 rows, two threads", seconds, COMMIT, before);
    println!("  peak memory {peak:.0} MB");
    Ok(())
}

pub fn others() -> Outcome {
    let named = [
        ("A closure on 10^6 rows reads F, for b near 5,000", "plain"),
        ("  the genus", "genus"),
        ("  the type and the embedding dimension", "type"),
        ("  F of quotients", "quotients"),
        ("  F, for b near 10^10", "ten"),
        ("  F, for a random b of 18 digits", "sample 18"),
        ("  F, for a random b of 20 digits", "sample 20"),
        ("L for 200,000 digits in all, 18 at a time", "18"),
        ("  100 at a time", "100"),
        ("  1,000 at a time", "1000"),
        ("  100,000 at a time", "100000"),
        ("The census with 990 < F <= 1000", "census"),
        ("F and the genus of 400 semigroups with five generators", "generators"),
    ];
    let formulas = [
        "L <= (b + 1)/2 over 4000 < b <= 6000",
        "(F + L)^2 <= 4b^2/c + a over 4000 < b <= 6000",
        "L <= 50 sqrt(b) ln(b+1) over 4000 < b <= 6000",
        "F < b over 4000 < b <= 6000, gcd(a, b) = 1",
        "F < b over 4000 < b <= 16000, prime(b)",
        "F < b over a = 2n + 1, b = 7n + 5, 1 <= n <= 10^7",
    ];
    for (work, job) in named.into_iter().chain(formulas.map(|job| (job, job))) {
        let [[seconds, ..], [before, ..]] = measure(job)?;
        report(work, seconds, COMMIT, before);
    }
    Ok(())
}
