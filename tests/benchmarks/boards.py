"""How long sketches and firmware take in real time.

    /usr/bin/python3 tests/benchmarks/boards.py

Each time is the best of several runs of the whole process. It needs g++ and avr-gcc.
"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from support.harness import ROOT, epdsim  # noqa: E402

SKETCH = ROOT / "tests" / "arduino" / "scenarios"
FIRMWARE = ROOT / "tests" / "avr" / "scenarios.c"
SMALL, LARGE = ["--panel", "gdey029t94"], ["--panel", "gdeq0583z31"]
STUCK = [*SMALL, "--condition", "stuck-busy"]

SKETCH_CASES = [
    ("4,736 bytes and a 3 s refresh", "", SMALL),
    ("the same, bit-banged", "bit-banged", SMALL),
    ("77,760 bytes and a 29 s refresh, polled with delay(1)", "uc8179 no-status", LARGE),
    ("the same, polled with command 71h", "uc8179", LARGE),
    ("a hang with delay(1)", "", STUCK),
    ("a hang with no delay", "spins", STUCK),
]
FIRMWARE_CASES = [
    ("4,736 bytes and a 3 s refresh", "COUNTS", SMALL),
    ("a hang with _delay_ms(1)", "DELAYS", STUCK),
]


def measure(title, runs, *arguments):
    best = float("inf")
    for _ in range(runs):
        start = time.perf_counter()
        result = epdsim(*arguments, status=None)
        best = min(best, time.perf_counter() - start)
        assert result.returncode in (0, 1), result.stderr
    print(f"{title:66}{best:8.3f} s")


def main(folder):
    os.environ.update(XDG_CACHE_HOME=folder, SCENARIO="")
    measure("sketch: first build, with the core", 1, "arduino", SKETCH, *SMALL)
    for title, scenario, options in SKETCH_CASES:
        os.environ["SCENARIO"] = scenario
        measure(f"sketch: {title}", 5, "arduino", SKETCH, *options)
    elf = Path(folder) / "firmware.elf"
    for title, macro, options in FIRMWARE_CASES:
        subprocess.run(["avr-gcc", "-mmcu=atmega328p", "-Os", "-std=gnu11", "-DF_CPU=16000000UL",
                        f"-D{macro}", FIRMWARE, "-o", elf], check=True)
        measure(f"firmware: {title}", 5, "avr", elf, *options)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(scratch)
