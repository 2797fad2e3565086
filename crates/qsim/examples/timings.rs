//! Times the simulator's workloads: `timings QUBITS` prints each name with its best time in seconds.

use std::{error::Error, f64::consts::PI, time::Instant};

use qsim::{Amplitude, Bits, Circuit, Complex64, Gate, Oracle, Progress, State};

fn report(
    name: &str,
    units: usize,
    qubits: usize,
    mut work: impl FnMut() -> Result<(), qsim::Error>,
) -> Result<(), qsim::Error> {
    let mut best = f64::INFINITY;
    for _ in 0..if qubits < 20 { 50 } else { 7 } {
        let start = Instant::now();
        work()?;
        best = best.min(start.elapsed().as_secs_f64());
    }
    println!("{name} {}", best / units as f64);
    Ok(())
}

fn grover<A: Amplitude>(name: &str, qubits: usize) -> Result<(), qsim::Error> {
    let mut state = State::<A>::uniform(&[1 << qubits])?;
    let scattered = |item: usize| item.wrapping_mul(0x9e37_79b9).count_ones().is_multiple_of(2);
    for (suffix, half) in [("", false), ("-half", true)] {
        let oracle =
            Oracle::new(Bits::from_fn(
                1 << qubits,
                |item| if half { scattered(item) } else { item == 5 },
            ));
        report(&format!("{name}{suffix}"), 20, qubits, || {
            state.grover(&oracle, 20, &Progress::default())
        })?;
    }
    Ok(())
}

fn main() -> Result<(), Box<dyn Error>> {
    let qubits: usize = std::env::args().nth(1).map_or(Ok(22), |text| text.parse())?;
    let mut state = State::<Complex64>::qubits(qubits)?;
    let (mut hadamard, mut qft) = (Circuit::new(qubits)?, Circuit::new(qubits)?);
    for high in (0..qubits).rev() {
        hadamard.push(Gate::H, qubits - 1 - high, &[])?;
        qft.push(Gate::H, high, &[])?;
        for low in 0..high {
            qft.push(Gate::Phase(PI / f64::from(1 << (high - low))), high, &[(low, 1)])?;
        }
    }
    for low in 0..qubits / 2 {
        qft.swap(low, qubits - 1 - low)?;
    }
    report("hadamard", 1, qubits, || hadamard.run(&mut state))?;
    report("qft", 1, qubits, || qft.run(&mut state))?;
    report("million-shots", 1, qubits.max(20), || {
        state.sample(1_000_000, &mut qsim::seeded(1)).map(drop)
    })?;
    drop(state);
    grover::<f64>("grover-real", qubits)?;
    Ok(grover::<Complex64>("grover-complex", qubits)?)
}
