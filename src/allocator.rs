//! The binary's allocator: mimalloc for small blocks, and the system's for large ones.
//!
//! mimalloc keeps a pool for each size and holds on to freed memory for a second, which is most of a run. With the
//! trees and texts of large files in it, the peak is a third higher.

use std::alloc::{GlobalAlloc, Layout, System};

use mimalloc::MiMalloc;

const LARGE_BYTES: usize = 16 << 10;

pub struct BySize;

/// Left alone, glibc raises these to fit the largest block that was freed, and then keeps a tenth of the peak unused.
pub fn return_large_blocks() {
    // SAFETY: the calls only set two numbers, and no other thread has started.
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    unsafe {
        libc::mallopt(libc::M_MMAP_THRESHOLD, 4 << 20);
        libc::mallopt(libc::M_TRIM_THRESHOLD, 16 << 20);
    }
}

/// Makes one call on whichever allocator has blocks of this size.
macro_rules! by_size {
    ($size:expr, $($call:tt)*) => {
        if $size < LARGE_BYTES { MiMalloc.$($call)* } else { System.$($call)* }
    };
}

// SAFETY: a block goes back to the allocator that it came from, since its size chooses both times. Everything else
// is the caller's promise, passed on.
unsafe impl GlobalAlloc for BySize {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // `MiMalloc` always takes the slower way for aligned blocks, although every block is aligned to a word.
        if layout.size() < LARGE_BYTES && layout.align() <= align_of::<usize>() {
            return unsafe { libmimalloc_sys::mi_malloc(layout.size()).cast() };
        }
        unsafe { by_size!(layout.size(), alloc(layout)) }
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        unsafe { by_size!(layout.size(), alloc_zeroed(layout)) }
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { by_size!(layout.size(), dealloc(block, layout)) }
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        unsafe {
            if (layout.size() < LARGE_BYTES) == (size < LARGE_BYTES) {
                return by_size!(size, realloc(block, layout, size));
            }
            let moved = self.alloc(Layout::from_size_align_unchecked(size, layout.align()));
            if !moved.is_null() {
                moved.copy_from_nonoverlapping(block, size.min(layout.size()));
                self.dealloc(block, layout);
            }
            moved
        }
    }
}

#[cfg(test)]
mod tests {
    use super::LARGE_BYTES;

    #[test]
    fn a_block_keeps_its_content_as_it_moves_between_allocators() {
        let content = |length: usize| (0..length).map(|it| it as u8 ^ (it >> 8) as u8);
        let mut block: Vec<_> = content(100).collect();
        for length in [LARGE_BYTES - 1, LARGE_BYTES, 4 * LARGE_BYTES, LARGE_BYTES, LARGE_BYTES - 1, 100] {
            block.truncate(length);
            block.reserve_exact(length - block.len());
            block.extend(content(length).skip(block.len()));
            block.shrink_to_fit();
            assert!(block.iter().copied().eq(content(length)), "at {length} bytes");
        }
    }
}
