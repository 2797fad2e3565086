use std::{fmt, path::PathBuf};

use adversary::{HardWords, check, dual_bound};
use anyhow::{Result, bail, ensure};
use serde::Serialize;

use crate::{
    context::Context,
    formats::{certificate, matrix, table::TableArgs},
};

#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  dyckq check --hard 2,2
  dyckq check table.csv --matrix gamma.csv
  dyckq check --dyck 6,2 --certificate proof.json")]
pub struct Args {
    #[command(flatten)]
    table: TableArgs,
    /// A square CSV in the table's order [default for --hard: the paper's]
    #[arg(long, value_name = "F.csv", conflicts_with = "certificate")]
    matrix: Option<PathBuf>,
    /// A file saved by bound, to check both ends
    #[arg(long, value_name = "F.json")]
    certificate: Option<PathBuf>,
}

#[derive(Serialize)]
pub struct CheckReport {
    norm: f64,
    masked_norms: Vec<f64>,
    max_masked_norm: f64,
    ratio: f64,
    positive: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    upper: Option<f64>,
    #[serde(skip)]
    upper_of: &'static str,
}

pub fn run(args: &Args, context: &Context) -> Result<CheckReport> {
    let (mut upper, mut upper_of) = (None, "Adv±");
    let checked = match (&args.matrix, &args.certificate, args.table.hard) {
        (Some(path), ..) => {
            let table = args.table.read(context)?;
            match &context.supplied.matrix {
                Some(supplied) => check(&table, supplied.view())?,
                None => check(&table, matrix::read(path)?.view())?,
            }
        }
        (_, Some(path), _) => {
            let (table, certificate) = (args.table.read(context)?, certificate::read(path)?);
            let checked = check(&table, certificate.matrix.view())?;
            ensure!(
                checked.positive || !certificate.positive,
                "the certificate is for Adv, but its matrix has a negative entry"
            );
            upper = Some(dual_bound(&table, &certificate.vectors, certificate.positive)?);
            upper_of = if certificate.positive { "Adv" } else { "Adv±" };
            checked
        }
        (.., Some((k, level))) => HardWords::new(k, level)?.check(&context.progress)?,
        _ => bail!("give --matrix or --certificate to check against the table"),
    };
    let (max_masked_norm, ratio) = (checked.max_masked_norm(), checked.ratio());
    Ok(CheckReport {
        norm: checked.norm,
        masked_norms: checked.masked_norms,
        max_masked_norm,
        ratio,
        positive: checked.positive,
        upper,
        upper_of,
    })
}

impl fmt::Display for CheckReport {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(
            f,
            "An adversary matrix: {} ≥ {:.6}.",
            if self.positive { "Adv± ≥ Adv" } else { "Adv±" },
            self.ratio
        )?;
        if let Some(upper) = self.upper {
            writeln!(f, "A dual solution: {} ≤ {upper:.6}.", self.upper_of)?;
        }
        writeln!(f, "\nnorm          {:.6}", self.norm)?;
        writeln!(
            f,
            "masked norms  {}",
            self.masked_norms.iter().map(|norm| format!("{norm:.6}")).collect::<Vec<_>>().join(" ")
        )
    }
}
