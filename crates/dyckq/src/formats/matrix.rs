//! A square matrix as CSV, in the order of its table.

use std::path::Path;

use anyhow::{Context, Result, ensure};
use ndarray::Array2;

use super::{
    cells::{self, Row},
    text,
};

pub fn read(path: &Path) -> Result<Array2<f64>> {
    parse(&text::read(path, 512 << 20)?)
        .with_context(|| format!("in the matrix {}", path.display()))
}

fn parse(text: &str) -> Result<Array2<f64>> {
    let number = |cell: &str| cell.replace(',', ".").parse::<f64>().ok();
    let heading = |row: &Row| row.cells.iter().all(|cell| number(cell).is_none());
    let rows: Vec<Row> = cells::rows(text)?.into_iter().skip_while(heading).collect();
    let mut entries = Vec::new();
    for Row { line, cells } in &rows {
        ensure!(
            cells.len() == rows.len(),
            "line {line} has {} entries, but the matrix has {} rows and must be square",
            cells.len(),
            rows.len()
        );
        for (column, cell) in (1..).zip(cells) {
            let entry = number(cell).filter(|entry| entry.is_finite());
            entries.push(entry.with_context(|| {
                format!("line {line}, entry {column} is {cell:?}, which is not a finite number")
            })?);
        }
    }
    Ok(Array2::from_shape_vec((rows.len(), rows.len()), entries)?)
}

pub fn write(path: &Path, matrix: &Array2<f64>) -> Result<()> {
    let line = |row: ndarray::ArrayView1<'_, f64>| {
        row.iter().map(|entry| format!("{entry:?}")).collect::<Vec<_>>().join(",") + "\n"
    };
    text::write(path, &matrix.rows().into_iter().map(line).collect::<String>())
}
