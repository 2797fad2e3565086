//! From dual vectors to an algorithm. "From a solved bound" in `docs/span-programs.md` proves its cost.

use nalgebra::{DMatrix, DVectorViewMut};
use qsearch::span::{Plan, Run, Transducer};
use qsim::{Count, ErrorTarget, Oracle, Progress, Wire};

use crate::{Bracket, Error, SymbolTable, Table, error::sized};

/// Each spanning vector gets a coordinate of its own, whose square is at least this. The vectors are
/// then independent, so no rank has to be guessed, and their basis is accurate to about 1e-12.
const INDEPENDENCE: f64 = 1e-8;
/// The bound is raised by far more than an error of 1e-12 in the reflection can cost.
const ROUNDING: f64 = 1.0 + 1e-7;

/// The algorithm that attains a solved adversary bound: Adv± queries, rounded up, for error 1/3.
///
/// ```
/// use adversary::{ErrorTarget, OptimalAlgorithm, Oracle, Solver, Table};
/// let table = Table::dyck(4, 2)?;
/// let algorithm = OptimalAlgorithm::new(&table, &Solver::default().solve(&table)?, ErrorTarget::THIRD)?;
/// assert_eq!(algorithm.budget(), 3);
/// for (input, value) in table.rows() {
///     let run = algorithm.run(&Oracle::new(input.clone()), &Default::default())?;
///     assert!((run.probability() - f64::from(*value)).abs() <= 1.0 / 3.0);
/// }
/// # Ok::<(), adversary::Error>(())
/// ```
pub struct OptimalAlgorithm {
    reflection: Reflection,
    width: usize,
    plan: Plan,
}

/// The reflection about the span of e ⊕ v_x over the inputs of the rarer value, where v_xj lies in the
/// coordinates of (j, x_j). The dual constraints make each e ⊕ -v_y, in the opposite ones, orthogonal to it.
struct Reflection {
    wires: Vec<Wire>,
    basis: DMatrix<f64>,
    /// -1 if the rarer value is 0. Negating both U and the oracle exchanges the two answers.
    sign: f64,
}

impl OptimalAlgorithm {
    /// Builds the algorithm from the dual vectors of a bracket. Where they miss a constraint it is
    /// repaired as in [`dual_bound`](crate::dual_bound), so the error bound holds for any vectors.
    pub fn new(table: &Table, bracket: &Bracket, error: ErrorTarget) -> Result<Self, Error> {
        let (vectors, width, sides) = (&bracket.vectors, table.width(), table.sides());
        let value = sides[1].len() <= sides[0].len();
        let rarer = &sides[usize::from(value)];

        // Only the span matters, so the repairs of one input at one position share a coordinate.
        let mut own = DMatrix::from_element(table.rows().len(), width, INDEPENDENCE);
        let mut loads = SymbolTable::of(table)?.largest_loads(vectors, &[], false, |repair| {
            repair.inputs.iter().for_each(|&input| own[(input, repair.position)] += repair.load);
        })?;
        loads[usize::from(value)] +=
            if rarer.is_empty() { 0.0 } else { INDEPENDENCE * width as f64 };
        let (rarer_load, other_load) = (loads[usize::from(value)], loads[usize::from(!value)]);
        // This factor, and its inverse on the other side, make both loads their geometric mean.
        let balance = (other_load / rarer_load).powf(0.25);

        let shared: usize = vectors.iter().map(|vectors| 2 * vectors.ncols()).sum();
        let coordinates = 1 + shared + rarer.len() * width;
        qsim::check_memory((2 * coordinates * rarer.len() * size_of::<f64>()) as f64)?;
        let (mut span, mut wires) = (DMatrix::zeros(coordinates, rarer.len()), Vec::new());
        span.row_mut(0).fill(1.0);
        let mut add = |position: usize, bit: bool, entry: &dyn Fn(usize) -> f64| {
            wires.push(if bit == value { Wire::Not(position) } else { Wire::Bit(position) });
            for (column, &row) in
                rarer.iter().enumerate().filter(|&(_, &row)| table.bit(row, position) == bit)
            {
                span[(wires.len(), column)] = balance * entry(row);
            }
        };
        for (position, vectors) in vectors.iter().enumerate() {
            for (column, bit) in
                vectors.columns().into_iter().flat_map(|column| [(column, false), (column, true)])
            {
                add(position, bit, &|row| column[row]);
            }
            for &owner in rarer {
                let entry = own[(owner, position)].sqrt();
                add(position, table.bit(owner, position), &|row| {
                    if row == owner { entry } else { 0.0 }
                });
            }
        }
        let basis = if rarer.is_empty() { span } else { span.qr().q() };
        let bound = (rarer_load * other_load).sqrt() * ROUNDING;
        let reflection = Reflection { wires, basis, sign: if value { 1.0 } else { -1.0 } };
        Ok(Self { reflection, width, plan: Plan::new(bound, error)? })
    }

    /// The queries of every run.
    pub fn budget(&self) -> Count {
        self.plan.budget()
    }

    /// Runs on the state vector. The error bound holds for the table's inputs.
    pub fn run(&self, oracle: &Oracle, progress: &Progress) -> Result<Run, Error> {
        sized("the input", oracle.len(), self.width)?;
        Ok(self.plan.run(&self.reflection, oracle, progress)?)
    }
}

impl Transducer for Reflection {
    fn size(&self) -> usize {
        self.basis.nrows()
    }

    fn wire(&self, coordinate: usize) -> Wire {
        self.wires[coordinate - 1]
    }

    fn reflect(&self, state: &mut [f64], _: &mut Vec<f64>) {
        let mut state = DVectorViewMut::from_slice(state, self.size());
        let overlaps = self.basis.tr_mul(&state);
        state.gemv(2.0 * self.sign, &self.basis, &overlaps, -self.sign);
    }
}
