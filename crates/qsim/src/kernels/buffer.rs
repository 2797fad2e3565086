//! Memory for amplitudes.

use std::{mem::MaybeUninit, slice};

use crate::{Error, memory, parallel};

const CACHE_LINE: usize = 64;
const HUGE_PAGE: usize = 2 << 20;
/// One thread fills so many huge pages at a time, so that two seldom wait for the same one.
const PAGES_IN_A_PIECE: usize = 4;

/// A vector that starts on a cache line, so that no vector load straddles two.
pub type Buffer<A> = aligned_vec::AVec<A, aligned_vec::ConstAlign<CACHE_LINE>>;

/// `len` copies of `amplitude`, in huge pages where the system has them.
///
/// The system clears each page when it is first written, which takes as long as several gates. So the
/// threads share the writing.
#[expect(unsafe_code)]
pub fn filled<A: Copy + Send + Sync>(amplitude: A, len: usize) -> Result<Buffer<A>, Error> {
    let mut buffer = Buffer::<A>::new(0);
    let bytes = len as f64 * size_of::<A>() as f64;
    buffer.try_reserve_exact(len).map_err(|_| memory::refusal(bytes, bytes))?;
    #[cfg(target_os = "linux")]
    ask_for_huge_pages(&mut buffer);
    // SAFETY: the buffer has room for `len` items, nothing else refers to it, and `MaybeUninit` may be unwritten.
    let room: &mut [MaybeUninit<A>] =
        unsafe { slice::from_raw_parts_mut(buffer.as_mut_ptr().cast(), len) };
    let piece = PAGES_IN_A_PIECE * HUGE_PAGE / size_of::<A>();
    parallel::fill(room, piece, |_| MaybeUninit::new(amplitude));
    // SAFETY: `fill` has written each of the first `len` items.
    unsafe { buffer.set_len(len) };
    Ok(buffer)
}

/// Asks for the cache lines 4 KiB after `block`: the processor's own prefetching stops at a page's end.
#[inline(always)]
#[cfg_attr(not(target_arch = "x86_64"), expect(unused_variables))]
pub fn prefetch_next_page<A>(block: &[A]) {
    #[cfg(target_arch = "x86_64")]
    if let Some(sse) = pulp::core_arch::x86::Sse::try_new() {
        const PAGE: usize = 4096;
        for line in (0..size_of_val(block)).step_by(CACHE_LINE) {
            let ahead = block.as_ptr().cast::<i8>().wrapping_add(PAGE + line);
            sse._mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T1 }>(ahead);
        }
    }
}

/// With small pages, a pass over a large state waits for the translation of addresses.
#[cfg(target_os = "linux")]
#[expect(unsafe_code)]
fn ask_for_huge_pages<A>(buffer: &mut Buffer<A>) {
    let start = buffer.as_mut_ptr().cast::<u8>();
    let skipped = start.align_offset(HUGE_PAGE);
    let bytes = (buffer.capacity() * size_of::<A>()).saturating_sub(skipped) & !(HUGE_PAGE - 1);
    if bytes > 0 {
        // SAFETY: the range lies inside the buffer's allocation, and this advice changes how it is
        // backed but not what it holds. A refusal leaves small pages, which is fine.
        unsafe { libc::madvise(start.add(skipped).cast(), bytes, libc::MADV_HUGEPAGE) };
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_item_is_written_at_any_length() {
        let piece = PAGES_IN_A_PIECE * HUGE_PAGE / size_of::<f64>();
        for len in [0, 1, 9, piece - 1, piece, 2 * piece + 1] {
            assert!(filled(0.25, len).unwrap()[..] == vec![0.25; len], "{len} items");
        }
    }
}
