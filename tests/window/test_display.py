"""The real window on an X server of the test's own, driven with keys and the mouse."""

import os
import shutil
import signal
import struct
import subprocess
import time

import pytest
from PIL import Image

from support.harness import BUILD, EPDSIM, epdsim

pytestmark = pytest.mark.skipif(not (BUILD / "lib/epdsim/window.so").exists(),
                                reason="the window was not built")

# A red panel: 100 rows of red above white, and then all white.
TRACE = """panel gdey0213z98
cmd 44 00 0F
cmd 45 00 00 F9 00
cmd 24 FF*4000
cmd 26 FF*1600 00*2400
cmd 22 F7
cmd 20
wait
mark red
cmd 26 00*4000
cmd 20
wait
"""
RED_PIXELS = 122 * 100
PATIENCE = 60


def until(condition):
    deadline = time.monotonic() + PATIENCE
    while not (result := condition()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.02)
    return result


def environment(**settings):
    """With no way to the desktop of whoever runs the tests."""
    desktop = ("DISPLAY", "WAYLAND_DISPLAY", "XDG_RUNTIME_DIR", "SDL_VIDEODRIVER", "GDK_SCALE",
               "XMODIFIERS")
    kept = {name: value for name, value in os.environ.items() if name not in desktop}
    buses = {"DBUS_SESSION_BUS_ADDRESS": "disabled:", "DBUS_SYSTEM_BUS_ADDRESS": "disabled:"}
    return {**kept, **buses, **settings}


class Display:
    def __init__(self, number, folder):
        self.environment = environment(DISPLAY=f":{number}")
        self.frame_buffer = folder / "Xvfb_screen0"

    def xdotool(self, *arguments):
        return subprocess.run(["xdotool", *map(str, arguments)], env=self.environment,
                              capture_output=True, text=True, timeout=PATIENCE).stdout.strip()

    def title(self):
        return self.xdotool("search", "--onlyvisible", "--name", " - epdsim$", "getwindowname")

    def red_pixels(self):
        dump = self.frame_buffer.read_bytes()  # in XWD format
        header = struct.unpack_from(">25I", dump)
        screen = Image.frombytes("RGB", header[4:6], dump[header[0] + 12 * header[19]:], "raw",
                                 "BGRX")
        return sum(count for count, (red, green, blue) in screen.getcolors(1 << 20)
                   if 170 < red < 195 and green < 55 and blue < 55)


@pytest.fixture(scope="module")
def display(tmp_path_factory):
    if not (shutil.which("Xvfb") and shutil.which("xdotool")):
        pytest.skip("Xvfb and xdotool are needed")
    folder = tmp_path_factory.mktemp("display")
    command = ["Xvfb", "-displayfd", "1", "-screen", "0", "1280x860x24", "-fbdir", folder,
               "-nolisten", "tcp", "-noreset", "-extension", "GLX"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as server:
        try:
            yield Display(int(server.stdout.readline()), folder)
        finally:
            server.terminate()


@pytest.fixture
def trace(tmp_path):
    path = tmp_path / "красный.epdtrace"
    path.write_text(TRACE)
    return path


@pytest.fixture
def program(display, trace):
    """A replay that has its window open and the keyboard's focus."""
    until(lambda: not display.title())
    display.xdotool("mousemove", 0, 0)  # off the panel, where it would call up a card
    with subprocess.Popen([EPDSIM, "replay", trace, "--window", "--speed", "0.01"],
                          cwd=trace.parent, env=display.environment, stdout=subprocess.DEVNULL,
                          preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as run:
        try:
            until(display.title)
            display.xdotool("search", "--name", " - epdsim$", "windowfocus", "--sync")
            yield run
        finally:
            run.kill()


def pixels(path):
    return Image.open(path).convert("RGB").tobytes()


def test_keys_and_mouse_move_through_the_run(display, program):
    display.xdotool("key", "space")
    until(lambda: "(paused)" in display.title())
    display.xdotool("key", "n")
    until(lambda: display.red_pixels() == RED_PIXELS * 2 * 2)
    display.xdotool("key", "r")
    until(lambda: display.red_pixels() == RED_PIXELS * 3 * 3)
    display.xdotool("mousemove", 600, 736, "mousedown", 1, "mousemove", 1279, 736, "mouseup", 1)
    until(lambda: display.red_pixels() == 0)
    display.xdotool("key", "p", "R", "search", "--name", " - epdsim$", "windowsize", 1024, 640)
    until(lambda: display.red_pixels() == RED_PIXELS)
    display.xdotool("key", "q")
    assert program.wait(PATIENCE) == 0


def test_a_saved_picture_is_the_glass_and_overwrites_nothing(display, program, trace):
    folder = trace.parent
    (folder / "epdsim-001.png").write_text("mine")
    epdsim("replay", trace, "--marks", folder)
    display.xdotool("key", "space", "n", "s", "q")
    assert program.wait(PATIENCE) == 0
    assert pixels(folder / "epdsim-002.png") == pixels(folder / "red.png")
    assert (folder / "epdsim-001.png").read_text() == "mine"


def test_ctrl_c_ends_the_program(program):
    program.send_signal(signal.SIGINT)
    assert program.wait(PATIENCE) == -signal.SIGINT


@pytest.mark.parametrize("settings", [{}, {"SDL_VIDEODRIVER": "x11"}])
def test_without_a_display_it_says_so(trace, settings):
    if not settings and os.path.exists("/dev/dri"):
        pytest.skip("SDL could take this machine's console for a display")
    result = epdsim("replay", trace, "--window", status=2, env=environment(**settings))
    assert "no display" in result.stderr


def test_on_a_driver_that_shows_nothing_it_plays_to_the_end_and_closes(trace):
    began = time.monotonic()
    epdsim("replay", trace, "--window", "--speed", "64", env=environment(SDL_VIDEODRIVER="dummy"))
    assert time.monotonic() - began > 28 / 64
