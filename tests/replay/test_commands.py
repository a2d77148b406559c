import os
import re
import select
import signal
import subprocess

import pytest
from PIL import Image

from replay.traffic import PANELS, sample, without_panel, words
from support.harness import EPDSIM, epdsim, replay

SMALL = """panel gdey029t94
rst 0
delay 1ms
rst 1
delay 10ms
cmd 2C 28
cmd 44 01 02
cmd 45 04 00 05 00
cmd 4E 01
cmd 4F 04 00
cmd 24 F0*4
cmd 22 F7
cmd 20
cmd 3C 05
wait
cmd 2C 50
mark done
"""
LCD = "cmd 01\ncmd 11\ncmd B1 01 2C 2D\ncmd C0 A2 02 84\ncmd 36 C8\ncmd 2C 00*512\ncmd 29\n"


def line_with(text, output):
    return next(line for line in output.splitlines() if text in line)


def test_decode_explains_fields_and_keeps_the_order_of_time(write):
    listing = epdsim("decode", write(SMALL)).stdout
    assert re.search(r"-1(\.0+)? V", line_with("2C 28", listing))
    assert re.search(r"8\D+23\D+4\D+5", line_with("24 [4 bytes]", listing))
    assert "IGNORED" in line_with("3C 05", listing)
    assert listing.count("IGNORED") == 1
    for text in "RES# low", "BUSY high", "BUSY low", "has waited", "refresh 1", "mark done":
        assert text in listing
    times = [float(line.split()[0]) for line in listing.splitlines()]
    assert times == sorted(times)


def test_decode_saves_the_planes(write, tmp_path):
    epdsim("decode", write(SMALL), "--planes", tmp_path / "ram")
    assert len(list((tmp_path / "ram").iterdir())) == 4
    plane = Image.open(tmp_path / "ram" / "refresh-001-ram-24h.png").convert("RGB")
    assert [plane.getpixel((x, 4)) for x in (8, 12)] == [(255, 255, 255), (0, 0, 0)]
    assert len(set(plane.getpixel((0, 0)))) > 1, "unwritten RAM is not grey"


@pytest.mark.parametrize("name", PANELS)
def test_raw_is_the_bytes_on_the_bus(name):
    raw = epdsim("decode", "--raw", sample(name), text=False).stdout
    assert raw == bytes(byte for _, byte in words(sample(name).read_text()))


def test_dumps_show_the_registers_of_their_moments(write):
    moments = [argument for moment in ("end", "1s", "refresh:1", "5ms", "1h", "refresh:2")
               for argument in ("--dump", moment)]
    result = epdsim("replay", write(SMALL), *moments, status=1)
    assert re.findall(r"registers at (.*) \((.*)\)", result.stdout) == [
        ("0.005000 s", "idle"), ("1.000000 s", "refreshing"),
        ("the end of refresh 1", "idle"), ("the end", "idle")]
    assert re.findall(r"44 RAM X window: (.*)", result.stdout)[1:] == ["01 02"] * 3
    assert re.findall(r"2C VCOM level: (.*)", result.stdout)[-1] == "50"
    assert "ends before 3600" in result.stderr and "no refresh 2" in result.stderr
    assert "refresh:N" in epdsim("replay", write(SMALL), "--dump", "soon", status=2).stderr


def test_dumps_leave_standard_output_to_a_report(write):
    assert replay(write(SMALL), "--dump", "end", status=1)["panel"] == "gdey029t94"


def test_the_users_panel_wins_and_a_path_counts_from_the_trace(write):
    write("extends: gdey029t94\nname: mine\n", "folder/mine.yaml")
    trace = write("panel mine.yaml\ncmd 12\n", "folder/trace.epdtrace")
    assert replay(trace)["panel"] == "mine"
    assert replay(trace, "--panel", "depg0213bn")["panel"] == "depg0213bn"
    assert "trace.epdtrace:2" in epdsim("replay", write("\npanel gdey29\n"), status=2).stderr


@pytest.mark.parametrize("name", PANELS)
def test_the_panel_is_found_from_the_traffic_and_waits_keep_their_times(name, write, picture):
    trace = write(without_panel(sample(name)))
    found = replay(trace)
    assert picture(trace) == picture(sample(name))
    assert found["refreshes"] == replay(sample(name), "--panel", found["panel"])["refreshes"]
    assert f"panel {found['panel']}, chosen from the traffic" in epdsim("replay", trace).stdout


