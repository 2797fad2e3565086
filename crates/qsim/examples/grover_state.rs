//! Grover's search on a state vector: one marked item among 1000.

use qsim::{Bits, Oracle, Progress, State};

fn main() -> Result<(), qsim::Error> {
    let oracle = Oracle::new(Bits::from_fn(1000, |item| item == 617));
    let mut state = State::<f64>::uniform(&[1000])?;
    state.grover(&oracle, 24, &Progress::default())?;
    let item = state.measure(0, &mut qsim::seeded(1))?;
    println!("measured item {item} after {} queries", oracle.queries());
    Ok(())
}
