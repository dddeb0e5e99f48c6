//! The one error type, with the place and the cause.

use std::fmt::Display;

/// Why there is no result. Its text gives the place and the cause.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    kind: ErrorKind,
    message: String,
}

/// Whose fault an [`Error`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The file, the scenario or an option is wrong, and needs correcting.
    BadInput,
    /// The input may be right, but it is too large: for Replicaflow, for exact arithmetic, or for
    /// this algorithm.
    Limit,
    /// An answer failed its check, or the system refused a resource. The input is not to blame.
    Internal,
    /// Only from [`flow`](crate::flow): the supplies cannot be met, or every flow can be improved on.
    /// Elsewhere that is a [`Status`](crate::Status), and no error.
    NoSolution,
}

#[doc(hidden)]
pub type Result<T, E = Error> = std::result::Result<T, E>;

impl Error {
    /// Tells bad input from a limit from an internal fault.
    ///
    /// ```
    /// use replicaflow::{ErrorKind, solve};
    ///
    /// let kind = |text| solve(text, &Default::default()).unwrap_err().kind();
    /// assert_eq!(kind("p max 2 one"), ErrorKind::BadInput);
    /// assert_eq!(kind("p max 2 999999999"), ErrorKind::Limit);
    /// ```
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }
}

#[doc(hidden)]
impl Error {
    pub(crate) fn of(kind: ErrorKind, cause: impl Display) -> Self {
        // Messages hold users' text, which must not be able to steer a terminal.
        Self { kind, message: cause.to_string().replace(char::is_control, "\u{FFFD}") }
    }

    pub fn new(cause: impl Display) -> Self {
        Self::of(ErrorKind::BadInput, cause)
    }

    pub fn limit(cause: impl Display) -> Self {
        Self::of(ErrorKind::Limit, cause)
    }

    pub fn internal(cause: impl Display) -> Self {
        Self::of(ErrorKind::Internal, cause)
    }

    pub fn at(place: impl Display, cause: impl Cause) -> Self {
        let cause = cause.into_error();
        Self::of(cause.kind, format!("{place}: {cause}"))
    }

    pub fn limit_at(place: impl Display, cause: impl Display) -> Self {
        Self::at(place, Self::limit(cause))
    }

    /// The same kind of error in other words.
    pub fn reworded(&self, message: impl Display) -> Self {
        Self::of(self.kind, message)
    }
}

/// Words, which tell of bad input, or an error, which keeps its kind when it is given a place.
#[doc(hidden)]
pub trait Cause {
    fn into_error(self) -> Error;
}

impl Cause for Error {
    fn into_error(self) -> Error {
        self
    }
}

impl Cause for String {
    fn into_error(self) -> Error {
        Error::new(self)
    }
}

impl Cause for &str {
    fn into_error(self) -> Error {
        Error::new(self)
    }
}
