"""Choosing runs, and the forms of the results."""

import os
import pty
import subprocess
from xml.etree import ElementTree

import pytest

from support.harness import EPDSIM

RUNS = ["good (nominal)", "good (slow-busy)", "good (cold)", "<b> & größe (nominal)",
        "<b> & größe (slow-busy)", "torn (gdey029t94, nominal)"]


@pytest.fixture
def mixed(project):
    (project.folder / "torn.epdtrace").write_text("cmd 12\nnonsense\n")
    return project.write("""
        cases:
          - {name: good, trace: stripes.epdtrace, conditions: [cold, nominal, slow-busy]}
          - {name: "<b> & größe", trace: fixed-delay.epdtrace, conditions: [nominal, slow-busy]}
          - {name: torn, trace: torn.epdtrace, panel: gdey029t94}
        """)


def listed(project, *arguments):
    return project.test("--list", *arguments).stdout.splitlines()


def test_the_table_is_the_same_however_many_jobs_run(mixed):
    output = mixed.test("-j1", status=1).stdout
    assert output.startswith("case         panel       nominal  slow-busy  cold\n"
                             "good                     pass     pass       pass\n"
                             "<b> & größe              pass     FAIL       -\n"
                             "torn         gdey029t94  ERROR    -          -\n")
    assert "could not be run: torn.epdtrace:2" in output
    assert output.endswith("\n4 passed, 2 failed\n")
    assert mixed.test("-j6", status=1).stdout == output


def test_a_terminal_gets_colour(mixed):
    ours, theirs = pty.openpty()
    subprocess.run([EPDSIM, "test", "suite.yaml", "-k", "good"], cwd=mixed.folder, stdout=theirs,
                   env={**os.environ, "TERM": "xterm", "NO_COLOR": ""}, check=True)
    os.close(theirs)
    with open(ours, "rb", buffering=0) as terminal:
        assert b"\033[32mpass" in terminal.readline() + terminal.readline()


def test_junit_has_a_case_for_each_run(mixed):
    root = ElementTree.fromstring(mixed.test("--junit", "-", status=1).stdout)
    cases = list(root.iter("testcase"))
    assert [case.get("name") for case in cases] == RUNS
    assert [i for i, case in enumerate(cases) if case.find("failure") is not None] == [4]
    assert [i for i, case in enumerate(cases) if case.find("error") is not None] == [5]
    assert cases[4].find("failure").get("message").startswith("command-while-busy")
    assert "refresh" in cases[0].findtext("system-out")


def test_json_gives_what_was_measured(mixed):
    nominal, slow = mixed.runs("-k", "größe", status=1)
    assert nominal["refreshes"] == 1 and nominal["energy_mj"] > 10
    assert slow["time_ns"] == pytest.approx(1.5 * nominal["time_ns"], rel=0.05)
    assert (nominal["rules"], slow["rules"]) == ([], ["command-while-busy"])


@pytest.mark.parametrize("arguments, chosen", [
    ([], range(6)),
    (["--filter", "GOOD"], [0, 1, 2]),
    (["-k", "gdey029t94", "-k", "cold"], [2, 5]),
    (["-k", "*e"], [3, 4]),
    (["--condition", "slow-busy,cold"], [1, 2, 4]),
    (["--condition", "slow-busy", "-k", "good"], [1]),
    (["--shard", "1/4"], [0, 4]),
    (["--shard", "4/4"], [3]),
    (["--shard", "2/2", "--condition", "nominal"], [3]),
])
def test_selection(mixed, arguments, chosen):
    assert listed(mixed, *arguments) == [RUNS[i] for i in chosen]


def test_shards_hold_each_run_once_and_may_be_empty(mixed):
    assert [name for i in range(1, 8) for name in listed(mixed, f"--shard={i}/7")] == RUNS
    assert "This shard is empty" in mixed.test("--shard=7/7", "--junit", "out.xml").stdout
    assert not list(ElementTree.parse(mixed.home / "out.xml").iter("testcase"))


@pytest.mark.parametrize("arguments, complaint", [
    (["-k", "nothing"], "no case is left"),
    (["--condition", "hot"], "no case is left"),
    (["--condition", "colt"], "the nearest is 'cold'"),
    (["--shard", "0/2"], "I from 1 to N"),
    (["--shard", "3/2"], "I from 1 to N"),
    (["--shard", "2"], "I from 1 to N"),
    (["-j0"], "at least one job"),
    (["--junit", "absent/out.xml"], "cannot write"),
    (["--junit", "-", "--json", "-"], "both"),
])
def test_what_cannot_be_done_runs_nothing(mixed, arguments, complaint):
    result = mixed.test(*arguments, status=2)
    assert complaint in result.stderr and not result.stdout
