//! The ways through a sweep's rows: along its loops, by random draws, down the tree, or along a listing.

pub mod climb;
pub mod cuts;
pub mod flow;
pub mod listed;
pub mod parts;
pub mod plan;
pub mod sample;
pub mod stepped;
pub mod stretches;
pub mod walk;
pub mod within;
