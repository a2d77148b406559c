"""The text, JSON and JUnit reports."""

import json
import os
import pty
import re
import subprocess
from xml.etree import ElementTree

import pytest

from report.drawings import REFRESH, START, write_trace
from support.harness import EPDSIM, epdsim, replay

FILL = START + "cmd 24 FF*4736\n"
HASTY = FILL + "cmd 22 F7\ncmd 20\n" + "cmd 10 01   # too soon \x1b[2J\n" * 3


@pytest.fixture
def hasty(tmp_path):
    return write_trace(tmp_path, HASTY)


def test_a_finding_reads_like_a_compilers(hasty):
    lines = epdsim("replay", hasty, "--quiet", status=1).stdout.splitlines()
    assert re.fullmatch(rf"{hasty}:10: error: .* \[command-while-busy\]", lines[0])
    assert lines[1].startswith("     10 | cmd 10 01   # too soon \ufffd[2J")
    assert re.fullmatch(r"  at 0\.\d+ s, command 7 \(10h, deep sleep.*\); 3 times in all", lines[2])
    assert lines[3].startswith("  cause: the refresh began at") and "20h" in lines[3]
    assert lines[4] == "      9 | cmd 20"
    assert lines[5].startswith("  help: Wait for BUSY") and len(lines) == 6


def test_json_says_where_why_and_what_to_do(hasty):
    report = replay(hasty, status=1)
    finding = report["findings"][-1]
    assert [finding[key] for key in ("file", "line", "command", "opcode", "count")] == [
        str(hasty), 10, 7, 0x10, 3]
    assert finding["cause"]["line"] == 9 and "BUSY" in finding["mend"]
    assert finding["cause"]["time_ns"] == report["refreshes"][0]["start_ns"]
    assert report["refreshes"][0]["stand_in"] and report["timing"] == []


def test_notes_are_counted_and_shown_on_request(tmp_path):
    trace = write_trace(tmp_path, FILL + "cmd 18 80\n" + REFRESH + "delay 25h\n" + REFRESH)
    plain = epdsim("replay", trace).stdout
    assert plain.endswith("0 errors, 0 warnings, 1 note (see --notes)\n")
    assert "refresh-overdue" not in plain and "full (OTP stand-in)" in plain
    assert "[refresh-overdue]" in epdsim("replay", trace, "--notes").stdout


def test_hundreds_of_refreshes_are_folded(tmp_path):
    text = epdsim("replay", write_trace(tmp_path, FILL + REFRESH * 200)).stdout
    assert "180 more: 180 full" in text and "\n      200 " in text and text.count("\n") < 30


def test_a_capture_gets_its_pin_timing(tmp_path):
    trace = write_trace(tmp_path, "panel gdey029t94\nclock 25MHz\ncmd 11 03\n")
    epdsim("convert", trace, tmp_path / "fast.vcd")
    arguments = tmp_path / "fast.vcd", "--panel", "gdey029t94"
    assert re.search(r"write SCL period +\S+ +40 ns +50 ns +-10 ns +0\.\d{9} s +broken",
                     epdsim("replay", *arguments, status=1).stdout)
    row = replay(*arguments, status=1)["timing"][0]
    assert (row["worst_ps"], row["limit_ps"], row["margin_ps"]) == (40000, 50000, -10000)


@pytest.mark.parametrize("no_color, has_colour", [("", True), ("1", False)])
def test_colour_on_a_terminal(tmp_path, no_color, has_colour):
    screen, terminal = pty.openpty()
    subprocess.run([EPDSIM, "replay", write_trace(tmp_path, START)], stdout=terminal, check=True,
                   env={**os.environ, "TERM": "xterm", "NO_COLOR": no_color})
    assert (b"\x1b[" in os.read(screen, 4096)) == has_colour
    os.close(screen)
    os.close(terminal)


def test_any_name_stays_text(tmp_path):
    trace = write_trace(tmp_path, HASTY, os.fsdecode(b"<a&\"\x1b\xc2\x9b\xff\n\xc3\xa9.epdtrace"))
    result = epdsim("replay", trace, "--json", tmp_path / "j", "--junit", tmp_path / "x", status=1)
    assert not re.search("[\x1b\x9b]", result.stdout)
    assert json.loads((tmp_path / "j").read_text())["source"].endswith("\x9b\ufffd\né.epdtrace")
    name = ElementTree.parse(tmp_path / "x").find(".//testcase").get("name")
    assert name.endswith("<a&\"\ufffd\ufffd\ufffd é.epdtrace")


def test_junit_fails_with_the_run(hasty):
    failed = ElementTree.fromstring(epdsim("replay", hasty, "--junit", "-", status=1).stdout)
    assert (failed.get("tests"), failed.get("failures")) == ("1", "1")
    assert failed.find(".//failure").get("type") == "command-while-busy"
    passed = ElementTree.fromstring(
        epdsim("replay", hasty, "--junit", "-", "--allow", "command-while-busy").stdout)
    assert passed.get("failures") == "0" and passed.find(".//failure") is None


@pytest.mark.parametrize("form", ["png", "json", "junit", "html", "gif"])
def test_the_same_input_gives_the_same_bytes(tmp_path, form):
    trace = write_trace(tmp_path, START + REFRESH)
    first, second = (epdsim("replay", trace, f"--{form}", "-", text=False) for _ in range(2))
    assert first.stdout and (first.stdout, first.stderr) == (second.stdout, second.stderr)
