"""Every format gives the same events, however it was saved."""

import re

import pytest

from traces import formats
from traces.dump import dump, refusal
from traces.formats import NS, TEXT_FORMATS, WRITERS, text_file
from traces.signals import RATE, Host

HOST = Host().session()
RECORDING = HOST.recording()
SCL_TIMES = [0] + [edge * NS for edge in RECORDING.edges(0)]


@pytest.mark.parametrize("name", WRITERS)
def test_format_is_told_by_content_and_read_exactly(name, tmp_path):
    result = dump(WRITERS[name](tmp_path / "capture", RECORDING), edges=1)
    assert result.words == HOST.words
    assert result.times("scl") == SCL_TIMES
    assert result.times("rst") == [edge * NS for edge in RECORDING.edges(4)]
    assert result.times("busy")[1:] == [edge * NS for edge in RECORDING.edges(5)]
    assert result.values("capture")[0] in ("125000", "250000 at most")
    assert "cut off" not in result.said


@pytest.mark.parametrize("name", ["vcd", "logic2", "sigrok", "sr2-unit1", "sal3"])
def test_standard_input(name, tmp_path):
    content = WRITERS[name](tmp_path / "capture", RECORDING).read_bytes()
    assert dump("-", stdin=content).words == HOST.words


def european(text):
    return re.sub(r"(\d)\.(\d+[;e])", r"\1,\2", text.replace(",", ";"))


def quoted(text):
    return "".join('"' + '","'.join(line.split(",")) + '"\n' for line in text.splitlines())


ANY_TEXT = {
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf16": lambda text: text.encode("utf-16"),
    "utf16-no-mark": lambda text: text.encode("utf-16-be"),
    "utf32": lambda text: text.encode("utf-32"),
    "crlf": lambda text: text.replace("\n", "\r\n"),
    "cr": lambda text: text.replace("\n", "\r"),
    "blank-rows": lambda text: "\n" + text.replace("\n", "\n \n"),
    "title": lambda text: "Bench 3, Tuesday\n\n" + text,
    "no-last-ending": lambda text: text.rstrip(),
}
TABLES_ONLY = {
    "semicolons": european,
    "tabs": lambda text: text.replace(",", "\t"),
    "quotes": quoted,
    "quoted-commas": lambda text: re.sub(r"(\d)\.(\d)", r"\1,\2", quoted(text)),
    "empty-cells": lambda text: text.replace("\n", ",,\n,,,\n"),
    "formatted-levels": lambda text: re.sub(r",([01])(?=[,\n])", r",\1.00", text),
    "upper-case": str.upper,
    "lower-case": str.lower,
}
SAVINGS = {**ANY_TEXT, **TABLES_ONLY}


@pytest.mark.parametrize("name, saving", [("vcd", saving) for saving in ANY_TEXT] + [
    (name, saving) for name in ("logic2", "dsview", "sigrok-times") for saving in SAVINGS])
def test_text_as_people_save_it(name, saving, tmp_path):
    text = SAVINGS[saving](TEXT_FORMATS[name](RECORDING))
    result = dump(text_file(tmp_path / "capture", text), edges=1)
    assert (result.words, result.times("scl")) == (HOST.words, SCL_TIMES)
    assert "behaviour" not in result.said


def test_columns_in_another_order_and_a_column_of_remarks(tmp_path):
    rows = (line.split(",") for line in formats.logic2_text(RECORDING).splitlines())
    text = "".join(",".join(["remark", *row[1:], row[0]]) + "\n" for row in rows)
    result = dump(text_file(tmp_path / "capture", text), edges=1)
    assert result.times("scl") == SCL_TIMES and "column 1 (remark) is left out" in result.said


def test_the_folder_of_a_logic2_csv_export(tmp_path):
    text_file(tmp_path / "digital.csv", formats.logic2_text(RECORDING))
    assert dump(tmp_path).words == HOST.words


def test_names_in_other_scripts(tmp_path):
    text = formats.logic2_text(RECORDING.renamed("Такт", "𝒟", "通道 2", "d", "e", "f"))
    result = dump(text_file(tmp_path / "a", text.encode("utf-16")), pins="scl=Такт,sda=𝒟")
    assert result.words == HOST.words and "通道 2" in result.said
    assert dump(text_file(tmp_path / "b", text.encode("gb18030"))).words == HOST.words


def test_times_before_the_trigger_are_kept(tmp_path):
    path = text_file(tmp_path / "capture", formats.logic2_text(RECORDING, offset=-2))
    assert dump(path, edges=1).times("scl") == [time - 2 * 10**9 for time in SCL_TIMES]


def test_sigrok_times_are_mended_where_the_period_was_rounded_down(tmp_path):
    text = formats.sigrok_comments(RECORDING).replace("8 MHz", "24 MHz")
    text += formats.table_text(RECORDING, "nanoseconds", lambda time: str((time + 1) * 41))
    times = dump(text_file(tmp_path / "capture", text), edges=1).times("scl")
    assert times[-1] == RECORDING.edges(0)[-1] * 1000 // 24


@pytest.mark.parametrize("write", [
    lambda path: formats.sr(path, RECORDING, rate=None),
    lambda path: text_file(path, formats.table_text(RECORDING, "Sample", str)),
    lambda path: text_file(path, formats.table_text(RECORDING, None, str)),
    lambda path: text_file(path, formats.sigrok_text(RECORDING).split("\n", 4)[4]),
])
def test_a_missing_sample_rate_is_asked_for(write, tmp_path):
    path = write(tmp_path / "capture")
    assert "--samplerate" in refusal(path)
    assert dump(path, rate=RATE, edges=1).times("scl") == SCL_TIMES


