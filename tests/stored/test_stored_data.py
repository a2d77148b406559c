"""What users saved with a released version must open in every later one. Never edit the files of a
version's folder: add a folder for a new version."""

import shutil
from pathlib import Path

import pytest
from PIL import Image

from support.harness import epdsim, replay, rules

VERSION_1 = Path(__file__).parent / "version-1"


def first_row(path):
    picture = Image.open(path).convert("L")
    return "".join("#" if picture.getpixel((x, 0)) < 128 else "." for x in range(8))


def test_version_1_trace_and_profile(tmp_path):
    report = replay(VERSION_1 / "first.epdtrace", "--marks", tmp_path)
    assert report["panel"] == "stored" and rules(report) == set()
    assert report["refreshes"][0]["busy_ns"] == pytest.approx(2.235e9, rel=0.01)
    assert first_row(tmp_path / "drawn.png") == "####...."


def test_version_1_state(tmp_path):
    state = shutil.copy(VERSION_1 / "desk.state", tmp_path)
    report = replay(VERSION_1 / "second.epdtrace", "--state", state, "--png", tmp_path / "a.png")
    assert rules(report) == set() and report["refreshes"][0]["kind"] == "partial"
    assert first_row(tmp_path / "a.png") == "##....##"


def test_version_1_suite(tmp_path):
    assert "3 passed" in epdsim("test", VERSION_1 / "suite.yaml", cwd=tmp_path).stdout
