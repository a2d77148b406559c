"""A made-up host and panel on a logic analyzer."""

import random

RATE = 8_000_000
MS = RATE // 1000
LINES = ("SCL", "SDA", "CS#", "D/C#", "RES#", "BUSY")


class Recording:
    """Rows of a sample number and all levels, one for each change."""

    def __init__(self, names, rows, end):
        self.names, self.rows, self.end = list(names), rows, end

    def pick(self, names, blank=False):
        """These channels in this order; "0" and "1" are unused inputs at that level."""
        def levels(row):
            return tuple(row[self.names.index(name)] if name in self.names else int(name)
                         for name in names)
        return Recording([""] * len(names) if blank else names,
                         [(time, levels(row)) for time, row in self.rows], self.end)

    def renamed(self, *names):
        return Recording(names, self.rows, self.end)

    def runs(self):
        """Each row's levels, and for how many samples they hold."""
        ends = [time for time, _ in self.rows[1:]] + [self.end]
        return [(row, end - time) for (time, row), end in zip(self.rows, ends)]

    def edges(self, channel):
        return [time for (time, row), (_, before) in zip(self.rows[1:], self.rows)
                if row[channel] != before[channel]]


class Host:
    """Drives the lines at 2 MHz, and keeps in `words` what the panel should get."""

    def __init__(self, three_wire=False, busy_level=1, select_each_byte=False):
        self.three_wire, self.busy_level = three_wire, busy_level
        self.select_each_byte = select_each_byte
        self.levels = {"SCL": 0, "SDA": 0, "CS#": 1, "D/C#": int(not three_wire), "RES#": 1,
                       "BUSY": 1 - busy_level, "other": 1}
        self.rows, self.time, self.words = {}, 0, []
        self.set("SCL", 0, hold=100)

    def set(self, line, level, hold=0):
        self.levels[line] = level
        self.rows[self.time] = tuple(self.levels.values())
        self.time += hold

    def clock(self, bits):
        for bit in bits:
            self.set("SDA", bit, hold=2)
            self.set("SCL", 1, hold=2)
            self.set("SCL", 0)
        self.time += 4

    def frame(self, is_data, values, select="CS#"):
        self.set("D/C#", int(is_data and not self.three_wire), hold=3)
        self.set(select, 0, hold=3)
        for value in values:
            self.clock([int(is_data)] * self.three_wire + [value >> 7 - i & 1 for i in range(8)])
        self.set(select, 1, hold=10)

    def send(self, command, data=b""):
        self.frame(False, [command])
        for values in ([byte] for byte in data) if self.select_each_byte else [data] * bool(data):
            self.frame(True, values)
        self.words += [(False, command)] + [(True, byte) for byte in data]

    def talk_to_other_device(self, data):
        self.set("other", 0, hold=3)
        for value in data:
            self.clock(value >> 7 - i & 1 for i in range(8))
        self.set("other", 1, hold=10)

    def reset(self):
        self.time += MS
        self.set("RES#", 0, hold=2 * MS)
        self.set("RES#", 1, hold=2 * MS)

    def busy(self, milliseconds):
        self.set("BUSY", self.busy_level, hold=milliseconds * MS)
        self.set("BUSY", 1 - self.busy_level, hold=50)

    def set_up(self):
        self.send(0x01, b"\x27\x01\x00")
        self.send(0x11, b"\x03")
        self.send(0x44, b"\x00\x0f")
        self.send(0x45, b"\x00\x00\x27\x01")

    def draw(self, size):
        self.send(0x24, random.Random(size).randbytes(size))
        self.send(0x22, b"\xf7")
        self.send(0x20)
        self.busy(5)

    def session(self, size=40):
        self.reset()
        self.send(0x12)
        self.busy(2)
        self.set_up()
        self.draw(size)
        self.send(0x10, b"\x01")
        return self

    def recording(self, names=LINES, blank=False):
        whole = Recording(self.levels, list(self.rows.items()), self.time + 100)
        return whole.pick(names, blank)
