//! Lists of entries, as in `--column "1 -2, 0.5"` or `--column @FILE`.

use std::ops::Range;
use std::path::Path;

use eliminant::Domain;
use eliminant::text::{self, Operands, ParseError};

use crate::failure::{Failure, Result};
use crate::input;
use crate::settings::Context;

pub struct List {
    /// The option or the file that it comes from.
    origin: String,
    text: String,
    entries: Vec<Range<usize>>,
}

impl List {
    /// The entries at these places of a text.
    pub fn new(origin: &str, text: &str, entries: Vec<Range<usize>>) -> Self {
        Self { origin: origin.to_owned(), text: text.to_owned(), entries }
    }

    /// The list that is the value of `option`.
    pub fn read(option: &str, value: &str, context: &Context) -> Result<Self> {
        let (origin, text) = match value.strip_prefix('@') {
            None => (option.to_owned(), Ok(without_comments(value))),
            Some(path) => (format!("{option} {value}"), read_text(Path::new(path), context)),
        };
        let text = text.map_err(|failure| failure.within(&origin))?;
        let entries = split(&text).map_err(|cause| Failure::bad_input(cause).within(&origin))?;
        Ok(Self { origin, text, entries })
    }

    /// The entries of all lists together, which tell their ring.
    pub fn operands(lists: &[&Self]) -> Result<Operands> {
        let entries = lists.iter().flat_map(|list| list.entries.iter().map(|span| &list.text[span.clone()]));
        Operands::from_texts(&entries.collect::<Vec<_>>()).or_else(|error| {
            lists
                .iter()
                .try_for_each(|list| list.each(|entry| Operands::from_texts(&[entry]).map(drop)).map(drop))?;
            Err(error.into())
        })
    }

    /// The values of the entries.
    pub fn evaluate<R: Domain>(&self, ring: &R) -> Result<Vec<R::Elem>> {
        self.each(|entry| text::parse(ring, entry))
    }

    /// Reads each entry. One that fails is read again behind blanks, so that the error has its place in the list.
    fn each<T>(&self, read: impl Fn(&str) -> std::result::Result<T, ParseError>) -> Result<Vec<T>> {
        let value = |span: &Range<usize>| {
            let entry = &self.text[span.clone()];
            read(entry)
                .or_else(|_| read(&(self.text[..span.start].replace(|c| !is_line_end(c), " ") + entry)))
        };
        let values: std::result::Result<_, _> = self.entries.iter().map(value).collect();
        values.map_err(|error| Failure::from(error).within(&self.origin))
    }
}

/// The text of a file, without its comments.
pub fn read_text(path: &Path, context: &Context) -> Result<String> {
    Ok(without_comments(&eliminant::text::decode(&input::read_file(path, context)?)))
}

fn is_line_end(c: char) -> bool {
    c == '\n' || c == '\r'
}

fn without_comments(text: &str) -> String {
    let keep = |in_comment: &mut bool, c: char| {
        *in_comment = c == '#' || *in_comment && !is_line_end(c);
        Some((!*in_comment).then_some(c))
    };
    text.chars().scan(false, keep).flatten().collect()
}

/// The places of the entries. They end at spaces and commas outside brackets.
fn split(text: &str) -> std::result::Result<Vec<Range<usize>>, &'static str> {
    let body = match (text.trim_start().strip_prefix('['), text.trim_end().strip_suffix(']')) {
        (Some(after), Some(before)) => text.len() - after.len()..before.len(),
        _ => 0..text.len(),
    };
    let (mut entries, mut start, mut depth) = (Vec::new(), body.start, 0usize);
    for (offset, c) in text[body.clone()].char_indices().map(|(offset, c)| (body.start + offset, c)) {
        match c {
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth = depth.saturating_sub(1),
            _ if depth == 0 && (c == ',' || c.is_whitespace()) => {
                entries.push(std::mem::replace(&mut start, offset + c.len_utf8())..offset);
            }
            _ => {}
        }
    }
    entries.push(start..body.end);
    entries.retain(|entry| !entry.is_empty());

    let Some(first) = entries.first() else { return Err("the list is empty") };
    let gaps = || entries.windows(2).map(|pair| &text[pair[0].end..pair[1].start]);
    if text[..first.start].contains(',') || gaps().any(|gap| gap.matches(',').count() > 1) {
        return Err("an entry is missing before a comma");
    }
    if gaps().any(|gap| gap == ",") && gaps().any(|gap| !gap.contains([',', '\n', '\r'])) {
        return Err(
            "beside spaces, a comma may be a decimal mark; write 0.5, or put a space after each comma",
        );
    }
    if entries.iter().any(|entry| ["+", "-", "−", "*", "/"].contains(&&text[entry.clone()])) {
        return Err("an operator stands alone; an entry with spaces needs brackets, as in (1 + I)");
    }
    Ok(entries)
}
