//! The adversary bound, with one unknown for each pair of inputs of different values.
//!
//! Maximise 2·ΣG, subject to Σp ≤ 1 and, for each block, diag(p) - G ⪰ 0 on the pairs that differ
//! at its position. Then Γ = G / √(p·pᵀ), and the multipliers are the Gram matrices of the dual
//! vectors. Adv also asks for G ≥ 0. With over two values, Adv± also asks for diag(p) + G ⪰ 0, whose
//! multipliers give the vectors that count negatively.

use ndarray::Array2;
use rustc_hash::FxHashMap;

use super::{Certificates, gather};
use crate::{
    SymbolTable,
    function::symbols::MaskedBlock,
    sdp::{Cone, Matrix, PrimalDual, Sdp, Term},
};

pub struct Pairs<'a> {
    function: &'a SymbolTable,
    positive: bool,
    /// The first unknowns are G on these, and the rest are p.
    pairs: Vec<[usize; 2]>,
    blocks: Vec<MaskedBlock>,
    /// The cones are the blocks for each sign, then Σp ≤ 1, then any G ≥ 0.
    program: Sdp,
}

impl<'a> Pairs<'a> {
    pub fn unknowns(function: &SymbolTable) -> usize {
        function.pairs().count() + function.inputs()
    }

    /// The signs of G in the cones.
    pub fn signs(function: &SymbolTable, positive: bool) -> &'static [f64] {
        if positive || function.has_two_values() { &[-1.0] } else { &[-1.0, 1.0] }
    }

    pub fn new(function: &'a SymbolTable, positive: bool) -> Self {
        let pairs: Vec<[usize; 2]> = function.pairs().collect();
        let blocks: Vec<MaskedBlock> =
            (0..function.width()).flat_map(|position| function.blocks(position)).collect();
        let cone = |block: &MaskedBlock, sign: f64| {
            let places: FxHashMap<usize, usize> = block.inputs.iter().copied().zip(0..).collect();
            let off_diagonal = pairs.iter().enumerate().filter_map(|(unknown, &[x, y])| {
                let term =
                    Term { unknown, row: *places.get(&x)?, column: *places.get(&y)?, factor: sign };
                function.differ_at(block.position, x, y).then_some(term)
            });
            let diagonal = block
                .inputs
                .iter()
                .enumerate()
                .map(|(place, input)| Term::diagonal(pairs.len() + input, place, 1.0));
            Cone::new(block.inputs.len(), off_diagonal.chain(diagonal).collect())
        };
        let signs = Self::signs(function, positive).iter();
        let mut cones: Vec<Cone> =
            signs.flat_map(|&sign| blocks.iter().map(move |block| cone(block, sign))).collect();
        let unknowns = pairs.len() + function.inputs();
        cones.push(Cone::inequality(1.0, -1.0, pairs.len()..unknowns));
        cones.extend(
            (0..pairs.len())
                .filter(|_| positive)
                .map(|pair| Cone::inequality(0.0, 1.0, pair..pair + 1)),
        );
        let objective =
            (0..unknowns).map(|unknown| if unknown < pairs.len() { 2.0 } else { 0.0 }).collect();
        Self { function, positive, pairs, blocks, program: Sdp { objective, cones } }
    }

    /// Starts with Σp = 1/2, and G small enough for every block to be diagonally dominant.
    pub fn method(&self) -> PrimalDual<'_> {
        let inputs = self.function.inputs() as f64;
        let mut unknowns = vec![0.5 / inputs; self.program.objective.len()];
        unknowns[..self.pairs.len()].fill(if self.positive {
            0.25 / (inputs * inputs)
        } else {
            0.0
        });
        let identity = |cone: &Cone| Matrix::identity(cone.size(), cone.size()) * 2.0;
        let mut multipliers: Vec<Matrix> = self.program.cones.iter().map(identity).collect();
        // The multiplier of Σp ≤ 1 is the bound, which starts above every input's load.
        let block_cones = self.blocks.len() * Self::signs(self.function, self.positive).len();
        multipliers[block_cones] *= block_cones as f64;
        PrimalDual::new(&self.program, unknowns, multipliers)
    }

    pub fn certificates(&self, method: &PrimalDual<'_>) -> Certificates {
        let (weights, masses) = method.unknowns.split_at(self.pairs.len());
        let mut matrix = Array2::zeros((masses.len(), masses.len()));
        for (&[x, y], weight) in self.pairs.iter().zip(weights) {
            matrix[(x, y)] = weight / (masses[x] * masses[y]).sqrt();
            matrix[(y, x)] = matrix[(x, y)];
        }
        let vectors = |grams: &[Matrix]| {
            let factors = grams.iter().map(|gram| Some(gram.clone().cholesky()?.unpack()));
            Some(gather(self.function, &self.blocks, &factors.collect::<Option<Vec<_>>>()?))
        };
        let signs = Self::signs(self.function, self.positive).len();
        let duals = method.multipliers.chunks(self.blocks.len()).take(signs).map(vectors).collect();
        Certificates { matrix, duals }
    }
}
