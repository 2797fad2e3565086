//! The gates of one pass, fused and applied to one tile.

use super::tiles::{Step, extract};
use crate::Amplitude;

/// Fused phases vary freely over this many of the tile's lowest qubits.
const ROW_QUBITS: u32 = 6;

/// A condition, split into its part inside the tile and its part on the fixed qubits.
#[derive(Clone, Copy)]
struct When {
    mask: usize,
    value: usize,
    fixed_mask: usize,
    fixed_value: usize,
}

enum Fused<A> {
    /// Phases that ask only about a row's own qubits, or only about the others, once `common` holds.
    Phases {
        common: When,
        row: Vec<A>,
        rest: Vec<(A, When)>,
    },
    /// Hadamards on these qubits, in rising order.
    Hadamards(Vec<usize>),
    Matrix {
        matrix: [A; 4],
        target: usize,
        when: When,
    },
    Swap(usize, usize),
}

pub struct Program<A>(Vec<Fused<A>>);

impl When {
    fn new(mask: usize, value: usize, local: usize) -> Self {
        Self {
            mask: extract(mask, local),
            value: extract(value & mask, local),
            fixed_mask: mask & !local,
            fixed_value: value & mask & !local,
        }
    }

    #[inline(always)]
    fn holds(self, index: usize, fixed: usize) -> bool {
        index & self.mask == self.value && fixed & self.fixed_mask == self.fixed_value
    }
}

impl<A: Amplitude> Program<A> {
    /// Fuses `steps` for tiles that span the qubits in `local`.
    pub fn new(mut steps: &[Step<A>], local: usize) -> Self {
        let place = |qubit: usize| (local & ((1 << qubit) - 1)).count_ones() as usize;
        let row = (1usize << local.trailing_ones().min(ROW_QUBITS)) - 1;
        let hadamard = crate::Gate::H.matrix::<A>().ok();
        let mut fused = Vec::new();
        while let Some((&step, rest)) = steps.split_first() {
            match (step, fused.last_mut()) {
                (Step::Scale { .. }, _) => {
                    let (phases, used) = phases(steps, local, row);
                    fused.push(phases);
                    steps = &steps[used..];
                    continue;
                }
                (Step::Matrix { matrix, target, mask: 0, .. }, last)
                    if Some(matrix) == hadamard =>
                {
                    match last {
                        Some(Fused::Hadamards(qubits)) if !qubits.contains(&place(target)) => {
                            qubits.push(place(target));
                            qubits.sort_unstable();
                        }
                        _ => fused.push(Fused::Hadamards(vec![place(target)])),
                    }
                }
                (Step::Matrix { matrix, target, mask, value }, _) => fused.push(Fused::Matrix {
                    matrix,
                    target: place(target),
                    when: When::new(mask, value, local),
                }),
                (Step::Swap(low, high), _) => fused.push(Fused::Swap(place(low), place(high))),
            }
            steps = rest;
        }
        Self(fused)
    }

    /// Applies the gates to the tile whose other qubits are `fixed`.
    #[inline(always)]
    pub fn apply(&self, tile: &mut [A], fixed: usize) {
        for fused in &self.0 {
            match fused {
                Fused::Phases { common, row, rest } => {
                    for (number, amplitudes) in tile.chunks_exact_mut(row.len()).enumerate() {
                        let index = number * row.len();
                        if common.holds(index, fixed) {
                            let factor = rest
                                .iter()
                                .filter(|(_, when)| when.holds(index, fixed))
                                .fold(A::one(), |product, &(factor, _)| product * factor);
                            for (amplitude, &phase) in amplitudes.iter_mut().zip(row) {
                                *amplitude *= phase * factor;
                            }
                        }
                    }
                }
                Fused::Hadamards(qubits) => hadamards(tile, qubits),
                &Fused::Matrix { matrix: [a, b, c, d], target, when } => {
                    let run = 1 << (when.mask | 1 << target).trailing_zeros();
                    for (number, both) in tile.chunks_exact_mut(2 << target).enumerate() {
                        let (low, high) = both.split_at_mut(1 << target);
                        for (part, (low, high)) in
                            low.chunks_exact_mut(run).zip(high.chunks_exact_mut(run)).enumerate()
                        {
                            if when.holds((number << (target + 1)) + part * run, fixed) {
                                for (x, y) in low.iter_mut().zip(high) {
                                    (*x, *y) = (a * *x + b * *y, c * *x + d * *y);
                                }
                            }
                        }
                    }
                }
                &Fused::Swap(low, high) => {
                    for both in tile.chunks_exact_mut(2 << high) {
                        let (zero, one) = both.split_at_mut(1 << high);
                        for (zero, one) in
                            zero.chunks_exact_mut(2 << low).zip(one.chunks_exact_mut(2 << low))
                        {
                            zero[1 << low..].swap_with_slice(&mut one[..1 << low]);
                        }
                    }
                }
            }
        }
    }
}

