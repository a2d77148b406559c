"""What `epdsim run` adds to a Python program that makes one 29 s three-colour refresh.

    /usr/bin/python3 tests/benchmarks/linux_run.py

The program's own computing is the time that it takes without epdsim, writing to /dev/null and with
nothing to wait for. Each figure is the best of several runs.
"""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
from support.harness import EPDSIM  # noqa: E402

RUNS = 9

PROGRAM = """
import os, sys, time, types
import gpiozero, spidev

interval = sys.argv[1]
if interval == "alone":
    null = os.open(os.devnull, os.O_WRONLY)
    write = lambda content: os.write(null, content)
    rst, dc, busy = (types.SimpleNamespace(value=1) for _ in range(3))
    time.sleep = lambda seconds: None
else:
    spi = spidev.SpiDev(0, 0)
    spi.max_speed_hz = 4_000_000
    write = spi.writebytes2
    rst, dc, busy = gpiozero.LED(17), gpiozero.LED(25), gpiozero.Button(24, pull_up=False)

def send(opcode, data=b""):
    dc.value = 0
    write(bytes([opcode]))
    dc.value = 1
    write(data)

def wait():
    while not busy.value:
        send(0x71)
        if float(interval):
            time.sleep(float(interval))

time.sleep(0.01)
rst.value = 1
time.sleep(0.01)
send(0x04)
wait()
send(0x00, b"\\x0F")
send(0x61, b"\\x02\\x88\\x01\\xE0")
send(0x50, b"\\x11\\x07")
send(0x10, bytes(i % 251 for i in range(81 * 480)))
send(0x13, bytes(i % 241 for i in range(81 * 480)))
send(0x12)
wait()
send(0x02)
wait()
send(0x07, b"\\xA5")
"""


def best_time(*command):
    def once():
        start = time.perf_counter()
        subprocess.run(command, check=True, capture_output=True)
        return time.perf_counter() - start
    return min(once() for _ in range(RUNS))


def main():
    program = [sys.executable, "-c", PROGRAM]
    alone = best_time(*program, "alone")
    print(f"{'the program waits by':<32}{'in all':>9}{'beyond its own':>17}")
    print(f"{'(its own computing)':<32}{alone:>7.3f} s")
    with tempfile.TemporaryDirectory() as folder:
        for way, interval in (("polling every 200 ms", "0.2"), ("polling every 10 ms", "0.01"),
                              ("spinning on status commands", "0")):
            total = best_time(EPDSIM, "run", "--panel", "gdeq0583z31", "--png",
                              f"{folder}/glass.png", "--", *program, interval)
            print(f"{way:<32}{total:>7.3f} s{total - alone:>15.3f} s")


if __name__ == "__main__":
    main()
