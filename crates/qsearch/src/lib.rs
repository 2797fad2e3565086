//! Quantum searches with query budgets and proven error bounds.
