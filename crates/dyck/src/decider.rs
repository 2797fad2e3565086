use qsearch::{Engine, Options, nested::Runner};
use qsim::{Count, Oracle, Use};
use rand::Rng;

use crate::{
    Error, Sign, Step, Substring,
    error::at_most,
    plan::{Plan, Planner},
    recursion::{Call, Contracts, MAX_BALANCE, MAX_LETTERS, Recursion, choose_engine},
    reduction::Reduction,
    span::SpanDecider,
    step,
};

/// The greatest height of the recursion, once it is cut to half of the length.
pub const MAX_HEIGHT: usize = MAX_BALANCE - 1;
const MAX_SHOTS: usize = 100_000_000;

qsearch::setting! {
    /// A quantum algorithm for membership.
    Algorithm {
        /// The paper's: FindAny for balance ±(k+1) on the padded word. It has k levels of search.
        #[default]
        Recursive = "recursive",
        /// The same procedures on pairs of letters, with ⌈k/2⌉ levels.
        Paired = "paired",
        /// A span program, for heights up to 4. It is far cheaper and runs on the state vector,
        /// but gives no witness.
        Span = "span",
    }
}

/// Decides whether a word is balanced and nests at most k deep.
///
/// # The paper's upper bound
///
/// The budget is O(√n log^(k/2) n), with a constant that grows exponentially in k.
///
/// ```
/// use dyck::{Count, Decider, Options, Schedule};
/// for k in 1..=4 {
///     let budget = |schedule, e: u64| {
///         let decider = Decider::new(k).with_options(Options::default().with_schedule(schedule));
///         decider.budget(&(Count::from(1) << e)).unwrap()
///     };
///     // log2 of budget / (√n log^(k/2) n) at n = 2^e.
///     let constant = |schedule, e: u64| budget(schedule, e).log2() - (e as f64 + k as f64 * (e as f64).log2()) / 2.0;
///     for e in [100, 150, 200] {
///         assert!(constant(Schedule::Paper, e) <= constant(Schedule::Paper, e - 50));
///         assert!(budget(Schedule::Tuned, e) <= budget(Schedule::Paper, e));
///     }
/// }
/// ```
#[derive(Clone, Debug)]
pub struct Decider {
    pub(crate) height: usize,
    pub(crate) algorithm: Algorithm,
    pub(crate) options: Options,
    shots: usize,
    traced: bool,
}

/// The result of a [`Decider`]. With several shots, it describes the first.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Decision {
    /// The verdict of the quantum algorithm, which may be wrong.
    pub member: bool,
    /// The substring behind a rejection, cut to the word. [`Word::explain`](crate::Word::explain) reads it.
    pub witness: Option<Substring>,
    /// The queries used.
    pub queries: Count,
    /// The most queries that any run can use, on any word of this length.
    pub budget: Count,
    /// A proven bound on the probability of a wrong verdict or witness, on any word of this length.
    pub error_bound: f64,
    /// The engine that ran it.
    pub engine: Engine,
    /// The probability that a run accepts this word; `None` from the `modelled` engine.
    pub accept_probability: Option<f64>,
    /// The number of shots that accepted.
    pub accepted: usize,
    /// The tree of calls, in order, if it was asked for.
    pub trace: Vec<Step>,
}

impl Decider {
    /// The paper's algorithm for this height, with the default options and one shot.
    pub fn new(height: usize) -> Self {
        Self {
            height,
            algorithm: Algorithm::default(),
            options: Options::default(),
            shots: 1,
            traced: false,
        }
    }

    /// Sets the algorithm.
    pub fn with_algorithm(self, algorithm: Algorithm) -> Self {
        Self { algorithm, ..self }
    }

    /// Sets the error target, engine and schedule.
    pub fn with_options(self, options: Options) -> Self {
        Self { options, ..self }
    }

    /// Runs this many times, and counts the acceptances. The oracle is charged for them all.
    pub fn with_shots(self, shots: usize) -> Self {
        Self { shots, ..self }
    }

