"""--expect on the pictures that real drivers were given."""

import re

from PIL import Image

from support.harness import epdsim, replay


def up_to_each_mark(case, folder):
    text = (case / "trace.epdtrace").read_text()
    for mark in re.finditer(r"^mark (\S+)", text, re.MULTILINE):
        (folder / "part.epdtrace").write_text(text[:mark.start()])
        yield folder / "part.epdtrace", case / f"{mark[1]}.png"


def test_every_picture_passes_but_those_of_the_faulty_driver(test_data, tmp_path):
    failing = set()
    for case in (test_data / "corpus").glob("*-*"):
        for trace, expected in up_to_each_mark(case, tmp_path):
            if epdsim("replay", trace, "--expect", expected, status=None, cwd=tmp_path).returncode:
                failing.add(case.name)
    assert failing == {"wspy_2in66-gdem0266t90-full", "wspy_2in66-gdem0266t90-partial"}


def test_a_grey_pixel_moved_one_class_fails(test_data, tmp_path):
    case = test_data / "corpus/wspy_2in9_v2-waveshare-2in9-v2-4gray"
    trace, expected = list(up_to_each_mark(case, tmp_path))[-1]
    for level, moved in (0, 85), (85, 0), (85, 170), (170, 85), (170, 255), (255, 170):
        picture = Image.open(expected).convert("L")
        picture.putpixel(divmod(picture.tobytes().index(level), picture.width)[::-1], moved)
        picture.save(tmp_path / "moved.png")
        report = replay(trace, "--expect", tmp_path / "moved.png", "--diff", tmp_path / "diff.png",
                        status=1)
        assert report["picture"]["wrong_pixels"] == 1
