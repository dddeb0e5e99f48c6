//! The atomics that threads share. `tests/model.rs` puts loom's in their place.

pub use std::sync::atomic::{AtomicI64, AtomicU32, AtomicUsize};

/// A write by an atomic's only user. In WebAssembly even a relaxed store is a full barrier.
pub trait Exclusive<T> {
    fn write(&mut self, value: T);
}

impl Exclusive<i64> for AtomicI64 {
    #[inline]
    fn write(&mut self, value: i64) {
        *self.get_mut() = value;
    }
}

impl Exclusive<u32> for AtomicU32 {
    #[inline]
    fn write(&mut self, value: u32) {
        *self.get_mut() = value;
    }
}
