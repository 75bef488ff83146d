//! Streams a file of triples to standard output as CSV, with their invariants.
//!
//! ```text
//! cargo run --release --no-default-features --example tabulate -- FILE
//! ```

use std::error::Error;
use std::io::{self, BufWriter, ErrorKind, Write};
use std::process::ExitCode;

fn tabulate() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let [file] = &arguments[..] else {
        return Err("give one CSV or TSV file, with the columns a, b and perhaps c".into());
    };
    let semigroups = propmod::read_triples(file)?;
    let mut out = BufWriter::new(io::stdout().lock());
    writeln!(out, "a,b,c,L,recursion_depth,frobenius,genus,embedding_dimension,type")?;
    for s in semigroups {
        let s = s?;
        write!(out, "{},{},{},{},", s.a(), s.b(), s.c(), s.multiplicity())?;
        write!(out, "{},{},{},", s.recursion_depth(), s.frobenius(), s.genus())?;
        writeln!(out, "{},{}", s.embedding_dimension(), s.semigroup_type())?;
    }
    Ok(out.flush()?)
}

fn main() -> ExitCode {
    match tabulate() {
        Ok(()) => ExitCode::SUCCESS,
        // The reader, such as `head`, has all that it wants.
        Err(error) if error.downcast_ref().map(io::Error::kind) == Some(ErrorKind::BrokenPipe) => {
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("tabulate: {error}");
            ExitCode::FAILURE
        }
    }
}
