"""A sketch against the panel: the bus, time, and the ways in which a run ends."""

import json
import os
import signal
import subprocess
import time
from pathlib import Path
from types import SimpleNamespace

import pytest
from PIL import Image

from support.harness import EPDSIM, ROOT, epdsim, replay, rules

SCENARIOS = Path(__file__).parent / "scenarios"
STRIPES = [x % 16 >= 4 for _ in range(296) for x in range(128)]


def white_pixels(path):
    return [level > 127 for level in Image.open(path).convert("L").getdata()]


@pytest.fixture
def run(tmp_path):
    def run_scenario(scenario, *arguments, status=0, panel="gdey029t94"):
        report, picture = tmp_path / "report.json", tmp_path / "picture.png"
        result = epdsim("arduino", SCENARIOS, "--panel", panel, "--json", report, "--png", picture,
                        *arguments, status=status, env={**os.environ, "SCENARIO": scenario},
                        timeout=200)
        report = json.loads(report.read_text())
        return SimpleNamespace(serial=result.stdout.split(), said=" ".join(result.stderr.split()),
                               report=report, refreshes=report["refreshes"], picture=picture)
    return run_scenario


@pytest.mark.parametrize("scenario, arguments", [
    ("", []), ("mode3", []), ("bit-banged", []), ("3wire", ["--bus", "3wire"]),
    ("other-dc", ["--pins", "DC = D5"]), ("", ["--pins", "cs=none,rst=-1"]),
    ("sram", ["--sram", "6"])])
def test_each_way_of_sending_draws_the_picture(run, scenario, arguments):
    result = run(scenario, *arguments)
    assert rules(result.report) == set()
    assert white_pixels(result.picture) == STRIPES
    assert "--pins" not in result.said and "--sram" not in result.said


@pytest.mark.parametrize("scenario, slack_us", [
    ("spins", 10), ("counts", 10), ("times-out", 10), ("interrupt", 10), ("", 1010)])
def test_the_sketch_measures_busy_as_long_as_it_is(run, scenario, slack_us):
    result = run(scenario)
    assert abs(int(result.serial[0]) - result.refreshes[0]["busy_ns"] / 1000) < slack_us


@pytest.mark.parametrize("scenario", ["read", "read bit-banged"])
def test_a_read_gets_the_chips_answer(run, scenario):
    result = run(scenario, "--temp", "19")
    assert (result.serial[0], rules(result.report)) == ("19", set())


@pytest.mark.parametrize("scenario", ["uc8179", "uc8179 reads-status"])
def test_a_loop_on_the_status_command_is_hurried_through_a_long_refresh(run, scenario):
    result = run(scenario, panel="gdeq0583z31")
    assert rules(result.report) == set()
    assert result.refreshes[0]["busy_ns"] > 25e9
    assert int(result.serial[1]) < 30000  # turns


def test_a_loop_on_the_status_command_hangs_on_a_stuck_panel_unless_it_counts(run, tmp_path):
    stuck, trace = ["--condition", "stuck-busy"], tmp_path / "run.epdtrace"
    assert "exited with status 3" in run("uc8179 counts", *stuck, panel="gdeq0583z31").said
    result = run("uc8179", *stuck, "--record", trace, panel="gdeq0583z31", status=1)
    assert rules(result.report) == rules(replay(trace, status=1)) == {"busy-never-released"}
    assert trace.read_text().count("cmd 71") < 20000


@pytest.mark.parametrize("scenario, rule", [
    ("40MHz", "scl-too-fast"), ("mode1", "data-hold"), ("fixed-delay", "command-while-busy")])
def test_a_mistake_gets_its_finding(run, scenario, rule):
    assert rule in rules(run(scenario, status=1).report)


@pytest.mark.parametrize("scenario, hint", [
    ("lsb", "LSB first"), ("mode1", "mode 1"), ("no-begin", "SPI.begin()"),
    ("no-panel", "no command reached the panel: the sketch drove pin 4 and read pin 5"),
    ("other-dc", "written for --pins rst=8,dc=5,cs=10,busy=7"),
    ("other-dc bit-banged", "never drove DC (pin 9), but drove pin 5"),
    ("sram", "--sram adds"),
    ("dc-input", "never made an output of DC")])
def test_a_blank_panel_gets_a_hint(run, scenario, hint):
    result = run(scenario, "--for", "10s", status=None)
    assert hint in result.said
    assert white_pixels(result.picture) != STRIPES


