import math
import re
import shutil
import subprocess

import pytest

from replay.traffic import PANELS, sample, wires, without_wire, words
from support.harness import epdsim, replay, rules

BUSES = ["4wire", "3wire"]
RESET = "delay 10ms\nrst 0\ndelay 1ms\nrst 1\ndelay 10ms\n"
# The panel; its fastest clocks for writes and for reads; a write; a read and its answer.
CONTROLLERS = [
    ("gdey029t94", 20e6, 2.5e6, "cmd 44 00 0F\ncmd 24 55 AA*15", "cmd 2F\nread 1", 0x01),
    ("gdeh0213b1", 4e6, 4e6, "cmd 44 00 0F\ncmd 24 55 AA*15", "cmd 2F\nread 1", 0x01),
    ("gdey075t7", 10e6, 6.67e6, "cmd 50 55 07\ncmd 60 22", "cmd 71\nread 1", 0x13),
]


def convert(source, name, *arguments):
    target = source.parent / name
    epdsim("convert", source, target, *arguments)
    return target


@pytest.mark.parametrize("bus", BUSES)
@pytest.mark.parametrize("name", PANELS)
def test_a_trace_draws_the_same_as_a_vcd_and_as_a_trace_again(name, bus, write, picture):
    trace = write(sample(name).read_text())
    vcd = convert(trace, "pins.vcd", "--bus", bus)
    again = convert(vcd, "again.epdtrace")
    assert picture(vcd, "--strict") == picture(again, "--strict") == picture(trace)
    assert words(again.read_text()) == words(trace.read_text())
    lengths = [[refresh["busy_ns"] for refresh in replay(path)["refreshes"]]
               for path in (trace, vcd, again)]
    assert lengths[1] == lengths[0] == pytest.approx(lengths[2], abs=1000)


@pytest.mark.skipif(not shutil.which("sigrok-cli"), reason="sigrok-cli is not installed")
@pytest.mark.parametrize("bus", BUSES)
@pytest.mark.parametrize("name", PANELS)
def test_sigrok_reads_the_same_bytes(name, bus, write):
    # Its decoder is slow, so it gets the set-up and the start of the picture.
    start = re.match(r"(?s).*?\ncmd (24|10) [^\n]*\n", sample(name).read_text())[0]
    trace = write(start + "mark in between\ncmd 7F\n")
    vcd = convert(trace, "pins.vcd", "--bus", bus)
    size = 9 if bus == "3wire" else 8
    decoded = subprocess.run(
        ["sigrok-cli", "-i", vcd, "-I", "vcd:compress=20", "-A", "spi=mosi-data",
         "-P", f"spi:clk=SCL:mosi=SDA:cs=CS:wordsize={size}"],
        capture_output=True, text=True, check=True).stdout
    assert [int(line.split()[1], 16) for line in decoded.splitlines()] == [
        (dc << 8 | byte) % (1 << size) for dc, byte in words(trace.read_text())]


@pytest.mark.parametrize("bus", BUSES)
@pytest.mark.parametrize("panel, fastest, fastest_read, writing, reading, answer", CONTROLLERS)
def test_the_fastest_clocks_are_legal_on_the_pins_and_faster_ones_are_not(
        panel, fastest, fastest_read, writing, reading, answer, bus, write):
    for excess, expected in (1, set()), (1.01, {"scl-too-fast"}):
        trace = write(f"panel {panel}\n{RESET}clock {fastest * excess:.0f}\n{writing}\n"
                      f"clock {fastest_read:.0f}\n{reading}\n")
        vcd = convert(trace, "pins.vcd", "--bus", bus)
        again = convert(vcd, "again.epdtrace")
        for path in vcd, again:
            assert rules(replay(path, status=len(expected))) == expected
        assert f"read 1 = {answer:02X}" in again.read_text()


def test_a_vcd_has_only_the_wires_that_are_used(write):
    trace = f"panel gdey029t94\n{RESET}cmd 12\nwait\n"
    usual = ["SCL", "SDA", "CS", "DC", "RST", "BUSY"]
    assert wires(convert(write(trace), "a.vcd").read_text()) == usual
    assert wires(convert(write(trace + "power off"), "a.vcd").read_text()) == usual + ["VCI"]
    assert "DC" not in wires(convert(write("bus 3wire\n" + trace), "a.vcd").read_text())


