"""Long calls leave the interpreter free, and stop on Ctrl-C."""

import subprocess
import sys

import pytest

# Each call would take far longer than half a second. The timer's thread can only fire if the call
# has let go of the GIL, and the process only falls idle if the work has ended too.
PROGRAM = """
import signal, threading, time, dyckq
signal.signal(signal.SIGINT, signal.default_int_handler)
threading.Timer(0.5, signal.raise_signal, [signal.SIGINT]).start()
try:
    dyckq.{call}
except KeyboardInterrupt:
    before = -1
    while time.process_time() - before > 0.02:
        before = time.process_time()
        time.sleep(0.2)
    print(dyckq.decide("()", height=1, seed=1).member)
"""


@pytest.mark.parametrize(
    "call",
    [
        "search.grover(size=2**20, marked=[1], iterations=50_000, engine='statevector')",
        "decide('(())' * 20_000, height=4, algorithm='span')",
        "cost(height=512, length=2**1000)",
    ],
)
def test_ctrl_c_stops_the_work(call):
    arguments = [sys.executable, "-c", PROGRAM.format(call=call)]
    assert subprocess.check_output(arguments, text=True, timeout=60) == "True\n"
