"""An SSD1680 driver in parts, for the tests to put together: lines, a bus and a way to wait."""

import itertools
import os
import time

RST, DC, CS, BUSY, PWR, SDA, SCL = 17, 25, 8, 24, 18, 10, 11


def cdev(line, direction, **options):
    import periphery
    return periphery.GPIO("/dev/gpiochip0", line, direction, **options)


def sysfs(line, direction):
    import periphery
    return periphery.GPIO(line, direction)


class Spidev:
    def __init__(self, gpio, dc=DC, device=0, mode=0):
        import spidev
        self.dc = gpio(dc, "low")
        self.spi = spidev.SpiDev(0, device)
        self.spi.max_speed_hz, self.spi.mode = 2_000_000, mode

    def send(self, is_data, content):
        self.dc.write(is_data)
        self.spi.writebytes2(content)

    def receive(self):
        self.dc.write(True)
        return self.spi.xfer2([0])[0]


class Lgpio:
    def __init__(self, gpio):
        import lgpio
        self.lg, self.chip = lgpio, lgpio.gpiochip_open(0)
        self.spi = lgpio.spi_open(0, 0, 2_000_000)

    def send(self, is_data, content):
        self.lg.gpio_write(self.chip, DC, is_data)
        self.lg.spi_write(self.spi, content)

    def receive(self):
        self.lg.gpio_write(self.chip, DC, 1)
        return self.lg.spi_read(self.spi, 1)[1][0]


class NineBitWords:
    def __init__(self, gpio):
        import periphery
        self.spi = periphery.SPI("/dev/spidev0.0", 0, 2_000_000, bits_per_word=9)

    def send(self, is_data, content):
        self.spi.transfer([half for byte in content for half in (byte, is_data)])


class BitBanged:
    def __init__(self, gpio):
        self.dc, self.cs = gpio(DC, "low"), gpio(CS, "high")
        self.sda, self.scl = gpio(SDA, "low"), gpio(SCL, "low")

    def send(self, is_data, content):
        self.dc.write(is_data)
        self.cs.write(False)
        for byte, bit in itertools.product(content, range(7, -1, -1)):
            self.sda.write(bool(byte >> bit & 1))
            self.scl.write(True)
            self.scl.write(False)
        self.cs.write(True)

    def receive(self):
        self.dc.write(True)
        self.sda.direction = "in"
        self.cs.write(False)
        byte = 0
        for _ in range(8):
            self.scl.write(True)
            byte = byte << 1 | self.sda.read()
            self.scl.write(False)
        self.cs.write(True)
        self.sda.direction = "out"
        return byte


class Panel:
    def __init__(self, bus=Spidev, gpio=cdev, rst=RST, busy=BUSY, **options):
        self.bus = bus(gpio, **options)
        self.rst = gpio(rst, "high")
        self.busy = gpio(busy, "in") if busy else None

    def command(self, opcode, *data):
        self.bus.send(False, [opcode])
        if data:
            self.bus.send(True, data)

    def wait(self):
        time.sleep(0.001)
        while self.busy.read():
            time.sleep(0.1)

    def start(self):
        self.rst.write(False)
        time.sleep(0.01)
        self.rst.write(True)
        time.sleep(0.01)
        for opcode, *data in ([0x12], [0x46, 0xF7], [0x47, 0xF7]):
            self.command(opcode, *data)
            self.wait()

    def activate(self):
        """A black block of 16 by 8 pixels on white."""
        self.command(0x44, 3, 4)
        self.command(0x45, 16, 0, 23, 0)
        self.command(0x4E, 3)
        self.command(0x4F, 16, 0)
        self.command(0x24, *bytes(16))
        self.command(0x18, 0x80)
        self.command(0x22, 0xF7)
        self.command(0x20)

    def sleep(self):
        self.command(0x10, 1)

    def draw(self):
        self.start()
        self.activate()
        self.wait()
        self.sleep()


def error_of(function, *arguments):
    """The errno with which the call fails, or 0."""
    try:
        function(*arguments)
    except OSError as error:
        return error.errno
    return 0


def open_spi():
    return os.open("/dev/spidev0.0", os.O_RDWR)
