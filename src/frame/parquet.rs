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

    use polars::prelude::{ArrowDataType, Column, DataFrame, DataType, PolarsResult, Series};
    use polars_io::SerReader;
    use polars_io::prelude::{ParquetReader, ParquetWriter};

    use crate::error::too_large;
    use crate::frame::datum::{refuse_lost, words};
    use crate::frame::from_polars;
    use crate::text::{brief, grouped};
    use crate::{Error, Result, files, limits};

    pub fn write(frame: &DataFrame, path: &Path) -> Result<()> {
        // An exact column is stored as words or as its digits, which any program reads.
        frame.columns().iter().try_for_each(refuse_lost)?;
        let plain = |column: &Column| match words(column) {
            Some(words) => Ok(Series::from(words).into()),
            None if column.dtype().is_enum() => column.cast(&DataType::String),
            None => Ok(column.clone()),
        };
        let columns = frame.columns().iter().map(plain).collect::<PolarsResult<_>>();
        let frame = columns.and_then(|columns| DataFrame::new(frame.height(), columns));
        let mut frame = frame.map_err(from_polars)?;
        files::replace(path, |file| {
            ParquetWriter::new(file).finish(&mut frame).map(drop).map_err(io::Error::other)
        })
    }

    /// What it is called, if we do not read it. polars is built here without most of these, and would panic.
    fn unsupported(kind: &ArrowDataType) -> Option<&'static str> {
        use ArrowDataType::*;
        match kind {
            List(item) | LargeList(item) => unsupported(&item.dtype),
            Decimal(..) | Decimal32(..) | Decimal64(..) | Decimal256(..) => Some("decimals"),
            Struct(_) | Map(..) | FixedSizeList(..) | Union(_) => Some("nested values"),
            Dictionary(..) => Some("categories"),
            Date32 | Date64 | Timestamp(..) | Time32(_) | Time64(_) | Duration(_) | Interval(_) => {
                Some("dates or times")
            }
            Int8 | Int16 | UInt8 | UInt16 => Some("integers of 8 or 16 bits"),
            Float16 => Some("floats of 16 bits"),
            Int128 | UInt128 => Some("integers of 128 bits"),
            Extension(_) => Some("another program's own type"),
            _ => None,
        }
    }

    pub fn read(path: &Path) -> Result<DataFrame> {
        let failed = |cause| Error::file("read", path, cause);
        let attempt = || {
            let mut reader =
                ParquetReader::new(File::open(path).map_err(|cause| failed(cause.into()))?);
            let schema = reader.schema().map_err(failed)?;
            for field in schema.iter_values() {
                if let Some(kind) = unsupported(&field.dtype) {
                    let name = brief(&field.name);
                    let cause = format!(
                        "column {name:?} holds {kind}, which propmod does not read; save it as text, or as numbers of 64 bits"
                    );
                    return Err(Error::file("read", path, cause));
                }
            }
            let cells = reader.num_rows().map_err(failed)?.saturating_mul(schema.len());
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
