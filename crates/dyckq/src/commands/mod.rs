//! One module a command: its `Args`, and a `run` that returns its report.

use crate::{context::Context, report::Report};

/// The commands.
#[derive(Debug, clap::Subcommand)]
pub enum Command {}

impl Command {
    /// Runs the command.
    pub fn run(&self, context: &Context) -> anyhow::Result<Box<dyn Report>> {
        let _ = context;
        match *self {}
    }
}
