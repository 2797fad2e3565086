//! A substring in a report.

use std::fmt;

use dyck::Substring;
use serde::Serialize;

#[derive(Serialize)]
pub struct SubstringReport {
    start: usize,
    end: usize,
    sign: i8,
}

impl From<Substring> for SubstringReport {
    fn from(found: Substring) -> Self {
        Self { start: found.start, end: found.end, sign: found.sign as i8 }
    }
}

impl fmt::Display for SubstringReport {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "positions {} to {}, {}",
            self.start,
            self.end,
            if self.sign > 0 { "rising" } else { "falling" }
        )
    }
}
