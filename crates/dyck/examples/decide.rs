//! Decides one word at three heights.

use dyck::{Decider, Word, seeded};

fn main() -> Result<(), dyck::Error> {
    let word: Word = "(()(()))".parse()?;
    for height in 1..=3 {
        let decision = Decider::new(height).run(&word.oracle(), &mut seeded(1))?;
        println!(
            "height {height}: member {}, {} queries on the {} engine",
            decision.member, decision.queries, decision.engine
        );
    }
    Ok(())
}
