//! Memory for amplitudes.

use crate::{Error, memory};

const CACHE_LINE: usize = 64;

/// A vector that starts on a cache line, so that no vector load straddles two.
pub type Buffer<A> = aligned_vec::AVec<A, aligned_vec::ConstAlign<CACHE_LINE>>;

/// `len` copies of `amplitude`, in huge pages where the system has them.
pub fn filled<A: Copy>(amplitude: A, len: usize) -> Result<Buffer<A>, Error> {
    let mut buffer = Buffer::new(0);
    let bytes = len as f64 * size_of::<A>() as f64;
    buffer.try_reserve_exact(len).map_err(|_| memory::refusal(bytes, bytes))?;
    #[cfg(target_os = "linux")]
    ask_for_huge_pages(&mut buffer);
    buffer.resize(len, amplitude);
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
    const HUGE_PAGE: usize = 2 << 20;
    let start = buffer.as_mut_ptr().cast::<u8>();
    let skipped = start.align_offset(HUGE_PAGE);
    let bytes = (buffer.capacity() * size_of::<A>()).saturating_sub(skipped) & !(HUGE_PAGE - 1);
    if bytes > 0 {
        // SAFETY: the range lies inside the buffer's allocation, and this advice changes how it is
        // backed but not what it holds. A refusal leaves small pages, which is fine.
        unsafe { libc::madvise(start.add(skipped).cast(), bytes, libc::MADV_HUGEPAGE) };
    }
}
