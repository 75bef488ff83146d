//! Frames as Parquet, and back.

#[cfg(not(feature = "parquet"))]
pub use absent::{read, write};
#[cfg(feature = "parquet")]
pub use present::{read, write};

#[cfg(feature = "parquet")]
mod present {
    use std::fs::File;
    use std::io;
    use std::panic::catch_unwind;
    use std::path::Path;

    use polars::prelude::DataFrame;
    use polars_io::SerReader;
    use polars_io::prelude::{ParquetReader, ParquetWriter};

    use crate::error::too_large;
    use crate::text::grouped;
    use crate::{Error, Result, files, limits};

    pub fn write(frame: &DataFrame, path: &Path) -> Result<()> {
        files::replace(path, |file| {
            ParquetWriter::new(file).finish(&mut frame.clone()).map(drop).map_err(io::Error::other)
        })
    }

    pub fn read(path: &Path) -> Result<DataFrame> {
        let failed = |cause| Error::file("read", path, cause);
        let attempt = || {
            let mut reader =
                ParquetReader::new(File::open(path).map_err(|cause| failed(cause.into()))?);
            let cells = reader
                .num_rows()
                .map_err(failed)?
                .saturating_mul(reader.schema().map_err(failed)?.len());
            if cells as u64 > limits::TABLE_CELLS {
                let [cells, limit] = [cells as u64, limits::TABLE_CELLS].map(grouped);
                return Err(too_large!("{path:?} has {cells} cells, past the limit of {limit}"));
            }
            reader.finish().map_err(failed)
        };
        // polars panics on some damaged files.
        catch_unwind(attempt).unwrap_or_else(|_| Err(Error::file("read", path, "it is damaged")))
    }
}

#[cfg(not(feature = "parquet"))]
mod absent {
    use std::path::Path;

    use polars::prelude::DataFrame;

    use crate::Result;
    use crate::error::invalid;

    pub fn write(_: &DataFrame, path: &Path) -> Result<()> {
        read(path).map(drop)
    }

    pub fn read(path: &Path) -> Result<DataFrame> {
        Err(invalid!(
            "{path:?} needs Parquet; add `features = [\"parquet\"]` to the `:dep propmod` line"
        ))
    }
}
