//! From numbers to a scene of marks.

mod color_bar;
mod counts;
mod layout;
mod legend;
mod page;
mod panel;
mod pins;
pub mod scene;
mod spreads;
mod thinning;
mod tiles;
mod treads;
