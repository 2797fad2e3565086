use dyck::{Algorithm, Count, Decider, ErrorTarget, Options};

fn third(height: usize, algorithm: Algorithm) -> Decider {
    Decider::new(height)
        .with_algorithm(algorithm)
        .with_options(Options::default().with_error(ErrorTarget::THIRD))
}

#[test]
fn tuned_budgets_at_a_million_letters() {
    for (levels, ceiling) in [(1, 6e3), (2, 2e7), (3, 5e10), (4, 1e14)] {
        for decider in [third(levels, Algorithm::Recursive), third(2 * levels, Algorithm::Paired)] {
            assert!(decider.budget(&Count::from(1 << 20)).unwrap().to_f64() <= ceiling);
        }
    }
}

#[test]
fn the_crossover_is_the_last_length_that_loses_plus_two() {
    for (height, algorithm) in
        [(1, Algorithm::Recursive), (1, Algorithm::Paired), (2, Algorithm::Paired)]
    {
        let mut costs = third(height, algorithm).costs();
        let last = (1..2000)
            .map(|half| 2 * half)
            .filter(|&len| costs.budget(&len.into()).unwrap() >= len.into())
            .max();
        assert_eq!(costs.crossover().unwrap().unwrap(), last.unwrap() + 2);
    }
    let mut costs = third(3, Algorithm::Recursive).costs();
    let crossover = costs.crossover().unwrap().unwrap();
    for length in (0..60).map(|step| &crossover * (1 + step * step)) {
        assert!(costs.budget(&length).unwrap() < length);
    }
    assert_eq!(third(256, Algorithm::Recursive).costs().crossover().unwrap(), None);
}
