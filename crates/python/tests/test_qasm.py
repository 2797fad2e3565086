"""Qiskit loads the exported circuits, and its probabilities equal ours."""

import dyckq
import pytest
from qiskit import qasm2, qasm3
from qiskit.quantum_info import Statevector


def simulate(export, version):
    circuit = {2: qasm2, 3: qasm3}[version].loads(export.qasm)
    circuit.remove_final_measurements()
    assert (circuit.num_qubits, circuit.size()) == (export.qubits, export.gates)
    return Statevector(circuit)


@pytest.mark.parametrize("version", [2, 3])
@pytest.mark.parametrize(
    ("size", "item", "iterations"), [(8, 3, 2), (5, 4, 1), (1, 0, 1), (43, 6, 3), (64, 31, 1)]
)
def test_grover(version, size, item, iterations):
    search = {"size": size, "marked": [item], "iterations": iterations}
    success = dyckq.search.grover(**search).success_probability
    expected = [success if i == item else (1 - success) / (size - 1) for i in range(size)]
    state = simulate(dyckq.export.grover(**search, qasm=version), version)
    assert list(state.probabilities()[:size]) == pytest.approx(expected, abs=1e-9)


@pytest.mark.parametrize("version", [2, 3])
@pytest.mark.parametrize("word", ["()(())", "()()", "((()))"])
@pytest.mark.parametrize(("height", "algorithm"), [(1, "recursive"), (1, "paired"), (2, "paired")])
def test_decide(version, word, height, algorithm):
    decider = {"height": height, "algorithm": algorithm, "error": 0.2}
    export = dyckq.export.decide(word, **decider, qasm=version)
    accepts = simulate(export, version).probabilities([export.measured - 1])[1]
    assert accepts == pytest.approx(dyckq.decide(word, **decider).accept_probability, abs=1e-9)
