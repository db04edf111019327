//! Matrices, as in `[a, b; c, d]` or `[[a, b], [c, d]]`.

use std::ops::Range;

use eliminant::{Domain, Matrices, Matrix, MatrixRing};

use crate::failure::{Failure, Result};
use crate::numbers::List;

type Span = Range<usize>;

/// A matrix whose entries are still text.
pub struct Table {
    pub entries: List,
    rows: usize,
    cols: usize,
}

impl Table {
    /// The matrices that follow one another in a text.
    pub fn read_all(origin: &str, text: &str) -> Result<Vec<Self>> {
        let table = |body: Span| {
            let rows = rows(text, body)?;
            let cols = rows.first().map_or(0, Vec::len);
            if let Some((i, row)) = (1..).zip(&rows).find(|(_, row)| row.len() != cols) {
                return Err(format!("row {i} has a length of {}, and row 1 of {cols}", row.len()));
            }
            Ok(Self { entries: List::new(origin, text, rows.concat()), rows: rows.len(), cols })
        };
        let tables = bodies(text, 0..text.len()).and_then(|bodies| bodies.into_iter().map(table).collect());
        tables.map_err(|cause| Failure::bad_input(cause).within(origin))
    }

    pub fn evaluate<R: Domain>(&self, ring: &Matrices<R>) -> Result<Matrix<R::Elem>> {
        Ok(ring.matrix(self.rows, self.cols, self.entries.evaluate(ring.base())?)?)
    }
}

/// Each character with its offset and the number of brackets around it, not counting its own.
fn with_depths(text: &str, span: Span) -> impl Iterator<Item = (usize, char, isize)> {
    text[span.clone()].char_indices().scan(0, move |depth, (offset, c)| {
        let before = *depth;
        *depth += isize::from("([{".contains(c)) - isize::from(")]}".contains(c));
        Some((span.start + offset, c, before.min(*depth)))
    })
}

/// What stands within each outermost pair of brackets. Only separators may stand outside them.
fn bodies(text: &str, span: Span) -> std::result::Result<Vec<Span>, String> {
    let (mut bodies, mut open) = (Vec::new(), None);
    for (offset, c, _) in with_depths(text, span).filter(|&(_, _, depth)| depth <= 0) {
        match (open.take(), c) {
            (None, '[' | '{') => open = Some((offset + 1, c)),
            (Some((start, '[')), ']') | (Some((start, '{')), '}') => bodies.push(start..offset),
            (None, _) if c.is_whitespace() || c == ',' || c == ';' => {}
            _ => return Err(format!("unexpected `{c}`; a matrix is [a, b; c, d] or [[a, b], [c, d]]")),
        }
    }
    if open.is_some() { Err("a bracket is never closed".into()) } else { Ok(bodies) }
}

/// The parts between separators that stand outside all brackets. A blank text has none.
fn split(text: &str, span: Span, separator: char) -> Vec<Span> {
    if text[span.clone()].trim().is_empty() {
        return Vec::new();
    }
    let ends = with_depths(text, span.clone()).filter(|&(_, c, depth)| c == separator && depth == 0);
    let ends = ends.map(|(offset, ..)| offset).chain([span.end]);
    ends.scan(span.start, |start, end| Some(std::mem::replace(start, end + 1)..end)).collect()
}

/// The places of the entries, row by row.
fn rows(text: &str, body: Span) -> std::result::Result<Vec<Vec<Span>>, String> {
    let rows = bodies(text, body.clone()).ok().filter(|nested| !nested.is_empty());
    let rows = rows.unwrap_or_else(|| split(text, body, ';'));
    let rows: Vec<Vec<Span>> = rows.into_iter().map(|row| split(text, row, ',')).collect();
    for (i, row) in (1..).zip(&rows) {
        if row.is_empty() || row.iter().any(|entry| text[entry.clone()].trim().is_empty()) {
            return Err(format!("an entry is missing in row {i}"));
        }
    }
    // Spaces multiply in a formula, but separate entries in other notations for matrices.
    let has_bare_space = |entry: &Span| {
        let words: Vec<&str> = text[entry.clone()].split_whitespace().collect();
        let is_operand = |c: char| c.is_alphanumeric() || "()".contains(c);
        words.windows(2).any(|pair| pair[0].ends_with(is_operand) && pair[1].starts_with(is_operand))
    };
    if rows.iter().all(|row| row.len() == 1) && rows.iter().flatten().any(has_bare_space) {
        return Err("a space may be a product or a separator; write `*`, or commas between entries".into());
    }
    Ok(rows)
}
