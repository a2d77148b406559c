"""Which channel is which: by --pins, names, saved settings and behaviour."""

import random
import subprocess
import threading

import pytest

from traces import formats
from traces.dump import DUMP_INPUT, Dump, dump, refusal
from traces.signals import LINES, MS, Host, Recording


@pytest.fixture
def read(tmp_path):
    return lambda recording, **options: dump(formats.sr(tmp_path / "c.sr", recording), **options)


def roles_in(order):
    return {name: number for number, name in enumerate(order) if name in LINES}


def without(*missing):
    return [name for name in LINES if name not in missing]


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("select_each_byte", [False, True])
@pytest.mark.parametrize("busy_level", [0, 1])
@pytest.mark.parametrize("three_wire", [False, True])
def test_blank_and_shuffled(read, three_wire, busy_level, select_each_byte, seed):
    host = Host(three_wire, busy_level, select_each_byte).session()
    order = (without("D/C#") if three_wire else without()) + ["0", "1"]
    random.Random(seed).shuffle(order)
    result = read(host.recording(order, blank=True))
    assert result.roles == roles_in(order)
    assert (result.words, result.three_wire) == (host.words, three_wire)


@pytest.mark.parametrize("busy_level", [0, 1])
@pytest.mark.parametrize("three_wire", [False, True])
@pytest.mark.parametrize("missing", [["CS#"], ["RES#"], ["BUSY"], ["CS#", "RES#", "BUSY"]])
def test_a_missing_line_is_not_made_up(read, missing, three_wire, busy_level):
    host = Host(three_wire, busy_level).session()
    order = ["1", "0"] + without(*missing, *["D/C#"] * three_wire)
    result = read(host.recording(order, blank=True))
    assert result.roles == roles_in(order) and result.words == host.words
    assert "no channel found for " + ", ".join(missing) in result.said


def test_four_wires_without_dc(read):
    host = Host().session()
    result = read(host.recording(without("D/C#"), blank=True))
    assert result.roles == roles_in(without("D/C#")) and not result.three_wire
    assert result.bytes == bytes(byte for _, byte in host.words)


@pytest.mark.parametrize("names", [
    "SCK MOSI nCS D/nC nReset Busy", "uc_CLK uc_DIN uc_CSN D/C RST# BUSY_N",
    "sclk sdi ECS dcx resb EPDBUSY", "CLK(D13) SDA/D11 ~CS D_C /RES epd-busy"])
def test_names(read, names):
    result = read(Host().session().recording().renamed(*names.split()))
    assert result.roles == roles_in(LINES) and "behaviour" not in result.said


def test_labels_on_the_wrong_lines_give_way_to_behaviour(read):
    host = Host().session()
    result = read(host.recording().renamed("MOSI", "SCK", *LINES[2:]))
    assert result.words == host.words and "unlike channel 1 (SCK)" in result.said


def test_a_named_line_is_believed_even_if_it_is_stuck(read):
    result = read(Host().session().recording(["SCL", "SDA", "1", "D/C#"]).renamed(*LINES[:4]))
    assert result.words == [] and "CS# is high at every clock" in result.said


def test_a_supply_is_taken_only_by_name_and_if_it_is_on(read):
    host = Host().session()
    assert read(host.recording([*LINES, "1"]).renamed(*LINES, "VCI")).roles["supply"] == 6
    assert "supply" not in read(host.recording([*LINES, "0"]).renamed(*LINES, "PWR")).roles
    assert read(host.recording([*LINES, "0"]), pins="pwr=6").values("power") == ["0"]


def test_a_rail_that_fails_is_the_supply_and_a_switch_is_not(read):
    host = Host()
    host.set("other", 0, hold=MS)
    recording = host.session().recording([*LINES, "other"])
    assert read(recording.renamed(*LINES, "VCI")).values("power") == ["0"]
    assert "supply" not in read(recording.renamed(*LINES, "VCC_EN")).roles


def test_among_named_lines_one_with_another_purpose_is_not_busy(read):
    recording = Host().session().recording()
    assert "BUSY" not in read(recording.renamed(*LINES[:5], "LED")).roles
    assert "BUSY" in read(recording.renamed(*LINES[:5], "D5")).roles


def shared_bus():
    host = Host()
    host.talk_to_other_device(random.Random(1).randbytes(2500))
    host.session().talk_to_other_device(b"\x03\x00\x10")
    return host


def test_on_a_shared_bus_the_panel_is_the_one_with_commands(read):
    host = shared_bus()
    order = ["other", *LINES]
    result = read(host.recording(order, blank=True))
    assert result.roles == roles_in(order) and result.words == host.words
    assert "the bus is shared: CS# could also be channel 0; choose with --pins cs=0" in result.said
    assert len(read(host.recording(order, blank=True), pins="cs=0").bytes) == 2503


@pytest.mark.parametrize("write, spi", [
    (formats.sal, {"Clock": 1, "MOSI": 2, "Enable": 0}),
    (formats.dsl, {"clk": 1, "mosi": 2, "cs": 0})])
def test_saved_settings_come_before_behaviour(write, spi, tmp_path):
    recording = shared_bus().recording(["other", *LINES], blank=True)
    result = dump(write(tmp_path / "capture", recording, spi=spi))
    assert len(result.bytes) == 2503 and "by the saved SPI settings" in result.said


