//! Which rows and columns of a sheet hold the inputs, and which column the value.

use anyhow::{Context, Result, bail, ensure};

use crate::formats::cells::Row;

/// Names that mark the value's column wherever it stands. So does a name with brackets, as in `f(x)`.
const VALUE_NAMES: [&str; 10] =
    ["f", "value", "val", "out", "output", "result", "target", "label", "class", "answer"];
/// Names that mark a first column of row numbers.
const INDEX_NAMES: [&str; 8] = ["index", "idx", "id", "row", "no", "no.", "minterm", "unnamed: 0"];
/// The cell that stands between inputs and outputs.
const BAR: &str = "|";

/// The rows of data, and the part that each column plays.
pub struct Sheet {
    pub body: Vec<Row>,
    /// The header's name for each column, if it has one for each.
    names: Option<Vec<String>>,
    pub inputs: Vec<usize>,
    pub value: usize,
    pub notes: Vec<String>,
}

impl Sheet {
    /// The first `headings` rows are titles and a header. `chosen` is the user's column for the value.
    /// `counts_are_indices` says whether a first column that counts the rows can be nothing else.
    pub fn new(
        mut rows: Vec<Row>,
        headings: usize,
        chosen: Option<&str>,
        counts_are_indices: bool,
    ) -> Result<Self> {
        let body = rows.split_off(headings);
        let first = body.first().context("the table has no inputs")?;
        let columns = first.cells.len();
        if let Some(Row { line, .. }) = body.iter().find(|row| row.cells.len() < 2) {
            bail!("line {line} needs bits, a comma and a value");
        }
        let names = rows.pop().and_then(|header| {
            let unnamed = vec![String::new(); header.indent.saturating_sub(first.indent)];
            Some([unnamed, header.cells].concat()).filter(|names| names.len() == columns)
        });
        let mut sheet = Self {
            inputs: (0..columns).collect(),
            value: columns - 1,
            names,
            body,
            notes: Vec::new(),
        };

        let bar = sheet.body[0].cells.iter().position(|cell| cell == BAR);
        let outputs = bar.map_or(0, |bar| bar + 1)..columns;
        ensure!(!outputs.is_empty(), "line {} has no value after its {BAR}", sheet.body[0].line);
        let named = || sheet.named_value().filter(|column| outputs.contains(column));
        sheet.value = match chosen {
            Some(chosen) => sheet.find(chosen)?,
            None => named().unwrap_or(columns - 1),
        };
        sheet.inputs.retain(|&column| column != sheet.value && bar.is_none_or(|bar| column < bar));
        if sheet.value != columns - 1 && chosen.is_none() {
            sheet.notes.push(format!(
                "the header shows that the value is {}",
                sheet.describe(sheet.value)
            ));
        }
        if bar.is_some() && outputs.len() > 1 && chosen.is_none() {
            sheet.notes.push(format!(
                "there are {} outputs, and the value is {}; --value takes another",
                outputs.len(),
                sheet.describe(sheet.value)
            ));
        }
        if sheet.inputs.len() > 1 && sheet.inputs[0] == 0 && sheet.has_index(counts_are_indices) {
            sheet.inputs.remove(0);
            sheet.notes.push("column 1 numbers the rows, and is left out".into());
        }
        Ok(sheet)
    }