    /// Whether to record the tree of calls.
    pub fn with_trace(self, traced: bool) -> Self {
        Self { traced, ..self }
    }

    /// The height that matters at this length, or `None` if the length alone gives the verdict.
    pub(crate) fn effective_height(&self, len: &Count) -> Option<usize> {
        let half = len.to_u64().and_then(|len| usize::try_from(len / 2).ok()).unwrap_or(usize::MAX);
        Some(self.height.min(half)).filter(|&height| height > 0 && !len.is_odd())
    }

    pub(crate) fn reduction(&self, height: usize) -> Result<Reduction, Error> {
        at_most("the height", height, MAX_HEIGHT)?;
        Ok(Reduction::new(self.algorithm, height))
    }

    /// Decides the word behind `oracle`, in which bit 0 opens and bit 1 closes.
    pub fn run(&self, oracle: &Oracle, rng: &mut impl Rng) -> Result<Decision, Error> {
        if self.shots == 0 {
            return Err(Error::Zero("the number of shots"));
        }
        at_most("the number of shots", self.shots, MAX_SHOTS)?;
        at_most("the length", oracle.len(), MAX_LETTERS)?;
        match self.effective_height(&(oracle.len() as u64).into()) {
            Some(height) if self.algorithm == Algorithm::Span => self.span(oracle, height, rng),
            Some(height) => self.search(oracle, &self.reduction(height)?, rng),
            None => {
                let (member, engine) =
                    (oracle.is_empty(), choose_engine(self.options.engine, 0, 0)?);
                let accept_probability = (engine != Engine::Modelled).then_some(member.into());
                Ok(Decision {
                    accept_probability,
                    accepted: usize::from(member) * self.shots,
                    ..Decision::free(member, engine)
                })
            }
        }
    }

    fn span(&self, oracle: &Oracle, height: usize, rng: &mut impl Rng) -> Result<Decision, Error> {
        let (engine, instead) = (self.options.engine, Engine::Statevector);
        if engine != Engine::Auto && engine != instead {
            return Err(qsearch::Error::Beyond {
                engine,
                reason: "span has no nested searches".into(),
                instead,
            }
            .into());
        }
        let span = SpanDecider::new(&(oracle.len() as u64).into(), height, self.options.error)?;
        let before = oracle.queries();
        let rejection = span.run(oracle, &self.options.progress)?;
        let queries = oracle.queries_since(&before);
        // Every shot measures the same state.
        oracle.charge(&(&queries * (self.shots as u64 - 1)));
        let member = !rejection.measure(rng);
        Ok(Decision {
            queries,
            budget: &span.plan.budget() * oracle.price(Use::Flip),
            error_bound: self.options.error.get(),
            accept_probability: Some(1.0 - rejection.probability()),
            accepted: usize::from(member)
                + (1..self.shots).filter(|_| !rejection.measure(rng)).count(),
            trace: Vec::from_iter(
                self.traced.then(|| Step::of_span(&span.plan, (oracle.len() as u64).into())),
            ),
            ..Decision::free(member, instead)
        })
    }

    /// The program and the oracle of each part.
    pub(crate) fn compile(
        &self,
        oracle: &Oracle,
        reduction: &Reduction,
    ) -> Result<Vec<(Recursion, Oracle, Call)>, Error> {
        let mut planner = Planner::new(reduction.letters, self.options.schedule);
        let compile = |&part| {
            let task =
                reduction.task(part, &(oracle.len() as u64).into(), self.options.error.get());
            let plan = Plan::new(&mut planner, task, &self.options.progress)?;
            let padded = part.oracle(oracle)?;
            let call = Call::new(Plan::ROOT, 0..padded.len() / reduction.letters.width());
            Ok((Recursion { letters: reduction.letters, plan }, padded, call))
        };
        reduction.parts.iter().map(compile).collect()
    }

