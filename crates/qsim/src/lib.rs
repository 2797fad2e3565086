//! A state-vector simulator for quantum query algorithms.

mod bits;
mod count;
mod error;
mod error_target;
mod oracle;
mod progress;

pub use bits::Bits;
pub use count::Count;
pub use error::Error;
pub use error_target::ErrorTarget;
pub use oracle::{Oracle, Use, Wire};
pub use progress::{Interrupted, Progress};

/// The random generator that a seed stands for, on every platform and in every release.
pub fn seeded(seed: u64) -> rand_chacha::ChaCha8Rng {
    rand::SeedableRng::seed_from_u64(seed)
}
