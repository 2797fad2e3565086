use std::fmt;

use adversary::{OptimalAlgorithm, Oracle, Solver};
use anyhow::{Context as _, Result};
use qsearch::Engine;
use serde::Serialize;

use crate::{
    context::Context,
    formats::table::{self, TableArgs},
    report::{Number, Spending, chance},
};

#[derive(Debug, clap::Args)]
#[command(after_help = "Example:\n  dyckq run --dyck 6,3 --input 000111 --error 1/3")]
pub struct Args {
    #[command(flatten)]
    table: TableArgs,
    /// One of the table's inputs
    #[arg(long, value_name = "BITS")]
    input: String,
}

#[derive(Serialize)]
pub struct RunReport {
    value: u8,
    classical_value: u8,
    one_probability: f64,
    #[serde(flatten)]
    spending: Spending,
}

pub fn run(args: &Args, context: &Context) -> Result<RunReport> {
    let table = args.table.read(context)?;
    let input = table::input(&args.input)
        .filter(|input| input.len() == table.width())
        .with_context(|| format!("--input must be {} bits, each 0 or 1", table.width()))?;
    let row = table
        .rows()
        .iter()
        .find(|row| row.0 == input)
        .with_context(|| format!("{} is not among the table's inputs", args.input))?;
    let bracket = Solver::default().with_progress(context.progress.clone()).solve(&table)?;
    let (algorithm, oracle) =
        (OptimalAlgorithm::new(&table, &bracket, context.error)?, Oracle::new(input));
    let run = algorithm.run(&oracle, &context.progress)?;
    let (queries, budget) = (Number(oracle.queries()), Number(algorithm.budget()));
    let spending = Spending {
        queries,
        budget,
        classical: table.width().into(),
        error_bound: context.error.get(),
        engine: Engine::Statevector,
        seed: context.seed,
    };
    Ok(RunReport {
        value: run.measure(&mut qsim::seeded(context.seed)).into(),
        classical_value: row.1.into(),
        one_probability: run.probability(),
        spending,
    })
}

impl fmt::Display for RunReport {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "Value {} (the table says {}).\n\n{}",
            self.value, self.classical_value, self.spending
        )?;
        writeln!(f, "answers 1  with probability {}", chance(self.one_probability))
    }
}
