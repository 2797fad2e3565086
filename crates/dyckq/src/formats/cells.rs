//! CSV as people and spreadsheets save it.

use anyhow::Result;

/// The cells of one line, trimmed, without empty ones at either end.
pub struct Row {
    pub line: usize,
    pub cells: Vec<String>,
}

/// The rows that are neither blank nor comments. The last line shows what separates the cells.
pub fn rows(text: &str) -> Result<Vec<Row>> {
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    let content = |line: &(usize, &str)| {
        !line.1.trim_start_matches([' ', '\t', '"']).starts_with('#')
            && line.1.contains(char::is_alphanumeric)
    };
    let lines: Vec<(usize, &str)> = (1..).zip(text.lines()).filter(content).collect();
    let last = lines.last().map_or("", |line| line.1.trim());
    let delimiter = [b';', b'\t', b'|', b',']
        .into_iter()
        .find(|&byte| last.as_bytes().contains(&byte))
        .unwrap_or(b' ');
    let row = |(line, text): (usize, &str)| {
        let mut builder = csv::ReaderBuilder::new();
        let mut reader = builder
            .has_headers(false)
            .buffer_capacity(256)
            .delimiter(delimiter)
            .from_reader(text.as_bytes());
        let record = reader.records().next().transpose()?.unwrap_or_default();
        let cells = record.iter().map(|cell| cell.trim().trim_matches('"').replace('−', "-"));
        let mut cells: Vec<String> = cells
            .skip_while(String::is_empty)
            .filter(|cell| delimiter != b' ' || !cell.is_empty())
            .collect();
        while cells.pop_if(|cell| cell.is_empty()).is_some() {}
        Ok(Row { line, cells })
    };
    lines.into_iter().map(row).collect()
}
