//! How results are printed: as one JSON object, or as text for people.

use std::fmt;

use qsim::Count;
use serde::{Serialize, Serializer, ser::Error};

/// A command's result. `Display` is its text and `Serialize` its JSON.
pub trait Report: fmt::Display {
    /// The JSON object.
    fn json(&self) -> serde_json::Result<serde_json::Value>;
}

impl<T: fmt::Display + Serialize> Report for T {
    fn json(&self) -> serde_json::Result<serde_json::Value> {
        serde_json::to_value(self)
    }
}

/// A count in a report: every digit in JSON; grouped digits or powers of ten in text.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Number(pub Count);

impl From<&Count> for Number {
    fn from(count: &Count) -> Self {
        Self(count.clone())
    }
}

impl From<usize> for Number {
    fn from(count: usize) -> Self {
        Self((count as u64).into())
    }
}

impl Serialize for Number {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let number: serde_json::Number = self.0.to_string().parse().map_err(S::Error::custom)?;
        number.serialize(serializer)
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut digits = self.0.to_string();
        if digits.len() > 12 {
            let leading: f64 = digits[..12].parse().map_err(|_| fmt::Error)?;
            let rounded = format!("{leading:.2e}");
            let exponent = digits.len() - 1 + usize::from(rounded.ends_with("e12"));
            return f.pad(&format!("{}e{exponent}", &rounded[..4]));
        }
        for at in (1..digits.len()).rev().skip(2).step_by(3) {
            digits.insert(at, ',');
        }
        f.pad(&digits)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_short_in_text_and_whole_in_json() {
        let text = |count: u64| Number(count.into()).to_string();
        assert_eq!(
            [text(0), text(999), text(1000), text(1234567)],
            ["0", "999", "1,000", "1,234,567"]
        );
        assert_eq!([text(1_236_000_000_000), text(9_999_000_000_000)], ["1.24e12", "1.00e13"]);
        let huge = Number(Count::from(10).pow(400));
        assert_eq!(huge.json().unwrap().to_string(), format!("1{}", "0".repeat(400)));
    }
}
