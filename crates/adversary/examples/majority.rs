//! The adversary bound of the majority of five bits.

use adversary::{Solver, Table};

fn main() -> Result<(), adversary::Error> {
    let bracket =
        Solver::default().solve(&Table::from_fn(5, |input| Some(input.count_ones() >= 3))?)?;
    println!("Adv± is between {:.5} and {:.5}", bracket.lower, bracket.upper);
    Ok(())
}
