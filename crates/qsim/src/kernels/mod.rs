//! The loops over amplitudes.
//!
//! They are compiled once for each instruction set and chosen at run time. Work is cut into
//! chunks of a fixed size and sums keep a fixed order, so results are the same to the bit on
//! any number of threads. Only circuits round differently on another instruction set.

pub mod buffer;
pub mod gate;
pub mod grover;
pub mod sample;
pub mod tiled;

use crate::parallel;

/// The amplitudes in one piece of work.
pub const CHUNK: usize = 1 << 13;
/// Below this many amplitudes, threads cost more than they give.
const PARALLEL: usize = 1 << 17;

/// Calls `work(offset, chunk)` on each chunk of `size` items, and gives the results in order.
pub fn map_chunks<A: Send, T: Send>(
    items: &mut [A],
    size: usize,
    work: impl Fn(usize, &mut [A]) -> T + Sync,
) -> Vec<T> {
    let work = |(index, chunk): (usize, &mut [A])| work(index * size, chunk);
    if items.len() < PARALLEL {
        items.chunks_mut(size).enumerate().map(work).collect()
    } else {
        parallel::map(items.chunks_mut(size).enumerate(), work)
    }
}

/// Runs `kernel`, inlined into a function that is compiled for the instruction set `arch`.
#[inline(always)]
pub fn vectorised<T>(arch: pulp::Arch, kernel: impl FnOnce() -> T) -> T {
    struct Kernel<F>(F);
    impl<T, F: FnOnce() -> T> pulp::WithSimd for Kernel<F> {
        type Output = T;
        #[inline(always)]
        fn with_simd<S: pulp::Simd>(self, _: S) -> T {
            self.0()
        }
    }
    arch.dispatch(Kernel(kernel))
}

/// Every instruction set that this processor can be dispatched to.
#[cfg(test)]
pub fn instruction_sets() -> Vec<pulp::Arch> {
    let mut sets = vec![pulp::Arch::Scalar, pulp::Arch::new()];
    #[cfg(target_arch = "x86_64")]
    sets.extend(pulp::x86::V3::try_new().map(pulp::Arch::V3));
    sets.dedup_by_key(|set| std::mem::discriminant(set));
    sets
}

#[cfg(test)]
pub fn random_amplitudes(len: usize, rng: &mut impl rand::Rng) -> Vec<num_complex::Complex64> {
    use rand::RngExt;
    (0..len)
        .map(|_| {
            num_complex::Complex64::new(rng.random_range(-1.0..1.0), rng.random_range(-1.0..1.0))
        })
        .collect()
}
