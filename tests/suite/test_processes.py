"""A program that crashes or hangs costs one case, and leaves no process behind."""

import json
import os
import signal
import subprocess
import time
from pathlib import Path
from xml.etree import ElementTree

import pytest

from support.harness import EPDSIM

GOOD = "  - {name: good, trace: stripes.epdtrace}\n"

# A daemon in a session of its own, deaf to SIGTERM. Virtual time cannot cut a pause() short.
DAEMON = """
import os, signal, sys
ready, tell = os.pipe()
if os.fork() == 0:
    os.setsid()
    if os.fork() == 0:
        signal.signal(signal.SIGTERM, signal.SIG_IGN)
        with open("pids.new", "w") as file:
            file.write(f"{os.getpid()} {sys.argv[1]}")
        os.rename("pids.new", "pids")
        os.write(tell, b".")
        signal.pause()
    os._exit(0)
os.read(ready, 1)
if sys.argv[2] == "hang":
    signal.pause()
"""


def program(project, script, keys=""):
    (project.folder / "program.sh").write_text(script)
    return project.write("panel: gdey029t94\ncases:\n"
                         f"  - {{name: program, run: [sh, program.sh], {keys}}}\n{GOOD}")


def with_daemon(project, then, keys=""):
    (project.folder / "daemon.py").write_text(DAEMON)
    return program(project, f"exec /usr/bin/python3 daemon.py $$ {then}", keys)


def eventually(condition):
    deadline = time.monotonic() + 30
    while not condition() and time.monotonic() < deadline:
        time.sleep(0.02)
    return condition()


def survivors(project):
    return [pid for pid in (project.folder / "pids").read_text().split()
            if Path("/proc", pid).exists()]


@pytest.mark.parametrize("script, hint", [("echo oops; exit 3", "exit status 3"),
                                          ("echo oops; kill -SEGV $$", "Segmentation fault")])
def test_a_failing_program_costs_one_case(project, script, hint):
    failed, good = program(project, script).runs(status=1)
    assert (failed["status"], good["status"]) == ("failed", "passed")
    assert hint in failed["reasons"][0]
    assert "oops" in (project.home / failed["folder"] / "output.txt").read_text()


def test_giving_up_with_a_failure_passes_only_on_a_stuck_panel(project):
    program(project, r"printf '\022' > /dev/spidev0.0; exit 1", "conditions: [nominal, stuck-busy]")
    assert project.statuses(status=1) == ["failed", "passed", "passed"]


def test_a_program_gets_its_folder_panel_and_variables_and_no_input(project):
    script = project.folder / "beside-the-suite"
    script.write_text('#!/bin/sh\necho "$EPDSIM_PANEL|$GREETING|$1|$2|$(cat)" > seen\n')
    script.chmod(0o755)
    project.write("""
        panel: gdeh0213b1
        env: {GREETING: "hello {panel}"}
        cases:
          - {name: only, run: [beside-the-suite, "--{panel}", "$HOME; ls"]}
        """).test(input="typed")
    seen = (project.folder / "seen").read_text()
    assert seen == "gdeh0213b1|hello gdeh0213b1|--gdeh0213b1|$HOME; ls|\n"


def test_of_a_flood_of_output_the_ends_are_kept(project):
    program(project, r"printf 'first <&> \377\000\n'; seq 200000; echo last")
    root = ElementTree.fromstring(project.test("--junit", "-").stdout)
    output = next(root.iter("system-out")).text
    assert output.startswith("first <&> ") and "200000\nlast" in output and len(output) < 40000


def test_a_hang_is_stopped_at_the_limit(project):
    program(project, "while :; do :; done", "timeout: 2s, conditions: stuck-busy")
    hung, good = project.runs(status=1)
    assert "did not end within 2 s" in hung["reasons"][0] and good["status"] == "passed"
    assert (project.home / hung["folder"] / "trace.epdtrace").exists()


def test_a_daemon_does_not_outlive_its_case(project):
    with_daemon(project, "exit", "timeout: 10s").test(status=None)
    assert not survivors(project)


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGKILL])
def test_ending_the_suite_ends_its_programs(project, number):
    with_daemon(project, "hang")
    scratch = project.home / "scratch"
    scratch.mkdir()
    with subprocess.Popen([EPDSIM, "test", "suite.yaml", "-j1", "--json", "out.json"],
                          cwd=project.folder, env={**os.environ, "TMPDIR": str(scratch)},
                          stdout=subprocess.DEVNULL, start_new_session=True) as suite:
        has_started = eventually((project.folder / "pids").exists)
        os.killpg(suite.pid, number)
    assert has_started
    if number == signal.SIGINT:
        assert suite.returncode == 2 and not survivors(project)
        assert json.loads((project.folder / "out.json").read_text())["totals"]["skipped"] == 2
    assert eventually(lambda: not survivors(project) and not list(scratch.iterdir()))


def test_a_failure_is_explained_once_with_both_ends_of_its_output(project):
    program(project, "seq 100 199; exit 1", "conditions: [nominal, cold]")
    output = project.test(status=1).stdout
    assert [output.count(f"| {number}\n") for number in (100, 150, 199)] == [1, 0, 1]
    assert "(gdey029t94, cold) at project/suite.yaml:4\n  as under nominal\n" in output
