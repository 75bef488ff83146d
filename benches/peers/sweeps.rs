//! Long sweeps. Each runs in a process of its own, so that its peak memory can be read.

use std::hint::black_box;
use std::process::Command;
use std::time::Instant;
use std::{env, fs};

use propmod::{Row, Sweep};

use crate::Outcome;
use crate::timing::{least, report};

/// Holds "table", "visit" or "check", then the largest b, then the number of threads.
pub const JOB: &str = "PROPMOD_BENCH_JOB";

/// Uses all three values of a row and stores nothing.
pub fn visit(r: &Row) -> bool {
    black_box((&r.l, &r.recursion_depth, &r.frobenius));
    true
}

/// Only Linux says this; elsewhere it is NaN.
fn peak_megabytes() -> f64 {
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    let kilobytes = status
        .lines()
        .find_map(|line| line.strip_prefix("VmHWM:")?.trim_end_matches("kB").trim().parse().ok());
    kilobytes.unwrap_or(f64::NAN) * 1024.0 / 1e6
}

pub fn child(job: &str) -> Outcome {
    let [kind, b, threads] = Vec::from_iter(job.split(' '))[..] else { return Err(job.into()) };
    let (sweep, start) = (Sweep::new().b("2"..=b).threads(threads.parse()?), Instant::now());
    let table = (kind == "table").then(|| sweep.table()).transpose()?;
    match kind {
        "visit" => assert!(sweep.check(visit)?.held()),
        "check" => assert!(sweep.check(|r| r.l <= (r.b + 1) / 2)?.held()),
        _ => {}
    }
    let (seconds, frame) =
        (start.elapsed().as_secs_f64(), table.map_or(0, |table| table.estimated_size()));
    println!("{seconds} {} {}", peak_megabytes(), frame as f64 / 1e6);
    Ok(())
}

/// The least seconds, peak megabytes and megabytes of the frame.
fn measure(job: &str, runs: usize) -> Result<[f64; 3], Box<dyn std::error::Error>> {
    let mut figures: [Vec<f64>; 3] = Default::default();
    for _ in 0..runs {
        let output = Command::new(env::current_exe()?).env(JOB, job).output()?;
        if !output.status.success() {
            return Err(format!("{job}: {}", String::from_utf8_lossy(&output.stderr)).into());
        }
        for (all, figure) in
            figures.iter_mut().zip(String::from_utf8(output.stdout)?.split_whitespace())
        {
            all.push(figure.parse()?);
        }
    }
    Ok(figures.map(least))
}

pub fn table() -> Outcome {
    let ([bare, ..], [seconds, peak, frame]) =
        (measure("visit 4500 1", 5)?, measure("table 4500 2", 5)?);
    report("10^7 rows into a frame, two threads", seconds, "one thread that stores nothing", bare);
    println!("  peak memory {peak:.0} MB, {:.2} times the frame", peak / frame);
    let [less_time, less_memory, _] = measure("table 1423 2", 5)?;
    println!(
        "  {:.1} times the time and {:.1} times the memory of 10^6 rows",
        seconds / less_time,
        peak / less_memory
    );
    Ok(())
}

pub fn check() -> Outcome {
    let ([one, ..], [two, peak, _]) = (measure("check 44722 1", 1)?, measure("check 44722 2", 1)?);
    report("A conjecture on 10^9 rows, two threads", two, "one thread", one);
    println!("  peak memory {peak:.0} MB");
    Ok(())
}
