//! Toeplitz and Hankel matrices against dense determinants and products.

#[path = "../common/mod.rs"]
mod common;
#[path = "../symmetric/lists.rs"]
mod lists;

mod inertia;
mod large;
mod toeplitz;
