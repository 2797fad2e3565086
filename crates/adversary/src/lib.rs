//! The quantum adversary bound.
