"""A stand-in for the lgpio module, for programs under `epdsim run` on a PC that lacks it.

It has the part of lgpio that gpiozero and e-paper drivers use: lines, edge callbacks and SPI.
Like the original it only talks to /dev/gpiochipN and /dev/spidevB.C.
"""

from __future__ import annotations

import ctypes
import errno
import fcntl
import importlib.machinery
import importlib.util
import os
import select
import struct
import sys
import threading
import traceback
from typing import Callable, Iterable, NamedTuple

LOW, HIGH = OFF, ON = CLEAR, SET = 0, 1
RISING_EDGE, FALLING_EDGE, BOTH_EDGES = 1, 2, 3
SET_ACTIVE_LOW, SET_OPEN_DRAIN, SET_OPEN_SOURCE = 4, 8, 16
SET_PULL_UP, SET_PULL_DOWN, SET_PULL_NONE = 32, 64, 128
# Their names before lgpio 0.2, which gpiozero 1.6 uses.
SET_BIAS_PULL_UP, SET_BIAS_PULL_DOWN, SET_BIAS_DISABLE = SET_PULL_UP, SET_PULL_DOWN, SET_PULL_NONE

# From linux/gpio.h and linux/spi/spidev.h.
_CHIP_INFO, _LINE_INFO, _GET_LINE = 0x8044B401, 0xC100B405, 0xC250B407
_GET_VALUES, _SET_VALUES = 0xC010B40E, 0xC010B40F
_SPI_MODE, _SPI_SPEED, _SPI_MESSAGE = 0x40016B01, 0x40046B04, 0x40206B00
_USED, _INPUT, _OUTPUT, _EDGE_SHIFT, _OUTPUT_VALUES = 1, 4, 8, 4, 2
_KERNEL_FLAGS = {SET_ACTIVE_LOW: 2, SET_OPEN_DRAIN: 64, SET_OPEN_SOURCE: 128,
                 SET_PULL_UP: 256, SET_PULL_DOWN: 512, SET_PULL_NONE: 1024}
_REQUEST = struct.Struct("I252x32sQI20xI4xQQ216xI24xi")  # one line and one attribute
_INFO = struct.Struct("32s32sI4xQ176x")
_EVENT = struct.Struct("QI36x")
_VALUES = struct.Struct("QQ")

# What gpio_get_mode adds for a line that this process has claimed.
_AS_INPUT, _AS_OUTPUT, _AS_ALERT = 256, 512, 1024

_Listener = Callable[[int, int, int, int], None]


class error(Exception):
    """What every function raises."""

    def __init__(self, value: str) -> None:
        super().__init__(value)
        self.value = value


class _Claim(NamedTuple):
    descriptor: int
    mode: int


_chips: dict[int, int] = {}  # number by handle
_claims: dict[tuple[int, int], _Claim] = {}  # by handle and line
_callbacks: list[callback] = []
_lock = threading.Lock()  # keeps a descriptor from being closed while its events are read
_alerts: select.epoll | None = None


def _open(path: str, complaint: str) -> int:
    try:
        return os.open(path, os.O_RDWR)
    except OSError as cause:
        raise error(complaint) from cause


def _control(descriptor: int, request: int, argument: bytes) -> bytes:
    try:
        return fcntl.ioctl(descriptor, request, argument)
    except OSError as cause:
        raise error("GPIO busy" if cause.errno == errno.EBUSY else cause.strerror) from cause


def _text(field: bytes) -> str:
    return field.partition(b"\0")[0].decode()


def gpiochip_open(gpiochip: int) -> int:
    handle = _open(f"/dev/gpiochip{gpiochip}", "can not open gpiochip")
    _chips[handle] = gpiochip
    return handle


def gpiochip_close(handle: int) -> int:
    if _chips.pop(handle, None) is None:
        raise error("unknown handle")
    for owner, gpio in list(_claims):
        if owner == handle:
            gpio_free(handle, gpio)
    os.close(handle)
    return 0


def gpio_get_chip_info(handle: int) -> list[int | str]:
    name, label, lines = struct.unpack("32s32sI", _control(handle, _CHIP_INFO, bytes(68)))
    return [0, lines, _text(name), _text(label)]


def _line_info(handle: int, gpio: int) -> tuple[int, str, str]:
    asked = _INFO.pack(b"", b"", gpio, 0)
    name, user, _, flags = _INFO.unpack(_control(handle, _LINE_INFO, asked))
    mode = (1 if flags & _USED else 0) | (2 if flags & _OUTPUT else 0)
    mode |= sum(ours for ours, kernels in _KERNEL_FLAGS.items() if flags & kernels)
    return mode, _text(name), _text(user)


def gpio_get_line_info(handle: int, gpio: int) -> list[int | str]:
    _, name, user = _line_info(handle, gpio)
    return [0, gpio, gpio_get_mode(handle, gpio), name, user]


def gpio_get_mode(handle: int, gpio: int) -> int:
    claim = _claims.get((handle, gpio))
    return claim.mode if claim else _line_info(handle, gpio)[0]


def _claim(handle: int, gpio: int, role: int, flags: int, level: int = 0, edges: int = 0) -> int:
    gpio_free(handle, gpio)
    wanted = (_OUTPUT if role == _AS_OUTPUT else _INPUT) | edges << _EDGE_SHIFT
    wanted |= sum(kernels for ours, kernels in _KERNEL_FLAGS.items() if flags & ours)
    request = _REQUEST.pack(gpio, b"lg", wanted, 1, _OUTPUT_VALUES, bool(level), 1, 1, 0)
    descriptor: int = _REQUEST.unpack(_control(handle, _GET_LINE, request))[-1]
    _claims[handle, gpio] = _Claim(descriptor, _line_info(handle, gpio)[0] | role)
    return descriptor


