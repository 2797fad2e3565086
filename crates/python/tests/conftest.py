import json
import subprocess
import sys

import pytest


@pytest.fixture
def command():
    """The JSON that the command prints for a line."""

    def run(line):
        arguments = [sys.executable, "-m", "dyckq", *line.split(), "--json"]
        return json.loads(subprocess.run(arguments, check=True, capture_output=True).stdout)

    return run
