"""Draws rings on a 2.13 inch SSD1680 panel on a Waveshare HAT, or on a virtual one:

    epdsim run --panel waveshare-2in13-v4 --png rings.png -- python3 rings.py
"""

import math
import time

import gpiozero  # type: ignore
import spidev  # type: ignore

WIDTH, HEIGHT = 122, 250
ROW_BYTES = (WIDTH + 7) // 8


class Panel:
    def __init__(self) -> None:
        self.reset = gpiozero.DigitalOutputDevice(17, initial_value=True)
        self.data_mode = gpiozero.DigitalOutputDevice(25)
        self.busy = gpiozero.InputDevice(24)
        self.spi = spidev.SpiDev(0, 0)
        self.spi.max_speed_hz = 4_000_000

    def send(self, command: int, *data: int) -> None:
        self.data_mode.off()
        self.spi.writebytes([command])
        if data:
            self.data_mode.on()
            self.spi.writebytes2(data)

    def wait(self) -> None:
        deadline = time.monotonic() + 20
        time.sleep(0.001)  # BUSY may rise a moment after the command
        while self.busy.value:
            if time.monotonic() > deadline:
                raise SystemExit("the panel does not answer")
            time.sleep(0.01)

    def show(self, picture: list[int]) -> None:
        self.reset.off()
        time.sleep(0.01)
        self.reset.on()
        self.wait()
        self.send(0x12)  # software reset
        self.wait()
        self.send(0x01, HEIGHT - 1, 0, 0)  # gate lines
        self.send(0x44, 0, ROW_BYTES - 1)  # RAM window
        self.send(0x45, 0, 0, HEIGHT - 1, 0)
        self.send(0x18, 0x80)  # the built-in temperature sensor
        self.send(0x24, *picture)
        self.send(0x26, *picture)
        self.send(0x22, 0xF7)  # a full refresh
        self.send(0x20)
        self.wait()
        self.send(0x10, 1)  # deep sleep


def is_white(x: int, y: int) -> bool:
    rings = (int(math.hypot(x - WIDTH / 2, y - centre) / 9) for centre in (85, 165))
    return sum(rings) % 2 == 0


Panel().show([sum(is_white(8 * column + bit, y) << (7 - bit) for bit in range(8))
              for y in range(HEIGHT) for column in range(ROW_BYTES)])
