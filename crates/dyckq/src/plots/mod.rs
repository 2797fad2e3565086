//! Pictures.

pub mod budgets;
pub mod profile;
