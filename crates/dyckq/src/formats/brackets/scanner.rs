//! One scanner for all the dialects. Each is a table of lexical rules.

use anyhow::{Result, bail, ensure};

use super::{FoundBracket, stray};
use crate::formats::text::Place;

pub struct Dialect {
    /// The brackets that count.
    pub brackets: &'static str,
    /// Besides brackets and white space, the characters that end a word.
    pub separators: &'static str,
    /// What may stand where a token starts. The first rule that fits is taken.
    pub rules: &'static [Rule],
    /// What may stand inside a word.
    pub within_words: &'static [Rule],
    /// If not all bytes may be in a word: those that may, and what to say of the others.
    pub alphabet: Option<Alphabet>,
    /// For a datum comment: how many data a word is, given the character after it.
    pub data_in: fn(&str, Option<u8>) -> isize,
}

pub struct Alphabet {
    pub allows: fn(u8) -> bool,
    pub complaint: &'static str,
}

/// Text that starts with `start` goes on to its `end`, and plays a `role`.
pub struct Rule {
    pub start: &'static str,
    pub end: End,
    pub role: Role,
}

#[derive(Clone, Copy)]
pub enum End {
    /// With the start itself.
    Here,
    /// After one more character.
    OneCharacter,
    Line,
    /// At this mark.
    At(&'static str),
    /// At this mark, unless a backslash stands before it.
    Unescaped(&'static str),
    /// At the mark that matches the start, where the two may nest.
    Matching(&'static str),
    /// Where this function says, given the text and the start: the offset after it.
    Found(fn(&str, usize) -> Result<usize>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// A comment, or a prefix such as a quote: no datum by itself.
    Nothing,
    /// A whole datum, such as a string.
    Datum,
    /// The first part of a word, which goes on after it.
    WordStart,
    /// It makes a comment of the next datum.
    DatumComment,
}

/// What the scanner finds outside strings and comments.
pub enum Token<'a> {
    Bracket(FoundBracket),
    Word(&'a str),
    Separator(u8),
}

impl Rule {
    /// The offset after it, if it starts at `at`.
    fn end(&self, text: &str, at: usize) -> Result<usize> {
        let (bytes, inside) = (text.as_bytes(), at + self.start.len());
        let (close, escapes, nests) = match self.end {
            End::Here => return Ok(inside),
            End::OneCharacter => return Ok(after_character(text, inside)),
            End::Line => return Ok(line_end(text, inside)),
            End::Found(find) => return find(text, at),
            End::At(close) => (close, false, false),
            End::Unescaped(close) => (close, true, false),
            End::Matching(close) => (close, false, true),
        };
        let (mut place, mut depth) = (inside, 1usize);
        while let Some(rest) = bytes.get(place..).filter(|rest| !rest.is_empty()) {
            if escapes && rest[0] == b'\\' {
                place += 2;
            } else if starts_with(rest, close) {
                (place, depth) = (place + close.len(), depth - 1);
                if depth == 0 {
                    return Ok(place);
                }
            } else if nests && starts_with(rest, self.start) {
                (place, depth) = (place + self.start.len(), depth + 1);
            } else {
                place += 1;
            }
        }
        never_closed(text, at, self.start)
    }
}

/// Most places fail on their first byte, which is much quicker to compare than a slice.
fn starts_with(rest: &[u8], mark: &str) -> bool {
    rest.first() == mark.as_bytes().first() && rest.starts_with(mark.as_bytes())
}

pub fn after_character(text: &str, at: usize) -> usize {
    at + text[at..].chars().next().map_or(0, char::len_utf8)
}

pub fn line_end(text: &str, at: usize) -> usize {
    text[at..].find(['\n', '\r']).map_or(text.len(), |length| at + length)
}

pub fn never_closed<T>(text: &str, at: usize, start: &str) -> Result<T> {
    bail!("the string or comment that {start} opens at {} is never closed", Place::of(text, at))
}

/// The datum comments that have not yet found the end of their data.
#[derive(Default)]
struct Commented {
    data: isize,
    /// The brackets open inside the first of those data.
    depth: usize,
    /// Where the last comment started.
    at: usize,
}

impl Commented {
    /// Counts so many `data`, and says whether they are commented out.
    fn takes(&mut self, data: impl FnOnce() -> isize) -> bool {
        let is_active = self.data > 0;
        if is_active && self.depth == 0 {
            self.data -= data();
        }
        is_active
    }
}

impl Dialect {
    pub fn scan<'a>(&self, text: &'a str, mut visit: impl FnMut(Token<'a>)) -> Result<()> {
        let mut ends_word = [false; 256];
        for byte in self.brackets.bytes().chain(self.separators.bytes()).chain(0..=b' ') {
            ends_word[usize::from(byte)] = true;
        }
        let (bytes, mut at, mut commented) = (text.as_bytes(), 0, Commented::default());
        let incomplete = |at| {
            format!("the datum comment at {} has no whole datum after it", Place::of(text, at))
        };
        while let Some(&byte) = bytes.get(at) {
            let rule = self.rules.iter().find(|rule| starts_with(&bytes[at..], rule.start));
            let end = rule.map_or(Ok(at + 1), |rule| rule.end(text, at))?;
            at = match rule.map(|rule| rule.role) {
                Some(Role::Nothing) => end,
                Some(Role::Datum) => {
                    commented.takes(|| 1);
                    end
                }
                Some(Role::DatumComment) => {
                    if commented.depth == 0 {
                        (commented.data, commented.at) = (commented.data + 1, at);
                    }
                    end
                }
                None if self.brackets.as_bytes().contains(&byte) => {
                    let bracket = FoundBracket::of(at, byte);
                    if commented.data == 0 {
                        visit(Token::Bracket(bracket));
                    } else if bracket.closes {
                        ensure!(commented.depth > 0, incomplete(commented.at));
                        commented.depth -= 1;
                        commented.takes(|| 1);
                    } else {
                        commented.depth += 1;
                    }
                    end
                }
                None if ends_word[usize::from(byte)] => {
                    visit(Token::Separator(byte));
                    end
                }
                Some(Role::WordStart) | None => {
                    let end =
                        self.word_end(text, if rule.is_some() { end } else { at }, &ends_word)?;
                    if !commented.takes(|| (self.data_in)(&text[at..end], bytes.get(end).copied()))
                    {
                        visit(Token::Word(&text[at..end]));
                    }
                    end
                }
            };
        }
        ensure!(commented.data == 0, incomplete(commented.at));
        Ok(())
    }

    fn word_end(&self, text: &str, mut at: usize, ends_word: &[bool; 256]) -> Result<usize> {
        let bytes = text.as_bytes();
        while let Some(&byte) = bytes.get(at).filter(|&&byte| !ends_word[usize::from(byte)]) {
            if let Some(alphabet) =
                self.alphabet.as_ref().filter(|alphabet| !(alphabet.allows)(byte))
            {
                return stray(text, at, alphabet.complaint);
            }
            let rule = self.within_words.iter().find(|rule| starts_with(&bytes[at..], rule.start));
            at = rule.map_or(Ok(at + 1), |rule| rule.end(text, at))?;
        }
        Ok(at)
    }
}