/// Fuses the longest run of phases at the start of `steps` that it can, and says how many that is.
fn phases<A: Amplitude>(steps: &[Step<A>], local: usize, row: usize) -> (Fused<A>, usize) {
    let (mut run, mut common, mut needed, mut first) = (Vec::new(), !row, 0, None);
    for step in steps {
        let &Step::Scale { factor, mask, value } = step else { break };
        // A phase that asks about both parts fits only if its outer part is common to all.
        let shared = common & mask & !(value ^ *first.get_or_insert(value));
        needed |= if mask & row != 0 { mask & !row } else { 0 };
        if needed & !shared != 0 {
            break;
        }
        common = shared;
        run.push((factor, mask, value));
    }
    let mut table = vec![A::one(); row + 1];
    for &(factor, mask, value) in run.iter().filter(|phase| phase.1 & row != 0) {
        (0..=row)
            .filter(|index| index & mask == value & row)
            .for_each(|index| table[index] *= factor);
    }
    let rest = run
        .iter()
        .filter(|phase| phase.1 & row == 0)
        .map(|&(factor, mask, value)| (factor, When::new(mask, value, local)));
    (
        Fused::Phases {
            common: When::new(common, run[0].2, local),
            row: table,
            rest: rest.collect(),
        },
        run.len(),
    )
}

/// Hadamards, up to three to a sweep, with the scaling left to the last.
#[inline(always)]
fn hadamards<A: Amplitude>(tile: &mut [A], qubits: &[usize]) {
    let mut rest = qubits;
    while let Some(&lowest) = rest.first() {
        let count =
            rest.iter().zip(lowest..lowest + 3).take_while(|&(&qubit, next)| qubit == next).count();
        rest = &rest[count..];
        let scale = if rest.is_empty() { (-0.5 * qubits.len() as f64).exp2() } else { 1.0 };
        match (count, lowest) {
            (1, 0 | 1) => butterflies::<A, 2, 1>(tile, 1 << lowest, scale),
            (2, 0 | 1) => butterflies::<A, 4, 1>(tile, 1 << lowest, scale),
            (_, 0 | 1) => butterflies::<A, 8, 1>(tile, 1 << lowest, scale),
            (1, _) => butterflies::<A, 2, 4>(tile, 1 << lowest, scale),
            (2, _) => butterflies::<A, 4, 4>(tile, 1 << lowest, scale),
            _ => butterflies::<A, 8, 4>(tile, 1 << lowest, scale),
        }
    }
}

/// The Walsh transform of `WAYS` rows that lie `stride` apart, `LANES` amplitudes at a time.
#[inline(always)]
fn butterflies<A: Amplitude, const WAYS: usize, const LANES: usize>(
    tile: &mut [A],
    stride: usize,
    scale: f64,
) {
    let step = stride / LANES;
    for group in tile.as_chunks_mut::<LANES>().0.chunks_exact_mut(WAYS * step) {
        for offset in 0..step {
            let mut rows = [[A::zero(); LANES]; WAYS];
            for (way, row) in rows.iter_mut().enumerate() {
                *row = group[way * step + offset];
            }
            rows = stage::<A, WAYS, LANES, 4>(stage::<A, WAYS, LANES, 2>(
                stage::<A, WAYS, LANES, 1>(rows),
            ));
            for (way, row) in rows.iter_mut().enumerate() {
                row.iter_mut().for_each(|amplitude| *amplitude = amplitude.scaled(scale));
                group[way * step + offset] = *row;
            }
        }
    }
}

#[inline(always)]
fn stage<A: Amplitude, const WAYS: usize, const LANES: usize, const BIT: usize>(
    mut rows: [[A; LANES]; WAYS],
) -> [[A; LANES]; WAYS] {
    for both in rows.chunks_exact_mut(2 * BIT) {
        let (low, high) = both.split_at_mut(BIT);
        for (x, y) in low.as_flattened_mut().iter_mut().zip(high.as_flattened_mut()) {
            (*x, *y) = (*x + *y, *x - *y);
        }
    }
    rows
}
