//! Systems xᵢ^dᵢ = Rᵢ, where Rᵢ has total degree below dᵢ: residues, the quotient algebra, and certified roots.
//!
//! The source is Mourrain and Pan, *Solving special polynomial systems by using structured matrices and algebraic
//! residues*. The manual page `docs/systems.md` gives the costs and says where this module departs from it.

mod berkowitz;
mod bezoutian;
mod characteristic;
mod equations;
mod multimodular;
mod quotient;
mod representation;
mod residue;
mod rewriting;
mod roots;
mod squarefree;

pub use bezoutian::{bezoutian, discrete_derivative, doubled};
pub use quotient::{Class, Quotient};
pub use representation::Representation;
pub use roots::{Method, Optimality, Options, Root, Selected, dominant_root, nearest_root, roots};
