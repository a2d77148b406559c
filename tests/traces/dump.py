"""Runs dump_input, which prints what the readers make of a file."""

import re
import subprocess

from support.harness import BUILD

DUMP_INPUT = BUILD / "tests" / "traces" / "dump_input"


class Dump:
    def __init__(self, output):
        fields = (line.split(" ", 2) for line in output.splitlines())
        self.events = [(kind, int(time), rest) for kind, time, rest in fields]
        self.said = "\n".join(self.values("say"))
        self.error = "".join(self.values("error"))
        self.words = [(kind != "cmd", byte) for kind, _, rest in self.events
                      if kind in ("cmd", "data", "read") for byte in bytes.fromhex(rest)]
        self.bytes = bytes(byte for _, byte in self.words)

    def values(self, kind):
        return [rest for other, _, rest in self.events if other == kind]

    def times(self, kind):
        return [time for other, time, _ in self.events if other == kind]

    @property
    def roles(self):
        """Channel numbers by role, as the user is told them."""
        found = re.findall(r"(SCL|SDA|CS#|D/C#|RES#|BUSY|supply) is channel (\d+)", self.said)
        return {role: int(number) for role, number in found}

    @property
    def three_wire(self):
        return self.values("bus")[-1] == "1"


def dump(path, status=0, stdin=None, **options):
    arguments = [f"{name}={value}" for name, value in options.items()]
    result = subprocess.run([DUMP_INPUT, path, *arguments], input=stdin, capture_output=True,
                            timeout=60)
    output = result.stdout.decode()
    assert result.returncode == status, output[-2000:] + result.stderr.decode()
    return Dump(output)


def refusal(path, **options):
    return dump(path, status=2, **options).error
