//! Characteristic polynomials: of an element of R[y]/(P), and of a Toeplitz matrix.

mod modular;
mod toeplitz;

pub use modular::characteristic_polynomial;
pub use toeplitz::toeplitz_characteristic_polynomial;
