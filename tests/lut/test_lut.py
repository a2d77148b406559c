"""epdsim lut, on waveforms made up for the purpose."""

import json
import re
from xml.etree import ElementTree

import pytest

from support.harness import epdsim, rules

VOLTAGES = [0x22, 0x17, 0x41, 0xA8, 0x32, 0x36]
IL3895 = [0x18] + [0] * 15 + [20, 1] + [0] * 12


def ssd1680(rows=(0x00, 0x80, 0x40, 0x00), timing=(20, 0, 0, 0, 0, 0, 0)):
    """One group at 50 Hz; by default a partial update."""
    levels = [byte for row in (*rows, 0) for byte in (row, *[0] * 11)]
    return levels + list(timing) + [0] * 77 + [0x22] * 6 + [0] * 3


def c_array(name, values):
    return f"const uint8_t {name}[] PROGMEM = {{\n  {', '.join(map(hex, values))}\n}};\n"


def uc8179(suffix, frames):
    levels = {"bb": 0x00, "vcom": 0x00, "wb": 0x40, "ww": 0x00, "bw": 0x80}
    return "".join(c_array(f"lut_{row}_{suffix}", [level, frames, 0, 0, 0, 1])
                   for row, level in levels.items())


def lut(paste, *arguments, status=0):
    text = paste if isinstance(paste, str) else c_array("lut", paste)
    return json.loads(epdsim("lut", "--json", "-", *arguments, input=text, status=status).stdout)


def shades(study):
    return [(row["from_white"]["shade"], row["from_black"]["shade"]) for row in study["rows"]]


def origins(study):
    return {setting["bytes"][:2]: setting["origin"] for setting in study["settings"]}


PARTIAL = [("white", "black"), ("white", "white"), ("black", "black"), ("white", "black")]


@pytest.mark.parametrize("paste, controller, milliseconds", [
    (ssd1680(), "SSD1680", 400),
    (ssd1680() + VOLTAGES, "SSD1680", 400),
    ([0x32, 153] + ssd1680() + [0x04, 3, 0x41, 0xA8, 0x32, 0xFE], "SSD1680", 400),
    ([0x32, 153] + ssd1680() + [0xFE], "SSD1680", 400),
    (IL3895, "IL3895", 21 * 16.074),
    (IL3895[:29], "IL3895", 21 * 16.074),
    (uc8179("part", 20), "UC8179", 400),
    ([byte for level in (0, 0, 0x80, 0x40, 0) for byte in [level, 20, 0, 0, 0, 1] + [0] * 36],
     "UC8179", 400),
], ids=range(8))
def test_the_shape_chooses_the_controller(paste, controller, milliseconds):
    study = lut(paste)
    assert study["controller"] == controller and controller in study["remarks"][0]
    assert study["duration_ns"] / 1e6 == pytest.approx(milliseconds, abs=0.1)
    assert shades(study) == PARTIAL and study["findings"] == []
    assert study["rows"][2]["impulse_vs"] > 4 and study["imbalance_vs"] == 0


def test_the_text_gives_volts_times_balance_and_shades():
    paste = c_array("lut", ssd1680((0x60, 0x60, 0x40, 0x60), (2, 3, 1, 0, 0, 0, 2)))
    text = epdsim("lut", input=paste).stdout
    assert re.search(r"0 x3 +A AB x2 +2 +40\.0 +\+15 V +\+15 V +\+15 V +\+15 V +0 V\n"
                     r" +B AB x2 +3 +60\.0 +-15 V +-15 V +0 V +-15 V +0 V\n", text)
    assert "total time: 600.0 ms in 30 frames" in text and "no prediction" in text
    assert "at worst 1.80 V s toward white" in text


def test_it_says_which_values_were_assumed():
    assert origins(lut(ssd1680()))["04"] == "assumed"
    assert origins(lut(ssd1680() + VOLTAGES))["04"] == "array"
    faster = lut(uc8179("part", 20), "--cmd", "30 0B")
    assert faster["duration_ns"] == 200_000_000
    assert origins(faster) == {"01": "assumed", "30": "given", "82": "assumed"}


def test_the_cold_leaves_grey():
    assert shades(lut(ssd1680(), "--temp", "0"))[2][0] == "dark grey"


