#[cfg(not(feature = "sparse-solver"))]
use super::dense_factor::Factor;
#[cfg(feature = "sparse-solver")]
use super::sparse_factor::Factor;
use crate::Error;

/// An edge between two vertices.
#[derive(Clone, Copy, Debug)]
pub struct Link {
    pub ends: [u32; 2],
    /// The square root of its conductance.
    pub weight: f64,
}

impl Link {
    /// The same edge, with each end renamed.
    pub fn moved(self, rename: impl Fn(u32) -> u32) -> Self {
        Self { ends: self.ends.map(rename), ..self }
    }
}

/// A term of a symmetric matrix, on or below its diagonal. Terms in one place add up.
pub struct Entry {
    pub row: u32,
    pub column: u32,
    pub value: f64,
}

/// For each vertex, the least vertex joined to it.
pub fn components(vertices: usize, links: &[Link]) -> Vec<u32> {
    let mut parent: Vec<u32> = (0..vertices as u32).collect();
    for link in links {
        let [a, b] = link.ends.map(|mut vertex| {
            while parent[vertex as usize] != vertex {
                parent[vertex as usize] = parent[parent[vertex as usize] as usize];
                vertex = parent[vertex as usize];
            }
            vertex
        });
        parent[a.max(b) as usize] = a.min(b);
    }
    // Parents come first, so one pass finishes the job.
    (0..vertices).for_each(|vertex| parent[vertex] = parent[parent[vertex] as usize]);
    parent
}

/// A graph's Laplacian, factored once, with each component tied to the ground at its least vertex.
pub struct Laplacian(Factor);

impl Laplacian {
    pub fn new(vertices: usize, links: &[Link]) -> Result<Self, Error> {
        let roots = components(vertices, links);
        let mut diagonal: Vec<f64> =
            (0..).zip(roots).map(|(vertex, root)| f64::from(vertex == root)).collect();
        let mut entries = Vec::with_capacity(vertices + links.len());
        for &Link { ends: [a, b], weight } in
            links.iter().filter(|link| link.ends[0] != link.ends[1])
        {
            diagonal[a as usize] += weight * weight;
            diagonal[b as usize] += weight * weight;
            entries.push(Entry { row: a.max(b), column: a.min(b), value: -weight * weight });
        }
        entries.extend((0..).zip(diagonal).map(|(row, value)| Entry { row, column: row, value }));
        let factor = Factor::new(vertices, entries).ok_or_else(|| Error::Argument {
            name: "the network's size and range of resistances".into(),
            range: Factor::REACH.into(),
            value: vertices as f64,
        });
        Ok(Self(factor?))
    }

    /// Turns the currents into each vertex, which sum to 0 in each component, into potentials.
    pub fn solve(&self, currents: &mut [f64]) {
        self.0.solve(currents);
    }
}
