"""Time and size of each report, for the demo's traces and for any that are named.

    /usr/bin/python3 tests/benchmarks/reports.py [TRACE...]
"""

import sys
import tempfile
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from support.harness import ROOT, epdsim  # noqa: E402

RUNS = 5


def main():
    traces = sorted((ROOT / "traces/samples").glob("*.epdtrace")) + sys.argv[1:]
    print(f"{'form':6} {'best ms':>8} {'kB':>8}  trace")
    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder, "report")
        for trace in traces:
            for form in "json", "png", "html", "gif":
                times = []
                for _ in range(RUNS):
                    start = time.perf_counter()
                    result = epdsim("replay", trace, f"--{form}", output, status=None)
                    times.append(time.perf_counter() - start)
                    assert result.returncode in (0, 1), result.stderr
                print(f"{form:6} {1000 * min(times):8.1f} {output.stat().st_size / 1000:8.1f}  "
                      f"{Path(trace).parent.name}/{Path(trace).name}")


if __name__ == "__main__":
    main()
