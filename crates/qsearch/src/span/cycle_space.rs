use qsim::Wire;

use super::{
    Transducer,
    laplacian::{Laplacian, Link},
};
use crate::Error;

/// The reflection about a network's cycle space, with e an extra edge from source to sink.
pub struct NetworkTransducer {
    strands: Vec<Strand>,
    labels: Vec<(usize, bool)>,
    vertices: usize,
    laplacian: Laplacian,
}

/// One edge, or two that follow each other through a vertex that has no others. A cycle passes
/// both alike, so they enter the Laplacian as one, which makes it several times smaller.
struct Strand {
    link: Link,
    /// The amplitudes of a unit of flow; the second is 0 if there is one edge.
    flow: [f64; 2],
}

impl Strand {
    fn edges(&self) -> usize {
        1 + usize::from(self.flow[1] != 0.0)
    }

    fn along(&self, amplitudes: &[f64]) -> f64 {
        self.flow[0] * amplitudes[0] + self.flow[1] * amplitudes[self.edges() - 1]
    }
}

impl NetworkTransducer {
    pub(super) fn new(
        vertices: usize,
        mut links: &[Link],
        labels: Vec<(usize, bool)>,
    ) -> Result<Self, Error> {
        let mut degrees = vec![0u32; vertices];
        links.iter().flat_map(|link| link.0).for_each(|vertex| degrees[vertex as usize] += 1);
        let (mut names, mut named, mut strands) = (vec![None; vertices], 0, Vec::new());
        while let Some((&([from, middle], first), rest)) = links.split_first() {
            let (to, weight, flow) = match rest.first() {
                Some(&([next, to], second)) if next == middle && degrees[middle as usize] == 2 => {
                    let weight = first.recip().hypot(second.recip()).recip();
                    (to, weight, [weight / first, weight / second])
                }
                _ => (middle, first, [1.0, 0.0]),
            };
            let ends = [from, to].map(|vertex| {
                *names[vertex as usize].get_or_insert_with(|| {
                    named += 1;
                    named - 1
                })
            });
            let strand = Strand { link: (ends, weight), flow };
            links = &links[strand.edges()..];
            strands.push(strand);
        }
        let (links, vertices): (Vec<Link>, _) =
            (strands.iter().map(|strand| strand.link).collect(), named as usize);
        Ok(Self { strands, labels, vertices, laplacian: Laplacian::new(vertices, &links)? })
    }
}

impl Transducer for NetworkTransducer {
    fn size(&self) -> usize {
        self.labels.len()
    }

    fn wire(&self, coordinate: usize) -> Wire {
        let (position, present) = self.labels[coordinate];
        if present { Wire::Not(position) } else { Wire::Bit(position) }
    }

    fn reflect(&self, state: &mut [f64], potentials: &mut Vec<f64>) {
        potentials.clear();
        potentials.resize(self.vertices, 0.0);
        let mut at = 0;
        for strand @ &Strand { link: ([a, b], weight), .. } in &self.strands {
            let current = weight * strand.along(&state[at..]);
            potentials[a as usize] += current;
            potentials[b as usize] -= current;
            at += strand.edges();
        }
        self.laplacian.solve(potentials);
        at = 0;
        for strand @ &Strand { link: ([a, b], weight), flow } in &self.strands {
            let cyclic = strand.along(&state[at..])
                - weight * (potentials[a as usize] - potentials[b as usize]);
            state[at] = 2.0 * cyclic * flow[0] - state[at];
            if strand.edges() == 2 {
                state[at + 1] = 2.0 * cyclic * flow[1] - state[at + 1];
            }
            at += strand.edges();
        }
    }
}
