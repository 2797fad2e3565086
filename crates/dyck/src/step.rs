use qsearch::nested::{Event, Search};
use qsim::Count;

use crate::{
    Substring,
    plan::{Kind, Recipe, Task},
    recursion::{Call, Recursion},
};

/// One line of a tree of calls: of a run's trace, or of a budget's breakdown.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Step {
    /// The number of calls that enclose it.
    pub depth: usize,
    /// The procedure, by the paper's name where it has one.
    pub procedure: &'static str,
    /// How it works here, in a few words.
    pub method: String,
    /// The balance that it looks for, in its own letters.
    pub balance: usize,
    /// The widest range that it may be given.
    pub width: Count,
    /// How many times its caller applies it.
    pub calls: Count,
    /// What each of those is charged.
    pub queries: Count,
    /// Whether it found a substring, if it was measured straight away. Otherwise it is charged its budget.
    pub found: Option<bool>,
}

impl Step {
    pub(crate) fn of_span(plan: &qsearch::span::Plan, width: Count) -> Self {
        let (method, calls) =
            ("one query for each step of the transducer".into(), plan.tests().into());
        Self {
            depth: 0,
            procedure: "sign test",
            method,
            balance: 1,
            width,
            calls,
            queries: plan.slots(),
            found: None,
        }
    }

    pub(crate) fn new<T>(
        depth: usize,
        task: Task,
        recipe: &Recipe<T>,
        calls: f64,
        queries: Count,
    ) -> Self {
        let procedure = match task.kind {
            Kind::Read => "read",
            Kind::Cover { .. } | Kind::From { .. } => "FindFrom",
            Kind::FixedLen { .. } => "FindFixedLen",
            Kind::Any => "FindAny",
            Kind::First => "FindFirst",
        };
        let method = match recipe {
            Recipe::Nothing => "too short to hold one".into(),
            Recipe::Read | Recipe::Look { .. } => "reads letters".into(),
            Recipe::Cover { .. } | Recipe::From { .. } => "joins two neighbours".into(),
            Recipe::Vote { vote, .. } => format!("majority of {}", vote.runs()),
            Recipe::FixedLen { search: Search::Rounds(_), .. } => {
                "search of positions, with votes".into()
            }
            Recipe::FixedLen { .. } => "search of positions".into(),
            Recipe::Any { search: Some(_), scales } => {
                format!("search of {} lengths", scales.len())
            }
            Recipe::Any { scales, .. } => format!("lengths in turn, {} in all", scales.len()),
            Recipe::First { halvings } => {
                format!("{} halvings", halvings.iter().map(|step| step.repeats).sum::<u32>())
            }
        };
        let [width, calls] = [task.width.letters(), calls]
            .map(|value| Count::ceil(value).expect("plans are finite"));
        Self { depth, procedure, method, balance: task.balance, width, calls, queries, found: None }
    }
}

/// Adds a run's calls to `trace`, each search followed by its costliest chain of sub-calls in
/// superposition, and returns the run's answer.
pub(crate) fn record(
    recursion: &Recursion,
    events: Vec<Event<Call, Substring>>,
    trace: &mut Vec<Step>,
) -> Option<Substring> {
    let plan = &recursion.plan;
    for event in &events {
        let mut node = &plan[event.call.node];
        let step = Step::new(event.depth, node.task, &node.recipe, 1.0, event.queries.clone());
        trace.push(Step { found: Some(event.answer.is_some()), ..step });
        if node.recipe.search().is_none() || event.queries.is_zero() {
            continue;
        }
        for depth in event.depth + 1.. {
            let Some((calls, part)) = node.recipe.costliest(|part| plan[part].budget.log2()) else {
                break;
            };
            node = &plan[part];
            trace.push(Step::new(depth, node.task, &node.recipe, calls, node.budget.clone()));
        }
    }
    events[0].answer
}
