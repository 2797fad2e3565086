//! A Boolean function from a sheet with one input a row.

use std::collections::{HashMap, HashSet};

use adversary::{Bits, Error, Table};
use anyhow::{Context, Result, anyhow, bail, ensure};

use super::{
    Reading,
    pattern::{MAX_ROWS, Pattern},
    sheet::Sheet,
};
use crate::formats::cells::{Row, number};

const OTHER_SYMBOLS: &str = "for other letters and values, bound and check take --symbols";
/// The memory of a row of the table, with its place in the search for repeats.
const BYTES_PER_ROW: f64 = 256.0;

/// How a sheet spells its bits.
#[derive(Clone, Copy)]
struct Spelling {
    /// Whether T and F are bits. Otherwise they may be names in a header.
    has_initials: bool,
}

impl Spelling {
    fn of(rows: &[Row]) -> Self {
        let is_initials =
            |cell: &String| !cell.is_empty() && cell.chars().all(|c| "TFtf".contains(c));
        Self { has_initials: rows.last().is_some_and(|row| row.cells.iter().any(is_initials)) }
    }

    /// One bit written as a word, or as a number with a point.
    fn word(cell: &str) -> Option<bool> {
        match (&*cell.to_lowercase(), number(cell).filter(|_| cell.contains(['.', ',']))) {
            ("true", _) | (_, Some(1.0)) => Some(true),
            ("false", _) | (_, Some(0.0)) => Some(false),
            _ => None,
        }
    }

    /// The bits and don't-cares in a cell.
    fn bits(self, cell: &str) -> Option<Vec<Option<bool>>> {
        let letter = |character: char| match character.to_ascii_lowercase() {
            initial @ ('t' | 'f') if self.has_initials => Some(Some(initial == 't')),
            _ => Pattern::letter(character),
        };
        let letters = || cell.chars().filter(|&character| character != ' ').map(letter).collect();
        Self::word(cell).map(|bit| vec![Some(bit)]).or_else(letters).filter(|bits| !bits.is_empty())
    }

    /// A title or a header has letters where the bits would start. A mistyped input still has a value.
    fn is_heading(self, row: &Row) -> bool {
        let (Some(first), Some(last)) = (row.cells.first(), row.cells.last()) else { return true };
        // pandas names columns 0, 1, 2 by default.
        let is_numbered = (0..).zip(&row.cells).all(|(count, cell)| *cell == format!("{count}"));
        if is_numbered && (row.cells.len() > 2 || row.indent > 0 && row.cells.len() > 1) {
            return true;
        }
        let has_value = row.cells.len() > 1
            && (Self::word(last).is_some()
                || number(last).is_some_and(|value| value.abs() == 1.0 || value == 0.0));
        let readable =
            row.cells.iter().filter(|cell| self.bits(cell).is_some() || *cell == "|").count();
        let reads_as_bits =
            readable == row.cells.len() || (self.has_initials && 2 * readable > row.cells.len());
        !has_value
            && !reads_as_bits
            && !first.starts_with(['0', '1'])
            && row.cells.iter().any(|cell| cell.contains(char::is_alphabetic))
    }
}

pub fn parse(rows: Vec<Row>, chosen: Option<&str>) -> Result<Reading<Table>> {
    let spelling = Spelling::of(&rows);
    let mut headings = rows.iter().take_while(|row| spelling.is_heading(row)).count();
    // A sheet that is indented as a whole has no unnamed column, so a numbered row is data there.
    if let [.., header] = &rows[..headings]
        && header.cells == ["0", "1"]
        && rows.get(headings).is_none_or(|next| next.indent >= header.indent)
    {
        headings -= 1;
    }
    let mut sheet = Sheet::new(rows, headings, chosen, true)?;
    let is_signed = sheet
        .body
        .iter()
        .any(|row| sheet.value_of(row).is_ok_and(|value| number(value) == Some(-1.0)));

    let (mut entries, mut lines, mut expanded) = (Vec::new(), Vec::new(), 0.0f64);
    let mut has_patterns = false;
    let mut known: HashMap<Bits, bool> = HashMap::new();
    for row in &sheet.body {
        let (pattern, value) =
            (pattern(&sheet, row, spelling)?, value(&sheet, row, spelling, is_signed)?);
        let Some(value) = value else { continue };
        has_patterns |= pattern.count() > 1.0;
        let before = expanded;
        expanded += pattern.count();
        ensure!(
            expanded <= MAX_ROWS as f64,
            "by line {}, the table stands for over {MAX_ROWS} inputs",
            row.line
        );
        if expanded.log2().floor() > before.log2().floor() {
            qsim::check_memory(2.0 * expanded * (BYTES_PER_ROW + pattern.0.len() as f64))?;
        }
        for input in pattern.inputs() {
            // Patterns may overlap, which adds no input.
            let is_repeat = known.insert(input.clone(), value) == Some(value);
            if !(is_repeat && has_patterns) {
                entries.push((input, value));
                lines.push(row.line);
            }
        }
    }
    let table = Table::new(entries).map_err(|error| with_lines(error, &lines, &sheet))?;
    let warning = dependent_columns(&sheet, &table);
    sheet.notes.extend(warning);
    Ok(Reading { table, value_column: Some(sheet.describe(sheet.value)), notes: sheet.notes })
}

