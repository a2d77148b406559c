import re
import zlib

from replay.traffic import without_panel, words
from support.harness import epdsim, replay


def corpus(test_data):
    traces = sorted(test_data.glob("corpus/*/trace.epdtrace"))
    assert traces
    return traces


def test_the_panel_found_for_each_driver_is_its_own_or_draws_the_same(test_data, write):
    for trace in corpus(test_data):
        own = re.search(r"(?m)^panel (.*)", trace.read_text())[1]
        anonymous = write(without_panel(trace))
        if replay(anonymous)["panel"] != own:
            assert f"{own} (fits as well)" in epdsim("decode", anonymous).stderr, trace
            replay(anonymous, "--expect", sorted(trace.parent.glob("*.png"))[-1])


def test_commands_are_recovered_from_an_export_without_dc(test_data, write, tmp_path):
    """The smaller cases, but for the driver whose mistake is in D/C# itself."""
    for trace in corpus(test_data):
        sent = words(trace.read_text())
        if len(sent) > 60000 or trace.parent.name.endswith("v4-fast"):
            continue
        frame, rows = 0, ["Time [s],Packet ID,MOSI,MISO"]
        for index, (dc, byte) in enumerate(sent):
            frame += not dc or not sent[index - 1][0]
            rows.append(f"{index * 1e-5:.5f},{frame},0x{byte:02X},")
        epdsim("convert", write("\n".join(rows), "export.csv"), tmp_path / "guess.epdtrace")
        assert words((tmp_path / "guess.epdtrace").read_text()) == sent, trace


def test_captures_of_other_controllers_are_refused_but_listed_and_converted(test_data, tmp_path):
    for name, checksum, command in [("epaper/solum-2in9-bwry.sal", 0xbe2d523d, "4D 78"),
                                    ("epaper/solum-2in2-bwry.dsl", 0x17e4cf4c, "00 07 09"),
                                    ("epaper/chroma29-update.dsl", 0xd83d57b7, "61 80 01 28"),
                                    ("formats/sr2-st7735.sr", 0x8b6ac90a, "B1 01 2C 2D"),
                                    ("formats/sr2-unit2-ssd1306.sr", 0x3136e59b, "AE"),
                                    ("formats/sr1-9bit-lcd.sr", 0x6f9314a2, "B0")]:
        capture = test_data / "captures" / name
        assert "does not model" in epdsim("replay", capture, status=2).stderr
        assert f" s  {command}\n" in epdsim("decode", capture).stdout
        for copy in tmp_path / "copy.vcd", tmp_path / "copy.epdtrace":
            epdsim("convert", capture, copy)
            assert zlib.crc32(epdsim("decode", "--raw", copy, text=False).stdout) == checksum
