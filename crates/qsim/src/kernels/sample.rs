//! Turns sorted random points into basis states.

use pulp::Arch;

use super::{CHUNK, PARALLEL, buffer::prefetch_next_page, vectorised};
use crate::{Amplitude, parallel};

/// Separate running sums: four of the widest vectors, so that no addition waits for the last.
const SUMS: usize = 32;
/// The walk moves this many amplitudes at a time, so that its branch is mostly predicted.
const WINDOW: usize = 64;

/// Lays the probabilities end to end, stretched to `span`, and replaces each of the rising `points`
/// by the index on which it falls. Only chunks that hold a point are read a second time.
pub fn locate<A: Amplitude>(arch: Arch, amplitudes: &[A], mut points: &mut [f64], span: f64) {
    let chunk = |number: usize| amplitudes.chunks(CHUNK).nth(number).unwrap_or_default();
    let mut ends = vec![0.0; amplitudes.len().div_ceil(CHUNK)];
    parallel::fill(&mut ends, PARALLEL / CHUNK, |number| weight(arch, chunk(number)));
    let mut total = 0.0;
    for end in &mut ends {
        total += *end;
        *end = total;
    }
    let shrink = total / span;
    let mut start = 0.0;
    let mut shares = Vec::new();
    for (number, end) in ends.into_iter().enumerate() {
        // Rounding may push a point past the total. The last chunk of any weight takes it.
        let count = points.partition_point(|&point| point * shrink < end || end == total);
        if count > 0 {
            let points = points.split_off_mut(..count).unwrap_or_default();
            shares.push(Share { number, start, points });
        }
        start = end;
    }
    parallel::for_each(shares.chunks_mut(PARALLEL / CHUNK), |shares| {
        let mut ends = Vec::new();
        for share in shares {
            running_sums(chunk(share.number), share.start, &mut ends);
            share.locate(&ends, shrink);
        }
    });
}

/// The points that fall in one chunk.
struct Share<'a> {
    /// The chunk's place among the chunks.
    number: usize,
    /// The probability of all earlier chunks.
    start: f64,
    points: &'a mut [f64],
}

impl Share<'_> {
    /// Walks along the `ends` of the chunk's amplitudes, with each point multiplied by `shrink`.
    fn locate(&mut self, ends: &[f64], shrink: f64) {
        let mut first = 0;
        for point in &mut *self.points {
            let place = *point * shrink;
            while ends[first + WINDOW - 1] <= place {
                first += WINDOW;
            }
            let index = first + ends[first..][..WINDOW].partition_point(|&end| end <= place);
            *point = (self.number * CHUNK + index) as f64;
        }
    }
}

/// Where each amplitude's share ends. The last share of any weight has no end.
fn running_sums<A: Amplitude>(chunk: &[A], mut sum: f64, ends: &mut Vec<f64>) {
    let last = chunk.iter().rposition(|a| a.probability() > 0.0).unwrap_or(0);
    ends.resize(last + WINDOW, 0.0);
    ends[last..].fill(f64::INFINITY);
    for (block, ends) in chunk[..last].chunks(WINDOW).zip(ends.chunks_mut(WINDOW)) {
        prefetch_next_page(block);
        for (amplitude, end) in block.iter().zip(ends) {
            sum += amplitude.probability();
            *end = sum;
        }
    }
}

fn weight<A: Amplitude>(arch: Arch, chunk: &[A]) -> f64 {
    vectorised(
        arch,
        #[inline(always)]
        || {
            let (groups, rest) = bytemuck::cast_slice::<A, f64>(chunk).as_chunks::<SUMS>();
            let mut sums = [0.0; SUMS];
            for group in groups {
                prefetch_next_page(group);
                sums.iter_mut().zip(group).for_each(|(sum, part)| *sum += part * part);
            }
            sums.into_iter().chain(rest.iter().map(|part| part * part)).sum()
        },
    )
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;
    use crate::kernels::{instruction_sets, random_amplitudes};

    #[test]
    fn points_fall_as_in_the_naive_twin_on_every_instruction_set() {
        let rng = &mut crate::seeded(4);
        for case in 0..40 {
            let len = rng.random_range(1..2 << (case % 20));
            let mut amplitudes = random_amplitudes(len, rng);
            // Nothing may fall on an amplitude of 0, not even the two extreme points.
            amplitudes[..len / 4].fill(0.0.into());
            amplitudes[len - len / 3..].fill(0.0.into());
            let running = |sum: &mut f64, a: &crate::Complex64| {
                *sum += a.norm_sqr();
                Some(*sum)
            };
            let ends: Vec<f64> = amplitudes.iter().scan(0.0, running).collect();
            let mut points: Vec<f64> = (0..200).map(|_| rng.random_range(0.0..3.0)).collect();
            points.extend([0.0, 3.0]);
            points.sort_by(f64::total_cmp);
            let naive = |point: &f64| {
                let index = ends.partition_point(|&end| end <= point / 3.0 * ends[len - 1]);
                index.min(len - len / 3 - 1) as f64
            };
            let expected: Vec<f64> = points.iter().map(naive).collect();
            for arch in instruction_sets() {
                let mut found = points.clone();
                locate(arch, &amplitudes, &mut found, 3.0);
                assert_eq!(found, expected, "case {case}");
            }
        }
    }
}
