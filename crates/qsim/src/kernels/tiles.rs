//! Circuits, a cache-sized tile at a time.
//!
//! A run of gates that moves amplitudes along few qubits is one pass over memory: each tile, in which
//! the other qubits are fixed, is gathered, put through all those gates, and written back.

use pulp::Arch;
use rayon::prelude::*;

use super::{buffer::Buffer, tile::Program, vectorised, walsh};
use crate::Amplitude;

/// A tile stays in a level-2 cache.
pub const TILE_BYTES: usize = 1 << 20;

/// An operation, acting where the bits of the index under `mask` equal `value`.
#[derive(Clone, Copy, Debug)]
pub enum Step<A> {
    Scale {
        factor: A,
        mask: usize,
        value: usize,
    },
    Matrix {
        matrix: [A; 4],
        target: usize,
        mask: usize,
        value: usize,
    },
    /// Exchanges a lower qubit and a higher one.
    Swap(usize, usize),
}

impl<A: Amplitude> Step<A> {
    pub fn gate(matrix: [A; 4], target: usize, mask: usize, value: usize) -> Vec<Self> {
        if !(matrix[1].is_zero() && matrix[2].is_zero()) {
            return vec![Self::Matrix { matrix, target, mask, value }];
        }
        let sides = [(matrix[0], value), (matrix[3], value | 1 << target)]
            .into_iter()
            .filter(|side| side.0 != A::one());
        sides
            .map(|(factor, value)| Self::Scale { factor, mask: mask | 1 << target, value })
            .collect()
    }

    /// The qubits along which it moves amplitudes.
    fn moves(&self) -> usize {
        match *self {
            Self::Scale { .. } => 0,
            Self::Matrix { target, .. } => 1 << target,
            Self::Swap(low, high) => 1 << low | 1 << high,
        }
    }
}

pub fn run<A: Amplitude>(
    arch: Arch,
    amplitudes: &mut [A],
    mut steps: &[Step<A>],
    tile_bytes: usize,
) {
    let qubits = amplitudes.len().ilog2();
    let room = (tile_bytes / size_of::<A>()).ilog2().min(qubits);
    while !steps.is_empty() {
        // The lowest qubits are always in the tile, so that it is gathered in long rows.
        let mut local: usize = (1 << (room / 2).min(room.saturating_sub(2))) - 1;
        let mut fits = |step: &&Step<A>| {
            let fits = (local | step.moves()).count_ones() <= room;
            local |= if fits { step.moves() } else { 0 };
            fits
        };
        let (now, later) = steps.split_at(steps.iter().take_while(&mut fits).count());
        while local.count_ones() < room {
            local |= local + 1;
        }
        pass(arch, amplitudes, local, &Program::new(now, local));
        steps = later;
    }
}

/// The bits of `number` under `mask`, packed together.
pub fn extract(number: usize, mut mask: usize) -> usize {
    let mut packed = 0;
    for place in 0..mask.count_ones() {
        packed |= (number >> mask.trailing_zeros() & 1) << place;
        mask &= mask - 1;
    }
    packed
}

fn pass<A: Amplitude>(arch: Arch, amplitudes: &mut [A], local: usize, program: &Program<A>) {
    let (row, size, outer) =
        (1 << local.trailing_ones(), 1 << local.count_ones(), (amplitudes.len() - 1) & !local);
    let mut tiles: Vec<(usize, Vec<&mut [A]>)> =
        (0..amplitudes.len() / size).map(|_| (0, Vec::with_capacity(size / row))).collect();
    for (index, rows) in amplitudes.chunks_mut(row).enumerate() {
        let tile = &mut tiles[extract(index * row, outer)];
        tile.0 = (index * row) & outer;
        tile.1.push(rows);
    }
    let work = |buffer: &mut Buffer<A>, (fixed, rows): &mut (usize, Vec<&mut [A]>)| {
        let apply = |tile: &mut [A]| {
            vectorised(
                arch,
                #[inline(always)]
                || program.apply(arch, tile, *fixed),
            )
        };
        if let Some(qubits) = program.only_hadamards() {
            // So little work does not repay the gathering.
            return walsh::transform(arch, rows, qubits);
        }
        if let [whole] = &mut rows[..] {
            return apply(whole);
        }
        buffer.resize(size, A::zero());
        buffer.chunks_mut(row).zip(&*rows).for_each(|(copy, row)| copy.copy_from_slice(row));
        apply(buffer);
        rows.iter_mut().zip(buffer.chunks(row)).for_each(|(row, done)| row.copy_from_slice(done));
    };
    match &mut tiles[..] {
        [only] => work(&mut Buffer::new(0), only),
        _ => tiles.par_iter_mut().for_each_init(|| Buffer::new(0), work),
    }
}

#[cfg(test)]
mod tests {
    use num_complex::Complex64;
    use rand::{RngExt, seq::SliceRandom};

    use super::*;
    use crate::{Circuit, Gate, State, kernels::instruction_sets};

    fn agrees<A: Amplitude>(gates: impl Fn(f64) -> Vec<Gate>) {
        let rng = &mut crate::seeded(3);
        for case in 0..120 {
            let qubits = 2 + case % 11;
            let (mut circuit, mut expected) =
                (Circuit::new(qubits).unwrap(), State::<A>::uniform(&vec![2; qubits]).unwrap());
            let (start, mut order) = (expected.amplitudes.clone(), Vec::from_iter(0..qubits));
            for _ in 0..60 {
                order.shuffle(rng);
                let gates = gates(rng.random_range(-3.0..3.0));
                let count = rng.random_range(0..qubits.min(1 + case % 4));
                let controls: Vec<_> =
                    order[1..=count].iter().map(|&qubit| (qubit, rng.random_range(0..2))).collect();
                match gates.get(rng.random_range(0..=gates.len())) {
                    Some(&gate) => circuit
                        .push(gate, order[0], &controls)
                        .and(expected.apply(gate, order[0], &controls)),
                    None => {
                        circuit.swap(order[0], order[1]).and(expected.swap(order[0], order[1], &[]))
                    }
                }
                .unwrap();
            }
            let results = instruction_sets().into_iter().map(|arch| {
                let mut amplitudes = start.clone();
                run(arch, &mut amplitudes, &circuit.steps().unwrap(), 64 << (case % 13));
                amplitudes
            });
            let results: Vec<_> = results.collect();
            assert!(results.iter().all(|result| *result == results[0]));
            assert!(
                results[0]
                    .iter()
                    .zip(expected.amplitudes())
                    .all(|(&a, &b)| (a - b).probability() < 1e-26),
                "case {case}"
            );
        }
    }

    #[test]
    fn circuits_equal_their_gates_one_by_one_on_every_instruction_set() {
        agrees::<f64>(|angle| vec![Gate::H, Gate::X, Gate::Z, Gate::Ry(angle)]);
        agrees::<Complex64>(|angle| {
            vec![Gate::H, Gate::Y, Gate::T, Gate::Phase(angle), Gate::Rx(angle), Gate::Rz(angle)]
        });
    }
}
