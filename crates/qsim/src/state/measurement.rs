use ndarray::Array1;
use rand::{Rng, RngExt, seq::SliceRandom};

use super::State;
use crate::{Amplitude, Error, check_memory};

impl<A: Amplitude> State<A> {
    /// For each value of a register, the probability that it is measured and `also` holds, this
    /// being pairs (register, value).
    pub fn probabilities(
        &self,
        register: usize,
        also: &[(usize, usize)],
    ) -> Result<Array1<f64>, Error> {
        let (condition, register) = (self.condition(&[register], also)?, self.register(register)?);
        check_memory(8.0 * register.size as f64)?;
        let mut law = Array1::zeros(register.size);
        for (index, amplitude) in self.amplitudes.iter().enumerate() {
            if condition.holds(index) {
                law[register.digit(index)] += amplitude.probability();
            }
        }
        Ok(law)
    }

    /// Draws the basis states that measuring `shots` copies would give, in one pass over the state.
    pub fn sample(&self, shots: usize, rng: &mut impl Rng) -> Result<Vec<usize>, Error> {
        check_memory(16.0 * shots as f64)?;
        let mut points: Vec<f64> = (0..shots).map(|_| rng.random()).collect();
        points.sort_unstable_by(f64::total_cmp);
        let mut samples = Vec::with_capacity(shots);
        let mut sum = 0.0;
        for (index, amplitude) in self.amplitudes.iter().enumerate() {
            sum += amplitude.probability();
            while points.get(samples.len()).is_some_and(|&point| point < sum) {
                samples.push(index);
            }
        }
        if samples.len() < shots {
            // Rounding left the total just short of 1.
            samples.resize(
                shots,
                self.amplitudes.iter().rposition(|a| a.probability() > 0.0).unwrap_or(0),
            );
        }
        samples.shuffle(rng);
        Ok(samples)
    }

    /// Measures a register, and collapses the state onto the result.
    pub fn measure(&mut self, register: usize, rng: &mut impl Rng) -> Result<usize, Error> {
        let register = self.register(register)?;
        let value = register.digit(self.sample(1, rng)?[0]);
        self.multiply_where(A::zero(), |index| register.digit(index) != value);
        let norm =
            self.amplitudes.iter().map(|amplitude| amplitude.probability()).sum::<f64>().sqrt();
        self.multiply_where(norm.recip().into(), |_| true);
        Ok(value)
    }
}