@pytest.mark.parametrize("paste, arguments, rule, status", [
    (ssd1680((0x40,) * 4, (50, 0, 0, 0, 0, 0, 0)), [], "dc-imbalance", 0),
    (ssd1680() + [0x22, 0x17, 0x41, 0xA8, 0x50, 0x36], [], "invalid-value", 0),
    (ssd1680((0x90, 0x60, 0x90, 0x90), (40, 40, 0, 0, 0, 0, 0)), ["--panel", "gdey0213z98"],
     "no-red-drive", 0),
    (IL3895, ["--panel", "gdey029t94"], "lut-length", 1),
    (ssd1680(), ["--panel", "gdey075t7"], "lut-length", 1),
    ([0] * 153, [], "refresh-without-lut", 1),
], ids=range(6))
def test_findings(paste, arguments, rule, status):
    assert rule in rules(lut(paste, *arguments, status=status))


def test_choosing_among_arrays():
    driver = uc8179("full", 30) + uc8179("part", 20) + c_array("font", range(64))
    message = epdsim("lut", input=driver, status=2).stderr
    assert "--array" in message and "6: lut_bb_part, 6 bytes, line 16" in message
    assert lut(driver, "--array", "full")["frames"] == 30
    assert lut(driver, "--array", "PART")["frames"] == 20
    assert shades(lut(driver, "--array", "8")) == [("black", "black")] * 4
    assert lut(c_array("font", range(64)) + c_array("wave", IL3895))["title"] == "wave, 30 bytes"


@pytest.mark.parametrize("paste, arguments, cause", [
    ("", [], "no array"),
    ("'", [], "no array"),
    ("cmd 12\nwait\n", [], "--refresh"),
    ("PK\3\4\0\0\1\2", [], "--refresh"),
    (c_array("lut", range(70)), [], "LUT of 70 bytes"),
    (c_array("lut", IL3895).replace("0x14", "0x1G"), [], "standard input:2: '0x1G'"),
    (c_array("lut", IL3895), ["--cmd", "3A,zz"], "--cmd"),
    (c_array("lut", IL3895), ["--array", "other"], "no array 'other'"),
    (uc8179("part", 20), ["--panel", "gdeh0213b1"], "the panel has the IL3895"),
    ("panel gdey029t94\ncmd 12\n", ["--refresh", "1"], "no refresh 1"),
], ids=range(10))
def test_refusals(paste, arguments, cause):
    assert cause in epdsim("lut", *arguments, input=paste, status=2).stderr


def test_a_refresh_has_its_own_waveform_and_findings():
    lopsided = ssd1680((0x40,) * 4, (50, 0, 0, 0, 0, 0, 0))
    trace = "panel gdey029t94\ncmd 12\nwait\ncmd 04 41 A8 32\ncmd 2C 36\n" + "".join(
        f"cmd 32 {bytes(waveform).hex(' ')}\ncmd 22 C7\ncmd 20\nwait\n"
        for waveform in (lopsided, ssd1680())) + "cmd 22 F7\ncmd 20\n"
    first, second, third = (lut(trace, "--refresh", number) for number in (1, 2, 3))
    assert rules(first) == {"dc-imbalance"} and rules(second) == set()
    assert second["rows"] == lut(ssd1680(), "--panel", "gdey029t94")["rows"]
    assert third["stand_in"] and not second["stand_in"]


def test_a_file_as_windows_saves_it(tmp_path):
    path = tmp_path / "lut.txt"
    path.write_text(c_array("lut", IL3895), encoding="utf-16", newline="\r\n")
    assert lut("", path)["rows"] == lut(IL3895)["rows"]


def test_the_plot_stays_small_for_absurd_repeats():
    paste = c_array("lut", ssd1680((0x66,) * 4, (1, 2, 255, 3, 4, 255, 255)))
    plot = epdsim("lut", "--svg", "-", input=paste, status=None).stdout
    styles = [element.get("class") for element in ElementTree.fromstring(plot).iter()]
    assert styles.count("lane") == 4 and styles.count("curve from-black") == 5
    assert len(plot) < 150_000


def test_a_report_does_not_overwrite_the_profile(tmp_path):
    profile, text = tmp_path / "mine.yaml", "extends: gdeh0213b1\n"
    profile.write_text(text)
    result = epdsim("lut", "-", "--panel", profile, "--json", profile,
                    input=c_array("lut", IL3895), status=2)
    assert "overwrite" in result.stderr and profile.read_text() == text
