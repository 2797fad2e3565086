//! Quantum deciders for Dyck languages of bounded height, after Khadiev and Shen (arXiv:1912.02176).
//!
//! | type | job |
//! |---|---|
//! | [`Word`] | brackets, and classical facts about them |
//! | [`Decider`] | is the word balanced, and at most k deep? |
//! | [`Finder`] | the searches for a substring of balance ±k beneath it |
//! | [`Costs`] | budgets at any length, their breakdown, and the crossover |
//!
//! ```
//! use dyck::{Decider, Fault, Word};
//! let word: Word = "(()(()))".parse()?;
//! let decision = Decider::new(2).run(&word.oracle(), &mut dyck::seeded(1))?;
//! assert!(!decision.member && decision.queries <= decision.budget);
//! assert_eq!(word.explain(decision.witness.unwrap(), 2), Some((Fault::TooDeep, 4)));
//! # Ok::<(), dyck::Error>(())
//! ```

mod circuit;
mod cost;
mod decider;
mod error;
mod finder;
mod plan;
mod recursion;
mod reduction;
mod span;
mod step;
mod substring;
mod word;

pub use cost::{Costs, MAX_LOG_LENGTH};
pub use decider::{Algorithm, Decider, Decision, MAX_HEIGHT};
pub use error::Error;
pub use finder::{Find, Finder};
pub use qsearch::{Direction, Engine, Options, Outcome, Schedule};
pub use qsim::{Bits, Count, ErrorTarget, Oracle, Progress, seeded};
pub use step::Step;
pub use substring::{Sign, Signs, Substring};
pub use word::{Fault, Word};
