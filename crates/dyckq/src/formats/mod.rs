//! Reading and writing users' files.

mod brackets;
pub mod text;
pub mod word;
