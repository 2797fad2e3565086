from collections.abc import Sequence

import numpy
from numpy.typing import NDArray

__all__ = ["__version__", "call", "main"]
__version__: str

def call(
    arguments: Sequence[str],
    table: Sequence[tuple[Sequence[bool], bool]] | None,
    matrix: NDArray[numpy.float64] | None,
) -> tuple[str, str, NDArray[numpy.float64] | None]: ...
def main(arguments: Sequence[str]) -> int: ...
