//! CSV as people and spreadsheets save it.

use anyhow::{Result, ensure};

/// Room for the largest matrix, with its labels and titles.
const MAX_CELLS: usize = 17_000_000;
/// The memory of a cell and of a line, with what a reader makes of each.
const BYTES_PER_CELL: usize = 96;
const BYTES_PER_LINE: usize = 256;

/// The cells of one line, trimmed, without empty ones at either end.
pub struct Row {
    pub line: usize,
    /// The empty cells that were left out before the first.
    pub indent: usize,
    pub cells: Vec<String>,
}

pub struct Cells {
    /// The rows that are neither blank nor comments.
    pub rows: Vec<Row>,
    /// What separates the cells; `None` for white space.
    pub delimiter: Option<u8>,
}

/// A cell as a number, with a decimal point or comma.
pub fn number(cell: &str) -> Option<f64> {
    cell.replace(',', ".").parse().ok()
}

pub fn grid(text: &str) -> Result<Cells> {
    qsim::check_memory(4.0 * text.len() as f64)?;
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    let lines = (1..).zip(text.lines().map(without_comment));
    let lines = lines.filter(|(_, line)| line.contains(char::is_alphanumeric));
    // A title may hold any punctuation, so the end of the file shows what separates the cells.
    // The last line alone may be a single cell that has wrapped.
    let ending = lines.clone().fold(["", ""], |[last, _], (_, line)| [line.trim(), last]);
    // Logisim puts a bar in a cell of its own.
    let bar_is_a_cell = ["\"|\"", ",|,"].iter().any(|cell| ending[0].contains(cell));
    let delimiter = b";\t|,"
        .iter()
        .copied()
        .filter(|&byte| byte != b'|' || !bar_is_a_cell)
        .find(|&byte| ending.iter().any(|line| line.contains(char::from(byte))));
    let spaced = |line: &str| line.split_whitespace().count();
    let count = |(_, line): (usize, &str)| {
        delimiter.map_or_else(|| spaced(line), |byte| line.split(char::from(byte)).count())
    };
    let total: usize = lines.clone().map(count).sum();
    ensure!(total <= MAX_CELLS, "it is past the limit of {MAX_CELLS} cells");
    qsim::check_memory(
        (BYTES_PER_CELL * total + BYTES_PER_LINE * lines.clone().count() + text.len()) as f64,
    )?;
    let rows = lines.map(|(line, text)| row(line, text, delimiter)).collect::<Result<_>>()?;
    Ok(Cells { rows, delimiter })
}

/// A spreadsheet's error value is a bad cell, and must not pass for a comment.
fn without_comment(line: &str) -> &str {
    let errors = ["N/A", "DIV/0!", "VALUE!", "REF!", "NUM!", "NAME?", "NULL!"];
    match line.split_once('#') {
        Some((data, rest)) if !errors.iter().any(|error| rest.starts_with(error)) => data,
        _ => line,
    }
}

fn row(line: usize, text: &str, delimiter: Option<u8>) -> Result<Row> {
    let clean = |cell: &str| cell.trim().trim_matches('"').replace('−', "-");
    let Some(delimiter) = delimiter else {
        return Ok(Row { line, indent: 0, cells: text.split_whitespace().map(clean).collect() });
    };
    let mut builder = csv::ReaderBuilder::new();
    builder.has_headers(false).buffer_capacity(256).delimiter(delimiter);
    let record =
        builder.from_reader(text.as_bytes()).records().next().transpose()?.unwrap_or_default();
    let mut cells: Vec<String> = record.iter().map(clean).skip_while(String::is_empty).collect();
    let indent = record.len() - cells.len();
    while cells.pop_if(|cell| cell.is_empty()).is_some() {}
    Ok(Row { line, indent, cells })
}
