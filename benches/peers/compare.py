"""Times our release build and its peers in one run, in milliseconds. Start it through `run`."""

import itertools
import math
import subprocess
import sys
import time
from collections.abc import Callable

import cirq
import cvxpy
import numpy
import qsimcirq
import qulacs


def fastest(work: Callable[[], object], tries: int) -> float:
    def once() -> float:
        start = time.perf_counter()
        work()
        return time.perf_counter() - start

    return min(once() for _ in range(tries))


def output(*command: str) -> str:
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def qulacs_times(qubits: int, tries: int) -> dict[str, float]:
    state = qulacs.QuantumState(qubits)
    grover, layer, fourier = (qulacs.QuantumCircuit(qubits) for _ in range(3))
    for qubit in range(qubits):
        layer.add_H_gate(qubit)
    layer.update_quantum_state(state)

    def phase(angle: float, target: int, controls: range) -> object:
        gate = qulacs.gate.DenseMatrix(target, [[1, 0], [0, numpy.exp(1j * angle)]])
        for control in controls:
            gate.add_control_qubit(control, 1)
        return gate

    grover.add_gate(phase(math.pi, 0, range(1, qubits)))
    grover.add_gate(qulacs.gate.StateReflection(state.copy()))
    for target in range(qubits - 1, -1, -1):
        fourier.add_H_gate(target)
        for control in range(target):
            angle = math.pi * 0.5 ** (target - control)
            fourier.add_gate(phase(angle, target, range(control, control + 1)))
    for qubit in range(qubits // 2):
        fourier.add_SWAP_gate(qubit, qubits - 1 - qubit)

    def timed(circuit: qulacs.QuantumCircuit) -> float:
        return fastest(lambda: circuit.update_quantum_state(state), tries)

    return {"grover": timed(grover), "hadamard": timed(layer), "qft": timed(fourier)}


def numpy_grover(qubits: int, tries: int) -> float:
    amplitudes = numpy.ones(1 << qubits)

    def iteration() -> None:
        amplitudes[5] *= -1
        numpy.subtract(2 * amplitudes.mean(), amplitudes, out=amplitudes)

    return fastest(iteration, tries)


def google_hadamard(qubits: int, tries: int) -> float:
    """One layer, as the difference between circuits that a wide gate keeps from being fused."""
    wires = cirq.LineQubit.range(qubits)
    layer = [cirq.H.on_each(wires), cirq.Z(wires[0]).controlled_by(*wires[1:])]
    simulator = qsimcirq.QSimSimulator({"t": 2, "f": 4})

    def timed(layers: int) -> float:
        circuit = qsimcirq.QSimCircuit(cirq.Circuit([layer] * layers))
        return fastest(lambda: simulator.compute_amplitudes(circuit, [0]), tries)

    return (timed(6) - timed(2)) / 4


def clarabel_dyck(length: int, height: int) -> float:
    """The dual adversary program, with each position's matrix split into its two blocks."""
    words = list(itertools.product((1, -1), repeat=length))
    walks = numpy.cumsum(words, axis=1)
    member = (walks.min(axis=1) >= 0) & (walks.max(axis=1) <= height) & (walks[:, -1] == 0)
    select = numpy.eye(len(words))
    products, loads = [], []
    for letters, side in itertools.product(numpy.array(words).T, (False, True)):
        inside = select[:, ((letters > 0) != member) == side]
        gram = cvxpy.Variable((inside.shape[1],) * 2, PSD=True)
        products.append(inside[member] @ gram @ inside[~member].T)
        loads.append(inside @ cvxpy.diag(gram))
    problem = cvxpy.Problem(cvxpy.Minimize(cvxpy.max(sum(loads))), [sum(products) == 1])
    return fastest(lambda: problem.solve(solver="CLARABEL"), 1)


def show(workload: str, ours: float, peer: str, theirs: float) -> None:
    print(f"| {workload} | {1e3 * ours:.3g} | {peer} | {1e3 * theirs:.4g} | {theirs / ours:.1f} |")


def main() -> None:
    print("| workload | ours, ms | peer | theirs, ms | speed-up |\n|---|---|---|---|---|")
    for qubits in map(int, sys.argv[1:] or ["22", "24"]):
        tries = 3 if qubits >= 20 else 50
        lines = output("target/release/examples/timings", str(qubits)).splitlines()
        ours = {name: float(seconds) for name, seconds in map(str.split, lines)}
        theirs = qulacs_times(qubits, tries)
        for name, seconds in ours.items():
            if (kind := name.split("-")[0]) in theirs:
                show(f"{name}, {qubits}", seconds, "Qulacs", theirs[kind])
        if qubits >= 20:
            show(f"grover-real, {qubits}", ours["grover-real"], "numpy", numpy_grover(qubits, 9))
            show(f"hadamard, {qubits}", ours["hadamard"], "qsim", google_hadamard(qubits, tries))
    solve = fastest(lambda: output("target/release/dyckq", "bound", "--dyck", "6,3"), 3)
    show("bound --dyck 6,3", solve, "Clarabel", clarabel_dyck(6, 3))


if __name__ == "__main__":
    main()
