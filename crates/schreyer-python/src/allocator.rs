//! The allocator. Rust aborts the process when an allocation fails, which would take the interpreter
//! and the user's work with it. So a worker thread that runs out of memory raises a flag and sleeps for
//! ever instead, and the caller gets an exception.
#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout};
use std::cell::OnceCell;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use mimalloc::MiMalloc;

#[global_allocator]
static ALLOCATOR: Allocator = Allocator;

thread_local! {
    /// The flag of the job that this thread works for.
    static FLAG: OnceCell<OutOfMemory> = const { OnceCell::new() };
}

/// Says whether a thread of one job has run out of memory.
#[derive(Clone, Default)]
pub(crate) struct OutOfMemory(Arc<AtomicBool>);

impl OutOfMemory {
    /// Makes the current thread report to this flag.
    pub(crate) fn watch_this_thread(&self) {
        FLAG.with(|flag| _ = flag.set(self.clone()));
    }

    pub(crate) fn has_happened(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

struct Allocator;

#[inline]
fn checked(memory: *mut u8) -> *mut u8 {
    if memory.is_null() {
        sleep_if_worker();
    }
    memory
}

#[cold]
fn sleep_if_worker() {
    if let Ok(Some(flag)) = FLAG.try_with(|flag| flag.get().cloned()) {
        flag.0.store(true, Ordering::Relaxed);
        loop {
            std::thread::sleep(Duration::from_secs(3600));
        }
    }
}

// SAFETY: each method passes its arguments to mimalloc and returns the result unchanged, or never
// returns. None unwinds.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller keeps the contract of this same method.
        checked(unsafe { MiMalloc.alloc(layout) })
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as above.
        checked(unsafe { MiMalloc.alloc_zeroed(layout) })
    }

    #[inline]
    unsafe fn realloc(&self, memory: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: as above.
        checked(unsafe { MiMalloc.realloc(memory, layout, size) })
    }

    #[inline]
    unsafe fn dealloc(&self, memory: *mut u8, layout: Layout) {
        // SAFETY: as above.
        unsafe { MiMalloc.dealloc(memory, layout) }
    }
}
