//! Both certificates of a bracket, as one JSON file.

use std::path::Path;

use adversary::Bracket;
use anyhow::{Context, Result, ensure};
use ndarray::Array2;
use serde::{Deserialize, Serialize};

use super::text;

const VERSION: u32 = 1;

type Rows = Vec<Vec<f64>>;

#[derive(Deserialize, Serialize)]
struct Stored {
    version: u32,
    positive: bool,
    matrix: Rows,
    vectors: Vec<Rows>,
}

pub struct Certificate {
    pub positive: bool,
    pub matrix: Array2<f64>,
    pub vectors: Vec<Array2<f64>>,
}

pub fn write(path: &Path, bracket: &Bracket, positive: bool) -> Result<()> {
    let rows = |array: &Array2<f64>| array.rows().into_iter().map(|row| row.to_vec()).collect();
    let stored = Stored {
        version: VERSION,
        positive,
        matrix: rows(&bracket.matrix),
        vectors: bracket.vectors.iter().map(rows).collect(),
    };
    text::write(path, &serde_json::to_string(&stored)?)
}

pub fn read(path: &Path) -> Result<Certificate> {
    let array = |rows: Rows| {
        let width = rows.first().map_or(0, Vec::len);
        ensure!(
            rows.iter().all(|row| row.len() == width),
            "the rows of one array differ in length"
        );
        Ok(Array2::from_shape_vec((rows.len(), width), rows.concat())?)
    };
    let parse = |text: String| {
        let Stored { version, positive, matrix, vectors } = serde_json::from_str(&text)?;
        ensure!(
            version == VERSION,
            "it has version {version}, and this release reads version {VERSION}"
        );
        Ok(Certificate {
            positive,
            matrix: array(matrix)?,
            vectors: vectors.into_iter().map(array).collect::<Result<_>>()?,
        })
    };
    parse(text::read(path, 1 << 30)?)
        .with_context(|| format!("in the certificate {}", path.display()))
}