fn pattern(sheet: &Sheet, row: &Row, spelling: Spelling) -> Result<Pattern> {
    let bits = |(column, cell): (usize, &str)| {
        spelling.bits(cell).with_context(|| {
            format!(
                "line {} has {cell:?} in {}, where bits 0 and 1 belong; {OTHER_SYMBOLS}",
                row.line,
                sheet.describe(column)
            )
        })
    };
    Ok(Pattern(sheet.input_of(row)?.into_iter().map(bits).collect::<Result<Vec<_>>>()?.concat()))
}

/// `None` is a don't-care. `is_signed` says that the table has a -1, which then stands for 0.
fn value(sheet: &Sheet, row: &Row, spelling: Spelling, is_signed: bool) -> Result<Option<bool>> {
    let (cell, line) = (sheet.value_of(row)?, row.line);
    match (number(cell), Spelling { has_initials: true }.bits(cell).as_deref()) {
        (Some(0.0), _) if is_signed => {
            bail!("line {line} has the value 0 in a table that also has -1; {OTHER_SYMBOLS}")
        }
        (Some(value @ (0.0 | 1.0 | -1.0)), _)
            if spelling.bits(cell).is_none_or(|bits| bits.len() == 1) || value < 0.0 =>
        {
            Ok(Some(value == 1.0))
        }
        (_, Some(&[bit])) => Ok(bit),
        _ => bail!(
            "line {line} has the value {cell:?}; write 0 and 1, T and F, +1 and -1, or - for a don't-care. If the value is in another column, name it with --value; {OTHER_SYMBOLS}"
        ),
    }
}

/// An error about a table's rows, as one about the file's `lines`.
pub fn with_lines(error: Error, lines: &[usize], sheet: &Sheet) -> anyhow::Error {
    match error {
        Error::Contradiction(first, second) => anyhow!(
            "line {} and line {} give one input both values; the value is read from {}, and --value names another",
            lines[first],
            lines[second],
            sheet.describe(sheet.value)
        ),
        Error::Ragged { row, len, expected } => anyhow!(
            "line {} has {len} letters, but line {} has {expected}. If that line is a header, remove it or name its columns in words; if a spreadsheet dropped leading zeros, save the column as text",
            lines[row],
            lines[0]
        ),
        other => other.into(),
    }
}

/// Whether the table has one row for each setting of these `positions`, so that they fix the rest.
fn is_complete_on(table: &Table, positions: &[usize]) -> bool {
    let part = |(input, _): &(Bits, bool)| -> Vec<bool> {
        positions.iter().flat_map(|&at| input.get(at)).collect()
    };
    table.rows().len() as f64 == (positions.len() as f64).exp2()
        && table.rows().iter().map(part).collect::<HashSet<_>>().len() == table.rows().len()
}

/// A warning if some input columns are fixed by the others, as a second output is.
fn dependent_columns(sheet: &Sheet, table: &Table) -> Option<String> {
    let (width, free) = (table.width(), table.rows().len().ilog2() as usize);
    let positions: Vec<usize> = (0..width).collect();
    (width == sheet.inputs.len() && (1..width).contains(&free)).then_some(())?;
    let (first, last) = (positions.split_at(free), positions.split_at(width - free));
    let (_, fixed) =
        [first, (last.1, last.0)].into_iter().find(|(free, _)| is_complete_on(table, free))?;
    let names: Vec<String> =
        fixed.iter().map(|&position| sheet.describe(sheet.inputs[position])).collect();
    Some(format!(
        "the input in {} follows from the other inputs; if it is another output, remove it, since it changes the function",
        names.join(", ")
    ))
}
