//! Residues, quotient algebras and roots of systems.
