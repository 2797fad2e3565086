//! One pass over memory for each Grover iteration.

use pulp::Arch;

use super::{CHUNK, map_chunks, vectorised};
use crate::{Amplitude, Bits};

const LANES: usize = 16;

/// Ends one reflection, applies the next oracle call and starts the next reflection:
/// `a <- (a + shift) * factor`, returning the sum of the new amplitudes.
#[derive(Clone, Copy)]
pub struct Pass<A> {
    pub shift: A,
    /// The factor of an unmarked amplitude.
    pub plain: f64,
    /// The factor of a marked one.
    pub marked: A,
}

impl<A: Amplitude> Pass<A> {
    pub fn run(self, arch: Arch, amplitudes: &mut [A], marks: &Bits) -> A {
        let sums = map_chunks(amplitudes, CHUNK, |offset, chunk| {
            let marks = &marks.blocks()[offset / 64..];
            vectorised(
                arch,
                #[inline(always)]
                || self.chunk(chunk, marks),
            )
        });
        sums.into_iter().fold(A::zero(), |total, sum| total + sum)
    }

    #[inline(always)]
    fn chunk(self, chunk: &mut [A], marks: &[u64]) -> A {
        let mut sums = [A::zero(); LANES];
        let (blocks, rest) = chunk.as_chunks_mut::<64>();
        for (block, &marks) in blocks.iter_mut().zip(marks) {
            let groups = block.as_chunks_mut::<LANES>().0;
            if marks == 0 {
                for group in groups {
                    self.group(group, 0, &mut sums);
                }
            } else {
                for (index, group) in groups.iter_mut().enumerate() {
                    self.group(group, marks >> (index * LANES), &mut sums);
                }
            }
        }
        for (index, amplitude) in rest.iter_mut().enumerate() {
            *amplitude = self.one(*amplitude, marks[blocks.len()] >> index & 1 == 1);
            sums[0] += *amplitude;
        }
        sums.into_iter().fold(A::zero(), |total, sum| total + sum)
    }

    #[inline(always)]
    fn group(self, group: &mut [A; LANES], marks: u64, sums: &mut [A; LANES]) {
        let new: [A; LANES] =
            std::array::from_fn(|lane| self.one(group[lane], marks & (1 << lane) != 0));
        *sums = std::array::from_fn(|lane| sums[lane] + new[lane]);
        *group = new;
    }

    #[inline(always)]
    fn one(self, amplitude: A, marked: bool) -> A {
        let shifted = amplitude + self.shift;
        [shifted.scaled(self.plain), shifted * self.marked][usize::from(marked)]
    }
}

#[cfg(test)]
mod tests {
    use num_complex::Complex64;
    use rand::RngExt;

    use super::*;
    use crate::kernels::{instruction_sets, random_amplitudes};

    fn agrees<A: Amplitude>(pass: Pass<A>, start: &[A], marks: &Bits) {
        let factor = |marked| if marked { pass.marked } else { pass.plain.into() };
        let expected: Vec<A> = start
            .iter()
            .zip(marks.iter())
            .map(|(&a, marked)| (a + pass.shift) * factor(marked))
            .collect();
        let total = expected.iter().fold(A::zero(), |total, &a| total + a);
        let sums: Vec<A> = instruction_sets()
            .into_iter()
            .map(|arch| {
                let mut amplitudes = start.to_vec();
                let sum = pass.run(arch, &mut amplitudes, marks);
                assert_eq!(amplitudes, expected);
                sum
            })
            .collect();
        assert!(sums.iter().all(|&sum| sum == sums[0] && (sum - total).probability() < 1e-14));
    }

    #[test]
    fn a_pass_equals_its_naive_twin_on_every_instruction_set() {
        let rng = &mut crate::seeded(1);
        for case in 0..60 {
            let len = rng.random_range(1..2 << (case % 19));
            let marks = (0..len).map(|_| rng.random_bool([0.0, 0.01, 0.5][case % 3])).collect();
            let start = random_amplitudes(len, rng);
            agrees(
                Pass { shift: start[0], plain: 1.0, marked: Complex64::cis(0.7) },
                &start,
                &marks,
            );
            let real: Vec<f64> = start.iter().map(|a| a.re).collect();
            agrees(Pass { shift: 0.3, plain: -1.0, marked: 1.0 }, &real, &marks);
        }
    }
}
