use ndarray::Array2;

use crate::{Error, Table, error::sized};

/// The upper bound on Adv±, or on Adv if `positive`, that a dual solution proves.
///
/// `vectors[j]` has a row v_xj for each input x. The program asks that, for x and y of different
/// values, the sum of ⟨v_xj, v_yj⟩ over the positions where they differ be 1 (for Adv, at least 1).
/// A shortfall e is repaired by one more coordinate ±√|e| in both vectors, so *any* vectors give a
/// true bound: the geometric mean, over the two values, of the largest repaired Σ_j |v_xj|².
pub fn dual_bound(table: &Table, vectors: &[Array2<f64>], positive: bool) -> Result<f64, Error> {
    sized("the list of dual vectors", vectors.len(), table.width())?;
    let mut loads = vec![0.0; table.rows().len()];
    for vectors in vectors {
        table.fits("a column of dual vectors", vectors.nrows())?;
        for ((row, column), entry) in vectors.indexed_iter() {
            loads[row] += entry * entry;
            if !loads[row].is_finite() {
                return Err(Error::Entry {
                    row,
                    column,
                    problem: "of the dual vectors is too large or not a number",
                });
            }
        }
    }
    let sides = table.sides();
    for (&x, &y) in sides[0].iter().flat_map(|x| sides[1].iter().map(move |y| (x, y))) {
        let differing =
            vectors.iter().enumerate().filter(|&(j, _)| table.bit(x, j) != table.bit(y, j));
        let shortfall =
            1.0 - differing.map(|(_, vectors)| vectors.row(x).dot(&vectors.row(y))).sum::<f64>();
        let repair = if positive { shortfall.max(0.0) } else { shortfall.abs() };
        loads[x] += repair;
        loads[y] += repair;
    }
    Ok(sides
        .iter()
        .map(|side| side.iter().map(|&row| loads[row]).fold(0.0, f64::max).sqrt())
        .product())
}
