"""A file that was cut off gives what it has; one that is damaged or past a limit is refused."""

import io
import struct
import zipfile

import pytest

from traces import formats
from traces.dump import dump, refusal
from traces.formats import archive, text_file
from traces.signals import Host

HOST = Host().session(size=600)
RECORDING = HOST.recording()
LAST_IS_SCL = HOST.recording(["SDA", "CS#", "D/C#", "SCL"])


def assert_a_true_start(result):
    assert 10 < len(result.words) < len(HOST.words)
    assert result.words == HOST.words[:len(result.words)]
    assert "cut off" in result.said


def cut_in_member(path, name):
    with zipfile.ZipFile(path) as file:
        member = file.getinfo(name)
    size = member.header_offset + 30 + len(name) + member.compress_size * 3 // 4
    return text_file(path, path.read_bytes()[:size])


class Unseekable(io.BytesIO):
    """Makes zipfile put the sizes after each member, as Logic 2 does."""

    def seek(self, *_):
        raise OSError


@pytest.mark.parametrize("name", ["vcd", "logic2", "logic2-iso", "dsview"])
@pytest.mark.parametrize("extra", [2, 5, 9])
def test_cut_text(name, extra, tmp_path):
    text = formats.TEXT_FORMATS[name](RECORDING)
    text = text[:text.index("\n", len(text) // 2) + extra]
    result = dump(text_file(tmp_path / "capture", text))
    assert_a_true_start(result)
    assert f"capture:{text.count(chr(10)) + 1}: " in result.said


def test_cut_sr(tmp_path):
    path = archive(tmp_path / "capture", formats.sr_members(RECORDING, chunk=10**6))
    assert_a_true_start(dump(cut_in_member(path, "logic-1-1")))


def test_cut_dsl(tmp_path):
    path = formats.dsl(tmp_path / "capture", LAST_IS_SCL)
    assert_a_true_start(dump(cut_in_member(path, "L-3/8")))


@pytest.mark.parametrize("version", [1, 3])
def test_cut_sal(version, tmp_path):
    stream = archive(Unseekable(), formats.sal_members(LAST_IS_SCL, version=version))
    path = text_file(tmp_path / "capture", stream.getvalue())
    assert_a_true_start(dump(cut_in_member(path, "digital-3.bin")))


def test_cut_binary_export(tmp_path):
    clock = formats.saleae_folder(tmp_path / "export", RECORDING) / "digital_0.bin"
    clock.write_bytes(clock.read_bytes()[:20003])
    assert_a_true_start(dump(clock.parent))


def test_an_archive_cut_before_its_metadata(tmp_path):
    members = formats.sr_members(RECORDING, version=1)
    members["metadata"] = members.pop("metadata")
    path = cut_in_member(archive(tmp_path / "capture", members), "logic-1")
    assert "cut off before the end of its member 'metadata'" in refusal(path)


def test_a_flipped_bit_fails_the_checksum(tmp_path):
    path = archive(tmp_path / "capture", formats.sr_members(RECORDING), zipfile.ZIP_STORED)
    content = bytearray(path.read_bytes())
    content[1000] ^= 0x80
    assert "'logic-1-1' fails its checksum" in refusal(text_file(path, content))


def changed(members, name, change):
    return {**members, name: change(members[name])}


SR, DSL = formats.sr_members(RECORDING), formats.dsl_members(RECORDING)
SAL = formats.sal_members(LAST_IS_SCL)
BAD_ARCHIVES = {
    "block of samples is missing": {k: v for k, v in SR.items() if k != "logic-1-3"},
    "version '3'": changed(SR, "version", lambda _: "3"),
    "limit of 64 channels": changed(SR, "metadata", lambda t: t.replace("size=1", "size=9")),
    "'samplerate' in its metadata": changed(SR, "metadata", lambda t: t.replace("8 MHz", "fast")),
    "limit of 2 MiB": changed(SR, "metadata", lambda t: t + " " * (3 << 20)),
    "not a logic capture": changed(DSL, "header", lambda t: t.replace("mode = 0", "mode = 1")),
    "nested past the limit": changed(SAL, "meta.json", lambda _: "[" * 5000 + "]" * 5000),
    "its version is not": changed(SAL, "digital-0.bin",
                                  lambda b: b[:8] + struct.pack("<i", 4) + b[12:]),
    "ends too early": changed(SAL, "digital-3.bin", lambda b: b[:-5]),
    "do not fill a chunk": changed(SAL, "digital-3.bin", lambda b: b[:-1] + b"\0"),
}


@pytest.mark.parametrize("cause", BAD_ARCHIVES)
def test_bad_archives(cause, tmp_path):
    assert cause in refusal(archive(tmp_path / "capture", BAD_ARCHIVES[cause]))


VCD = "$timescale 1ns $end $var wire 1 ! SCL $end $var wire 1 ? SDA $end $enddefinitions $end\n"
CSV = "Time [s],SCL,SDA\n0.5,0,0\n"
BAD_TEXTS = {
    ":3: '#4' is earlier": VCD + "#5 0!\n#4 1!\n",
    ":2: '#1.5' is not a time": VCD + "#1.5 0!\n",
    ":2: 'oops' is neither": VCD + "#0 oops\n",
    ":3: the time is past the limit": VCD.replace("1ns", "1 s") + "#0 0!\n#9999999999 1!\n",
    ":1: '1 week' is not a timescale": VCD.replace("1ns", "1 week"),
    "cut off in its header": VCD[:50],
    "holds no samples": VCD,
    ":257: scopes are nested past the limit": "$scope module a $end\n" * 300,
    ":3: the time is earlier": CSV + "0.4,1,0\n",
    ":3: this row has 2 cells, and the first had 3": CSV + "0.6,1\n",
    ":3: '2' in column 3 is not a level": CSV + "0.6,1,2\n",
    ":3: 'later' is not a time": CSV + "later,1,0\n",
    ":3: a zero byte": CSV + "0.6,\0\n",
    ":3: the line is longer than the limit": CSV + "0" * (9 << 20),
    "limit of 64 channels": "Time [s]" + ",a" * 70 + "\n0.1" + ",0" * 70 + "\n",
}


@pytest.mark.parametrize("cause", BAD_TEXTS)
def test_bad_text(cause, tmp_path):
    assert cause in refusal(text_file(tmp_path / "capture", BAD_TEXTS[cause]))
