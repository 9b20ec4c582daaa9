//! The binary's allocator: mimalloc for small blocks, and the system's for large ones.
//!
//! mimalloc keeps a pool for each size and holds on to freed memory for a second, which is most of a run. With the
//! trees and texts of large files in it, the peak is a third higher.

use std::alloc::{GlobalAlloc, Layout, System};

use mimalloc::MiMalloc;

const LARGE_BYTES: usize = 32 << 10;

pub struct BySize;

// SAFETY: a block goes back to the allocator that it came from, since its size chooses both times.
unsafe impl GlobalAlloc for BySize {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        unsafe { if layout.size() < LARGE_BYTES { MiMalloc.alloc(layout) } else { System.alloc(layout) } }
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe {
            if layout.size() < LARGE_BYTES { MiMalloc.dealloc(block, layout) } else { System.dealloc(block, layout) }
        }
    }
}
