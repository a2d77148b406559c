"""Third parties' captures, against counts and checksums that were taken without epdsim."""

import json
import random
import re
import shutil
import zipfile
import zlib

import pytest

from support.harness import epdsim
from traces.dump import dump
from traces.formats import archive, text_file

# Bytes, commands, and the CRC-32 of all bytes; None where it is not known.
DISPLAYS = {
    "epaper/solum-2in9-bwry.sal": (16177, 19, 0xbe2d523d),
    "epaper/solum-2in2-bwry.dsl": (11885, 17, 0x17e4cf4c),
    "epaper/chroma29-update.dsl": (14347, 19, 0xd83d57b7),
    "epaper/chroma29-end.dsl": (7, 2, 0x158cc59e),
    "formats/sr1-9bit-lcd.sr": (17340, 60, 0x6f9314a2),
    "formats/sr2-st7735.sr": (32868, 25, 0x8b6ac90a),
    "formats/sr2-st7735-short.sr": (281, 25, 0x8bf00aba),
    "formats/sr2-11-chunks.sr": (71, 19, 0x79c67cd9),
    "formats/sr2-unit2-ssd1306.sr": (86856, 2017, 0x3136e59b),
    "formats/sigrok-st7735-short-time.csv": (281, 25, 0x8bf00aba),
    "formats/sigrok-st7735-short.vcd": (281, 25, 0x8bf00aba),
}
OTHER_BUSES = {
    "epaper/chroma42-part1.dsl": (22638, 18, 0x1d1060f4),
    "epaper/chroma42-part1.dsl cs=7": (16603, 18, None),
    "epaper/chroma42-part2.dsl cs=nCS": (8704, 3, None),
    "epaper/chroma42-part2.dsl cs=nCS1": (22503, 3, None),
    "epaper/et011-refresh-seq.csv": (15096, 9, None),
    "epaper/et011-power-on-cycle.csv": (37433, 34, None),
    "epaper/et011-black-white-fill.csv": (15793, 18, None),
    "epaper/et011-slide-show.csv": (15212, 16, None),
    "formats/sr1-unit2.sr scl=uc_CLK": (211, None, 0x2d1456cc),
    "formats/sr2-cc1101.sr": (40, None, 0x69136272),
    "formats/sigrok-cc1101.csv": (40, None, 0x69136272),
    "formats/chronovu-mode3.vcd": (80, None, zlib.crc32((b"\3\0\0\0" + b"\xff" * 16) * 4)),
    "formats/logic1-spi-headerless.csv": (464, None, 0xc70c80e1),
    "formats/saleae-spi-export.txt": (632, None, 0xea710d5c),
    "formats/logic2-spi-table.csv": (632, None, 0xea710d5c),
    "formats/dsview3-demo.dsl": (288, None, None),
}
RAM_WRITES = {
    "epaper/chroma42-part2.dsl cs=nCS1": (0x13, 7500, 0x7f0fb5a9),
    "epaper/chroma42-part1.dsl cs=7": (0x10, 15000, 0xa5e5a611),
    "epaper/et011-refresh-seq.csv": (0x13, 14400, 0x30f7fea2),
    "epaper/et011-power-on-cycle.csv": (0x10, 14400, 0x8edd5572),
}
EDGES = {
    "sr2-unit4.sr": {0: 1748, 1: 1748, 2: 8256, 3: 28, 4: 28},
    "sr2-unordered.sr": {0: 17639},
    "sigrok-jtag.vcd": {"TCK": 9543, "TMS": 784, "TDI": 160, "TDO": 886},
    "logic1-digital.csv": {0: 400, 1: 396},
    "logic2-negative-time.csv": {0: 213, 1: 1, 2: 50, 3: 45613, 4: 7127},
    "logic2-iso-time.csv": {0: 30, 1: 226, 2: 20},
    "sal1-pair.sal": {0: 21, 1: 19, 2: 21, 3: 19, 5: 364374},
    "sal1-2020.sal": {1: 8260, 2: 2240},
    "sal2-trigger.sal": {0: 211, 1: 1, 2: 68, 3: 45451, 4: 7135},
    "kingst-excerpt.csv": {"通道 0": 17, "通道 1": 13},
}


@pytest.fixture
def captures(test_data):
    return test_data / "captures"


def check(result, expected):
    found = (len(result.words), sum(not is_data for is_data, _ in result.words),
             zlib.crc32(result.bytes))
    assert [f for f, e in zip(found, expected) if e is not None] == [
        e for e in expected if e is not None]


