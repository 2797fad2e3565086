//! How many queries a transducer needs for an error target.

use std::{cell::RefCell, rc::Rc};

use qsim::{Count, ErrorTarget};

use super::amplifier::{LEAST_ERROR, Polynomial};
use crate::{Error, Majority, error::require};

/// Keeps a whole A from rounding up by a query, where the error is the float next to 1/3.
const ROUNDING: f64 = 1.0 - 1e-14;

/// The cheapest proved way to read a transducer's sign at an error target.
///
/// With |v_x|² ≤ A, a sign test of Q queries errs at most A / (2Q + A), so error 1/3 costs ⌈A⌉.
/// Smaller errors amplify the test coherently, by the best polynomial. Below 1e-10, several such
/// runs vote. "Reading a transducer's sign" and "Smaller errors" in `docs/span-programs.md` have the proofs.
///
/// ```
/// use qsearch::{ErrorTarget, span::Plan};
/// let budget = |error| Ok::<_, qsearch::Error>(Plan::new(1000.0, ErrorTarget::new(error)?)?.budget());
/// assert_eq!(budget(1.0 / 3.0)?, 1000);
/// assert!(budget(0.01)? < 9700.into() && budget(1e-6)? < 33_300.into());
/// # Ok::<(), qsearch::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Plan {
    /// Q. A whole number, but it may pass 2^64.
    pub(super) queries_each: f64,
    pub(super) reduction: Amplification,
}

/// A way to bring the error of a sign test down to the target.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Amplification {
    /// The greatest error of one test that it allows.
    tolerated: f64,
    pub amplifier: Option<Polynomial>,
    pub vote: Majority,
}

impl Plan {
    /// Plans for a transducer whose witnesses have |v_x|² at most `bound`.
    pub fn new(bound: f64, error: ErrorTarget) -> Result<Self, Error> {
        require((0.0..1e300).contains(&bound), "the witness bound", "from 0 to 1e300", bound)?;
        let plan = |&reduction: &Amplification| {
            let queries = bound * (1.0 - reduction.tolerated) / (2.0 * reduction.tolerated);
            Self { queries_each: (queries * ROUNDING).ceil().max(1.0), reduction }
        };
        let budget = |plan: &Self| plan.queries_each * plan.tests() as f64;
        let reductions = Amplification::remembered(error.get());
        let cheapest = reductions.iter().map(plan).min_by(|a, b| budget(a).total_cmp(&budget(b)));
        Ok(cheapest.expect("one plain test is always offered"))
    }

    /// The sign tests, inverses included.
    pub fn tests(&self) -> u64 {
        u64::from(self.reduction.vote.runs()) * self.tests_in_a_run()
    }

    /// The queries in each test.
    pub fn slots(&self) -> Count {
        Count::ceil(self.queries_each).expect("the cheapest plan is finite")
    }

    /// The queries of every run.
    pub fn budget(&self) -> Count {
        &self.slots() * self.tests()
    }

    /// The tests between two measurements.
    pub(super) fn tests_in_a_run(&self) -> u64 {
        self.reduction.amplifier.map_or(1, |polynomial| polynomial.degree() as u64)
    }
}

impl Amplification {
    /// [`Self::candidates`] takes milliseconds at small errors, and a table of costs asks about one
    /// error many times. So each thread keeps its last answer.
    fn remembered(error: f64) -> Rc<[Self]> {
        thread_local! {
            static LAST: RefCell<(f64, Rc<[Amplification]>)> = RefCell::default();
        }
        LAST.with_borrow_mut(|(last_error, reductions)| {
            if *last_error != error {
                (*last_error, *reductions) = (error, Self::candidates(error).collect());
            }
            reductions.clone()
        })
    }

    /// One plain test, and each polynomial under the shortest vote that leaves it an error in its range.
    fn candidates(error: f64) -> impl Iterator<Item = Self> {
        let mut votes = Majority::growing(0.0).peekable();
        let alone = *votes.peek().expect("the votes have no end");
        let (vote, each) = if error >= LEAST_ERROR {
            (alone, error)
        } else {
            let is_enough = |vote: &Majority| vote.probability(LEAST_ERROR) <= error;
            let vote = votes.find(is_enough).expect("the votes have no end");
            (vote, error_of_a_voter(vote, error))
        };
        let amplified = Polynomial::candidates(each).map(move |polynomial| Self {
            tolerated: polynomial.tolerated(),
            amplifier: Some(polynomial),
            vote,
        });
        [Self { tolerated: error, amplifier: None, vote: alone }].into_iter().chain(amplified)
    }

    /// The probability that one run answers `true`, if a test alone does so with probability `test`.
    pub fn amplify(&self, test: f64) -> f64 {
        self.amplifier.map_or(test, |polynomial| polynomial.at(test))
    }
}

/// The greatest error of one run for which `vote` errs at most `target`, by bisection.
fn error_of_a_voter(vote: Majority, target: f64) -> f64 {
    let (mut allowed, mut too_high) = (LEAST_ERROR, 0.5);
    for _ in 0..f64::MANTISSA_DIGITS {
        let middle = (allowed * too_high).sqrt();
        if vote.probability(middle) <= target {
            allowed = middle;
        } else {
            too_high = middle;
        }
    }
    allowed
}
