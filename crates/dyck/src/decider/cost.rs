use qsearch::Options;
use qsim::Count;

use super::contenders::Contenders;
use crate::{
    Algorithm, Error, Quote, Step,
    implementation::{Detail, Implementation, Size},
};

/// A budget this many times below the length stays below it: no step in its growth is as large.
const CLEAR_LEAD: u64 = 16;
/// Budgets are worked out for lengths up to 2 to this power.
pub const MAX_LOG_LENGTH: u64 = 1000;
/// From this length on, interrogation takes under n queries at every error: it misses with
/// probability 2^-n if it takes n - 1, and no target is below 1e-100.
const INTERROGATION_WINS: u64 = 334;

/// A decider's costs at any lengths. It shares its planning between them.
///
/// ```
/// use dyck::{Count, Decider};
/// let mut costs = Decider::new(1).costs();
/// let crossover = costs.crossover()?.expect("Grover's search wins early");
/// assert!(costs.budget(&crossover)? < crossover);
/// assert_eq!(costs.breakdown(&Count::from(1000))?[0].procedure, "FindAny");
/// # Ok::<(), dyck::Error>(())
/// ```
pub struct Costs {
    algorithm: Algorithm,
    height: usize,
    contenders: Contenders,
}

impl Costs {
    pub(super) fn new(algorithm: Algorithm, height: usize, options: &Options) -> Self {
        Self { algorithm, height, contenders: Contenders::new(options) }
    }

    /// The costs of another algorithm, with the planning done so far.
    pub fn with_algorithm(self, algorithm: Algorithm) -> Self {
        Self { algorithm, ..self }
    }

    /// The most queries that a run can use on a word of this length. For [`Algorithm::Best`] it is
    /// the least of all, whether or not that algorithm can be simulated.
    pub fn budget(&mut self, length: &Count) -> Result<Count, Error> {
        let Some(size) = self.size(length)? else { return Ok(Count::ZERO) };
        self.implementation(&size)?.budget(&size)
    }

    /// Where the budget goes. The steps of depth 0 add up to it, and each is followed by its
    /// costliest chain of sub-calls, or by its levels, down to the letters.
    pub fn breakdown(&mut self, length: &Count) -> Result<Vec<Step>, Error> {
        let Some(size) = self.size(length)? else { return Ok(Vec::new()) };
        self.implementation(&size)?.steps(&size, Detail::Full)
    }

    /// The budget of every algorithm that takes this height, cheapest first.
    pub fn comparison(&mut self, length: &Count) -> Result<Vec<Quote>, Error> {
        let free = |algorithm| Quote { algorithm, budget: Count::ZERO };
        match self.size(length)? {
            Some(size) => self.contenders.quotes(&size),
            None => Ok(self.contenders.taking(self.height).map(free).collect()),
        }
    }

    fn size(&self, length: &Count) -> Result<Option<Size>, Error> {
        if *length > longest() {
            return Err(Error::Limit { what: "the length", limit: format!("2^{MAX_LOG_LENGTH}") });
        }
        Ok(Size::new(length, self.height))
    }

    fn implementation(&mut self, size: &Size) -> Result<&mut dyn Implementation, Error> {
        let is_best = self.algorithm == Algorithm::Best;
        let algorithm = if is_best { self.contenders.cheapest(size)? } else { self.algorithm };
        Ok(self.contenders.get(algorithm))
    }

    /// The even length from which the budget stays below the length; `None` if that is past 2^1000.
    ///
    /// This finds a length from which the budget surely wins, and walks down to the last that loses.
    /// A budget b at length n settles every length between the two, but only within a stretch where
    /// the budget does not fall. So the walk also stops at the top of each such stretch.
    pub fn crossover(&mut self) -> Result<Option<Count>, Error> {
        let even_below = |count: &Count| &count.checked_div(&2.into()).unwrap_or_default() * 2;
        let Some(mut length) = self.winning_length()? else { return Ok(None) };
        while let Some(size) = self.size(&length)? {
            let implementation = self.implementation(&size)?;
            let budget = implementation.budget(&size)?;
            if budget >= length {
                return Ok(Some(length + 2.into()));
            }
            // Below twice the height, each length has another height.
            let steady_from =
                implementation.steady_from(&size).max((2 * size.height as u64).into());
            let stretch_below = steady_from.checked_sub(&1.into()).unwrap_or_default();
            length = even_below(&budget.max(stretch_below));
        }
        Ok(Some(2.into()))
    }

    /// Climbs until the budget has a [`CLEAR_LEAD`] on the length.
    fn winning_length(&mut self) -> Result<Option<Count>, Error> {
        if matches!(self.algorithm, Algorithm::Interrogation | Algorithm::Best) {
            return Ok(Some(INTERROGATION_WINS.into()));
        }
        if self.height > self.contenders.get(self.algorithm).max_height() {
            return Ok(None);
        }
        // From twice the height on, the length no longer cuts the height down.
        let mut length = Count::from(2 * self.height.max(8) as u64);
        let mut budget = self.budget(&length)?;
        while &budget * CLEAR_LEAD >= length && length < longest() {
            if budget >= longest() {
                return Ok(None);
            }
            // A guess at where a budget that grows as √n would win. Going at most twice as
            // far lets a hopeless height show itself before the planning gets long.
            let bits = (2 * budget.bits()).saturating_sub(length.bits()).max(length.bits() + 1);
            length = Count::from(1) << bits.min(2 * length.bits()).min(MAX_LOG_LENGTH);
            budget = self.budget(&length)?;
        }
        Ok((budget < length).then_some(length))
    }
}

fn longest() -> Count {
    Count::from(1) << MAX_LOG_LENGTH
}
