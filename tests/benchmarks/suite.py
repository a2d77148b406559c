"""Runs a suite of 100 trace cases, each held to a picture, over the samples of all controllers."""

import sys
import tempfile
import time
from pathlib import Path

from support.harness import ROOT, epdsim

CASES = 100
ROUNDS = 7


def seconds(*arguments):
    start = time.perf_counter()
    assert epdsim("test", *arguments).stdout.endswith(f"{CASES} passed, 0 failed\n")
    return time.perf_counter() - start


def main():
    samples = sorted(ROOT.glob("traces/samples/*.epdtrace"))
    with tempfile.TemporaryDirectory() as folder:
        suite = Path(folder, "suite.yaml")
        suite.write_text("version: 1\ncases:\n" + "".join(
            f"  - {{name: case {i}, trace: '{samples[i % len(samples)]}', expect: {i}.png}}\n"
            for i in range(CASES)))
        seconds(suite, "--update")
        for label, options in (("one job", ["-j1"]), ("a job for each processor", [])):
            best = min(seconds(suite, *options) for _ in range(ROUNDS))
            print(f"suite of {CASES} trace cases, {label}: {best * 1e3:.0f} ms")


if __name__ == "__main__":
    sys.exit(main())
