//! The pool that parallel algorithms run on.

use crate::error::{Error, Result};

pub const MOST_THREADS: usize = 64;

pub fn check_threads(threads: usize) -> Result<()> {
    if !(1..=MOST_THREADS).contains(&threads) {
        return Err(Error::at("threads", format!("{threads} is not from 1 to {MOST_THREADS}")));
    }
    Ok(())
}

/// Runs `work` with a rayon pool of `threads` as the current one.
#[cfg(not(target_family = "wasm"))]
pub fn with_threads<T: Send>(threads: usize, work: impl FnOnce() -> T + Send) -> Result<T> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
    Ok(pool.map_err(|cause| Error::internal(format!("threads: {cause}")))?.install(work))
}

/// A browser's pool is the global one. It gets its size when the solver's worker starts.
#[cfg(target_family = "wasm")]
pub fn with_threads<T>(_: usize, work: impl FnOnce() -> T) -> Result<T> {
    Ok(work())
}
