import json
import textwrap

import pytest

from support.harness import epdsim

START = "panel gdey029t94\nrst 0\ndelay 10ms\nrst 1\ndelay 10ms\ncmd 12\ndelay 10ms\n" \
        "cmd 18 80\ncmd 11 03\ncmd 44 00 0F\ncmd 45 00 00 27 01\n"
SLEEP = "cmd 10 01\n"


def refresh(byte, wait="wait 10s"):
    return f"cmd 4E 00\ncmd 4F 00 00\ncmd 24 {byte}*4736\ncmd 22 F7\ncmd 20\ndelay 1ms\n{wait}\n"


TRACES = {
    "stripes": START + refresh("F0") + SLEEP,
    "checks": START + refresh("CC") + SLEEP,
    "both": START + refresh("F0") + refresh("CC") + SLEEP,
    "awake": START + refresh("F0"),
    "off": START + refresh("F0") + "power off\n",
    "hasty": START + refresh("F0", "delay 1s") + SLEEP,
    "fixed-delay": START + refresh("F0", "delay 3.5s") + SLEEP,
    "patient": START + refresh("F0", "wait") + SLEEP,
    "odd-command": START + "cmd E7\n" + refresh("F0") + SLEEP,
}


class Project:
    """A folder with the traces above, and a suite that is run from the folder above it."""

    def __init__(self, home):
        self.home, self.folder = home, home / "project"
        self.folder.mkdir()
        for name, text in TRACES.items():
            (self.folder / f"{name}.epdtrace").write_text(text)

    def write(self, text):
        (self.folder / "suite.yaml").write_text("version: 1\n" + textwrap.dedent(text).lstrip("\n"))
        return self

    def test(self, *arguments, status=0, **options):
        return epdsim("test", "project/suite.yaml", *arguments, status=status, cwd=self.home,
                      **options)

    def runs(self, *arguments, status=0):
        return json.loads(self.test("--json", "-", *arguments, status=status).stdout)["runs"]

    def statuses(self, *arguments, status=0):
        return [run["status"] for run in self.runs(*arguments, status=status)]


@pytest.fixture
def project(tmp_path):
    return Project(tmp_path)
