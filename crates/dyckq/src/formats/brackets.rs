//! Finds the brackets that count in each format.

use anyhow::{Result, bail};

use super::text::Place;

#[derive(Clone, Copy, Debug, PartialEq, clap::ValueEnum)]
pub enum Format {
    /// Letters (), 01 or ab, of which the first opens
    Word,
    /// The arrays and objects of a JSON text
    Json,
    /// A phylogenetic tree
    Newick,
    /// An RNA secondary structure
    DotBracket,
    /// Lisp or Scheme
    Sexp,
}

/// Calls `visit(offset, bracket)` for each bracket, which is one of `()[]{}<>`.
pub fn scan(text: &str, format: Format, mut visit: impl FnMut(usize, u8)) -> Result<()> {
    match format {
        Format::Word => return word(text, visit),
        Format::DotBracket => return dot_bracket(text, visit),
        _ => {}
    }
    let bytes = text.as_bytes();
    let mut at = 0;
    while at < bytes.len() {
        let skipped = match (format, &bytes[at..]) {
            (Format::Json | Format::Sexp, [b'"', ..]) => {
                enclosed(text, at, "\"", "\"", Inside::Escapes)?
            }
            (Format::Newick, [b'\'', ..]) => enclosed(text, at, "'", "'", Inside::Text)?,
            (Format::Newick, [b'[', ..]) => enclosed(text, at, "[", "]", Inside::Nesting)?,
            (Format::Sexp, [b'#', b'|', ..]) => enclosed(text, at, "#|", "|#", Inside::Nesting)?,
            (Format::Json, [b'/', b'*', ..]) => enclosed(text, at, "/*", "*/", Inside::Text)?,
            (Format::Sexp, rest @ [b';', ..]) | (Format::Json, rest @ [b'/', b'/', ..]) => {
                rest.iter().take_while(|byte| !b"\n\r".contains(byte)).count()
            }
            // Character literals: #\( and ?\( and \(.
            (Format::Sexp, [b'\\', ..]) => 2,
            (Format::Newick | Format::Sexp, &[bracket @ (b'(' | b')'), ..])
            | (Format::Json | Format::Sexp, &[bracket @ (b'[' | b']' | b'{' | b'}'), ..]) => {
                visit(at, bracket);
                1
            }
            (Format::Json, &[byte, ..])
                if !byte.is_ascii_whitespace()
                    && !b",:+-.0123456789EINaefilnrstuy".contains(&byte) =>
            {
                return stray(text, at, "cannot stand outside a JSON string");
            }
            _ => 1,
        };
        at += skipped;
    }
    Ok(())
}

/// What counts inside a string or comment, besides the mark that closes it.
#[derive(Clone, Copy, PartialEq)]
enum Inside {
    Text,
    Escapes,
    Nesting,
}

/// The length of a string or comment.
fn enclosed(text: &str, start: usize, open: &str, close: &str, inside: Inside) -> Result<usize> {
    let (mut at, mut depth) = (start + open.len(), 1);
    while let Some(rest) = text.as_bytes().get(at..).filter(|rest| !rest.is_empty()) {
        let (length, change) = match rest[0] {
            b'\\' if inside == Inside::Escapes => (2, 0),
            _ if rest.starts_with(close.as_bytes()) => (close.len(), -1),
            _ if inside == Inside::Nesting && rest.starts_with(open.as_bytes()) => (open.len(), 1),
            _ => (1, 0),
        };
        (at, depth) = (at + length, depth + change);
        if depth == 0i64 {
            return Ok(at - start);
        }
    }
    bail!("the string or comment that {open} opens at {} is never closed", Place::of(text, start))
}

fn word(text: &str, mut visit: impl FnMut(usize, u8)) -> Result<()> {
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
        visit(at, b'(' + u8::from(closes));
    }
    Ok(())
}

fn dot_bracket(text: &str, mut visit: impl FnMut(usize, u8)) -> Result<()> {
    let mut offset = 0;
    for whole in text.split_inclusive(['\n', '\r']) {
        let start = offset;
        offset += whole.len();
        let line = whole.trim_end();
        let header = line
            .trim_start()
            .strip_prefix('>')
            .is_some_and(|name| name.chars().any(char::is_alphanumeric));
        if header
            || line.trim_start().starts_with(['#', ';'])
            || line
                .chars()
                .all(|c| c.is_ascii_alphabetic() || c.is_whitespace() || "-&".contains(c))
        {
            continue;
        }
        // An energy such as ( -1.20) ends the structure.
        let number = line.find(|c: char| c.is_ascii_digit());
        let energy = number.and_then(|digit| {
            line[..digit].trim_end_matches([' ', '-', '+']).strip_suffix(['(', '[', '{'])
        });
        for (at, character) in energy.unwrap_or(line).char_indices() {
            match character {
                '(' | ')' | '[' | ']' | '{' | '}' | '<' | '>' => visit(start + at, character as u8),
                _ if character.is_whitespace() || ".,:_-~&|+".contains(character) => {}
                _ => return stray(text, start + at, "is not part of a dot-bracket structure"),
            }
        }
    }
    Ok(())
}

fn stray(text: &str, at: usize, why: &str) -> Result<()> {
    bail!("{:?} at {} {why}", text[at..].chars().next().unwrap_or_default(), Place::of(text, at))
}

#[cfg(test)]
mod tests {
    use clap::ValueEnum;
    use rand::RngExt;

    use super::*;

    #[test]
    fn brackets_in_strings_comments_and_energies_do_not_count() {
        for (format, text, expected) in [
            (Format::Word, "A b\r\n a B", "()()"),
            (Format::Json, r#"{"a\"[": [1e3, null, "\\"]}"#, "{[]}"),
            (Format::Json, "[ // it's \"[\n /* { src/* */ {}]", "[{}]"),
            (Format::Newick, "(('it''s (':1,b)[a (note [nested])],c);", "(())"),
            (Format::Sexp, "(a \")\" #\\( ; (\n #| ( #| ) |# |# [b])", "([])"),
            (Format::DotBracket, ">hairpin (1)\nGGGAAACCC\n((.[.)).] ( -1.20)\n", "(([))]"),
        ] {
            let mut found = String::new();
            scan(text, format, |_, bracket| found.push(bracket.into())).unwrap();
            assert_eq!(found, expected);
        }
    }

    #[test]
    fn any_text_gives_places_inside_it_or_an_error() {
        let (rng, alphabet) =
            (&mut qsim::seeded(1), Vec::from_iter("()[]{}<>\"'\\#|;/*\n\r .-1aé（".chars()));
        for _ in 0..20_000 {
            let text: String = (0..rng.random_range(0..10))
                .map(|_| alphabet[rng.random_range(0..alphabet.len())])
                .collect();
            for &format in Format::value_variants() {
                let result =
                    scan(&text, format, |at, _| assert!(Place::of(&text, at).column <= text.len()));
                assert!(result.err().is_none_or(|error| error.to_string().contains("line")));
            }
        }
    }
}
