//! Finite extensions of fields.

mod field;
mod irreducible;
pub(crate) mod word;

pub use field::{Extension, ExtensionElem};
