"""How fast captures are read: beside sigrok-cli's SPI decoder, beside inflating alone, and in MB/s.

    /usr/bin/python3 tests/benchmarks/captures.py

Each time is the best of several runs of the whole process. It needs GNU time; the comparison needs
sigrok-cli and the third-party captures under EPDSIM_TEST_DATA.
"""

import subprocess
import sys
import tempfile
import time
import zipfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from support.harness import BUILD, EPDSIM, TEST_DATA  # noqa: E402
from traces import formats, signals  # noqa: E402

SESSIONS = {"sr2-st7735.sr": "spi:clk=SCLK:mosi=MOSI:cs=CS",
            "sr2-unit2-ssd1306.sr": "spi:clk=CLK:mosi=MOSI:cs=CS"}
INFLATE_ALONE = BUILD / "tests" / "traces" / "inflate_alone"


def best_of(runs, *command):
    best = float("inf")
    for _ in range(runs):
        start = time.perf_counter()
        subprocess.run(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, check=True)
        best = min(best, time.perf_counter() - start)
    return best


def decode(runs, path):
    return best_of(runs, EPDSIM, "decode", "--raw", path)


def peak_megabytes(path):
    """By GNU time, since a child of Python starts out with Python's own peak."""
    result = subprocess.run(["time", "-f", "%M", EPDSIM, "decode", "--raw", path], check=True,
                            stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)
    return int(result.stderr.split()[-1]) / 1024


def compare_with_sigrok():
    if not (TEST_DATA / "captures").is_dir():
        print("beside sigrok-cli: skipped, since the third-party test data is not here")
        return
    print("| capture | epdsim | sigrok-cli | times faster | inflating alone | times that |")
    print("| --- | --- | --- | --- | --- | --- |")
    for name, decoder in SESSIONS.items():
        path = TEST_DATA / "captures" / "formats" / name
        ours, inflating = decode(60, path), best_of(60, INFLATE_ALONE, path)
        theirs = best_of(3, "sigrok-cli", "-i", path, "-P", decoder, "-B", "spi=mosi")
        print(f"| {name} | {ours * 1e3:.1f} ms | {theirs:.2f} s | {theirs / ours:.0f} "
              f"| {inflating * 1e3:.1f} ms | {ours / inflating:.1f} |")


def billion_samples(path, recording):
    members = formats.sr_members(recording, version=1)
    samples = members.pop("logic-1")
    with zipfile.ZipFile(formats.archive(path, members), "a", zipfile.ZIP_DEFLATED) as file:
        with file.open("logic-1", "w") as member:
            member.write(samples)
            for _ in range(1000):
                member.write(samples[-1:] * 10**6)
    return path


def long_files(folder):
    host = signals.Host().session()
    for _ in range(2):
        host.draw(48000)
    recording = host.recording()
    yield "VCD", formats.WRITERS["vcd"](folder / "a", recording)
    yield "CSV, a row a change", formats.WRITERS["logic2"](folder / "b", recording)
    yield "CSV, a row a sample", formats.WRITERS["sigrok"](folder / "c", recording)
    yield ".sr, a billion samples", billion_samples(folder / "d", recording)


def measure_long_files():
    print("| format | size | time | speed | peak memory |")
    print("| --- | --- | --- | --- | --- |")
    with tempfile.TemporaryDirectory() as folder:
        for name, path in long_files(Path(folder)):
            megabytes, seconds = path.stat().st_size / 1e6, decode(15, path)
            speed = "" if zipfile.is_zipfile(path) else f"{megabytes / seconds:.0f} MB/s"
            print(f"| {name} | {megabytes:.0f} MB | {seconds * 1e3:.0f} ms | {speed} "
                  f"| {peak_megabytes(path):.0f} MB |")


if __name__ == "__main__":
    compare_with_sigrok()
    print()
    measure_long_files()
