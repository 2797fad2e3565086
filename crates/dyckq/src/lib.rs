//! The inside of the `dyckq` command, shared with the Python bindings.
//!
//! This library has no stable interface. Programs use `qsim`, `qsearch`, `dyck` and `adversary`.

#[doc(hidden)]
pub mod commands;
#[doc(hidden)]
pub mod context;
#[doc(hidden)]
pub mod report;