    /// The cell of a `row` in this column. A sheet with the value last and no other layout may spread its bits over any number of cells.
    pub fn value_of<'a>(&self, row: &'a Row) -> Result<&'a str> {
        Ok(&row.cells[if self.is_plain() {
            row.cells.len() - 1
        } else {
            self.checked(row).map(|()| self.value)?
        }])
    }

    /// The cells of a row's input, each with its column.
    pub fn input_of<'a>(&self, row: &'a Row) -> Result<Vec<(usize, &'a str)>> {
        let columns = if self.is_plain() {
            (0..row.cells.len() - 1).collect()
        } else {
            self.checked(row).map(|()| self.inputs.clone())?
        };
        Ok(columns.into_iter().map(|column| (column, &*row.cells[column])).collect())
    }

    fn is_plain(&self) -> bool {
        self.value == self.inputs.len() && self.value + 1 == self.body[0].cells.len()
    }

    fn checked(&self, row: &Row) -> Result<()> {
        let (first, cells) = (&self.body[0], row.cells.len());
        ensure!(
            cells == first.cells.len(),
            "line {} has {cells} cells, but line {} has {}",
            row.line,
            first.line,
            first.cells.len()
        );
        Ok(())
    }

    /// A column in words, by its number from 1 and its name.
    pub fn describe(&self, column: usize) -> String {
        let name =
            self.names.as_ref().and_then(|names| names.get(column)).filter(|name| !name.is_empty());
        format!(
            "column {}{}",
            column + 1,
            name.map(|name| format!(" ({name:?})")).unwrap_or_default()
        )
    }

    fn find(&self, chosen: &str) -> Result<usize> {
        let (names, columns) =
            (self.names.as_deref().unwrap_or_default(), self.body[0].cells.len());
        let exactly = names.iter().position(|name| name == chosen);
        let by_name =
            exactly.or_else(|| names.iter().position(|name| name.eq_ignore_ascii_case(chosen)));
        let by_number = chosen
            .parse::<usize>()
            .ok()
            .filter(|number| (1..=columns).contains(number))
            .map(|number| number - 1);
        // A number always counts from 1, even under a header of numbers.
        by_number.or(by_name).with_context(|| {
            let named = if names.is_empty() {
                ", and have no header".into()
            } else {
                format!(", and are named {names:?}")
            };
            format!("--value {chosen:?} is no column: they are numbered from 1 to {columns}{named}")
        })
    }

    /// The column that the header marks as the value: by a usual name, or as the only one that is
    /// not named like x1, x2, ...
    fn named_value(&self) -> Option<usize> {
        let names: Vec<String> =
            self.names.as_ref()?.iter().map(|name| name.to_lowercase()).collect();
        // Among a, b, c, ..., an f is one more variable.
        let f_is_a_variable = names.iter().any(|name| name == "e" || name == "g");
        let is_usual = |name: &String| {
            (VALUE_NAMES.contains(&&**name) && !(name == "f" && f_is_a_variable))
                || name.contains('(')
        };
        if let Some(last) = names.iter().rposition(is_usual) {
            return Some(last);
        }
        let stem = |name: &str| {
            Some(name.trim_end_matches(|c: char| c.is_ascii_digit()).to_owned())
                .filter(|stem| stem != name)
        };
        let (last, real) = (stem(names.last()?)?, || {
            (0..names.len()).filter(|&column| !self.is_index_name(column))
        });
        let mut odd = real().filter(|&column| stem(&names[column]).as_ref() != Some(&last));
        odd.next().filter(|_| odd.next().is_none() && real().count() > 2)
    }

    fn is_index_name(&self, column: usize) -> bool {
        let name = self.names.as_ref().map(|names| names[column].to_lowercase());
        column == 0 && name.is_some_and(|name| name.is_empty() || INDEX_NAMES.contains(&&*name))
    }

    fn has_index(&self, counts_are_indices: bool) -> bool {
        // It must reach 2, or it could be a bit.
        let counts_from = |start: usize| {
            start + self.body.len() > 2
                && (start..).zip(&self.body).all(|(number, row)| row.cells[0] == number.to_string())
        };
        self.is_index_name(0) || (counts_are_indices && (counts_from(0) || counts_from(1)))
    }
}

/// Splits rows such as `0 1 | 1`, whose two cells hold several columns each, and keeps the bar as a column.
pub fn spread_around_bar(rows: &mut [Row]) {
    for row in rows.iter_mut().filter(|row| row.cells.len() == 2) {
        let words = |cell: &str| cell.split_whitespace().map(String::from).collect::<Vec<_>>();
        row.cells = [words(&row.cells[0]), vec![BAR.into()], words(&row.cells[1])].concat();
    }
}
