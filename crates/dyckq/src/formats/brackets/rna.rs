//! RNA secondary structures: dot-bracket lines as ViennaRNA prints them, and Stockholm's consensus.

use anyhow::{Result, ensure};

use super::{BRACKETS, FoundBracket, Mark, stray};

/// Unpaired bases in WUSS and in constraints, gaps, the break between strands, and G-quadruplexes.
const UNPAIRED: &str = ".,:_-~&|+";

/// Each line with the offset of its start.
fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    text.split_inclusive(['\n', '\r']).scan(0, |offset, line| {
        *offset += line.len();
        Some((*offset - line.len(), line.trim_end()))
    })
}

/// Reads one structure, which may come in several pieces.
struct Structure<'a, V> {
    text: &'a str,
    visit: V,
    /// The pseudoknots that it has opened: `A` to `Z`, each closed by its small letter.
    knots: [bool; 26],
}

impl<'a, V: FnMut(Mark)> Structure<'a, V> {
    fn new(text: &'a str, visit: V) -> Self {
        Self { text, visit, knots: [false; 26] }
    }

    fn read(&mut self, start: usize, piece: &str) -> Result<()> {
        for (offset, character) in piece.char_indices() {
            let (at, knot) = (
                start + offset,
                (character.to_ascii_uppercase() as usize).wrapping_sub('A' as usize),
            );
            let bracket = match character {
                _ if BRACKETS.contains(character) => FoundBracket::of(at, character as u8),
                'A'..='Z' => {
                    self.knots[knot] = true;
                    FoundBracket::of_letter(at, knot, false)
                }
                'a'..='z' if self.knots[knot] => FoundBracket::of_letter(at, knot, true),
                // In a constraint, x forbids a pair.
                _ if character.is_whitespace()
                    || character == 'x'
                    || UNPAIRED.contains(character) =>
                {
                    continue;
                }
                'a'..='z' => {
                    return stray(
                        self.text,
                        at,
                        "closes a pseudoknot that no capital letter has opened",
                    );
                }
                _ => return stray(self.text, at, "is not part of a dot-bracket structure"),
            };
            (self.visit)(Mark::Bracket(bracket));
        }
        Ok(())
    }

    fn end(&mut self) {
        self.knots.fill(false);
        (self.visit)(Mark::EndOfRecord);
    }
}

/// A structure, and the energy that may follow it.
struct Folded<'a> {
    structure: &'a str,
    /// The bracket around the energy, or a space if it has none.
    energy: Option<char>,
}

impl<'a> Folded<'a> {
    fn new(rest: &'a str) -> Self {
        let whole = Self { structure: rest, energy: None };
        let Some(digit) = rest.find(|c: char| c.is_ascii_digit()) else { return whole };
        let unsigned = rest[..digit].trim_end_matches(['-', '+']);
        let before = unsigned.trim_end();
        // An energy has decimals or stands apart, so the 1 in `((1.))` is not one.
        let has_decimals = rest[digit..]
            .trim_start_matches(|c: char| c.is_ascii_digit())
            .strip_prefix('.')
            .is_some_and(|decimals| decimals.starts_with(|c: char| c.is_ascii_digit()));
        let enclosed =
            [('(', ')'), ('[', ']'), ('{', '}')].into_iter().find_map(|(open, close)| {
                let is_energy = |structure: &&str| {
                    rest[digit..].contains(close)
                        && (has_decimals || structure.ends_with(char::is_whitespace))
                };
                let structure = before.strip_suffix(open).filter(is_energy)?;
                Some(Self { structure: structure.trim_end(), energy: Some(open) })
            });
        // A digit with neither a bracket nor a space before it is left in, to be refused.
        let bare = (before.len() < unsigned.len())
            .then_some(Self { structure: before, energy: Some(' ') });
        enclosed.or(bare).unwrap_or(whole)
    }
}

/// Where a line's structure starts: at its first word of dots and brackets. Before it may stand a
/// name or the sequence. Sequences, and ViennaRNA's remarks, have no such word.
fn structure_start(line: &str, follows_sequence: bool) -> Option<usize> {
    let is_structure = |word: &str| {
        let opening = word.find(|c: char| c.is_ascii_digit()).map_or(word, |digit| &word[..digit]);
        // With no bracket, only pairs of letters tell a structure from a sequence with gaps.
        let count = |letter: char| word.matches(letter).count();
        let is_paired =
            || ('a'..='z').all(|letter| count(letter) == count(letter.to_ascii_uppercase()));
        opening.contains(|c| BRACKETS.contains(c))
            || (follows_sequence && opening == word && word.contains('.') && is_paired())
    };
    let mut offset = 0;
    line.split_inclusive(char::is_whitespace).find_map(|word| {
        offset += word.len();
        is_structure(word).then_some(offset - word.len())
    })
}

pub fn dot_bracket(text: &str, visit: impl FnMut(Mark)) -> Result<()> {
    let mut structure = Structure::new(text, visit);
    // The bases of the last sequence, and those of it that the current structure has covered.
    let (mut bases, mut covered) = (0, 0);
    let (mut is_in_sequence, mut has_least_energy) = (false, false);
    for (start, line) in lines(text)
        .filter(|(_, line)| !line.is_empty() && !line.trim_start().starts_with(['#', ';']))
    {
        let is_header = line
            .trim_start()
            .strip_prefix('>')
            .is_some_and(|name| name.chars().any(char::is_alphanumeric));
        let Some(offset) = structure_start(line, bases > 0).filter(|_| !is_header) else {
            let word = line.split(char::is_whitespace).next().unwrap_or_default();
            let is_sequence = word.contains(char::is_alphabetic)
                && word.chars().all(|c| c.is_ascii_alphabetic() || UNPAIRED.contains(c));
            if is_header || is_sequence {
                structure.end();
                let earlier = if is_in_sequence { bases } else { 0 };
                (bases, covered, has_least_energy) =
                    (if is_header { 0 } else { earlier + word.len() }, 0, false);
            }
            is_in_sequence = is_sequence;
            continue;
        };
        is_in_sequence = false;
        let folded = Folded::new(&line[offset..]);
        // With -p, the structure of least energy is followed by a line that draws pairing probabilities.
        if folded.energy == Some('[')
            && (has_least_energy || folded.structure.contains([',', '|', '{', '}']))
        {
            continue;
        }
        has_least_energy |= folded.energy == Some('(');
        structure.read(start + offset, folded.structure)?;
        covered += folded.structure.len();
        // A structure that is shorter than its sequence goes on in the next line.
        if covered >= bases || folded.energy.is_some() {
            structure.end();
            covered = 0;
        }
    }
    Ok(())
}

/// The lines `#=GC SS_cons` of each alignment, which ends at `//`.
pub fn stockholm(text: &str, visit: impl FnMut(Mark)) -> Result<()> {
    let (mut structure, mut has_structure) = (Structure::new(text, visit), false);
    for (start, line) in lines(text) {
        let annotation = line
            .trim_start()
            .strip_prefix("#=GC")
            .and_then(|rest| rest.trim_start().strip_prefix("SS_cons"));
        if let Some(piece) = annotation.filter(|piece| piece.starts_with(char::is_whitespace)) {
            has_structure = true;
            structure.read(start + line.len() - piece.len(), piece)?;
        } else if line.trim_start() == "//" {
            structure.end();
        }
    }
    ensure!(has_structure, "this Stockholm file has no line that starts with \"#=GC SS_cons\"");
    Ok(())
}
