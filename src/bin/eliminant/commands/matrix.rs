//! `eliminant matrix det|kernel|popov|hermite|solve`.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use eliminant::polymat::{self, Form, KernelMethod};
use eliminant::{Field, Matrices, Matrix, MatrixRing, Multivariate, Poly, Polynomials, Ring, matrix};

use crate::failure::{Failure, Result};
use crate::ground::{Ground, with_field};
use crate::input::{read_tables, standard_name, unshield};
use crate::matrices::Table;
use crate::numbers::List;
use crate::output::{self, Lines};
use crate::settings::Context;

#[derive(Args)]
pub struct Arguments {
    #[arg(value_enum)]
    operation: Operation,
    /// Matrices of polynomials, as in "[x, 1; 2, x^2]" or "[[x, 1], [2, x^2]]"
    #[arg(value_name = "MATRIX", value_parser = unshield)]
    operands: Vec<String>,
    /// Read the matrices from a file, or from standard input if F is -
    #[arg(long, value_name = "F", conflicts_with = "operands")]
    file: Option<PathBuf>,
    /// The shift for kernel and popov, as in "0,2,-1" [default: zero]
    #[arg(long, value_name = "S", value_delimiter = ',', value_parser = |text: &str| text.trim().parse::<i64>())]
    shift: Option<Vec<i64>>,
    /// The variable of the entries
    #[arg(long, value_name = "V")]
    var: Option<String>,
    /// Work modulo a prime, as in 101 or "2^255 - 19"
    #[arg(long = "mod", value_name = "P", value_parser = unshield)]
    modulus: Option<String>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Operation {
    /// The determinant
    Det,
    /// The Popov basis of the left kernel
    Kernel,
    /// The Popov form of the rows
    Popov,
    /// The Hermite form of the rows, upper triangular
    Hermite,
    /// A solution of M X = B: its numerator matrix, then its denominator
    Solve,
}

impl Arguments {
    pub fn run(&self, context: &Context) -> Result<Lines> {
        if self.shift.is_some() && !matches!(self.operation, Operation::Kernel | Operation::Popov) {
            return Err(Failure::bad_input("only `matrix kernel` and `matrix popov` take --shift"));
        }
        let tables = self.tables(context)?;
        let operands = List::operands(&tables.iter().map(|table| &table.entries).collect::<Vec<_>>())?;
        let ground = Ground::of(&operands, self.modulus.as_deref())?;
        match (operands.variables(), &self.var) {
            ([], _) => with_field!(ground, |field| self.over(Polynomials::new(field, "x"), &tables, context)),
            ([name], var) if var.as_ref().is_none_or(|var| standard_name(var).as_ref() == Some(name)) => {
                with_field!(ground, |field| self.over(Polynomials::new(field, name), &tables, context))
            }
            (names, _) if self.operation == Operation::Det => with_field!(ground, |field| {
                let ring = Matrices::new(Multivariate::new(field, names));
                let a = tables[0].evaluate(&ring)?;
                Ok(vec![
                    ring.base().display(&context.compute(|| matrix::determinant(&ring, &a))?).to_string(),
                ])
            }),
            _ => Err(Failure::bad_input(
                "only `matrix det` takes parameters; the entries must have one variable",
            )),
        }
    }

    fn tables(&self, context: &Context) -> Result<Vec<Table>> {
        let mut tables = self.file.as_ref().map_or(Ok(Vec::new()), |path| read_tables(path, context))?;
        for (place, operand) in (1..).zip(&self.operands) {
            tables.extend(Table::read_all(&format!("operand {place}"), operand)?);
        }
        match (self.operation, tables.len()) {
            (Operation::Solve, 2) => Ok(tables),
            (Operation::Solve, count) => {
                Err(Failure::bad_input(format!("expected 2 matrices, found {count}")))
            }
            (_, 1) => Ok(tables),
            (_, count) => Err(Failure::bad_input(format!("expected 1 matrix, found {count}"))),
        }
    }

    fn over<F: Field>(&self, polys: Polynomials<F>, tables: &[Table], context: &Context) -> Result<Lines> {
        let ring = &Matrices::new(polys);
        let matrices = tables.iter().map(|table| table.evaluate(ring)).collect::<Result<Vec<_>>>()?;
        let (a, (rows, cols)) = (&matrices[0], matrices[0].shape());
        let shift = |len: usize| self.shift.clone().unwrap_or_else(|| vec![0; len]);
        let poly = |f: &Poly<F::Elem>| ring.base().display(f).to_string();
        let matrix = |a: &Matrix<Poly<F::Elem>>| {
            output::matrix(&a.entries().iter().map(poly).collect::<Lines>(), a.shape().1)
        };
        Ok(match self.operation {
            Operation::Det => vec![poly(&context.compute(|| polymat::determinant(ring, a))?)],
            Operation::Kernel => {
                let kernel = || {
                    polymat::kernel_basis_with(ring, a, &shift(rows), Form::Popov, KernelMethod::default())
                };
                vec![matrix(&context.compute(kernel)?.matrix)]
            }
            Operation::Popov => {
                vec![matrix(&context.compute(|| polymat::popov_form(ring, a, &shift(cols)))?)]
            }
            Operation::Hermite => vec![matrix(&context.compute(|| polymat::hermite_form(ring, a))?)],
            Operation::Solve => {
                let solution = context.compute(|| polymat::solve(ring, a, &matrices[1]))?;
                vec![matrix(&solution.numerator), poly(&solution.denominator)]
            }
        })
    }
}
