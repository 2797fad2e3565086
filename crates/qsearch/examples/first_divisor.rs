//! The least divisor of a number, by first-one search.

use qsearch::{Bits, Direction, Options, Oracle, first_one, seeded};

fn main() -> Result<(), qsearch::Error> {
    let number = 10_007 * 99_991;
    let divides = Oracle::new(Bits::from_fn(100_000, |d| d > 1 && number % d == 0));
    let outcome = first_one(&divides, Direction::Right, &Options::default(), &mut seeded(1))?;
    println!(
        "least divisor {:?}, in {} queries of at most {}",
        outcome.found, outcome.queries, outcome.budget
    );
    Ok(())
}
