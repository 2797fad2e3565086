use std::ops::{Range, RangeInclusive};

use qsearch::{Direction, Engine, Options, Outcome, nested::Program};
use qsim::{Count, Oracle, Use};
use rand::Rng;

use super::{
    engines::{MAX_BALANCE, choose_engine},
    letters::Letters,
    plan::{CallGraph, Planner, Procedure, Task, Width},
    procedures::{Call, Contracts, Recursion},
};
use crate::{Error, Sign, Signs, Substring, error::at_most};

/// One of the paper's four searches for a minimal substring of balance ±k.
///
/// Each keeps its contract except with the probability of the error target.
///
/// # The paper's proposition
///
/// For a range of w letters and a length d, the budgets are O(√d log^((k-2)/2) d) for `From`,
/// O(√w log^((k-2)/2) w) for `FixedLen`, and O(√w log^((k-1)/2) w) for `Any` and `First`.
///
/// ```
/// use dyck::{Direction, Find, Finder, Options, Schedule};
/// for k in 2..=5 {
///     let finder = |find| Finder::new(find, k).with_options(Options::default().with_schedule(Schedule::Paper));
///     // log2 of the budget over the claimed growth, at w = d = 2^e.
///     let constant = |find: fn(usize) -> Find, logs: usize, e: i32| {
///         let budget = finder(find(1 << e)).budget(1 << e).unwrap();
///         budget.log2() - (f64::from(e) + logs as f64 * f64::from(e).log2()) / 2.0
///     };
///     let claims: [(fn(usize) -> Find, usize); 4] = [
///         (|length| Find::From { at: 0, length }, k - 2),
///         (|length| Find::FixedLen { length }, k - 2),
///         (|_| Find::Any, k - 1),
///         (|_| Find::First(Direction::Right), k - 1),
///     ];
///     for (find, logs) in claims {
///         // One more factor of √log would add 0.29.
///         assert!(constant(find, logs, 60) <= constant(find, logs, 40) + 0.15);
///     }
/// }
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Find {
    /// FindAny: some substring, if there is one.
    Any,
    /// FindFirst: the first substring met when walking in this direction.
    First(Direction),
    /// FindFrom: the leftmost substring that holds a position and is not too long.
    From {
        /// The position t.
        at: usize,
        /// The greatest length d.
        length: usize,
    },
    /// FindFixedLen: a substring of at most d letters. It may find none if all are shorter than d/2.
    FixedLen {
        /// The greatest length d.
        length: usize,
    },
}

/// A search for a minimal substring of a given balance.
///
/// ```
/// use dyck::{Direction, Find, Finder, Word};
/// let word: Word = "())((()(()".parse()?;
/// let outcome = Finder::new(Find::First(Direction::Right), 3).run(&word.oracle(), &mut dyck::seeded(1))?;
/// assert_eq!(outcome.found.map(|found| (found.start, found.end)), Some((3, 5)));
/// # Ok::<(), dyck::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Finder {
    find: Find,
    balance: usize,
    range: Option<RangeInclusive<usize>>,
    signs: Signs,
    options: Options,
}

impl Finder {
    /// A search of the whole word for balance ±`balance`.
    pub fn new(find: Find, balance: usize) -> Self {
        Self { find, balance, range: None, signs: Signs::Both, options: Options::default() }
    }

    /// Searches only these positions.
    pub fn with_range(self, range: RangeInclusive<usize>) -> Self {
        Self { range: Some(range), ..self }
    }

    /// Accepts only these signs.
    pub fn with_signs(self, signs: Signs) -> Self {
        Self { signs, ..self }
    }

    /// Sets the error target, engine and schedule.
    pub fn with_options(self, options: Options) -> Self {
        Self { options, ..self }
    }

    /// The most queries that a run uses on a word of `len` letters, if a read counts as one.
    pub fn budget(&self, len: usize) -> Result<Count, Error> {
        at_most("the length", len, usize::MAX / 4)?;
        let searched = self.range(len)?.len();
        if self.appendix_direction(searched).is_some() {
            // Each item reads `balance` letters, and one more read tells the sign.
            let reads = qsearch::first_one_budget(searched + 1 - self.balance, self.options.error);
            return Ok(&reads * self.balance as u64 + 1.into());
        }
        let (mut planner, task) = self.task(searched)?;
        planner.prepare(task, &self.options.progress)?;
        Ok(planner.budget(task).count())
    }

    /// Runs the search.
    pub fn run(&self, oracle: &Oracle, rng: &mut impl Rng) -> Result<Outcome<Substring>, Error> {
        self.search(oracle, rng)
    }

