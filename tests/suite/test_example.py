"""Each mistake among the examples is caught by its own condition, and hidden without it."""

import json
import shutil
import subprocess

from support.harness import ROOT, epdsim

CAUGHT_BY = {
    "slow-busy": "command-while-busy",
    "late-busy": "command-while-busy",
    "stuck-busy": "busy-never-released",
    "asleep-at-start": "command-in-deep-sleep",
    "dirty-start": "picture-mismatch",
    "cold": "picture-mismatch",
    "hot": "picture-mismatch",
    "other-batch": "picture-mismatch",
}


def test_each_mistake_passes_nominal_and_fails_its_condition(tmp_path):
    folder = shutil.copytree(ROOT / "examples", tmp_path / "examples") / "suite"
    subprocess.run(["make", "-j2", "CFLAGS=-Wall -Wextra -Werror"], cwd=folder, check=True)
    result = epdsim("test", "mistakes.yaml", "--json", "-", status=1, cwd=folder, timeout=200)
    runs = json.loads(result.stdout)["runs"]
    nominal, others = runs[::2], runs[1::2]
    assert [(run["condition"], run["status"]) for run in nominal] == [("nominal", "passed")] * 8
    assert {run["condition"]: "".join(run["reasons"]).split(":")[0] for run in others} == CAUGHT_BY