@pytest.mark.parametrize("case", {**DISPLAYS, **OTHER_BUSES})
def test_bytes(case, captures):
    name, _, pins = case.partition(" ")
    result = dump(captures / name, pins=pins)
    check(result, {**DISPLAYS, **OTHER_BUSES}[case])
    assert epdsim("decode", "--raw", captures / name, *["--pins", pins] * bool(pins),
                  text=False).stdout == result.bytes
    if case in RAM_WRITES:
        opcode, size, crc = RAM_WRITES[case]
        start = result.words.index((False, opcode)) + 1
        assert zlib.crc32(result.bytes[start:start + size]) == crc


def blanked(source, target):
    """A copy without names or saved settings, and where it is cheap, in another order."""
    if not zipfile.is_zipfile(source):
        text = re.sub(r"\b(CS|RES|DC|MOSI|SCLK)\b", "probe", source.read_text())
        return text_file(target, text), range(8)
    order = random.Random(source.name).sample(range(8), 8) if source.suffix != ".sr" else range(8)
    with zipfile.ZipFile(source) as file:
        members = {re.sub(r"(?<=^L-)\d|(?<=^digital-)\d", lambda m: str(order[int(m[0])]), name):
                   file.read(name) for name in file.namelist() if name != "decoders"}
    for name in members.keys() & {"header", "metadata"}:
        members[name] = re.sub(rb"(probe\d+ ?=).*", rb"\1", members[name])
    if "meta.json" in members:
        members["meta.json"] = json.dumps({"data": {}})
    return archive(target, members, zipfile.ZIP_STORED), order


# Lines that these captures give no evidence for: they stand still, or make just one pulse.
SILENT = {"chroma29-end.dsl": {"CS#", "RES#", "BUSY"}, "sr1-9bit-lcd.sr": {"RES#"},
          "sr2-st7735-short.sr": {"RES#"}, "sigrok-st7735-short-time.csv": {"RES#"},
          "sigrok-st7735-short.vcd": {"RES#"}}


@pytest.mark.parametrize("name", DISPLAYS)
def test_bytes_and_roles_with_the_names_blanked(name, captures, tmp_path):
    path, order = blanked(captures / name, tmp_path / "capture")
    result = dump(path)
    path.unlink()
    check(result, DISPLAYS[name])
    unknowable = SILENT.get(name.split("/")[1], set()) | {"supply"}
    assert result.roles == {role: order[channel] for role, channel
                            in dump(captures / name).roles.items() if role not in unknowable}


def test_a_shared_bus_is_named_with_the_names_blanked(captures, tmp_path):
    path, order = blanked(captures / "epaper/chroma42-part1.dsl", tmp_path / "capture")
    result = dump(path)
    other = re.search(r"shared: CS# could also be channel (\d);", result.said)
    assert {result.roles["CS#"], int(other[1])} == {order[3], order[7]}


def edges_of(path, channel, other):
    """The first item is the start. Any line can be read as SCL."""
    return dump(path, pins=f"scl={channel},sda={other}", edges=1).times("scl")


@pytest.mark.parametrize("name", EDGES)
def test_edge_counts(name, captures):
    channels = [*EDGES[name], 1]
    for channel, count in EDGES[name].items():
        other = next(other for other in channels if other != channel)
        assert len(edges_of(captures / "formats" / name, channel, other)) - 1 == count


def test_times(captures, tmp_path):
    formats = captures / "formats"
    for channel in range(4):
        assert (edges_of(formats / "sal1-pair.sal", channel, channel ^ 1)
                == edges_of(formats / "sal1-pair.csv", channel, channel ^ 1))
    assert edges_of(formats / "sal2-trigger.sal", 1, 0) == [0, 3_017_430_500]
    assert dump(formats / "sr1-no-samplerate.sr", rate=1e6).times("end") == [24_576_000]
    assert dump(formats / "logic2-iso-time.csv").times("end") == [13_908_435]
    assert dump(formats / "logic2-negative-time.csv").times("capture") == [-2_577_828_000]
    assert (edges_of(formats / "sigrok-st7735-short-time.csv", "SCLK", "MOSI")
            == edges_of(formats / "sr2-st7735-short.sr", "SCLK", "MOSI"))
    for name in ("digital_0.bin", "digital_1.bin"):
        shutil.copyfile(formats / "logic2-digital_0.bin", tmp_path / name)
    times = edges_of(tmp_path, 0, 1)
    assert (len(times) - 1, times[1], times[-1]) == (11158, 2_094_216_320, 3_900_798_560)
