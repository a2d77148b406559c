"""A picture with no symmetry, and small traces that draw it."""

from PIL import Image, ImageDraw

SIZE = 128, 296
START = "panel gdey029t94\nclock 4MHz\ncmd 12\nwait\ncmd 21 00 80\ncmd 44 00 0F\n"
REFRESH = "cmd 22 F7\ncmd 20\nwait\n"


def drawing():
    picture = Image.new("L", SIZE, 255)
    pen = ImageDraw.Draw(picture)
    pen.rectangle((20, 30, 34, 150), 0)
    pen.rectangle((20, 30, 99, 45), 0)
    pen.ellipse((50, 200, 101, 240), 0)
    pen.line((15, 270, 90, 90), 0)
    return picture


def draw(picture):
    return f"cmd 24 {picture.convert('1').tobytes().hex(' ')}\n{REFRESH}"


def write_trace(folder, text, name="run.epdtrace"):
    path = folder / name
    path.write_text(text)
    return path
