//! The adversary bound of a table, as a bracket with a certificate for each end.

mod barrier;
mod pairs;

use ndarray::Array2;

use self::{
    barrier::{Barrier, Split},
    pairs::Pairs,
};
use crate::{
    Error, MAX_DENSE, Solver, Stop, SymbolTable, Table,
    error::within,
    function::symbols::MaskedBlock,
    sdp::{self, MAX_UNKNOWNS, Matrix},
};

/// The barrier method takes several times as many steps, so it is chosen only if the pairs are so
/// many times its unknowns.
const BARRIER_HANDICAP: usize = 2;
const REMEDY: &str = "a table with fewer inputs of its rarer values would work, and so would a function of the weight alone, solved by symmetry";

/// Two ends between which the bound lies. Both are computed from their certificates, not taken from the method.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Bracket {
    /// The ratio that [`check()`](crate::check()) gives for `matrix`.
    pub lower: f64,
    /// What [`dual_bound`](crate::dual_bound) gives for `vectors`.
    pub upper: f64,
    /// Whether the gap was reached. If not, the bracket is still true.
    pub solved: bool,
    /// Why the solver stopped.
    pub stop: Stop,
    /// An adversary matrix.
    pub matrix: Array2<f64>,
    /// A dual solution.
    pub vectors: Vec<Array2<f64>>,
    /// The rest of it, for [`SymbolTable::dual_bound`]. It is empty but for Adv± with over two values.
    pub negative_vectors: Vec<Array2<f64>>,
}

/// What a method's point suggests. It is not yet checked.
struct Certificates {
    matrix: Array2<f64>,
    /// The dual vectors, and then any that count negatively.
    duals: Option<Vec<Vec<Array2<f64>>>>,
}

/// The dual vectors of each position, from a row for each input of each block. The blocks of a
/// position share their coordinates, since no constraint joins them.
fn gather(function: &SymbolTable, blocks: &[MaskedBlock], factors: &[Matrix]) -> Vec<Array2<f64>> {
    let at = |position| {
        let here =
            || blocks.iter().zip(factors).filter(move |(block, _)| block.position == position);
        let dimension = here().map(|(_, factor)| factor.ncols()).max().unwrap_or(0);
        let mut vectors = Array2::zeros((function.inputs(), dimension));
        for (block, factor) in here() {
            for (&input, vector) in block.inputs.iter().zip(factor.row_iter()) {
                vectors
                    .row_mut(input)
                    .iter_mut()
                    .zip(vector.iter())
                    .for_each(|(to, from)| *to = *from);
            }
        }
        vectors
    };
    (0..function.width()).map(at).collect()
}

impl Solver {
    /// Brackets the adversary bound of a Boolean function.
    pub fn solve(&self, table: &Table) -> Result<Bracket, Error> {
        self.solve_symbols(&SymbolTable::of(table)?)
    }

    /// Brackets the adversary bound of a function over any alphabet, with any values.
    pub fn solve_symbols(&self, function: &SymbolTable) -> Result<Bracket, Error> {
        let (limits, inputs) = (self.limits()?, function.inputs());
        within("the number of inputs", inputs as f64, MAX_DENSE, REMEDY)?;
        let pairs = Pairs::unknowns(function);
        let split = (function.is_boolean() && !self.positive).then(|| Split::new(function));
        let split = split.filter(|split| {
            pairs >= BARRIER_HANDICAP * split.unknowns()
                || pairs > MAX_UNKNOWNS.max(split.unknowns())
        });
        let (unknowns, order) = match &split {
            Some(split) => (split.unknowns(), split.rarer.len()),
            None => (pairs, inputs * Pairs::signs(function, self.positive).len()),
        };
        // The adversary matrices take as much as a quarter of a cone of all inputs.
        sdp::check_size(
            unknowns as f64,
            (inputs * (function.width() * order + inputs / 4)) as f64,
            REMEDY,
        )?;

        let vectors = vec![Array2::zeros((inputs, 0)); function.width()];
        let mut best = Bracket {
            lower: 0.0,
            upper: function.dual_bound(&vectors, &[], self.positive)?,
            solved: false,
            stop: Stop::Solved,
            matrix: Array2::zeros((inputs, inputs)),
            vectors,
            negative_vectors: Vec::new(),
        };
        let mut improve = |certificates| self.improve(function, certificates, &mut best);
        let stop = match &split {
            _ if pairs == inputs => Stop::Solved,
            Some(split) => sdp::run(Barrier::new(split), &limits, |method| {
                improve(method.certificates(function))
            })?,
            None => {
                let pairs = Pairs::new(function, self.positive);
                sdp::run(pairs.method(), &limits, |method| improve(pairs.certificates(method)))?
            }
        };
        Ok(Bracket { solved: stop == Stop::Solved, stop, ..best })
    }

    /// Keeps each certificate if it checks and is the best so far. Says whether the gap is reached.
    fn improve(
        &self,
        function: &SymbolTable,
        certificates: Certificates,
        best: &mut Bracket,
    ) -> bool {
        let Certificates { matrix, duals } = certificates;
        if let Ok(check) = function.check(matrix.view())
            && (check.positive || !self.positive)
            && check.ratio() > best.lower
        {
            (best.lower, best.matrix) = (check.ratio(), matrix);
        }
        let mut duals = duals.into_iter().flatten();
        if let (Some(vectors), negative) = (duals.next(), duals.next().unwrap_or_default())
            && let Ok(upper) = function.dual_bound(&vectors, &negative, self.positive)
            && upper < best.upper
        {
            (best.upper, best.vectors, best.negative_vectors) = (upper, vectors, negative);
        }
        self.is_narrow(best.lower, best.upper)
    }
}
