//! The atomics that threads share. `tests/model.rs` puts loom's in their place.

pub use std::sync::atomic::{AtomicI64, AtomicU32, AtomicUsize};
