"""Runs a suite of 100 trace cases, each held to a picture, over the samples of all controllers."""

import os
import sys
import tempfile
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from support.harness import ROOT, epdsim  # noqa: E402

CASES = 100
ROUNDS = 7


def seconds(*arguments):
    """Real time and processor time."""
    start, before = time.perf_counter(), os.times()
    assert epdsim("test", *arguments).stdout.endswith(f"{CASES} passed, 0 failed\n")
    after = os.times()
    return time.perf_counter() - start, (after.children_user - before.children_user +
                                         after.children_system - before.children_system)


def main():
    samples = sorted(ROOT.glob("traces/samples/*.epdtrace"))
    with tempfile.TemporaryDirectory() as folder:
        suite = Path(folder, "suite.yaml")
        suite.write_text("version: 1\ncases:\n" + "".join(
            f"  - {{name: case {i}, trace: '{samples[i % len(samples)]}', expect: {i}.png}}\n"
            for i in range(CASES)))
        seconds(suite, "--update")
        for label, options in (("one job", ["-j1"]), ("a job for each processor", [])):
            real, processor = min(seconds(suite, *options) for _ in range(ROUNDS))
            print(f"suite of {CASES} trace cases, {label}: {real * 1e3:.0f} ms "
                  f"({processor * 1e3:.0f} ms of processor time)")


if __name__ == "__main__":
    sys.exit(main())
