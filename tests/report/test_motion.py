"""The GIF and the HTML page."""

import base64
import io
import random
import zlib
from html.parser import HTMLParser

import pytest
from PIL import Image, ImageChops, ImageOps, ImageSequence

from report.drawings import SIZE, START, draw, drawing, write_trace
from support.harness import epdsim, replay

BORDER = 4


def shows(framed, picture):
    glass = ImageOps.crop(framed.convert("L"), BORDER).point(lambda level: 255 * (level > 128))
    return ImageChops.difference(glass, picture).getbbox() is None


def frames_of(path):
    return [(frame.convert("RGB"), frame.info["duration"])
            for frame in ImageSequence.Iterator(Image.open(path))]


def test_the_gif_flickers_in_true_time_and_skips_the_idle_hour(tmp_path):
    second = ImageOps.flip(drawing())
    trace = write_trace(tmp_path, START + draw(drawing()) + "delay 1h\n" + draw(second))
    busy = sum(each["busy_ns"] for each in replay(trace, "--gif", tmp_path / "a.gif")["refreshes"])
    frames = frames_of(tmp_path / "a.gif")
    assert frames[0][0].size == (SIZE[0] + 2 * BORDER, SIZE[1] + 2 * BORDER)
    assert shows(frames[-1][0], second)
    assert any(shows(frame, drawing()) and duration == 1000 for frame, duration in frames)
    dark = [frame.getpixel((124, 10))[0] < 128 for frame, _ in frames]
    assert sum(now and not before for before, now in zip(dark, dark[1:])) >= 6
    pauses, powering = 500 + 1000 + 2000, 2 * 235
    assert sum(duration for _, duration in frames) == pytest.approx(
        busy / 1e6 - powering + pauses, abs=100)


def test_a_long_refresh_of_noise_stays_small(tmp_path):
    black, red = (random.Random(seed).randbytes(38880).hex(" ") for seed in (1, 2))
    trace = write_trace(tmp_path, "panel gdeq0583z31\ncmd 61 02 88 01 E0\ncmd 04\nwait\n"
                        f"cmd 10 {black}\ncmd 13 {red}\ncmd 12\nwait\n")
    epdsim("replay", trace, "--gif", tmp_path / "a.gif")
    frames = frames_of(tmp_path / "a.gif")
    assert (tmp_path / "a.gif").stat().st_size < 3.5e6 and len(frames) > 20
    assert sum(duration for _, duration in frames[1:-1]) == pytest.approx(28560, abs=100)
    assert any(r > 150 and g < 60 for _, (r, g, _) in frames[-1][0].getcolors())


class Page(HTMLParser):
    def __init__(self, trace, *arguments, status=0):
        super().__init__()
        self.tags = []
        self.text = epdsim("replay", trace, "--html", "-", *arguments, status=status).stdout
        self.feed(self.text)

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))

    def values(self, *names):
        return [found[name] for _, found in self.tags for name in names if name in found]

    def check_links(self):
        anchors = self.values("id")
        assert len(anchors) == len(set(anchors))
        assert {link for link in self.values("href", "src") if not link.startswith("data:")} <= {
            f"#{anchor}" for anchor in anchors}


def test_the_page_holds_each_picture_and_its_animation(tmp_path):
    pictures = drawing(), ImageOps.flip(drawing())
    page = Page(write_trace(tmp_path, START + "".join(map(draw, pictures))))
    page.check_links()
    assert page.values("href").count("#w1") == 2
    assert len(page.values("src")) == len(page.values("data-reel")) == 2
    for picture, source, reel, frames in zip(
            pictures, *map(page.values, ("src", "data-reel", "data-frames"))):
        still = Image.open(io.BytesIO(base64.b64decode(source.split(",")[1])))
        data, area = zlib.decompress(base64.b64decode(reel)), still.width * still.height
        last = Image.frombytes("P", still.size, data[:area])
        last.putpalette(data[-(len(data) - area) // int(frames):])
        assert shows(still, picture) and shows(last, picture)


def test_labels_and_names_stay_text(tmp_path):
    page = Page(write_trace(tmp_path, START + "mark <marquee>&amp;\n", "<blink>.epdtrace"))
    assert not {"marquee", "blink"} & {tag for tag, _ in page.tags}
    assert "&lt;marquee&gt;&amp;amp;" in page.text


def test_findings_reach_their_commands_in_a_long_run(tmp_path):
    chatter = "".join(f"cmd 4E {i % 16:02X}\n" for i in range(30000))
    trace = write_trace(tmp_path, START + "cmd 7F\n" * 5000 + chatter + "cmd 10 01\ncmd 20\n")
    page = Page(trace, status=1)
    page.check_links()
    assert "#c35005" in page.values("href") and "5000 times" in page.text
    assert "are left out" in page.text and len(page.text) < 5e6


def test_a_wrong_picture_stands_beside_the_expected_one(tmp_path):
    drawing().save(tmp_path / "expected.png")
    page = Page(write_trace(tmp_path, START), "--expect", tmp_path / "expected.png",
                "--diff", tmp_path / "diff.png", status=1)
    assert page.values("alt") == ["expected", "on the glass", "wrong pixels", "the glass"]
