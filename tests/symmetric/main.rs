//! Symmetric subresultants against their determinants, and root counts against known roots.

#[path = "../common/mod.rs"]
mod common;

mod definitions;
mod division;
mod large;
mod lists;
mod planted;
mod roots;
mod schur;
mod sequence;
