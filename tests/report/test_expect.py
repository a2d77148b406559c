"""--expect, and the pictures that a run saves."""

import os
import struct
import zlib

import pytest
from PIL import Image, ImageChops, ImageOps

from report.drawings import SIZE, START, draw, drawing, write_trace
from support.harness import epdsim, replay


@pytest.fixture
def trace(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    drawing().save("drawing.png")
    return write_trace(tmp_path, START + draw(drawing()))


def mismatch(trace, expected, *arguments):
    expected.save("expected.png")
    report = replay(trace, "--expect", "expected.png", *arguments, status=1)
    [finding] = [each for each in report["findings"] if each["rule"] == "picture-mismatch"]
    return finding["message"], report["picture"]


def transparent_background():
    picture = Image.new("RGBA", SIZE, (0, 0, 0, 0))
    picture.putalpha(ImageOps.invert(drawing()))
    return picture


@pytest.mark.parametrize("picture", [
    *(drawing().convert(mode) for mode in ("1", "L", "LA", "P", "RGB", "RGBA")),
    drawing().convert("I").point(lambda level: level * 257),
    transparent_background(),
], ids=lambda picture: picture.mode)
def test_any_depth_and_palette_will_do(trace, picture):
    picture.save("expected.png")
    assert replay(trace, "--expect", "expected.png")["picture"]["wrong_pixels"] == 0


def test_an_interlaced_png_with_gamma_will_do(trace, tmp_path):
    def chunk(body):
        return struct.pack(">I", len(body) - 4) + body + struct.pack(">I", zlib.crc32(body))

    (width, height), levels = SIZE, drawing().point(lambda level: max(level, 30)).tobytes()
    passes = [(0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8), (2, 0, 4, 4), (0, 2, 2, 4), (1, 0, 2, 2),
              (0, 1, 1, 2)]
    rows = b"".join(b"\0" + levels[y * width + left:(y + 1) * width:across]
                    for left, top, across, down in passes for y in range(top, height, down))
    (tmp_path / "expected.png").write_bytes(b"\x89PNG\r\n\x1a\n" + b"".join(map(chunk, [
        b"IHDR" + struct.pack(">IIBBBBB", width, height, 8, 0, 0, 0, 1),
        b"gAMA" + struct.pack(">I", 100000), b"IDAT" + zlib.compress(rows), b"IEND"])))
    epdsim("replay", trace, "--expect", "expected.png")


def test_one_wrong_pixel_fails_and_is_marked(trace):
    epdsim("replay", trace, "--png", "saved.png")
    epdsim("replay", trace, "--expect", "saved.png")
    assert not os.path.exists("saved.diff.png")
    expected = Image.open("saved.png").convert("L")
    expected.putpixel((120, 7), 0)
    message, picture = mismatch(trace, expected)
    assert "1 pixel differs, at x 120, y 7" in message and "expected.diff.png" in message
    difference = Image.open(picture["difference"]).convert("RGB")
    assert difference.getpixel((120, 7)) == (255, 0, 255)
    assert (1, (255, 0, 255)) in difference.getcolors()


@pytest.mark.parametrize("change, hint", [
    (ImageOps.mirror, "is mirrored left to right;"),
    (ImageOps.flip, "is mirrored top to bottom;"),
    (ImageOps.invert, "is inverted;"),
    (lambda picture: picture.rotate(180), "is turned by 180 degrees;"),
    (lambda picture: picture.rotate(90, expand=True), "is turned by 90 degrees clockwise;"),
    (lambda picture: picture.rotate(270, expand=True), "is turned by 90 degrees anticlockwise;"),
    (lambda picture: ImageChops.offset(picture, -8, 0), "is shifted 8 pixels right;"),
    (lambda picture: ImageChops.offset(picture, 1, 2), "shifted 1 pixel left and 2 pixels up;"),
    (lambda picture: ImageOps.invert(ImageOps.flip(picture)), "inverted, mirrored top to bottom;"),
    (lambda picture: Image.frombytes("1", SIZE, picture.convert("1").tobytes(), "raw", "1;R"),
     "bit order"),
    (lambda picture: picture.crop((0, 0, 64, 64)), "128 x 296 pixels, but the expected picture is"),
])
def test_hints(trace, change, hint):
    assert hint in mismatch(trace, change(drawing()))[0]


def test_another_picture_gets_no_hint(trace):
    other = Image.new("L", SIZE, 255)
    other.paste(0, (100, 10, 120, 30))
    message, picture = mismatch(trace, other, "--diff", "there.png")
    assert "the picture" not in message and picture["difference"] == "there.png"
    assert Image.open("there.png").size == SIZE


def test_a_blank_glass_is_said_to_be_that(trace, tmp_path):
    message, _ = mismatch(write_trace(tmp_path, START), drawing())
    assert "all white" in message and "no refresh ran" in message


def test_the_difference_finds_a_place_when_the_working_folder_has_none(trace, monkeypatch):
    os.mkdir("expected.diff.png")
    os.mkdir("scratch")
    monkeypatch.setenv("TMPDIR", "scratch")
    message, picture = mismatch(trace, ImageOps.flip(drawing()))
    assert picture["difference"].startswith("scratch/") and picture["difference"] in message
    assert Image.open(picture["difference"]).size == SIZE


@pytest.mark.parametrize("spoil, cause", [
    (lambda png: b"GIF89a" + png, "not a PNG"),
    (lambda png: b"", "not a PNG"),
    (lambda png: png[:100], "cut off"),
    (lambda png: png[:20] + b"\1" + png[21:], "damaged"),
])
def test_a_bad_expected_picture_stops_the_run(trace, tmp_path, spoil, cause):
    (tmp_path / "bad.png").write_bytes(spoil((tmp_path / "drawing.png").read_bytes()))
    result = epdsim("replay", trace, "--expect", "bad.png", "--json", "out.json", status=2)
    assert "bad.png" in result.stderr and cause in result.stderr
    assert not os.path.exists("out.json")


def test_marks_stay_in_their_folder_and_none_is_lost(trace, tmp_path):
    marks = "mark a\n" + draw(drawing()) + "mark a\nmark a-2\nmark ../out\n"
    report = replay(write_trace(tmp_path, START + marks), "--marks", "marks")
    assert sorted(os.listdir("marks")) == ["_._out.png", "a-2-2.png", "a-2.png", "a.png"]
    assert "marks/a-2.png" in report["remarks"][0]
    assert Image.open("marks/a.png").convert("L").getextrema() == (255, 255)
    epdsim("replay", trace, "--expect", "marks/a-2.png")


@pytest.mark.parametrize("arguments, cause", [
    ("--json - --junit -", "both write to standard output"),
    ("--png out --gif ./out", "both write to"),
    ("--html ./run.epdtrace", "overwrite the input"),
    ("--expect drawing.png --png drawing.png", "overwrite the input"),
    ("--json missing/out", "cannot write"),
])
def test_outputs_that_would_do_harm_are_refused(trace, tmp_path, arguments, cause):
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    assert cause in epdsim("replay", trace, *arguments.split(), status=2).stderr
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before
