"""Sketches and libraries as people keep them, the cache, and the core's own functions."""

import os
import shutil
import signal
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from support.harness import epdsim

LOOP = "\nvoid loop() {}\n"


def write(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(text if isinstance(text, bytes) else text.encode())
    return folder


def run(sketch, *arguments, status=0, **options):
    return epdsim("arduino", sketch, "--panel", "gdey029t94", "--for", "5s", *arguments,
                  status=status, timeout=200, **options)


def printing(expression, head=""):
    return f"{head}\nvoid setup() {{ Serial.print({expression}); }}{LOOP}"


def test_a_sketch_is_its_tabs_and_the_sources_beside_them(tmp_path):
    folder = write(tmp_path / "my $ketch #1: größe", {
        "my $ketch #1: größe.ino": "\ufeff" + printing(
            "tab(2) + beside() + below() + DEFINED",
            '#include "beside.h"\n#include "src/deep/below.h"\nint first = 1;'
        ).replace("\n", "\r\n"),
        "B.ino": "/* void tab() { */\nint tab(int a, int b = first) { return a * b * second; }\n"
                 "#if 0\nMissing tab(Missing) {\n#endif",
        "a.ino": '#include "beside.h"\r\nint second = first + 1; // no line end'.encode("utf-16"),
        "beside.h": 'extern "C" int beside();',
        "beside.c": "int beside(void) { int class = 30; return class; }",
        "src/deep/below.h": "int below();",
        "src/deep/below.cpp": "int below() { return 500; }",
        "notes/ignored.cpp": "#error not part of the sketch"})
    for path in folder, folder / "a.ino":
        assert run(path, "-DDEFINED=7000").stdout == "7534"


def test_sketches_that_share_a_folder_stay_apart(tmp_path):
    write(tmp_path, {"one.ino": printing(1), "two.ino": printing(2), "tool.c": "int main() {}"})
    assert run(tmp_path / "two.ino").stdout == "2"
    assert "several sketches" in run(tmp_path, status=2).stderr


def test_libraries_are_found_by_their_includes(tmp_path):
    write(tmp_path, {
        "s/s.ino": printing("modern() + HOME_VALUE", "#include <Modern.h>\n#include <Home.h>"),
        "all/Modern/library.properties": "name=Modern",
        "all/Modern/src/Modern.h": "int modern();\n#ifdef ESP32\n#include <Unused.h>\n#endif",
        "all/Modern/src/deep/a.cpp": "#include <Flat.h>\nint modern() { return flat() + 1; }",
        "all/Copy/Modern.h": "#error a stray copy",
        "all/Unused/Unused.h": "",
        "all/Unused/Unused.cpp": "#error not included",
        "flat/Flat.h": "int flat();",
        "flat/utility/flat.cpp": "int flat() { return 20; }",
        "flat/examples/a/a.cpp": "#error an example",
        "home/Arduino/libraries/Home/Home.h": "#define HOME_VALUE 300",
        "home/Arduino/libraries/Flat/Flat.h": "#error --library comes first"})
    for _ in "compiled", "cached":
        assert run(tmp_path / "s", "--library", tmp_path / "all", "--library",
                   tmp_path / "flat").stdout == "321"


def test_runs_share_one_build_and_an_edit_is_seen(tmp_path, monkeypatch):
    folder = write(tmp_path / "s", {"s.ino": printing("VALUE", '#include "value.h"'),
                                    "value.h": "#define VALUE 1"})
    log = tmp_path / "log"
    write(tmp_path, {"bin/g++": f'#!/bin/sh\necho "$@" >> {log}\nexec {shutil.which("g++")} "$@"'})
    (tmp_path / "bin/g++").chmod(0o755)
    monkeypatch.setenv("PATH", f"{tmp_path / 'bin'}:{os.environ['PATH']}")
    monkeypatch.setenv("XDG_CACHE_HOME", str(folder / "s.ino"))  # a file, so HOME is used
    with ThreadPoolExecutor() as pool:
        assert [result.stdout for result in pool.map(run, [folder] * 3)] == ["1"] * 3
    assert list((tmp_path / "home/.cache/epdsim/arduino").glob("*.o"))
    write(folder, {"value.h": "#define VALUE 2"})
    assert run(folder).stdout == "2"
    assert (log.read_text().count("s.ino"), log.read_text().count("machine.cpp")) == (2, 1)


@pytest.mark.parametrize("files, causes", [
    ({"s.ino": "void setup() { later(); }\n\nvoid loop() { oops(); }\nvoid later() {}"},
     ["s.ino:3:", "oops", "does not compile"]),
    ({"s.ino": "#include <GxEPD2_BW.h>"}, ["s.ino:1:", "no library has GxEPD2_BW.h"]),
    ({"s.ino": "#include <avr/sleep.h>"}, ["epdsim avr"]),
    ({"s.ino": printing("pin", "#ifdef ARDUINO_ARCH_AVR\nint pin;\n#endif")}, ["-D ARDUINO_ARCH"]),
    ({"s.ino": "void setup() {}"}, ["loop", "does not link"]),
    ({"s.ino": "\nint i = oops;".encode("utf-16")}, ["/s/s.ino:2:", "oops"]),
    ({"s.ino": b"\x7fELF" + bytes(60)}, ["s.ino", "not text"]),
    ({"s.txt": ""}, ["no .ino file"])])
def test_a_failed_build_says_why_and_writes_nothing(tmp_path, files, causes):
    result = run(write(tmp_path / "s", files), "--record", tmp_path / "a.epdtrace", status=2)
    assert [cause for cause in causes if cause not in result.stderr] == []
    assert [path.name for path in tmp_path.iterdir()] == ["s"]


def test_code_that_links_only_when_optimised_runs_and_its_endless_loop_is_seen(tmp_path):
    write(tmp_path, {"s.ino": printing(
        "same(Screen::WIDTH)); while (1",
        "struct Screen { static const int WIDTH = 128; };\n"
        "struct Base { virtual void send(); };\n"
        "struct Bus : Base { void send() {} } bus;\n"
        "int same(const int &value) { bus.send(); return value; }")})
    result = run(tmp_path)
    assert result.stdout == "128" and "endless loop" in result.stderr


def test_printf_keeps_its_place_among_serial_output(tmp_path):
    write(tmp_path, {"s.ino": printing('"a"); printf("b"); Serial.print("c"')})
    assert run(tmp_path).stdout == "abc"


def test_a_build_needs_no_path_and_no_sigchld_from_whoever_starts_it(tmp_path, monkeypatch):
    monkeypatch.delenv("PATH")
    assert run(write(tmp_path, {"s.ino": printing(1)}),
               preexec_fn=lambda: signal.signal(signal.SIGCHLD, signal.SIG_IGN)).stdout == "1"


def test_a_missing_compiler_is_named(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    assert "g++" in run(write(tmp_path, {"s.ino": printing(1)}), status=2).stderr


def test_the_core_gives_what_a_board_would():
    sketch = Path(__file__).parent / "core" / "core.ino"
    lines = run(sketch).stdout.splitlines()
    assert len(lines) == sketch.read_text().count("    EXPECT(")
    assert [line for line in lines if not line.endswith("ok")] == []
