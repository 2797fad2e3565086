//! The checker for large matrices. It may understate a ratio, but never overstates one:
//! ‖Γ‖ is a lower estimate by power iteration, and each masked norm is an upper bound by row sums.

use qsim::Progress;
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use crate::{Check, Error, HardWords, Table, check::allow};

/// Checks a matrix given by its nonzero entries (row, column, value), on both sides of the diagonal.
/// Entries at one place add up. The ratio may be understated, but is never overstated.
pub fn check_sparse(
    table: &Table,
    entries: &[(usize, usize, f64)],
    progress: &Progress,
) -> Result<Check, Error> {
    let len = table.rows().len();
    let mut matrix = std::collections::BTreeMap::new();
    for &(row, column, entry) in entries {
        if row.max(column) >= len {
            return Err(Error::Entry { row, column, problem: "is outside the matrix" });
        }
        *matrix.entry((row, column)).or_insert(0.0) += entry;
    }
    for (&(row, column), &entry) in &matrix {
        allow(table, row, column, entry, matrix.get(&(column, row)).copied().unwrap_or(0.0))?;
    }
    let row =
        |row| matrix.range((row, 0)..(row + 1, 0)).map(|(&(_, column), &entry)| (column, entry));
    let differences = |x, y| {
        (0..table.width()).filter(move |&position| table.bit(x, position) != table.bit(y, position))
    };
    measure(len, table.width(), |row| table.rows()[row].1, row, differences, progress)
}

impl HardWords {
    /// Checks the matrix that joins inputs of g_k^i that differ in one bit and in value, without
    /// storing it. There may be up to 2^22 inputs.
    ///
    /// # Adv±(g_k^i) ≥ k^i
    ///
    /// ```
    /// for (k, i) in [(1, 3), (2, 1), (3, 1), (6, 1), (2, 2)] {
    ///     let check = adversary::HardWords::new(k, i)?.check(&Default::default())?;
    ///     assert!((check.ratio() - k.pow(i as u32) as f64).abs() < 1e-9);
    /// }
    /// # Ok::<(), adversary::Error>(())
    /// ```
    pub fn check(&self, progress: &Progress) -> Result<Check, Error> {
        self.check_listable()?;
        // With so few inputs there are at most 27 leaves.
        let pack = |leaves: qsim::Bits| {
            (
                leaves.iter().rev().fold(0, |bits, bit| bits << 1 | u32::from(bit)),
                self.value(&leaves) == Some(true),
            )
        };
        let mut inputs = Vec::new();
        for input in self.all_leaves().map(pack) {
            inputs.push(input);
            if inputs.len().is_multiple_of(1 << 16) {
                progress.report("inputs", inputs.len() as u64, self.log2_count().exp2() as u64)?;
            }
        }
        let rows: FxHashMap<u32, u32> = inputs.iter().map(|input| input.0).zip(0..).collect();
        let (inputs, rows) = (&inputs, &rows);
        let row = |x: usize| {
            let neighbours = (0..self.leaves())
                .filter_map(move |leaf| rows.get(&(inputs[x].0 ^ 1 << leaf)).map(|&y| y as usize));
            neighbours.filter(move |&y| inputs[y].1 != inputs[x].1).map(|y| (y, 1.0))
        };
        let differences = |x: usize, y: usize| {
            (0..self.leaves()).filter(move |leaf| (inputs[x].0 ^ inputs[y].0) >> leaf & 1 == 1)
        };
        measure(inputs.len(), self.leaves(), |x| inputs[x].1, row, differences, progress)
    }
}

fn measure<Row: Iterator<Item = (usize, f64)>, Positions: Iterator<Item = usize>>(
    len: usize,
    width: usize,
    value: impl Fn(usize) -> bool + Sync,
    row: impl Fn(usize) -> Row + Sync,
    differences: impl Fn(usize, usize) -> Positions + Sync,
    progress: &Progress,
) -> Result<Check, Error> {
    // The largest absolute row sum of each masked matrix, among the rows of each value.
    let sums = |x: usize| {
        let (mut sums, mut positive) = (vec![[0.0; 2]; width], true);
        for (y, entry) in row(x) {
            positive &= entry >= 0.0;
            differences(x, y)
                .for_each(|position| sums[position][usize::from(value(x))] += entry.abs());
        }
        (sums, positive)
    };
    let larger = |mut a: (Vec<[f64; 2]>, bool), b: (Vec<[f64; 2]>, bool)| {
        a.0.as_flattened_mut().iter_mut().zip(b.0.as_flattened()).for_each(|(a, b)| *a = a.max(*b));
        (a.0, a.1 && b.1)
    };
    let (largest, positive) =
        (0..len).into_par_iter().map(sums).reduce(|| (vec![[0.0; 2]; width], true), larger);
    let masked_norms: Vec<f64> =
        largest.iter().map(|[zeros, ones]| zeros.sqrt() * ones.sqrt()).collect();

    let scale = masked_norms.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
    let (mut vector, mut norm) = (vec![(len as f64).sqrt().recip(); len], 0.0);
    for step in 0..1000 {
        progress.report("power iteration", step, 0)?;
        let image: Vec<f64> = (0..len)
            .into_par_iter()
            .map(|x| row(x).map(|(y, entry)| entry / scale * vector[y]).sum())
            .collect();
        let length = |vector: &[f64]| {
            vector
                .chunks(1024)
                .map(|chunk| chunk.iter().map(|v| v * v).sum::<f64>())
                .sum::<f64>()
                .sqrt()
        };
        let (size, previous) = (length(&image), norm);
        norm = size / length(&vector);
        if norm <= previous * (1.0 + 1e-11) {
            break;
        }
        vector = image.into_iter().map(|entry| entry / size).collect();
    }
    Ok(Check { norm: norm * scale, masked_norms, positive })
}
