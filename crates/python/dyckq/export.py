"""Circuits as OpenQASM, with the oracle built in. The index register comes first."""

from typing import Literal

from ._arguments import Algorithm, Bits, Format, Marked, Path, Probability
from ._call import call
from .results import Circuit

__all__ = ["decide", "grover"]


def grover(*, size: int, marked: Marked = (), iterations: int, qasm: Literal[2, 3] = 3) -> Circuit:
    """Grover's search.

    >>> grover(size=5, marked=[3], iterations=1).measured
    3
    """
    return call(Circuit, "export grover", locals())


def decide(
    word: Bits | None = None,
    *,
    height: int,
    file: Path | None = None,
    format: Format | None = None,
    algorithm: Algorithm = "recursive",
    error: Probability = 0.01,
    qasm: Literal[2, 3] = 3,
) -> Circuit:
    """A decider with one level of search. The last qubit measured is 1 if it accepts."""
    return call(Circuit, "export decide", locals())
