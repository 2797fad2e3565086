use adversary::{HardWords, Progress, Solver, Table, seeded};
use criterion::Criterion;

pub fn bench(criterion: &mut Criterion) {
    let long = HardWords::new(2, 14).unwrap();
    criterion.bench_function("generator/2,14", |b| {
        b.iter(|| long.word(&long.sample_leaves(None, &mut seeded(1))).unwrap())
    });
    for (k, level) in [(2, 3), (3, 2)] {
        let family = HardWords::new(k, level).unwrap();
        criterion.bench_function(&format!("checker/{k},{level}"), |b| {
            b.iter(|| family.check(&Progress::default()).unwrap())
        });
    }
    for (len, height) in [(6, 3), (8, 2), (8, 4)] {
        let table = Table::dyck(len, height).unwrap();
        criterion.bench_function(&format!("solver/{len},{height}"), |b| {
            b.iter(|| Solver::default().solve(&table).unwrap())
        });
    }
}
