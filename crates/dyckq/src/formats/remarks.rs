//! Classical remarks on a text's brackets, about what the verdict on their nesting does not cover.

use super::{
    brackets::{Format, FoundBracket, KINDS, Mark},
    text::Place,
};

#[derive(Default)]
pub struct Remarks {
    kinds_seen: [bool; KINDS],
    /// The kind of each bracket that is open.
    open: Vec<u8>,
    /// The first bracket that closes one of another kind.
    clash: Option<usize>,
    record: Option<Record>,
    records: usize,
    /// The start of the first record that is unbalanced by itself.
    unbalanced: Option<usize>,
}

/// One tree or structure.
struct Record {
    start: usize,
    /// For each kind, the brackets that are open.
    depths: [usize; KINDS],
    closed_too_early: bool,
}

impl Remarks {
    pub fn add(&mut self, mark: &Mark) {
        let &Mark::Bracket(FoundBracket { at, kind, closes }) = mark else {
            return self.end_record();
        };
        self.kinds_seen[usize::from(kind)] = true;
        let record = self.record.get_or_insert(Record {
            start: at,
            depths: [0; KINDS],
            closed_too_early: false,
        });
        let depth = &mut record.depths[usize::from(kind)];
        if closes {
            record.closed_too_early |= *depth == 0;
            *depth = depth.saturating_sub(1);
            if self.open.pop().is_some_and(|opened| opened != kind) {
                self.clash.get_or_insert(at);
            }
        } else {
            *depth += 1;
            self.open.push(kind);
        }
    }

    fn end_record(&mut self) {
        let Some(record) = self.record.take() else { return };
        self.records += 1;
        if record.closed_too_early || record.depths != [0; KINDS] {
            self.unbalanced.get_or_insert(record.start);
        }
    }

    pub fn notes(mut self, text: &str, format: Format) -> Vec<String> {
        self.end_record();
        let is_rna = matches!(format, Format::DotBracket | Format::Stockholm);
        let (record, cause) =
            if is_rna { ("structure", "a pseudoknot") } else { ("tree", "a mismatch") };
        let has_kinds = self.kinds_seen.iter().filter(|&&seen| seen).count() > 1;
        let kinds = has_kinds.then(|| {
            "all kinds of bracket count as one: the verdict is about nesting alone".to_owned()
        });
        let clash = self.clash.map(|at| {
            format!(
                "a classical check finds {cause}: the bracket at {} closes one of another kind",
                Place::of(text, at)
            )
        });
        let unbalanced = self.unbalanced.filter(|_| self.records > 1).map(|start| {
            let (count, place) = (self.records, Place::of(text, start));
            format!("the {count} {record}s are read as one word; a classical check finds that the one at {place} is unbalanced by itself")
        });
        [kinds, clash, unbalanced].into_iter().flatten().collect()
    }
}
