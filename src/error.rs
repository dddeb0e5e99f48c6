//! The one error type: input that cannot be used, with its place and cause.

use std::fmt::Display;

/// Why a scenario or an option was refused. Its text gives the place and the cause.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Error(String);

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

impl Error {
    pub(crate) fn new(cause: impl Display) -> Self {
        // Messages hold users' text, which must not be able to steer a terminal.
        Self(cause.to_string().replace(char::is_control, "\u{FFFD}"))
    }

    pub(crate) fn at(place: impl Display, cause: impl Display) -> Self {
        Self::new(format!("{place}: {cause}"))
    }
}
