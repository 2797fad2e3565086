use qsim::Count;

use crate::{Algorithm, Decider, Error, Step, plan::Planner, span::SpanDecider};

/// Budgets are worked out for lengths up to 2 to this power.
pub const MAX_LOG_LENGTH: u64 = 1000;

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
    decider: Decider,
    planner: Planner,
}

impl Decider {
    /// The most queries that a run can use on a word of this length.
    pub fn budget(&self, length: &Count) -> Result<Count, Error> {
        self.costs().budget(length)
    }

    /// The decider's costs, for asking about several lengths.
    pub fn costs(&self) -> Costs {
        let letters = crate::reduction::Reduction::new(self.algorithm, 1).letters;
        Costs { decider: self.clone(), planner: Planner::new(letters, self.options.schedule) }
    }
}

impl Costs {
    /// The most queries that a run can use on a word of this length.
    pub fn budget(&mut self, length: &Count) -> Result<Count, Error> {
        let steps = self.steps(length, false)?;
        Ok(steps.iter().map(|step| &step.calls * &step.queries).sum())
    }

    /// Where the budget goes. The steps of depth 0 add up to it, and each is followed by its
    /// costliest chain of sub-calls, down to the letters.
    pub fn breakdown(&mut self, length: &Count) -> Result<Vec<Step>, Error> {
        self.steps(length, true)
    }

    fn steps(&mut self, length: &Count, descend: bool) -> Result<Vec<Step>, Error> {
        if *length > longest() {
            return Err(Error::Limit { what: "the length", limit: format!("2^{MAX_LOG_LENGTH}") });
        }
        let Some(height) = self.decider.effective_height(length) else { return Ok(Vec::new()) };
        if self.decider.algorithm == Algorithm::Span {
            let span = SpanDecider::new(length, height, self.decider.options.error)?;
            return Ok(vec![Step::of_span(&span.plan, length.clone())]);
        }
        let (reduction, options) = (self.decider.reduction(height)?, &self.decider.options);
        let mut steps = Vec::new();
        if reduction.checks_ends {
            let (method, one) = ("the two end letters".into(), Count::from(1));
            steps.push(Step {
                depth: 0,
                procedure: "read",
                method,
                balance: 1,
                width: one.clone(),
                calls: 2.into(),
                queries: one,
                found: None,
            });
        }
        for &part in &reduction.parts {
            let root = reduction.task(part, length, options.error.get());
            self.planner.prepare(root, &options.progress)?;
            let (mut next, mut depth) = (Some((1.0, root)), 0);
            while let Some((calls, task)) = next.take() {
                let recipe = self.planner.recipe(task);
                let queries = self.planner.price(&recipe).count();
                steps.push(Step::new(depth, task, &recipe, calls, queries));
                if descend {
                    next = recipe.costliest(|part| self.planner.budget(part).log2());
                    depth += 1;
                }
            }
        }
        Ok(steps)
    }

    /// The even length from which the budget stays below the length; `None` if that is past 2^1000.
    ///
    /// Budgets grow with the length, so a budget b at length n settles every length between the two.
    /// This climbs until the budget is under a sixteenth of the length, far more than any step in
    /// its growth, and then walks down to the last length that loses.
    pub fn crossover(&mut self) -> Result<Option<Count>, Error> {
        let even_below = |count: &Count| &count.checked_div(&2.into()).unwrap_or_default() * 2;
        if self.decider.height
            > if self.decider.algorithm == Algorithm::Span { 4 } else { crate::MAX_HEIGHT }
        {
            return Ok(None);
        }
        // From twice the height on, the length no longer cuts the height down.
        let mut length = Count::from(2 * self.decider.height.max(8) as u64);
        let mut budget = self.budget(&length)?;
        while &budget * 16 >= length && length < longest() {
            if budget >= longest() {
                return Ok(None);
            }
            // A guess at where a budget that grows as √n would win. Going at most twice as
            // far lets a hopeless height show itself before the planning gets long.
            let bits = (2 * budget.bits()).saturating_sub(length.bits()).max(length.bits() + 1);
            length = Count::from(1) << bits.min(2 * length.bits()).min(MAX_LOG_LENGTH);
            budget = self.budget(&length)?;
        }
        if budget >= length {
            return Ok(None);
        }
        while budget < length {
            length = even_below(&budget);
            budget = self.budget(&length)?;
        }
        Ok(Some(length + 2.into()))
    }
}

fn longest() -> Count {
    Count::from(1) << MAX_LOG_LENGTH
}