    fn search(
        &self,
        oracle: &Oracle,
        reduction: &Reduction,
        rng: &mut impl Rng,
    ) -> Result<Decision, Error> {
        let (len, progress) = (Count::from(oracle.len() as u64), &self.options.progress);
        let longest =
            reduction.parts.iter().filter_map(|&part| reduction.len(part, &len).to_u64()).max();
        let engine =
            choose_engine(self.options.engine, reduction.levels(), longest.unwrap_or(0) as usize)?;
        let parts = self.compile(oracle, reduction)?;
        let contracts: Vec<_> =
            parts.iter().map(|(recursion, padded, _)| Contracts::new(recursion, padded)).collect();
        let mut runners: Vec<Runner<'_, Recursion>> =
            contracts.iter().map(|contracts| contracts.runner(engine, progress)).collect();

        let mut shot = |mut trace: Option<&mut Vec<Step>>| -> Result<Option<Substring>, Error> {
            if let Some(witness) = wrong_end(oracle, reduction)? {
                return Ok(Some(witness));
            }
            for ((runner, (recursion, _, call)), &part) in
                runners.iter_mut().zip(&parts).zip(&reduction.parts)
            {
                let found = match &mut trace {
                    Some(trace) => step::record(recursion, runner.trace(*call, rng)?, trace),
                    None => runner.sample(*call, rng)?,
                };
                if let Some(found) = found {
                    return Ok(Some(reduction.locate(part, found, oracle.len())));
                }
            }
            Ok(None)
        };
        let (before, mut trace) = (oracle.queries(), Vec::new());
        let witness = shot(self.traced.then_some(&mut trace))?;
        let queries = oracle.queries_since(&before);
        let mut accepted = usize::from(witness.is_none());
        for done in 1..self.shots {
            progress.report("shots", done as u64, self.shots as u64)?;
            accepted += usize::from(shot(None)?.is_none());
        }

        // The engine's own look at the ends, on a copy of those two whose count goes nowhere.
        let ends = [0, oracle.len() - 1].map(|at| oracle.reveal().get(at) == Some(true));
        let ends_pass = wrong_end(&Oracle::new(ends.into_iter().collect()), reduction)?.is_none();
        let mut accept_probability = Some(f64::from(ends_pass));
        for (runner, (_, _, call)) in runners.iter_mut().zip(&parts) {
            let passes = runner.probability(*call, |found| found.is_none())?;
            accept_probability =
                accept_probability.zip(passes).map(|(so_far, passes)| so_far * passes);
        }
        let searches: Count =
            parts.iter().map(|(recursion, ..)| recursion.plan[Plan::ROOT].budget.clone()).sum();
        let budget =
            &(searches + (2 * u64::from(reduction.checks_ends)).into()) * oracle.price(Use::Read);
        let error_bound = self.options.error.get();
        Ok(Decision {
            member: witness.is_none(),
            witness,
            queries,
            budget,
            error_bound,
            engine,
            accept_probability,
            accepted,
            trace,
        })
    }
}

impl Decision {
    /// A verdict that took no queries.
    fn free(member: bool, engine: Engine) -> Self {
        let (queries, budget, trace) = (Count::ZERO, Count::ZERO, Vec::new());
        Self {
            member,
            witness: None,
            queries,
            budget,
            error_bound: 0.0,
            engine,
            accept_probability: None,
            accepted: 0,
            trace,
        }
    }
}

/// The first letter if it closes, or the last if it opens, where the reduction checks them.
pub(crate) fn wrong_end(
    oracle: &Oracle,
    reduction: &Reduction,
) -> Result<Option<Substring>, Error> {
    for (at, sign) in [(0, Sign::Minus), (oracle.len() - 1, Sign::Plus)] {
        if reduction.checks_ends && Sign::of(oracle.query(at)?) == sign {
            return Ok(Some(Substring { start: at, end: at, sign }));
        }
    }
    Ok(None)
}
