//! Cholesky's factorisation of a small matrix, for builds without the feature `sparse-solver`.

use nalgebra::{Cholesky, DMatrix, DVectorViewMut, Dyn};

use super::laplacian::Entry;

/// A dense factor of this order takes about a second.
const MAX_ORDER: usize = 2048;

pub struct Factor(Cholesky<f64, Dyn>);

impl Factor {
    pub const REACH: &str =
        "small enough to factor, and at most 2048 vertices without the feature sparse-solver";

    pub fn new(order: usize, terms: Vec<Entry>) -> Option<Self> {
        let mut lower = (order <= MAX_ORDER).then(|| DMatrix::zeros(order, order))?;
        for Entry { row, column, value } in terms {
            lower[(row as usize, column as usize)] += value;
        }
        lower.cholesky().map(Self)
    }

    pub fn solve(&self, right: &mut [f64]) {
        let order = right.len();
        self.0.solve_mut(&mut DVectorViewMut::from_slice(right, order));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_solves_a_small_system_and_refuses_one_past_its_reach() {
        let terms = [(0, 0, 2.0), (1, 0, -0.5), (1, 0, -0.5), (1, 1, 2.0)];
        let terms = terms.map(|(row, column, value)| Entry { row, column, value });
        let mut right = [0.0, 3.0];
        Factor::new(2, terms.into()).unwrap().solve(&mut right);
        assert!((right[0] - 1.0).abs() + (right[1] - 2.0).abs() < 1e-14);
        let identity = (0..=MAX_ORDER as u32).map(|row| Entry { row, column: row, value: 1.0 });
        assert!(Factor::new(MAX_ORDER + 1, identity.collect()).is_none());
        assert!(Factor::REACH.contains(&MAX_ORDER.to_string()));
    }
}
