"""Traffic recorded from unmodified public drivers: the right pictures, and no false alarm."""

import numpy
import pytest
from PIL import Image

from support.harness import TEST_DATA, replay, rules

CASES = sorted(path.parent.name for path in TEST_DATA.glob("corpus/*/trace.epdtrace")) or ["none"]
RED = (255, 0, 0)

# This driver starts its Y counter at the last row, so its pictures sit two rows too high.
ROLLED = "wspy_2in66"

# Every warning that the corpus may raise. Each is a real flaw of the driver or its caller.
WARNINGS = {
    "gxepd2_213_gdey0213b74-waveshare-2in13-v4-full-partial": {"too-many-partials"},
    "wspy_2in13_v4-waveshare-2in13-v4-fast": {"missing-parameters", "unknown-command"},
    "wspy_2in66-gdem0266t90-full": {"unwritten-ram-shown"},
    "wspy_2in66-gdem0266t90-partial": {"unwritten-ram-shown"},
}


def load(path):
    return numpy.asarray(Image.open(path).convert("RGB")).astype(int)


def assert_reads_as(actual, expected, name):
    is_red = (expected == RED).all(axis=2)
    redness = actual[..., 0] - actual[..., 1]
    assert (redness[is_red] > 200).all() and (redness[~is_red] < 30).all(), name
    lightest_so_far = -1
    for level in (0, 85, 170, 255):
        shades = actual[..., 1][(expected[..., 1] == level) & ~is_red]
        if shades.size:
            assert shades.min() > lightest_so_far, f"{name}: level {level} is not lighter"
            assert abs(shades - level).max() < 48, f"{name}: level {level}"
            lightest_so_far = shades.max()


@pytest.mark.parametrize("case", CASES)
def test_pictures_and_findings(test_data, tmp_path, case):
    folder = test_data / "corpus" / case
    report = replay(folder / "trace.epdtrace", "--marks", tmp_path)
    assert rules(report) == WARNINGS.get(case, set())
    pictures = sorted(folder.glob("*.png"))
    assert pictures
    for picture in pictures:
        actual, expected = load(tmp_path / picture.name), load(picture)
        if case.startswith(ROLLED):
            actual, expected = actual[:294], expected[2:]
        assert_reads_as(actual, expected, picture.name)


def test_the_unwritten_row_is_named(test_data):
    report = replay(test_data / "corpus/wspy_2in66-gdem0266t90-full/trace.epdtrace")
    messages = [f["message"] for f in report["findings"] if f["rule"] == "unwritten-ram-shown"]
    assert "row 294" in messages[0]


@pytest.mark.parametrize("case, measured", [
    ("gxepd2_213-gdeh0213b1-full-partial", [3884, 268]),
    ("gxepd2_213_gdey0213b74-waveshare-2in13-v4-full-partial", [1757, 457]),
    ("datasheet-gdem0266t90-reference", [3994]),
    ("gxepd2_583c_gdeq0583z31-gdeq0583z31-full-partial", [28681]),
    ("gxepd2_750_gdey075t7-gdey075t7-full-partial", [1171, 435]),
    ("gxepd2_750_t7-gdey075t7-full-partial", [4108, 1584]),
])
def test_busy_is_within_5_percent_of_measurements(test_data, case, measured):
    report = replay(test_data / "corpus" / case / "trace.epdtrace")
    lengths = sorted({round(r["busy_ns"] / 1e6) for r in report["refreshes"]}, reverse=True)
    assert lengths == pytest.approx(measured, rel=0.05)
