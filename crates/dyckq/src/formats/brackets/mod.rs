//! Finds the brackets that count in each format.

mod dialects;
mod format;
mod literals;
mod rna;
mod scanner;
#[cfg(test)]
mod tests;
mod trees;

use anyhow::{Result, bail};

pub use self::format::{FORMATS, Format};
use self::scanner::Token;
use super::text::Place;

/// Each opening bracket, and then its closing one.
const BRACKETS: &str = "()[]{}<>";
/// The kinds of bracket: those four, and the letters of pseudoknots.
pub const KINDS: usize = 4 + 26;

#[derive(Clone, Copy)]
pub struct FoundBracket {
    /// Its offset in the text.
    pub at: usize,
    pub kind: u8,
    pub closes: bool,
}

pub enum Mark {
    Bracket(FoundBracket),
    /// A tree or a structure ends here, if one has begun.
    EndOfRecord,
}

impl FoundBracket {
    /// From one of [`BRACKETS`].
    fn of(at: usize, byte: u8) -> Self {
        let place = BRACKETS.bytes().position(|known| known == byte).unwrap_or(0);
        Self { at, kind: place as u8 / 2, closes: place % 2 == 1 }
    }

    /// From a letter, counted from A.
    fn of_letter(at: usize, letter: usize, closes: bool) -> Self {
        Self { at, kind: (BRACKETS.len() / 2 + letter) as u8, closes }
    }
}

/// Calls `visit` for each mark, in order.
pub fn scan(text: &str, format: Format, mut visit: impl FnMut(Mark)) -> Result<()> {
    let dialect = match format {
        Format::Word => return word(text, visit),
        Format::Newick => return trees::newick(text, visit),
        Format::Nexus => return trees::nexus(text, visit),
        Format::DotBracket => return rna::dot_bracket(text, visit),
        Format::Stockholm => return rna::stockholm(text, visit),
        Format::Json => dialects::JSON,
        Format::Json5 => dialects::JSON5,
        Format::Sexp => dialects::SEXP,
        Format::CommonLisp => dialects::COMMON_LISP,
        Format::Scheme => dialects::SCHEME,
        Format::Racket => dialects::RACKET,
        Format::EmacsLisp => dialects::EMACS_LISP,
        Format::Clojure => dialects::CLOJURE,
        Format::SmtLib => dialects::SMT_LIB,
        Format::Wat => dialects::WAT,
    };
    dialect.scan(text, |token| {
        if let Token::Bracket(bracket) = token {
            visit(Mark::Bracket(bracket));
        }
    })
}

fn word(text: &str, mut visit: impl FnMut(Mark)) -> Result<()> {
    let mut spelling = None;
    for (at, character) in text.char_indices() {
        let (alphabet, closes) = match character {
            '(' | ')' => (0, character == ')'),
            '（' | '）' => (0, character == '）'),
            '0' | '1' => (1, character == '1'),
            'a' | 'b' | 'A' | 'B' => (2, matches!(character, 'b' | 'B')),
            _ if character.is_whitespace() || character == '\u{feff}' => continue,
            _ => {
                return stray(
                    text,
                    at,
                    "is not a letter: a word is spelt with (), 01 or ab, and other files need --format",
                );
            }
        };
        if *spelling.get_or_insert(alphabet) != alphabet {
            return stray(text, at, "mixes two spellings: keep to one of (), 01 and ab");
        }
        visit(Mark::Bracket(FoundBracket { at, kind: 0, closes }));
    }
    Ok(())
}

fn stray<T>(text: &str, at: usize, why: &str) -> Result<T> {
    bail!("{:?} at {} {why}", text[at..].chars().next().unwrap_or_default(), Place::of(text, at))
}
