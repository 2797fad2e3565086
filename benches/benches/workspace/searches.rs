use criterion::Criterion;
use qsearch::{Bits, Direction, Engine, Grover, NoisySearch, Options, Oracle, first_one, seeded};

pub fn bench(criterion: &mut Criterion) {
    let options = Options::default().with_engine(Engine::Statevector);
    let oracle = Oracle::new(Bits::from_fn(1 << 18, |item| item == 200_000));
    for (name, search) in [("search/known", Grover::Known(1)), ("search/unknown", Grover::Unknown)]
    {
        criterion.bench_function(name, |b| {
            b.iter(|| search.run(&oracle, &options, &mut seeded(1)).unwrap())
        });
    }
    criterion.bench_function("search/first", |b| {
        b.iter(|| first_one(&oracle, Direction::Right, &options, &mut seeded(1)).unwrap())
    });
    let accept: Vec<f64> = (0..40).map(|j| if j == 7 { 0.9 } else { 0.1 }).collect();
    criterion.bench_function("search/noisy", |b| {
        b.iter(|| NoisySearch::new(&accept, 0.1, 1, &options).unwrap().run(&mut seeded(1)))
    });
}
