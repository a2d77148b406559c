"""The program as a process: its streams, its signals, its exit status, and that it is gone."""

import json
import os
import select
import signal
import subprocess
import sys

import pytest

from support.harness import epdsim

DRAW_AND_IDLE = """
    Panel().draw()
    {}
    print("ready", flush=True)
    os.read(0, 1)
"""


def without_call(name, command_line, run):
    return subprocess.run([sys.executable, "-m", "without_call", name, *command_line],
                          env=run.environment, capture_output=True, text=True, timeout=60)


def start(run, program):
    """Returns once the program has written a line."""
    process = subprocess.Popen(run.command_line(program), env=run.environment, text=True,
                               stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                               stderr=subprocess.PIPE, start_new_session=True)
    assert process.stdout.readline() == "ready\n"
    return process


def test_streams_and_arguments_pass_through(run):
    run.program(["sh", "-c", 'cat; echo "$0" >&2', "--a $word"], input="text\n")
    assert run.result.stdout == "text\n" and run.result.stderr.startswith("--a $word\n")
    assert "no command reached the panel" in run.said


def test_a_report_on_standard_output_has_it_to_itself():
    result = epdsim("run", "--panel", "gdem0266t90", "--json", "-", "echo", "chatter")
    assert json.loads(result.stdout)["panel"] == "gdem0266t90" and "chatter" in result.stderr


@pytest.mark.parametrize("script, how", [("exit 5", "exit status 5"), ("kill -9 $$", "signal 9")])
def test_a_failure_is_told(run, script, how):
    assert how in run.shell(script, status=1).said


def test_a_program_that_cannot_start(run):
    assert "cannot start ./absent: No such file" in run.program(["./absent"], status=2).said
    assert not (run.folder / "report.json").exists()


def test_nothing_runs_if_the_panel_is_wrong(run):
    run.shell("touch ran", panel="no-such-panel", status=2)
    assert not (run.folder / "ran").exists()


def test_a_kernel_without_the_mechanism(run):
    result = without_call("seccomp", run.command_line(["true"]), run)
    assert result.returncode == 2 and "Linux 5.19" in result.stderr


def test_a_container_that_forbids_borrowing_descriptors(run):
    program = run.python_program("""
        panel = Panel()
        panel.wait = lambda: select.select([panel.busy.fd], [], [], 0.1) and Panel.wait(panel)
        panel.draw()
    """)
    assert without_call("pidfd_getfd", run.command_line(program), run).returncode == 0
    assert run.drew_the_block()


@pytest.mark.parametrize("send, number", [(os.killpg, signal.SIGINT), (os.kill, signal.SIGTERM)])
def test_a_signal_ends_the_program_and_the_reports_are_written(run, send, number):
    with start(run, run.python_program(DRAW_AND_IDLE.format(""))) as process:
        send(process.pid, number)
        assert process.wait(30) == 1 and f"signal {int(number)}" in process.stderr.read()
    assert run.drew_the_block()


@pytest.mark.parametrize("send", [os.killpg, os.kill])
def test_a_signal_arrives_once(run, send):
    code = """
        signal.signal(signal.SIGUSR1, lambda *_: os.write(1, b"got\\n"))
        print("ready", flush=True)
        while not select.select([0], [], [], 0.05)[0]:
            pass
    """
    with start(run, run.python_program(code)) as process:
        send(process.pid, signal.SIGUSR1)
        assert process.stdout.readline() == "got\n"
        assert process.communicate(timeout=30)[0] == "" and process.returncode == 0


def test_a_program_that_ignores_sigterm_is_killed(run):
    code = DRAW_AND_IDLE.format("signal.signal(signal.SIGTERM, signal.SIG_IGN)")
    with start(run, run.python_program(code)) as process:
        process.terminate()
        assert process.wait(30) == 1 and "was killed" in process.stderr.read()
    assert run.drew_the_block()


@pytest.mark.parametrize("send", [None, os.kill, os.killpg])
def test_no_process_is_left_behind(run, send):
    """The pipe ends only when the daemon, which makes no system calls, has gone too."""
    script = "setsid sh -c 'echo ready; while :; do :; done' & read line; true"
    with start(run, ["sh", "-c", script]) as process:
        if send:
            send(process.pid, signal.SIGKILL)
        else:
            process.stdin.close()
        assert select.select([process.stdout], [], [], 30)[0] and process.stdout.read() == ""