@pytest.mark.parametrize("scenario, arguments, refreshes, reason", [
    ("", [], 1, "left the panel alone"),
    ("blinks", [], 1, "left the panel alone"),
    ("parks", [], 1, "endless loop"),
    ("computes", [], 1, "left the panel alone"),
    ("long-delay", [], 2, "left the panel alone"),
    ("for-ever", [], 5, "default limit"),
    ("for-ever", ["--for", "200s"], 3, ""),
    ("late", ["--for", "1h"], 2, "")])
def test_how_a_run_ends(run, scenario, arguments, refreshes, reason):
    result = run(scenario, *arguments)
    assert (len(result.refreshes), result.serial.count("end")) == (refreshes, 1)
    assert reason in result.said
    assert rules(result.report) == set()


@pytest.mark.parametrize("scenario", ["", "spins", "interrupt"])
def test_a_wait_without_a_time_out_hangs_on_a_stuck_panel(run, scenario):
    result = run(scenario, "--condition", "stuck-busy", status=1)
    assert rules(result.report) == {"busy-never-released"}


@pytest.mark.parametrize("scenario", ["counts", "times-out", "times-out for-ever", "counts exits"])
def test_a_time_out_passes_on_a_stuck_panel(run, scenario):
    assert "end" in run(scenario, "--condition", "stuck-busy").serial


def test_a_hang_is_found_even_if_the_run_was_to_end_sooner(run):
    result = run("", "--condition", "stuck-busy", "--for", "5s", status=1)
    assert rules(result.report) == {"busy-never-released"}


@pytest.mark.parametrize("scenario", ["wrong-polarity", "uc8179"])
def test_a_wait_for_the_wrong_level_fails(run, scenario):
    assert "for another controller" in run(scenario, status=1).said


def test_a_crash_names_its_line_and_leaves_the_reports(run):
    lines = (SCENARIOS / "scenarios.ino").read_text().splitlines()
    line = next(number for number, text in enumerate(lines, 1) if "the crash" in text)
    result = run("crashes", status=1)
    assert "crashed (Segmentation fault)" in result.said
    assert f"scenarios.ino:{line}" in result.said
    assert result.serial[-1] == "end"
    assert white_pixels(result.picture) == STRIPES


def test_a_failing_exit_fails_the_run(run):
    assert "exited with status 3" in run("exits", status=1).said


def is_running(process_id):
    try:
        return ") Z " not in Path(f"/proc/{process_id}/stat").read_text()
    except OSError:
        return False


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGKILL])
def test_a_signal_leaves_no_process_and_ctrl_c_leaves_the_reports(tmp_path, number):
    command = [EPDSIM, "arduino", SCENARIOS, "--panel", "gdey029t94", "--png", tmp_path / "a.png"]
    with subprocess.Popen(command, stdout=subprocess.PIPE,
                          env={**os.environ, "SCENARIO": "blocks"}) as process:
        sketch = int([process.stdout.readline() for _ in range(3)][-1])
        process.send_signal(number)
    deadline = time.monotonic() + 30
    while is_running(sketch):
        assert time.monotonic() < deadline
        time.sleep(0.01)
    if number == signal.SIGINT:
        assert white_pixels(tmp_path / "a.png") == STRIPES


@pytest.mark.parametrize("scenario, arguments", [
    ("fixed-delay", []), ("3wire", ["--bus", "3wire"]), ("40MHz", []),
    ("", ["--condition", "stuck-busy"])])
def test_a_recording_replays_to_the_same(run, tmp_path, scenario, arguments):
    trace, again = tmp_path / "run.epdtrace", tmp_path / "again.png"
    live = run(scenario, "--record", trace, *arguments, status=None)
    replayed = replay(trace, "--png", again, status=None)
    assert rules(replayed) == rules(live.report)
    assert again.read_bytes() == live.picture.read_bytes()


def test_serial_gives_way_to_a_report_on_standard_output():
    result = epdsim("arduino", ROOT / "examples/arduino/Sunrise", "--panel", "gdey029t94",
                    "--strict", "--json", "-", timeout=200)
    assert len(json.loads(result.stdout)["refreshes"]) == 1
    assert "drawn in" in result.stderr


@pytest.mark.parametrize("pins, cause", [
    ("dc=8", "dc and rst (by default) are both on pin 8"), ("dc=PB1", "'PB1' is no pin"),
    ("dc=none", "--bus 3wire"), ("led=3", "no line 'led'"), ("dc", "not of the form"),
    ("dc=1,DC=2", "given twice")])
def test_bad_wiring_is_refused(pins, cause):
    result = epdsim("arduino", SCENARIOS, "--panel", "gdey029t94", "--pins", pins, status=2)
    assert cause in result.stderr