def test_pins_may_fix_some_roles_by_name_or_number_or_decline_them(read):
    host = Host().session()
    recording = host.recording().renamed("a", "b", "c", "d", "e", "f")
    result = read(recording, pins="SCK=A, dc=3, busy=none")
    assert result.words == host.words and result.roles == roles_in(without("BUSY"))
    assert "by --pins: SCL is channel 0 (a), D/C# is channel 3 (d)" in result.said


@pytest.mark.parametrize("pins, cause", [
    ("scl=9", "there is no channel '9' among channel 0 (SCL)"), ("clock", "ROLE=CHANNEL"),
    ("led=1", "not one of"), ("scl=0,sda=SCL", "two roles"), ("cs=1,cs=2", "twice")])
def test_bad_pins(pins, cause, tmp_path):
    assert cause in refusal(formats.sr(tmp_path / "c.sr", Host().session().recording()), pins=pins)


def test_the_bus_option_overrides_detection(read):
    recording = Host(three_wire=True).session().recording()
    assert read(recording).three_wire and not read(recording, bus=4).three_wire


def test_a_capture_that_starts_inside_a_long_ram_write(read):
    host = Host()
    host.draw(5000)
    host.send(0x10, b"\x01")
    whole = host.recording(blank=True)
    start = next(i for i, (_, row) in enumerate(whole.rows) if row[3] and not row[2])
    rows = [(time - whole.rows[start][0], row) for time, row in whole.rows[start:]]
    result = read(Recording(whole.names, rows, rows[-1][0] + 9))
    assert result.words == host.words[1:]
    assert result.roles == roles_in([*LINES[:4], "", "BUSY"])


@pytest.mark.parametrize("busy_level", [0, 1])
@pytest.mark.parametrize("size", range(1990, 2110, 15))
def test_busy_and_reset_that_first_move_late(read, size, busy_level):
    """The sizes put the first edges at all places in a batch."""
    host = Host(busy_level=busy_level)
    host.set_up()
    host.draw(size)
    host.session()
    recording = host.recording(blank=True)
    result = read(recording)
    assert "RES#, BUSY so far" in result.said and result.roles == roles_in(LINES)
    assert result.times("rst") == [edge * formats.NS for edge in recording.edges(4)]
    assert result.times("busy")[1:] == [edge * formats.NS for edge in recording.edges(5)]
    assert result.values("busy")[:2] == [str(1 - busy_level), str(busy_level)]


def test_a_serial_log_beside_the_bus_gets_no_role(read):
    host = Host()
    for _ in range(3):
        for bit in random.Random(2).choices([0, 1], k=300) + [1]:
            host.set("other", bit, hold=70)
        host.set_up()
        host.time += MS
    assert read(host.recording([*LINES, "other"], blank=True)).roles == roles_in(LINES[:4])


@pytest.mark.parametrize("blank", [False, True])
def test_a_free_running_clock_is_not_taken_for_scl(read, blank):
    host = Host().session()
    recording = host.recording()
    samples = (row for row, count in recording.runs() for _ in range(count))
    rows = [(time, (*row, time % 2)) for time, row in enumerate(samples)]
    result = read(Recording([*LINES, "CLK"], rows, len(rows)).pick([*LINES, "CLK"], blank))
    assert result.words == host.words and result.roles == roles_in(LINES)


@pytest.mark.parametrize("step", [3, 5, 7])
def test_names_hold_when_the_analyzer_was_too_slow(read, step):
    recording = Host().session().recording()
    rows = {-(-time // step): row for time, row in recording.rows}
    result = read(Recording(LINES, list(rows.items()), recording.end // step))
    assert result.roles == roles_in(LINES) and not result.three_wire


def test_lines_that_are_no_spi_are_refused(tmp_path):
    recording = Host().session().recording(["RES#", "BUSY", "D/C#"], blank=True)
    assert "no SPI traffic found" in refusal(formats.sr(tmp_path / "c.sr", recording))


@pytest.mark.parametrize("text_of", [formats.vcd_text, formats.logic2_text])
def test_a_live_stream_is_passed_on_while_it_is_still_open(text_of):
    host = Host().session()
    text = text_of(host.recording(blank=text_of is formats.vcd_text))
    with subprocess.Popen([DUMP_INPUT, "-"], stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                          text=True) as process:
        watchdog = threading.Timer(30, process.kill)
        watchdog.start()
        process.stdin.write(text)
        process.stdin.flush()
        output = ""
        while Dump(output).words != host.words and (line := process.stdout.readline()):
            output += line
        watchdog.cancel()
        process.communicate()
    assert Dump(output).words == host.words


def test_without_cs_a_low_busy_is_not_taken_for_dc(read):
    host = Host(busy_level=0)
    host.reset()
    for _ in range(3):
        host.set_up()
        host.send(0x04)
        host.set("BUSY", 0, hold=MS)
        host.send(0x71)
        host.send(0x71)
        host.set("BUSY", 1, hold=MS)
    host.draw(400)
    order = without("CS#")
    assert read(host.recording(order, blank=True)).roles == roles_in(order)


def test_without_cs_a_high_busy_is_not_taken_for_it_among_few_commands(read):
    host = Host()
    host.reset()
    host.send(0x12)
    host.busy(2)
    host.send(0x24, random.Random(1).randbytes(400))
    host.send(0x20)
    host.busy(5)
    host.send(0x10, b"\x01")
    order = without("CS#")
    assert read(host.recording(order, blank=True)).roles == roles_in(order)
