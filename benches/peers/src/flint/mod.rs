//! FLINT 3.6, which uses one thread unless told otherwise.

mod by_points;
mod integer;
mod owned;
mod word;

pub use by_points::resultant_by_points;
pub use integer::{integer_bivariate_resultant, integer_resultant, roots_in_unit_disc, toeplitz_solve};
pub use word::{poly_matrix_product, product, resultant, resultants};
