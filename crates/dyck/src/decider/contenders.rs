//! The one place that knows every algorithm, and the choice among them.

use qsearch::{Engine, Options};
use qsim::parallel;

use crate::{
    Algorithm, Error, Quote, Refusal,
    implementation::{Implementation, Size},
    interrogation::Interrogation,
    ladder::Ladder,
    recursive::Recursive,
    span::Span,
};

/// `None` for `best`, which stands for one of the others.
fn implementation(algorithm: Algorithm, options: &Options) -> Option<Box<dyn Implementation>> {
    match algorithm {
        Algorithm::Recursive => Some(Box::new(Recursive::on_letters(options))),
        Algorithm::Paired => Some(Box::new(Recursive::on_pairs(options))),
        Algorithm::Span => Some(Box::new(Span::new(options))),
        Algorithm::Ladder => Some(Box::new(Ladder::new(options))),
        Algorithm::Interrogation => Some(Box::new(Interrogation::new(options))),
        Algorithm::Best => None,
    }
}

struct Contender {
    algorithm: Algorithm,
    implementation: Box<dyn Implementation>,
}

/// Every algorithm, under one set of options. A tie goes to the one declared later, which is the
/// quicker to simulate.
pub struct Contenders {
    all: Vec<Contender>,
    asked_engine: Engine,
}

/// The cheapest algorithm that passes some check, and the cheaper ones that failed it.
pub struct Cheapest {
    pub quote: Option<Quote>,
    pub passed_over: Vec<Refusal>,
}

impl Contender {
    fn quote(&mut self, size: &Size) -> Result<Quote, Error> {
        Ok(Quote { algorithm: self.algorithm, budget: self.implementation.budget(size)? })
    }

    fn takes(&self, height: usize) -> bool {
        height <= self.implementation.max_height()
    }
}

impl Contenders {
    pub fn new(options: &Options) -> Self {
        let contender = |&algorithm: &Algorithm| {
            Some(Contender { algorithm, implementation: implementation(algorithm, options)? })
        };
        let all = Algorithm::ALL.iter().rev().filter_map(contender).collect();
        Self { all, asked_engine: options.engine }
    }

    /// The implementation of any algorithm but `best`.
    pub fn get(&mut self, algorithm: Algorithm) -> &mut dyn Implementation {
        let contender = self.all.iter_mut().find(|contender| contender.algorithm == algorithm);
        &mut *contender.expect("best is settled before this").implementation
    }

    /// The algorithms that take this height, in the order that breaks ties.
    pub fn taking(&self, height: usize) -> impl Iterator<Item = Algorithm> {
        self.all
            .iter()
            .filter(move |contender| contender.takes(height))
            .map(|contender| contender.algorithm)
    }

    /// The budget of each algorithm that takes this height, cheapest first.
    pub fn quotes(&mut self, size: &Size) -> Result<Vec<Quote>, Error> {
        let taking =
            Vec::from_iter(self.all.iter_mut().filter(|contender| contender.takes(size.height)));
        let quotes = parallel::map(taking, |contender| contender.quote(size));
        let mut quotes: Vec<Quote> = quotes.into_iter().collect::<Result<_, _>>()?;
        quotes.sort_by(|a, b| a.budget.cmp(&b.budget));
        Ok(quotes)
    }

    /// The algorithm of least budget.
    pub fn cheapest(&mut self, size: &Size) -> Result<Algorithm, Error> {
        let choice = self.choose(size, |_| None)?;
        Ok(choice.quote.expect("interrogation takes every height").algorithm)
    }

    /// The algorithm of least budget that can be simulated. A model is no simulation, so the
    /// `modelled` engine counts only if it was asked for.
    pub fn cheapest_to_run(&mut self, size: &Size, shots: usize) -> Result<Cheapest, Error> {
        let asked = self.asked_engine;
        self.choose(size, |implementation| match implementation.engine(size, shots) {
            Ok(Engine::Modelled) if asked != Engine::Modelled => {
                Some("at this length its inner calls can only be modelled".into())
            }
            Ok(_) => None,
            Err(refusal) => Some(refusal.to_string()),
        })
    }

    fn choose(
        &mut self,
        size: &Size,
        obstacle: impl Fn(&dyn Implementation) -> Option<String>,
    ) -> Result<Cheapest, Error> {
        let mut choice = Cheapest { quote: None, passed_over: Vec::new() };
        for contender in self.all.iter_mut().filter(|contender| contender.takes(size.height)) {
            let least = choice.quote.as_ref().map(|quote| &quote.budget);
            let least_bits = contender.implementation.least_log2_budget(size) as u64;
            if least.is_some_and(|least| least.bits() <= least_bits) {
                continue;
            }
            let quote = contender.quote(size)?;
            if least.is_some_and(|least| *least <= quote.budget) {
                continue;
            }
            match obstacle(&*contender.implementation) {
                Some(reason) => choice.passed_over.push(Refusal { quote, reason }),
                None => {
                    choice.passed_over.retain(|refusal| refusal.quote.budget < quote.budget);
                    choice.quote = Some(quote);
                }
            }
        }
        choice.passed_over.sort_by(|a, b| a.quote.budget.cmp(&b.quote.budget));
        Ok(choice)
    }
}
