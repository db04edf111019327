//! Finite extensions of fields.

mod field;
mod irreducible;

pub use field::{Extension, ExtensionElem};
