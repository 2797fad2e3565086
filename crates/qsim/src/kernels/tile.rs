//! The gates of one pass, fused and applied to one tile.

use pulp::Arch;

use super::{
    tiles::{Step, extract},
    walsh,
};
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
    /// Hadamards on the qubits in this mask.
    Hadamards(usize),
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
                        Some(Fused::Hadamards(qubits)) if *qubits >> place(target) & 1 == 0 => {
                            *qubits |= 1 << place(target);
                        }
                        _ => fused.push(Fused::Hadamards(1 << place(target))),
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

    /// The qubits, if all that it does is one Hadamard on each.
    pub fn only_hadamards(&self) -> Option<usize> {
        if let [Fused::Hadamards(qubits)] = self.0[..] { Some(qubits) } else { None }
    }

    /// Applies the gates to the tile whose other qubits are `fixed`.
    #[inline(always)]
    pub fn apply(&self, arch: Arch, tile: &mut [A], fixed: usize) {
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
                &Fused::Hadamards(qubits) => walsh::transform(arch, &mut [tile], qubits),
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
