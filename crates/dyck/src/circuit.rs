use qsearch::{IndexRegister, nested::Search};
use qsim::{Bits, Circuit, Gate};

use crate::{
    Algorithm, Decider, Error, Word,
    error::at_most,
    plan::{Plan, Recipe},
};

impl Decider {
    /// The decider as a circuit with the word built in, if it has one level of search.
    ///
    /// The index registers come first, then an ancilla for each, then one for each end letter that
    /// is checked. The last qubit is 1 when the decider accepts.
    pub fn circuit(&self, word: &Word) -> Result<Circuit, Error> {
        at_most("the length of a word in a circuit", word.len(), 1 << 12)?;
        let Some(height) = self.effective_height(&(word.len() as u64).into()) else {
            let mut circuit = Circuit::new(1)?;
            if word.is_empty() {
                circuit.push(Gate::X, 0, &[])?;
            }
            return Ok(circuit);
        };
        let reduction = self.reduction(height)?;
        if self.algorithm == Algorithm::Span || reduction.levels() > 1 {
            return Err(Error::NoCircuit);
        }
        let (mut searches, mut next) = (Vec::new(), 0);
        for (recursion, padded, call) in self.compile(&word.oracle(), &reduction)? {
            // A part with no letters has no search.
            if let Recipe::FixedLen { search: Search::FixedPoint(search), .. } =
                recursion.plan[Plan::ROOT].recipe
            {
                let (bits, stride) = (padded.reveal(), reduction.letters.width());
                // The last letter has no neighbour, and so is compared with a closing bracket.
                let strings = [0, 1].map(|offset| {
                    Bits::from_fn(call.stop, |t| bits.get(t * stride + offset) != Some(false))
                });
                let index = IndexRegister::new(next, call.stop);
                next = index.end();
                searches.push((index, search, strings));
            }
        }
        let ends = if reduction.checks_ends { vec![(0, 0), (word.len() - 1, 1)] } else { vec![] };
        let mut circuit = Circuit::new(next + searches.len() + ends.len() + 1)?;
        let mut passed = Vec::new();
        for (index, search, strings) in &searches {
            index.amplify_agreement(&mut circuit, *search, strings, next + passed.len())?;
            passed.push((next + passed.len(), 1));
        }
        for (position, wanted) in ends {
            if word.bits().get(position) == Some(true) {
                circuit.push(Gate::X, next + passed.len(), &[])?;
            }
            passed.push((next + passed.len(), wanted));
        }
        circuit.push(Gate::X, next + passed.len(), &passed)?;
        Ok(circuit)
    }
}
