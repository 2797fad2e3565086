//! One module a command: its `Args`, and a `run` that returns its report.

mod cost;
mod decide;
mod find;
mod search;
mod steps;

use anyhow::Result;

use crate::{context::Context, report::Report};

#[derive(Debug, clap::Subcommand)]
pub enum Command {
    /// Decide whether a word is balanced and nests at most K deep
    Decide(decide::Args),
    /// Find a minimal substring of balance ±M
    Find(find::Args),
    /// Run one of the searches beneath the deciders
    #[command(subcommand)]
    Search(search::Args),
    /// Work out a decider's budget at any length, without running it
    Cost(cost::Args),
}

impl Command {
    pub fn run(&self, context: &Context) -> Result<Box<dyn Report>> {
        Ok(match self {
            Self::Decide(args) => Box::new(decide::run(args, context)?),
            Self::Find(args) => Box::new(find::run(args, context)?),
            Self::Search(args) => Box::new(search::run(args, context)?),
            Self::Cost(args) => Box::new(cost::run(args, context)?),
        })
    }
}
