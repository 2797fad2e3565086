"""Qiskit loads the exported circuits, and its probabilities equal ours."""

import json
import subprocess

import pytest
from qiskit import qasm2, qasm3
from qiskit.quantum_info import Statevector


def dyckq(line):
    command = ["cargo", "run", "--quiet", "--", *line.split(), "--json"]
    return json.loads(subprocess.run(command, check=True, capture_output=True).stdout)


def simulate(line, version):
    report = dyckq(f"export {line} --qasm {version}")
    circuit = {2: qasm2, 3: qasm3}[version].loads(report["qasm"])
    circuit.remove_final_measurements()
    assert (circuit.num_qubits, circuit.size()) == (report["qubits"], report["gates"])
    return Statevector(circuit), report["measured"]


@pytest.mark.parametrize("version", [2, 3])
@pytest.mark.parametrize(
    ("size", "item", "iterations"), [(8, 3, 2), (5, 4, 1), (1, 0, 1), (43, 6, 3), (64, 31, 1)]
)
def test_grover(version, size, item, iterations):
    line = f"grover --size {size} --marked {item} --iterations {iterations}"
    success = dyckq(f"search {line}")["success_probability"]
    expected = [success if i == item else (1 - success) / (size - 1) for i in range(size)]
    state, _ = simulate(line, version)
    assert list(state.probabilities()[:size]) == pytest.approx(expected, abs=1e-9)


@pytest.mark.parametrize("version", [2, 3])
@pytest.mark.parametrize("word", ["()(())", "()()", "((()))"])
@pytest.mark.parametrize(("height", "algorithm"), [(1, "recursive"), (1, "paired"), (2, "paired")])
def test_decide(version, word, height, algorithm):
    line = f"decide {word} --height {height} --algorithm {algorithm} --error 0.2"
    state, measured = simulate(line, version)
    expected = dyckq(line)["accept_probability"]
    assert state.probabilities([measured - 1])[1] == pytest.approx(expected, abs=1e-9)
