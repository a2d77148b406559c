"""Exports that hold words, not pins."""

import pytest

from traces.dump import dump, refusal
from traces.formats import text_file
from traces.signals import Host

HOST = Host()
HOST.send(0x12)
HOST.set_up()
HOST.send(0x24, b"\xff" * 40)
HOST.send(0x22, b"\xf7")
HOST.send(0x20)
WORDS = HOST.words


def own_table(mosi, miso, heading="Time [s],Packet ID,MOSI,MISO\n"):
    return heading + "".join(f"{i * 1e-5:g},0,{mosi(*word)},{miso(*word)}\n"
                             for i, word in enumerate(WORDS))


def analyzer_list(result):
    return "Time [s], Analyzer Name, Decoded Protocol Result\n" + "".join(
        f"{i * 1e-5:.9f},Async Serial,'\"'x\n{i * 1e-5:.9f},SPI,{result(*word)}\n"
        for i, word in enumerate(WORDS))


def data_table(name="SPI"):
    return "".join(f'"{name}","enable",{i * 1e-5:g},2e-8,,\n'
                   f'"{name}","result",{i * 1e-5:g},4e-6,0x{byte:02X},0x{0xFF * is_data:02X}\n'
                   for i, (is_data, byte) in enumerate(WORDS))


def hex_byte(_, byte):
    return f"0x{byte:02X}"


def dc_byte(is_data, _):
    return "0xFF" if is_data else "0x00"


def nothing(*_):
    return ""


TABLE_HEADING = 'name,type,start_time,duration,"mosi","miso"\n'
EXPORTS = {
    "dc-on-miso": own_table(hex_byte, dc_byte),
    "no-heading": own_table(hex_byte, dc_byte, heading=""),
    "decimal": own_table(lambda _, byte: byte, lambda is_data, _: 255 * is_data),
    "binary": own_table(lambda _, byte: f"0b  {byte >> 4:04b}  {byte & 15:04b}", dc_byte),
    "nine-bits": own_table(lambda is_data, byte: f"0x{is_data << 8 | byte:04X}", nothing),
    "no-dc": own_table(hex_byte, nothing),
    "list": analyzer_list(lambda *word: f"MOSI: {hex_byte(*word)};  MISO: {dc_byte(*word)}"),
    "list-nine-bits": analyzer_list(lambda is_data, byte: f"MOSI: 0x{is_data << 8 | byte:03X}"),
    "table": TABLE_HEADING + data_table(),
    "spreadsheet": "My log\n" + own_table(hex_byte, dc_byte).replace(",", ";").replace(".", ","),
}


@pytest.mark.parametrize("name", EXPORTS)
def test_words_and_their_times(name, tmp_path):
    result = dump(text_file(tmp_path / "export", EXPORTS[name]), controller="SSD1680")
    assert result.words == WORDS
    assert result.three_wire == ("nine-bits" in name)
    assert result.times("cmd") == [i * 10_000 for i, word in enumerate(WORDS) if not word[0]]


def test_of_two_analyzers_the_other_is_named_and_can_be_chosen(tmp_path):
    path = text_file(tmp_path / "export",
                     TABLE_HEADING + '"Flash","result",0,1e-6,0x9F,0x12\n' + data_table("Panel"))
    first = dump(path)
    assert first.bytes == b"\x9f" and "scl=Panel" in first.said
    assert dump(path, pins="scl=Panel").words == WORDS


@pytest.mark.parametrize("row, cause", [
    ("0.1,0,A,'0'", "export:3: 'A' is not a number; ASCII"),
    ("0.1,0,0x1234,", "export:3: '0x1234' has more than 9 bits"),
    ("-1,0,0x12,", "export:3: the time is earlier"),
    ("soon,0,0x12,", "export:3: 'soon' is not a time"),
])
def test_bad_rows(row, cause, tmp_path):
    text = f"Time [s],Packet ID,MOSI,MISO\n0,0,0x12,\n{row}\n"
    assert cause in refusal(text_file(tmp_path / "export", text))


def test_a_word_that_was_cut_short_is_dropped(tmp_path):
    result = dump(text_file(tmp_path / "export", EXPORTS["list-nine-bits"][:-2]))
    assert result.words == WORDS[:-1] and "cut off" in result.said
