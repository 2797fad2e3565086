//! A tree of calls, as `decide --trace` and `cost` show it.

use std::fmt;

use serde::Serialize;

use crate::report::Number;

#[derive(Serialize)]
pub struct Steps(Vec<Step>);

#[derive(Serialize)]
struct Step {
    depth: usize,
    procedure: &'static str,
    method: String,
    balance: usize,
    width: Number,
    calls: Number,
    queries: Number,
    found: Option<bool>,
}

impl Steps {
    pub fn new(steps: Vec<dyck::Step>) -> Self {
        let step = |step: dyck::Step| {
            let dyck::Step {
                depth, procedure, method, balance, width, calls, queries, found, ..
            } = step;
            Step {
                depth,
                procedure,
                method,
                balance,
                width: Number(width),
                calls: Number(calls),
                queries: Number(queries),
                found,
            }
        };
        Self(steps.into_iter().map(step).collect())
    }
}

impl fmt::Display for Steps {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.0.is_empty() {
            writeln!(
                f,
                "\n{:>10}  {:>15}  procedure (under a search, the costliest chain of calls)",
                "calls", "queries each"
            )?;
        }
        for Step { depth, procedure, method, balance, calls, queries, found, .. } in &self.0 {
            let result = found.map_or("", |found| if found { " -> found" } else { " -> none" });
            writeln!(
                f,
                "{calls:>10}  {queries:>15}  {}{procedure} ±{balance}: {method}{result}",
                " ".repeat(*depth.min(&24))
            )?;
        }
        Ok(())
    }
}