def test_mistakes_survive_the_pins(write):
    trace = write("panel gdey075t7\ndelay 10ms\nrst 0\nrst 1\ndelay 10ms\ncmd 00 1F\nbits 3\n")
    assert rules(replay(convert(trace, "a.vcd"), status=1)) == {"reset-too-short", "partial-byte"}


def test_a_trace_keeps_its_statements(write):
    text = ("epdtrace 1\npanel gdey029t94\ncondition slow-busy\nseed 7\ntemp 12.5C\nclock 2MHz\n"
            "cmd 12\nwait\ndelay 1.5ms\ncmd 2F\nread 1\nwait 5s\nmark the end\n")
    assert convert(write(text), "copy.epdtrace").read_text() == text


def test_a_capture_keeps_its_edges(write):
    first = convert(write(sample("greys").read_text()), "first.vcd")
    instants = [[sorted(instant.split()) for instant in path.read_text().split("#")]
                for path in (first, convert(first, "second.vcd"))]
    assert instants[0] == instants[1]


def test_marks_and_temperatures_keep_their_moments_in_a_vcd(write, tmp_path):
    trace = write(sample("clock").read_text().replace("mark 10-09", "mark 10-09\ntemp 2C"))
    for name, path in ("trace", trace), ("vcd", convert(trace, "pins.vcd")):
        epdsim("replay", path, "--marks", tmp_path / name)
    pictures = [{file.name: file.read_bytes() for file in (tmp_path / name).iterdir()}
                for name in ("trace", "vcd")]
    assert len(pictures[0]) == 5 and pictures[0] == pictures[1]


@pytest.mark.parametrize("missing", ["DC", "CS", "RST", "BUSY"])
def test_a_capture_that_lacks_a_wire_draws_the_same(missing, write, picture):
    trace = write(sample("clock").read_text())
    vcd = write(without_wire(convert(trace, "all.vcd").read_text(), missing), "less.vcd")
    assert picture(vcd) == picture(trace)


@pytest.mark.parametrize("megahertz", [24, 12, 6, 5, 4, 1])
def test_a_coarse_capture_of_a_sound_driver_has_no_timing_error(megahertz, write):
    """The clock is the IL3895's fastest, 4 MHz."""
    period = 1000 / megahertz
    first_picture = sample("clock").read_text().split("mark")[0]
    exact = convert(write(first_picture), "exact.vcd").read_text()
    coarse = re.sub(r"(?m)^#(\d+)",
                    lambda time: f"#{math.ceil(int(time[1]) / period) * period:.0f}", exact)
    rate = f"$comment Acquisition with 6/6 channels at {megahertz} MHz $end\n"
    report = replay(write(rate + coarse, "coarse.vcd"), "--pins", "scl=SCL,cs=CS,dc=DC")
    assert ("capture-too-coarse" in rules(report)) == (megahertz < 12)


def test_a_failure_leaves_no_file(write, tmp_path):
    trace = write("panel gdey029t94\ncmd 12\ncmd XY\n")
    assert "trace.epdtrace:3" in epdsim("convert", trace, tmp_path / "a.vcd", status=2).stderr
    assert ".epdtrace or .vcd" in epdsim("convert", trace, tmp_path / "a.txt", status=2).stderr
    assert "same file" in epdsim("convert", trace, trace, status=2).stderr
    assert list(tmp_path.iterdir()) == [trace]


def test_a_label_is_written_to_a_vcd_only_if_it_can_be_read_back(write, tmp_path):
    start = "panel gdey029t94\ncmd 12\nwait\nmark "
    epdsim("replay", convert(write(start + "a" * 255), "fits.vcd"))
    result = epdsim("convert", write(start + "a" * 256), tmp_path / "long.vcd", status=2)
    assert "trace.epdtrace:4" in result.stderr and "255 bytes" in result.stderr
    assert not (tmp_path / "long.vcd").exists()
