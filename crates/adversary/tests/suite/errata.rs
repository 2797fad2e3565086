//! Where the printed lower bounds go wrong, by the rows of `docs/errata.md`.

use adversary::{HardWords, Word};

fn words(k: usize, level: usize) -> Vec<Word> {
    let family = HardWords::new(k, level).unwrap();
    family.all_leaves().map(|leaves| family.word(&leaves).unwrap()).collect()
}

#[test]
fn row_9_words_are_taller_than_printed() {
    let word: Word = "(((((()))(((()))((())))))".parse().unwrap();
    let family = HardWords::new(2, 2).unwrap();
    assert!(family.leaves_in(&word).is_some());
    assert_eq!((word.heights().max(), family.height()), (Some(7), 7));
}

#[test]
fn row_10_the_printed_height_loses_positive_words() {
    let members = |height| {
        words(2, 2)
            .iter()
            .filter(|word| format!("{word})").parse::<Word>().unwrap().is_dyck(height))
            .count()
    };
    assert_eq!((members(6), members(7)), (81 - 15, 81));
}

#[test]
fn row_11_negative_words_dip_below_zero() {
    assert!(words(2, 1).contains(&"(()()))".parse().unwrap()));
    assert!(words(2, 2).iter().all(|word| word.heights().min() == Some(word.balance().min(0))));
}

#[test]
fn row_12_the_length_at_k_1() {
    assert!((0..9).all(|level| words(1, level).iter().map(Word::len).eq([2 * level + 1; 2])));
}

#[test]
fn row_13_the_exponent_grows_with_k() {
    let exponent = |k| {
        let family = HardWords::new(k, 1).unwrap();
        family.check(&Default::default()).unwrap().ratio().log(family.leaves() as f64)
    };
    assert!(
        (exponent(2) - 2f64.log(3.0)).abs() < 1e-9 && (2..6).all(|k| exponent(k + 1) > exponent(k))
    );
}
