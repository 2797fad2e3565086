//! The deciders, through their public interface.

mod budgets;
mod decider;
mod errata;
mod span;

use dyck::{Bits, Word};

fn words(len: usize) -> impl Iterator<Item = Word> {
    (0..1usize << len).map(move |pattern| Bits::from_fn(len, |i| pattern >> i & 1 == 1).into())
}
