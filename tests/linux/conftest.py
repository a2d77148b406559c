import json
import os
import sys
import textwrap
from pathlib import Path

import pytest
from PIL import Image

from support.harness import EPDSIM, epdsim, rules

PRELUDE = "import errno, os, select, signal, sys, threading, time\nfrom driver import *\n"


class Runner:
    """Runs programs under `epdsim run` in a scratch folder, and keeps what the last run gave."""

    def __init__(self, folder):
        self.folder = folder
        self.environment = {**os.environ, "PYTHONPATH": str(Path(__file__).parent / "programs"),
                            "PYTHONDONTWRITEBYTECODE": "1"}

    def command_line(self, program, *options, panel="gdem0266t90"):
        return [EPDSIM, "run", "--panel", panel, "--json", self.folder / "report.json",
                "--png", self.folder / "glass.png", *options, "--", *program]

    @staticmethod
    def python_program(code):
        return [sys.executable, "-c", PRELUDE + textwrap.dedent(code)]

    def program(self, program, *options, panel="gdem0266t90", **expected):
        self.result = epdsim(*self.command_line(program, *options, panel=panel)[1:],
                             cwd=self.folder, env=self.environment, **expected)
        return self

    def python(self, code, *options, **expected):
        return self.program(self.python_program(code), *options, **expected)

    def shell(self, script, *options, **expected):
        return self.program(["sh", "-ec", script], *options, **expected)

    @property
    def output(self):
        return self.result.stdout.split()

    @property
    def said(self):
        return " ".join(self.result.stderr.split())

    @property
    def report(self):
        return json.loads((self.folder / "report.json").read_text())

    @property
    def rules(self):
        return rules(self.report)

    @property
    def black_box(self):
        picture = Image.open(self.folder / "glass.png").convert("L")
        return picture.point(lambda grey: grey < 128).getbbox()

    def drew_the_block(self):
        return self.black_box == (16, 16, 32, 24) and not self.rules


@pytest.fixture
def run(tmp_path):
    return Runner(tmp_path)
