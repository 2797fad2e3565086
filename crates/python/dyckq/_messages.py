"""The command's refusals and notes, in Python's words."""

import re
from collections.abc import Collection

# A flag that is not part of a path or of quoted text, with any number that it is given.
FLAG = re.compile(r"(?<![\w/\"'-])--([a-z-]+)(?: (\d+)\b)?")

# Arguments that a message may recommend for another function than the one that was called.
OF_OTHER_FUNCTIONS = {"algorithm", "engine", "symbols", "symmetric", "value"}


def reword(message: str, arguments: Collection[str]) -> str:
    """`--value 1` becomes `value=1`, and `--matrix-out` becomes `matrix_out`."""

    def rename(flag: re.Match[str]) -> str:
        name, number = flag[1].replace("-", "_"), flag[2]
        if name not in arguments and name not in OF_OTHER_FUNCTIONS:
            return flag[0]
        return f"{name}={number}" if number else name

    return FLAG.sub(rename, message)
