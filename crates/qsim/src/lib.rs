//! A state-vector simulator for quantum query algorithms.
//!
//! A [`State`] holds real or complex amplitudes over registers of any sizes. It sees the input only
//! through an [`Oracle`], which counts every use.
//!
//! ```
//! use qsim::{Bits, Oracle, Progress, State};
//! let oracle = Oracle::new(Bits::from_fn(5, |item| item == 3));
//! let mut state = State::<f64>::uniform(&[5])?;
//! state.grover(&oracle, 1, &Progress::default())?;
//! assert!((state.probabilities(0, &[])?[3] - 0.968).abs() < 1e-12);
//! assert_eq!(oracle.queries(), 1);
//! # Ok::<(), qsim::Error>(())
//! ```

mod amplitude;
mod bits;
mod circuit;
mod count;
mod error;
mod error_target;
mod gate;
mod kernels;
mod memory;
mod oracle;
#[doc(hidden)]
pub mod parallel;
mod progress;
mod qasm;
mod register;
mod state;

pub use amplitude::Amplitude;
pub use bits::Bits;
pub use circuit::Circuit;
pub use count::Count;
pub use error::Error;
pub use error_target::ErrorTarget;
pub use gate::Gate;
pub use memory::{check_address_space, check_memory};
pub use ndarray::{Array1, ArrayView1};
pub use num_complex::Complex64;
pub use oracle::{Oracle, Use, Wire};
pub use progress::{Interrupted, Progress};
pub use qasm::{Qasm, QasmVersion};
pub use rand::Rng;
pub use rand_chacha::ChaCha8Rng;
pub use state::State;

/// The random generator that a seed stands for, on every platform.
pub fn seeded(seed: u64) -> ChaCha8Rng {
    rand::SeedableRng::seed_from_u64(seed)
}
