use std::{fmt, path::PathBuf};

use anyhow::Result;
use dyck::{Algorithm, Decider, Engine, Fault, Schedule};
use serde::Serialize;

use super::{find::Span, steps::Steps};
use crate::{
    context::Context,
    formats::{
        text::{self, Place},
        word::WordArgs,
    },
    plots::profile,
    report::{Number, Spending, by_name, chance},
};

#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  dyckq decide '(()(()))' --height 2
  dyckq decide 001011 --height 2 --algorithm paired --shots 1000 --error 1/3
  dyckq decide --file package.json --height 8 --plot profile.svg")]
pub struct Args {
    #[command(flatten)]
    word: WordArgs,
    /// The deepest nesting allowed
    #[arg(long, value_name = "K")]
    height: usize,
    /// recursive (the paper's), paired (half the levels) or span (cheapest, to height 4)
    #[arg(long, default_value_t)]
    algorithm: Algorithm,
    /// tuned or paper
    #[arg(long, default_value_t)]
    schedule: Schedule,
    /// auto, statevector, exact or modelled
    #[arg(long, default_value_t)]
    engine: Engine,
    /// Run N times, and count the acceptances
    #[arg(long, value_name = "N", default_value_t = 1)]
    shots: usize,
    /// Print the tree of calls with their queries
    #[arg(long)]
    trace: bool,
    /// Save the height profile as SVG
    #[arg(long, value_name = "F.svg")]
    plot: Option<PathBuf>,
}

#[derive(Serialize)]
pub struct DecideReport {
    length: usize,
    height: usize,
    #[serde(serialize_with = "by_name")]
    algorithm: Algorithm,
    member: bool,
    classical_member: bool,
    witness: Option<Witness>,
    #[serde(flatten)]
    spending: Spending,
    accept_probability: Option<f64>,
    shots: usize,
    accepted: usize,
    notes: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    trace: Option<Steps>,
    #[serde(skip)]
    profile: Option<String>,
}

#[derive(Serialize)]
struct Witness {
    #[serde(flatten)]
    span: Span,
    /// What a classical reading of the witness shows; `None` if the decider erred.
    fault: Option<&'static str>,
    /// The bracket at fault, or else the start.
    #[serde(flatten)]
    place: Place,
}

pub fn run(args: &Args, context: &Context) -> Result<DecideReport> {
    let (input, height) = (args.word.read()?, args.height);
    let word = &input.word;
    let decider = Decider::new(height)
        .with_algorithm(args.algorithm)
        .with_options(context.options(args.engine, args.schedule));
    let decision = decider
        .clone()
        .with_shots(args.shots)
        .with_trace(args.trace)
        .run(&word.oracle(), &mut qsim::seeded(context.seed))?;
    let witness = decision.witness.map(|found| -> Result<Witness> {
        let (fault, at) = word.explain(found, height).unzip();
        let fault = fault.map(|fault| match fault {
            Fault::TooDeep => "too deep",
            Fault::ClosedTooEarly => "closed too early",
            _ => "left open",
        });
        Ok(Witness { span: found.into(), fault, place: input.place(at.unwrap_or(found.start))? })
    });
    if let Some(path) = &args.plot {
        text::write(path, &profile::svg(word, height, decision.witness)?)?;
    }
    let mut notes = input.notes.clone();
    if args.algorithm == Algorithm::Span {
        notes.push("span gives a verdict but no witness".into());
    } else if let Ok(span) =
        decider.with_algorithm(Algorithm::Span).budget(&(word.len() as u64).into())
        && &span * 10 < decision.budget
    {
        notes.push(format!("--algorithm span would take only {} queries", Number(span)));
    }
    let (queries, budget) = (Number(decision.queries), Number(decision.budget));
    Ok(DecideReport {
        length: word.len(),
        height,
        algorithm: args.algorithm,
        member: decision.member,
        classical_member: word.is_dyck(height),
        witness: witness.transpose()?,
        spending: Spending {
            queries,
            budget,
            classical: word.len().into(),
            error_bound: decision.error_bound,
            engine: decision.engine,
            seed: context.seed,
        },
        accept_probability: decision.accept_probability,
        shots: args.shots,
        accepted: decision.accepted,
        notes,
        trace: args.trace.then(|| Steps::new(decision.trace)),
        profile: profile::terminal(word, height, decision.witness),
    })
}

impl fmt::Display for DecideReport {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let verdict = if self.member { "A member" } else { "Not a member" };
        let reason = if self.length % 2 == 1 { ": its length is odd" } else { "" };
        writeln!(
            f,
            "{verdict} of Dyck_{} ({} brackets){reason}.",
            self.height,
            Number::from(self.length)
        )?;
        if let Some(Witness { span, fault, place }) = &self.witness {
            writeln!(f, "Witness: {span}.")?;
            match fault {
                Some(fault) => {
                    writeln!(f, "Read classically, it shows a bracket {fault} at {place}.")?
                }
                None => {
                    writeln!(f, "Read classically, it shows no fault at {place}: this run erred.")?
                }
            }
            if self.profile.is_none() {
                writeln!(f, "{}", place.excerpt)?;
            }
        }
        if let Some(profile) = &self.profile {
            write!(f, "\n{profile}")?;
        }
        write!(f, "\n{}", self.spending)?;
        if let Some(probability) = self.accept_probability {
            writeln!(f, "accepts    with probability {}", chance(probability))?;
        }
        if self.shots > 1 {
            writeln!(f, "shots      {} of {} accepted", self.accepted, self.shots)?;
        }
        let check = if self.member == self.classical_member {
            "agrees"
        } else {
            "DISAGREES: this run erred"
        };
        writeln!(f, "check      a classical pass {check}")?;
        self.notes.iter().try_for_each(|note| writeln!(f, "note       {note}"))?;
        self.trace.iter().try_for_each(|trace| trace.fmt(f))
    }
}
