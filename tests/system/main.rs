//! Quasi-structured matrices, residues and roots, against their definitions and reference values.

#[path = "../common/mod.rs"]
mod common;

mod algebra;
mod quasi;
mod representation;
mod roots;
mod select;
mod systems;