    /// With no type parameter, the engines are compiled here once, and not again in each caller.
    fn search(&self, oracle: &Oracle, mut rng: &mut dyn Rng) -> Result<Outcome<Substring>, Error> {
        let (range, price) = (self.range(oracle.len())?, oracle.price(Use::Read));
        let levels = self.levels(range.len());
        let engine = choose_engine(self.options.engine, levels, range.len())?;
        at_most("the length", oracle.len(), u32::MAX as usize)?;
        let before = oracle.queries();
        let (found, engine, budget) = if let Some(direction) = self.appendix_direction(range.len())
        {
            let (found, engine) = self.first_one(oracle, range, direction, &mut rng)?;
            (found, engine, &self.budget(oracle.len())? * price)
        } else {
            let (recursion, call) = self.compile(oracle.len(), price)?;
            let contracts = Contracts::new(&recursion, oracle);
            let found = contracts.runner(engine, &self.options.progress)?.sample(call, &mut rng)?;
            (found, engine, recursion.budget(call))
        };
        let error_bound = if levels == 0 { 0.0 } else { self.options.error.get() };
        Ok(Outcome::new(found, oracle.queries_since(&before), budget, error_bound, engine))
    }

    /// The searches inside each other, on a range of so many letters.
    fn levels(&self, searched: usize) -> usize {
        if self.balance > searched {
            return 0;
        }
        self.balance + usize::from(!matches!(self.find, Find::From { .. }))
            - self.letters().lowest()
    }

    /// The direction, if this is FindFirst at the lowest level, which has a search of its own.
    fn appendix_direction(&self, searched: usize) -> Option<Direction> {
        match self.find {
            Find::First(direction) if self.levels(searched) == 1 => Some(direction),
            _ => None,
        }
    }

    /// The appendix's FindFirst at the lowest level, whose expected cost is O(√distance).
    fn first_one(
        &self,
        oracle: &Oracle,
        range: Range<usize>,
        direction: Direction,
        rng: &mut impl Rng,
    ) -> Result<(Option<Substring>, Engine), Error> {
        let (start, wanted) = (range.start, |bit| self.signs.contains(Sign::of(bit)));
        let predicate = match self.balance {
            1 => oracle.predicate(range.len(), |i| [start + i], |[bit]| wanted(bit))?,
            _ => oracle.predicate(
                range.len() - 1,
                |i| [start + i, start + i + 1],
                |[a, b]| a == b && wanted(a),
            )?,
        };
        let Outcome { found, engine, .. } =
            qsearch::first_one(&predicate, direction, &self.options, rng)?;
        // One more query tells the sign.
        let substring = |i| {
            Ok::<_, Error>(Substring {
                start: start + i,
                end: start + i + self.balance - 1,
                sign: Sign::of(oracle.query(start + i)?),
            })
        };
        Ok((found.map(substring).transpose()?, engine))
    }

    fn letters(&self) -> Letters {
        if self.balance == 1 { Letters::Single } else { Letters::Plain }
    }

    fn range(&self, len: usize) -> Result<Range<usize>, Error> {
        let range = match self.range.clone().map(RangeInclusive::into_inner) {
            None => 0..len,
            Some((left, right)) if left <= right && right < len => left..right + 1,
            Some((left, right)) => return Err(Error::Range { left, right, len }),
        };
        match self.find {
            _ if self.balance == 0 => Err(Error::Zero("the balance")),
            Find::From { length: 0, .. } | Find::FixedLen { length: 0 } => {
                Err(Error::Zero("the length"))
            }
            Find::From { at, .. } if !range.contains(&at) => {
                Err(Error::Position { at, left: range.start, right: range.end.saturating_sub(1) })
            }
            _ => Ok(range),
        }
    }

    fn task(&self, len: usize) -> Result<(Planner, Task), Error> {
        // Any balance above the length finds nothing, for free.
        let balance = self.balance.min(len + 2);
        at_most("the balance", if balance > len { 0 } else { balance }, MAX_BALANCE)?;
        let (planner, error) =
            (Planner::new(self.letters(), self.options.schedule), self.options.error.get());
        let task = |kind, len: usize| Task {
            balance,
            width: Width::of(&(len as u64).into()),
            error,
            kind,
        };
        let task = match self.find {
            Find::First(_) => task(Procedure::First, len),
            Find::From { length, .. } => task(
                Procedure::From { limit: length.min(len) },
                len.min(length.saturating_mul(2) - 1),
            ),
            Find::FixedLen { length } if len > 0 => {
                planner.fixed_len(balance, len, length.min(len), error)
            }
            _ => task(Procedure::Any, len),
        };
        Ok((planner, task))
    }

    /// The program and its first call, for a word of `len` letters whose reads count as `price` queries.
    pub(super) fn compile(&self, len: usize, price: u64) -> Result<(Recursion, Call), Error> {
        let range = self.range(len)?;
        let (mut planner, task) = self.task(range.len())?;
        let call = Call::new(CallGraph::ROOT, range).signs(self.signs);
        let call = match self.find {
            Find::First(direction) => call.toward(direction),
            Find::From { at, .. } => call.at(at),
            _ => call,
        };
        Ok((
            Recursion {
                letters: self.letters(),
                plan: CallGraph::new(&mut planner, task, price, &self.options.progress)?,
            },
            call,
        ))
    }
}
