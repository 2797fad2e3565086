//! A function from a file: a sheet with one input a row, a PLA, or one string of values.

mod bits;
mod pattern;
mod pla;
mod sheet;
mod symbols;
mod truth_string;

use std::path::Path;

use adversary::{SymbolTable, Table};
use anyhow::{Context, Result, ensure};

use super::{
    cells::{self, Row},
    text,
};

/// Far more than the largest table that a solver takes.
const MAX_BYTES: u64 = 16 << 20;

/// A table, and how it was read.
pub struct Reading<T> {
    pub table: T,
    /// Where the value came from, in words.
    pub value_column: Option<String>,
    pub notes: Vec<String>,
}

impl<T> Reading<T> {
    /// A table that came from no file.
    pub fn plain(table: T) -> Self {
        Self { table, value_column: None, notes: Vec::new() }
    }
}

/// A Boolean function. `value` is the user's choice of a column, by name or by number.
pub fn read(path: &Path, value: Option<&str>) -> Result<Reading<Table>> {
    from_file(path, |text| parse(text, &text::extension(path), value))
}

pub fn read_symbols(path: &Path, value: Option<&str>) -> Result<Reading<SymbolTable>> {
    from_file(path, |text| symbols::parse(rows(text)?, value))
}

fn from_file<T>(path: &Path, parse: impl Fn(&str) -> Result<Reading<T>>) -> Result<Reading<T>> {
    let file = text::read(path, MAX_BYTES)?;
    let mut reading =
        parse(&file.text).with_context(|| format!("in the table {}", path.display()))?;
    reading.notes.extend(file.note);
    Ok(reading)
}

pub(super) fn parse(text: &str, extension: &str, value: Option<&str>) -> Result<Reading<Table>> {
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    if pla::is_pla(&text) {
        return pla::parse(&text, value);
    }
    if let Some(word) = truth_string::find(&text) {
        ensure!(value.is_none(), "it is one string of values, and has no columns for --value");
        return truth_string::parse(word, extension);
    }
    bits::parse(rows(&text)?, value)
}

fn rows(text: &str) -> Result<Vec<Row>> {
    let cells::Cells { mut rows, delimiter } = cells::grid(text)?;
    if delimiter == Some(b'|') && rows.last().is_some_and(|row| row.cells.len() == 2) {
        sheet::spread_around_bar(&mut rows);
    }
    Ok(rows)
}