def test_times_hold_beyond_what_is_kept_for_finding_the_panel(write):
    body = "cmd 61 03 20 01 E0\ncmd 00 1F\ncmd 04\nwait\n" + "cmd 13 FF*48000\n" * 500
    body += "cmd 10 FF*48000\ncmd 12\nwait\ncmd 12\nwait\n"
    found = replay(write("\n" + body))
    assert found["refreshes"] == replay(write("panel gdey075t7\n" + body))["refreshes"]


def test_red_glass_is_told_from_the_second_picture_of_a_large_capture(write, tmp_path):
    show = "cmd 10 FF*48000\ncmd 13 {}*800 00*47200\ncmd 12\nwait\n"
    trace = write("panel gdey075z08\nclock 10MHz\ncmd 00 0F\ncmd 50 11 07\ncmd 04\nwait\n"
                  + show.format("00") + show.format("FF"))
    epdsim("convert", trace, tmp_path / "named.vcd")
    named = (tmp_path / "named.vcd").read_text()
    assert replay(write(named.partition("\n")[2], "unnamed.vcd"))["panel"] == "gdey075z08"
    assert named.startswith("$comment epdsim panel")


def test_three_colour_mode_means_red_glass_even_for_a_white_picture(write):
    trace = write("cmd 00 0F\ncmd 50 11 07\ncmd 04\nwait\ncmd 10 FF*48000\ncmd 13 00*48000\ncmd 12")
    assert replay(trace)["panel"] == "gdey075z08"


def test_a_live_stream_is_decoded_before_it_ends():
    with subprocess.Popen([EPDSIM, "decode", "-"], stdin=subprocess.PIPE,
                          stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True) as decoder:
        decoder.stdin.write(without_panel(sample("greys")))
        decoder.stdin.flush()
        assert select.select([decoder.stderr], [], [], 30)[0]
        assert "chosen from the traffic" in decoder.stderr.readline()


@pytest.mark.parametrize("text, reason", [
    (LCD, "controller that epdsim does not model"),
    ("cmd 12\ncmd 01 C7 00 00\ncmd 24 FF*5000\ncmd 20\n", "no built-in module has 200 gates"),
    ("cmd 12\n", "too few"),
])
def test_other_traffic_is_refused_but_listed_and_converted(text, reason, write, tmp_path):
    trace = write(text)
    refusal = epdsim("replay", trace, status=2).stderr
    assert reason in refusal and "--panel" in refusal
    listing = epdsim("decode", trace).stdout
    assert len(listing.splitlines()) >= text.count("cmd") and "reset" not in listing
    epdsim("convert", trace, tmp_path / "a.vcd")
    epdsim("convert", tmp_path / "a.vcd", tmp_path / "a.epdtrace")
    assert words((tmp_path / "a.epdtrace").read_text()) == words(text)


def test_the_demo_without_a_display_writes_pictures_and_says_where(tmp_path):
    environment = {name: value for name, value in os.environ.items() if "DISPLAY" not in name}
    output = epdsim("demo", cwd=tmp_path, env=environment).stdout
    for name, colours in ("greys", 4), ("clock", 2), ("poster", 3):
        assert f"epdsim-demo/{name}.png" in output
        pixels = set(Image.open(tmp_path / "epdsim-demo" / f"{name}.png").convert("RGB").getdata())
        assert len({(round(red / 85), round(green / 85)) for red, green, _ in pixels}) == colours


def test_the_saved_samples_are_clean(tmp_path):
    epdsim("demo", "--save", tmp_path)
    for name, panel in PANELS.items():
        assert replay(tmp_path / f"{name}.epdtrace", "--strict")["panel"] == panel
    assert "clock, greys, poster" in epdsim("demo", "other", status=2).stderr


@pytest.mark.parametrize("number, status, files", [(signal.SIGINT, 0, {"a.png", "b.epdtrace"}),
                                                   (signal.SIGKILL, -9, set())])
def test_ctrl_c_ends_a_live_stream_with_its_reports_and_a_kill_leaves_nothing(
        tmp_path, number, status, files):
    with subprocess.Popen([EPDSIM, "replay", "-", "--png", "a.png", "--record", "b.epdtrace"],
                          cwd=tmp_path, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        # More than a pipe holds, so it has been reading by the time that this returns.
        process.stdin.write(b"panel gdey029t94\n" + b"cmd 7F\n" * 100000 + b"\n" * 100000)
        process.stdin.flush()
        process.send_signal(number)
        assert process.wait(timeout=30) == status
    assert set(os.listdir(tmp_path)) == files
