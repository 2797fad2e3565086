//! The parser's refusals, for a program that passes arguments by name and has no command line.

use std::error::Error as _;

use clap::error::{ContextKind, ContextValue, Error, ErrorKind};

/// One sentence that names arguments, and no flag or placeholder.
pub fn sentence(error: &Error) -> String {
    let argument = names(error, ContextKind::InvalidArg).join(" and ");
    let value = context(error, ContextKind::InvalidValue).concat();
    match error.kind() {
        ErrorKind::InvalidValue if value.is_empty() => format!("{argument} cannot be empty"),
        ErrorKind::InvalidValue => {
            let choices = context(error, ContextKind::ValidValue).join(", ");
            format!("{argument} must be one of {choices}, not '{value}'")
        }
        ErrorKind::ValueValidation => {
            let reason = error.source().map(|reason| format!(": {reason}")).unwrap_or_default();
            format!("{argument} cannot be '{value}'{reason}")
        }
        ErrorKind::ArgumentConflict => {
            let others = names(error, ContextKind::PriorArg).join(" or ");
            format!("{argument} cannot be given with {others}")
        }
        ErrorKind::MissingRequiredArgument => format!("this call also needs {argument}"),
        kind => format!("the arguments cannot be read: {kind}"),
    }
}

fn context(error: &Error, kind: ContextKind) -> &[String] {
    match error.get(kind) {
        Some(ContextValue::String(text)) => std::slice::from_ref(text),
        Some(ContextValue::Strings(texts)) => texts,
        _ => &[],
    }
}

/// `--matrix-out <F>` is named `matrix_out`, and `[WORD]` is named `word`.
fn names(error: &Error, kind: ContextKind) -> Vec<String> {
    let name = |usage: &str| {
        let first_word = usage.split(' ').next().unwrap_or_default();
        first_word.trim_matches(['-', '<', '>', '[', ']']).to_lowercase().replace('-', "_")
    };
    // The members of a group stand between bars.
    let alternatives = |usage: &String| Vec::from_iter(usage.split('|').map(name)).join(" or ");
    context(error, kind).iter().map(alternatives).collect()
}