def gpio_claim_input(handle: int, gpio: int, lFlags: int = 0) -> int:
    _claim(handle, gpio, _AS_INPUT, lFlags)
    return 0


def gpio_claim_output(handle: int, gpio: int, level: int = 0, lFlags: int = 0) -> int:
    _claim(handle, gpio, _AS_OUTPUT, lFlags, level)
    return 0


def gpio_claim_alert(handle: int, gpio: int, eFlags: int, lFlags: int = 0,
                     notify_handle: int | None = None) -> int:
    global _alerts
    descriptor = _claim(handle, gpio, _AS_ALERT, lFlags, edges=eFlags & BOTH_EDGES)
    if _alerts is None:
        _alerts = select.epoll()
        threading.Thread(target=_deliver_alerts, args=(_alerts,), daemon=True).start()
    _alerts.register(descriptor, select.EPOLLIN)
    return 0


def gpio_free(handle: int, gpio: int) -> int:
    with _lock:
        claim = _claims.pop((handle, gpio), None)
        if claim:
            os.close(claim.descriptor)
    return 0


def gpio_read(handle: int, gpio: int) -> int:
    if (handle, gpio) not in _claims:
        gpio_claim_input(handle, gpio)
    answer = _control(_claims[handle, gpio].descriptor, _GET_VALUES, _VALUES.pack(0, 1))
    return answer[0] & 1


def gpio_write(handle: int, gpio: int, level: int) -> int:
    claim = _claims.get((handle, gpio))
    if not claim or not claim.mode & _AS_OUTPUT:
        return gpio_claim_output(handle, gpio, level)
    _control(claim.descriptor, _SET_VALUES, _VALUES.pack(bool(level), 1))
    return 0


def gpio_set_debounce_micros(handle: int, gpio: int, debounce_micros: int) -> int:
    """No line of the virtual board bounces."""
    return 0


def tx_pwm(handle: int, gpio: int, pwm_frequency: float, pwm_duty_cycle: float,
           pulse_offset: int = 0, pulse_cycles: int = 0) -> int:
    """Nothing on the virtual board takes PWM, so the line only goes to the nearer level."""
    return gpio_write(handle, gpio, pwm_frequency > 0 and pwm_duty_cycle >= 50)


class callback:
    """Calls func(chip, gpio, level, nanoseconds) at each edge, or else counts the edges."""

    def __init__(self, handle: int, gpio: int, edge: int = RISING_EDGE,
                 func: _Listener | None = None) -> None:
        self._line, self._edge, self._func, self._count = (handle, gpio), edge, func, 0
        _callbacks.append(self)

    def cancel(self) -> None:
        if self in _callbacks:
            _callbacks.remove(self)

    def tally(self) -> int:
        return self._count

    def reset_tally(self) -> None:
        self._count = 0

    def _notify(self, line: tuple[int, int], edge: int, time: int) -> None:
        if line == self._line and edge & self._edge:
            self._count += 1
            if self._func:
                self._func(_chips.get(line[0], 0), line[1], int(edge == RISING_EDGE), time)


def _take_events(alerts: select.epoll) -> list[tuple[tuple[int, int], int, int]]:
    alerts.poll()
    with _lock:
        ready = dict(alerts.poll(0))
        return [(line, edge, time)
                for line, claim in list(_claims.items()) if claim.descriptor in ready
                for time, edge in _EVENT.iter_unpack(os.read(claim.descriptor, 16 * _EVENT.size))]


def _deliver_alerts(alerts: select.epoll) -> None:
    while True:
        for event in _take_events(alerts):
            for listener in list(_callbacks):
                try:
                    listener._notify(*event)
                except Exception:
                    traceback.print_exc()


def spi_open(spi_device: int, spi_channel: int, baud: int, spi_flags: int = 0) -> int:
    handle = _open(f"/dev/spidev{spi_device}.{spi_channel}", "can not open SPI device")
    _control(handle, _SPI_MODE, bytes([spi_flags & 3]))
    _control(handle, _SPI_SPEED, struct.pack("I", baud))
    return handle


def spi_close(handle: int) -> int:
    os.close(handle)
    return 0


def spi_xfer(handle: int, data: str | Iterable[int]) -> tuple[int, bytearray]:
    content = bytearray(data.encode("latin-1") if isinstance(data, str) else data)
    address = ctypes.addressof((ctypes.c_char * len(content)).from_buffer(content))
    _control(handle, _SPI_MESSAGE, struct.pack("QQI12x", address, address, len(content)))
    return len(content), content


def spi_write(handle: int, data: str | Iterable[int]) -> int:
    return spi_xfer(handle, data)[0]


def spi_read(handle: int, count: int) -> tuple[int, bytearray]:
    return spi_xfer(handle, bytes(count))


def _step_aside() -> None:
    """If the real lgpio is further along the path, the import gives that instead."""
    here = os.path.dirname(os.path.realpath(__file__))
    elsewhere = [folder for folder in sys.path if os.path.realpath(folder) != here]
    spec = importlib.machinery.PathFinder.find_spec("lgpio", elsewhere)
    if spec and spec.loader and spec.origin:
        sys.modules[__name__] = importlib.util.module_from_spec(spec)
        spec.loader.exec_module(sys.modules[__name__])


_step_aside()
