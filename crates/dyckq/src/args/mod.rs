//! The arguments that several commands share, and how each becomes what the libraries take.

pub mod items;
pub mod refusal;
pub mod table;
pub mod values;
pub mod word;