def test_a_given_sample_rate_overrides_the_files(tmp_path):
    result = dump(formats.sr(tmp_path / "capture", RECORDING), rate=RATE / 2, edges=1)
    assert result.times("scl") == [2 * time for time in SCL_TIMES]


def test_a_table_that_lost_digits_still_decodes_and_says_so(tmp_path):
    text = formats.table_text(RECORDING, "Time [s]", lambda time: f"{time / RATE:.6f}")
    result = dump(text_file(tmp_path / "capture", text))
    assert result.words == HOST.words and "digits were lost" in result.said


def test_rows_without_data_and_analog_columns_are_passed_over(tmp_path):
    lines = formats.logic2_text(RECORDING).splitlines()
    text = lines[0] + ",VBAT\n" + "".join(line + ",3.29\n" for line in lines[1:])
    text += "1.0,X,X,X,X,X,X,3.3\n"
    result = dump(text_file(tmp_path / "capture", text))
    assert result.words == HOST.words and result.times("end") == [10**9]


def simulator_vcd(declarations, changes_of):
    body = "".join(f"#{time * NS * 1000}\n{changes_of(time, row)}\n"
                   for time, row in RECORDING.rows)
    return f"$timescale\n\t1ps\n$end\n{declarations}$enddefinitions $end\n{body}"


def test_a_simulators_vcd_with_scopes_aliases_and_hundreds_of_signals(tmp_path):
    names = ["epd_sck", "epd_mosi", "epd_cs_n", "epd_dc", "epd_rst_n", "epd_busy"]
    declarations = "$scope module tb $end $var reg 1 ck clk $end $var reg 1 rs rst $end\n"
    declarations += "".join(f"$var wire 1 n{i} net{i} $end\n" for i in range(300))
    declarations += "$var real 64 vv volts $end $var reg 40 ww wide [39:0] $end\n"
    declarations += "".join(f"$var wire 1 p{i} pad{i} $end\n" for i in range(6))
    declarations += "$scope module dut $end\n"
    declarations += "".join(f"$var wire 1 p{i} {name} $end\n" for i, name in enumerate(names))
    declarations += "$upscope $end $upscope $end\n"

    def changes_of(time, row):
        start = "$dumpvars xp0 zp1 xp2 0rs $end " if time == 0 else ""
        return start + f"{time // 2 % 2}ck r3.3 vv b1x0 ww xp1 {time // 7 % 2}n7 " + " ".join(
            f"{level}p{i}" for i, level in enumerate(row))

    result = dump(text_file(tmp_path / "capture", simulator_vcd(declarations, changes_of)))
    assert result.words == HOST.words and result.values("capture") == ["1"]
    assert "tb.dut.epd_rst_n" in result.said and "left out" in result.said


def test_pins_that_are_bits_of_a_vector(tmp_path):
    path = text_file(tmp_path / "capture", simulator_vcd(
        "$scope module avr $end $var wire 8 ! PORTB [7:0] $end $upscope $end\n",
        lambda _, row: f"b{formats.word(row):b} !"))
    assert dump(path).words == HOST.words
    assert dump(path, pins="scl=avr.PORTB[0],sda=portb[1]").words == HOST.words


@pytest.mark.parametrize("in_header", [False, True])
def test_epdsim_comments_in_a_vcd_become_events(in_header, tmp_path):
    header = ("$comment epdsim temp 5C $end $comment epdsim panel My Panel.yaml $end\n"
              "$comment epdsim seed 7 $end $comment epdsim condition cold $end\n")
    released = RECORDING.edges(5)[-1] * NS
    text = formats.vcd_text(RECORDING)
    if in_header:
        header += f"$comment epdsim at {released} mark First Picture $end\n"
    else:
        text = re.sub(rf"(#{released} .*)", r"\1 $comment epdsim mark First Picture $end", text)
    events = [event for event in dump(text_file(tmp_path / "capture", header + text)).events
              if event[0] != "say"]
    assert [kind for kind, _, _ in events[:5]] == ["panel", "seed", "condition", "capture", "bus"]
    assert events[0][2] == "My Panel.yaml" and ("temp", 0, "5") in events
    mark = events.index(("mark", released, "First Picture"))
    assert events[mark - 1] == ("busy", released, "0") and events[mark + 1][::2] == ("cmd", "10")


@pytest.mark.parametrize("content, advice", [
    (b"\x7f\x01\x0a\x01\x0aData save2\0\0", "Export Data"),
    (b"<SALEAE>" + bytes(36), "give the folder"),
    (b"\x1f\x8b\x08\0", "gzip"),
    (bytes(range(256)), "export the digital channels as VCD or CSV"),
    (b"Dear all,\nmy display is dead.\n", "capture:1: unknown statement 'Dear'"),
    (b"", "empty"),
    (b"Time [s],A,B\n0.1,0.52,3.3\n", "capture:2: no column holds levels"),
])
def test_what_cannot_be_read_gets_advice(content, advice, tmp_path):
    assert advice in refusal(text_file(tmp_path / "capture", content))


def test_a_wrong_path_archive_or_folder_is_named(tmp_path):
    assert "nothing: cannot open it" in refusal(tmp_path / "nothing")
    assert "digital_N.bin" in refusal(tmp_path)
    assert "not a capture" in refusal(formats.archive(tmp_path / "a.zip", {"a.txt": "a"}))
