//! The lower bounds, through their public interface.

mod bounds;
mod errata;
mod hard;
