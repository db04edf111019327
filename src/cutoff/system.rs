//! Cutoffs of quotient algebras.
