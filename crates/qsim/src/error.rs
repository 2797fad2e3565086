use crate::Interrupted;

/// What the simulator refuses, and why.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An index names no item.
    #[error("index {index} is out of range: there are {len} items, counted from 0")]
    IndexOutOfRange {
        /// The index that was given.
        index: usize,
        /// The number of items.
        len: usize,
    },
    /// An error target is not in the range of [`ErrorTarget`](crate::ErrorTarget).
    #[error("the error target must be at least 1e-100 and below 0.5, not {0}")]
    ErrorTarget(f64),
    /// The caller's [`Progress`](crate::Progress) asked to stop.
    #[error(transparent)]
    Interrupted(#[from] Interrupted),
}
