//! Frames as tables for people to read. `sheet` applies the `settings`.

mod cell;
mod csv;
mod fitting;
mod heading;
mod latex;
mod markdown;
mod markup;
mod number;
mod save;
mod settings;
mod sheet;
mod tex;
mod width;

pub(crate) use cell::Cell;
pub(crate) use fitting::Fitting;
pub(crate) use markup::Markup;
use number::Rounding;
use settings::PAGE_ROWS;
pub(super) use settings::Spread;
pub use settings::Typeset;
pub(crate) use sheet::{Sheet, Strip, ends_of};
#[cfg(feature = "charts")]
pub(crate) use {
    heading::pieces_of,
    markup::{restored, split},
    tex::tokens,
};
