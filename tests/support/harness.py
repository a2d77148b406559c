"""What the end-to-end tests and benchmarks share: where things are, and how to run epdsim."""

import json
import os
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("EPDSIM_BUILD", ROOT / "build")).resolve()
EPDSIM = BUILD / "epdsim"
TEST_DATA = Path(os.environ.get("EPDSIM_TEST_DATA", ROOT.parent / "shared")).resolve()
SANITIZED = os.environ.get("EPDSIM_SANITIZE") == "ON"


def epdsim(*arguments, status=0, text=True, timeout=60, **options):
    """Runs epdsim and checks its exit status; None takes any."""
    result = subprocess.run([EPDSIM, *map(str, arguments)], capture_output=True, text=text,
                            timeout=timeout, **options)
    assert status is None or result.returncode == status, (
        f"exit status {result.returncode}, not {status}\n{result.stdout}\n{result.stderr}")
    return result


def replay(path, *arguments, status=0):
    """The JSON report of a replay."""
    return json.loads(epdsim("replay", path, "--json", "-", *arguments, status=status).stdout)


def rules(report, *severities):
    """The rule ids in a report; by default of its errors and warnings."""
    wanted = severities or ("error", "warning")
    return {finding["rule"] for finding in report["findings"] if finding["severity"] in wanted}
