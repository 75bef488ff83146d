//! From settings to numbers: series, bins, scales and ticks.

mod axes;
mod bins;
mod boxes;
pub mod content;
mod curves;
mod formulas;
mod groups;
mod guides;
pub mod heatmap;
mod layers;
pub mod scale;
mod slots;
mod steps;
mod stretches;
pub mod ticks;
