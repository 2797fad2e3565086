//! The paper's adversary matrix for the hard words.

use qsim::Progress;
use rustc_hash::FxHashMap;

use crate::{
    Check, Error, HardWords,
    certificate::sparse::{BYTES_EACH, measure},
    rounding::Scale,
};

/// The inputs listed between two reports of progress: some milliseconds' worth.
const INPUTS_PER_REPORT: usize = 1 << 16;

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
        qsim::check_memory(BYTES_EACH * self.log2_count().exp2())?;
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
            if inputs.len().is_multiple_of(INPUTS_PER_REPORT) {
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
        let scale = Scale::of([1.0].into_iter());
        measure(inputs.len(), self.leaves(), |x| inputs[x].1, row, differences, scale, progress)
    }
}
