//! The `dyckq` command.

mod commands;
mod context;
mod formats;
mod plots;
mod progress_bar;
mod report;

use std::{
    io::{self, BufWriter, Write},
    process::ExitCode,
};

use anyhow::Context as _;
use clap::Parser;

use crate::{commands::Command, context::Context, report::Report};

const EXAMPLES: &str = "\
Examples:
  dyckq decide '(()(()))' --height 2
  cargo metadata | dyckq decide --format json --file - --height 8
  dyckq cost --height 4 --length 2^60
  dyckq bound --dyck 6,2

Positions count from 0, and ranges include both ends.
A finished run exits 0 whatever its verdict; bad input exits 2.";

/// Run quantum query algorithms for Dyck languages of bounded height, and see what they cost
#[derive(Parser)]
#[command(version, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    /// Print one JSON object
    #[arg(long, global = true, help_heading = "Common options")]
    json: bool,
    /// Repeat a run exactly [default: a fresh seed, which is printed]
    #[arg(long, global = true, value_name = "S", help_heading = "Common options")]
    seed: Option<u64>,
    /// The error target, as a decimal or a fraction such as 1/3 [default: 0.01]
    #[arg(long, global = true, value_name = "E", value_parser = fraction, allow_negative_numbers = true, help_heading = "Common options")]
    error: Option<f64>,
    /// Threads to use; results do not depend on it [default: one a core]
    #[arg(long, global = true, value_name = "T", value_parser = clap::value_parser!(u16).range(1..=1024), help_heading = "Common options")]
    threads: Option<u16>,
}

fn fraction(text: &str) -> Result<f64, std::num::ParseFloatError> {
    let (above, below) = text.split_once('/').unwrap_or((text, "1"));
    Ok(above.trim().parse::<f64>()? / below.trim().parse::<f64>()?)
}

fn print(report: &dyn Report, json: bool) -> io::Result<()> {
    let mut out = BufWriter::new(io::stdout().lock());
    if json {
        writeln!(out, "{}", report.json()?)?;
    } else {
        writeln!(out, "{}", report.to_string().trim_end())?;
    }
    out.flush()
}

fn run(cli: &Cli) -> anyhow::Result<()> {
    if let Some(threads) = cli.threads {
        rayon::ThreadPoolBuilder::new().num_threads(threads.into()).build_global()?;
    }
    let report = progress_bar::with_bar(|progress| {
        cli.command.run(&Context::new(cli.seed, cli.error, progress)?)
    })?;
    match print(&*report, cli.json) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        result => result.context("cannot write to standard output"),
    }
}

fn main() -> ExitCode {
    match run(&Cli::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::from(2)
        }
    }
}
