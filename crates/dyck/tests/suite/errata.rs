//! The examples on which the printed algorithm goes wrong, by their rows in `docs/errata.md`.

use dyck::{Decider, Direction, ErrorTarget, Find, Finder, Options, Word, seeded};

fn options() -> Options {
    Options::default().with_error(ErrorTarget::new(1e-9).unwrap())
}

fn member(text: &str, height: usize) -> bool {
    Decider::new(height)
        .with_options(options())
        .run(&text.parse::<Word>().unwrap().oracle(), &mut seeded(0))
        .unwrap()
        .member
}

fn find(finder: Finder, text: &str) -> Option<(usize, usize)> {
    let outcome = finder
        .with_options(options())
        .run(&text.parse::<Word>().unwrap().oracle(), &mut seeded(0))
        .unwrap();
    assert!(outcome.queries <= outcome.budget);
    outcome.found.map(|found| (found.start, found.end))
}

#[test]
fn row_1_the_whole_padded_word_is_searched() {
    assert!(!member("((", 1));
    assert!(!member("()((", 2));
}

#[test]
fn row_2_no_substring_in_a_padding_of_k_means_a_member() {
    assert!(member("(())", 2));
    assert_eq!(find(Finder::new(Find::Any, 3), "))(())(("), None);
    assert!(find(Finder::new(Find::Any, 3), "))))(())((((").is_some());
}

#[test]
fn row_3_a_minimal_substring_holds_no_other() {
    let word: Word = "()(()".parse().unwrap();
    assert_eq!(
        word.minimal_substrings(2).map(|found| (found.start, found.end)).collect::<Vec<_>>(),
        [(2, 3)]
    );
}

#[test]
fn row_4_find_from_stays_inside_its_range() {
    assert_eq!(
        find(Finder::new(Find::From { at: 2, length: 4 }, 3).with_range(2..=5), "(((((("),
        Some((2, 4))
    );
}

#[test]
fn row_5_neighbours_may_overlap() {
    for (at, length) in (0..4).flat_map(|at| [(at, 3), (at, 4)]) {
        assert_eq!(
            find(Finder::new(Find::From { at, length }, 3), "(((("),
            Some(if at < 3 { (0, 2) } else { (1, 3) })
        );
    }
}

#[test]
fn row_6_right_walks_rightward() {
    for balance in [2, 3] {
        assert_eq!(
            find(Finder::new(Find::First(Direction::Right), balance), "((()))"),
            Some((0, balance - 1))
        );
        assert_eq!(
            find(Finder::new(Find::First(Direction::Left), balance), "((()))"),
            Some((6 - balance, 5))
        );
    }
}

#[test]
fn row_7_find_first_keeps_its_budget_among_many_substrings() {
    assert_eq!(
        find(Finder::new(Find::First(Direction::Left), 3), &"(".repeat(100)),
        Some((97, 99))
    );
    assert_eq!(
        find(Finder::new(Find::First(Direction::Right), 5), &"(".repeat(5000)),
        Some((0, 4))
    );
}

#[test]
fn row_8_the_lowest_level_reads_nothing_outside_its_range() {
    assert_eq!(
        find(Finder::new(Find::From { at: 1, length: 2 }, 2).with_range(1..=2), "(())"),
        None
    );
    assert_eq!(find(Finder::new(Find::Any, 2).with_range(1..=2), "(())"), None);
}
