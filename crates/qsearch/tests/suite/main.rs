//! The searches, through their public interface.

mod searches;
