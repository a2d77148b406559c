"""Replays recorded drivers' traffic, a process for each case, with and without its findings."""

import subprocess
import sys
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from support.harness import EPDSIM, TEST_DATA, epdsim  # noqa: E402

ROUNDS = 15


def seconds(trace, options):
    start = time.perf_counter()
    subprocess.run([EPDSIM, "replay", trace, *options], stdout=subprocess.DEVNULL, check=True)
    return time.perf_counter() - start


def main():
    traces = sorted(TEST_DATA.glob("corpus/*/trace.epdtrace"))
    if not traces:
        print("corpus: skipped, since the third-party test data is not here")
        return
    ids = [line.split()[0] for line in epdsim("rules").stdout.splitlines() if line[0] != " "]
    silenced = ["--allow", ",".join(ids)]
    checked = unchecked = 0
    for trace in traces:
        pairs = [(seconds(trace, []), seconds(trace, silenced)) for _ in range(ROUNDS)]
        checked += min(pair[0] for pair in pairs)
        unchecked += min(pair[1] for pair in pairs)
    print(f"corpus, {len(traces)} cases: {checked * 1e3:.0f} ms; with every rule silenced "
          f"{unchecked * 1e3:.0f} ms, so reports and the checks of the glass add "
          f"{checked / unchecked - 1:.0%}")


if __name__ == "__main__":
    sys.exit(main())
