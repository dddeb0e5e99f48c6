//! Reading and writing scenario files.

mod json;
mod json_layout;
mod text;

pub use json::{kind_of, read, write};
pub use text::decode;

use crate::error::{Error, Result};

/// A scenario, and what in its file was passed over.
pub struct Opened<S> {
    pub scenario: S,
    pub warnings: Vec<String>,
}

pub const MOST_BYTES: u64 = 128 << 20;

pub fn check_size(bytes: u64) -> Result<()> {
    if bytes > MOST_BYTES {
        return Err(Error::new(format!("the file is over the limit of {} MB", MOST_BYTES >> 20)));
    }
    Ok(())
}
