"""The samples, and ways to take things out of traces and VCDs."""

import re

from support.harness import ROOT

SAMPLES = ROOT / "traces" / "samples"
PANELS = {"greys": "waveshare-2in9-v2", "clock": "gdeh0213b1", "poster": "gdeq0583z31"}


def sample(name):
    return SAMPLES / f"{name}.epdtrace"


def without_panel(path):
    return re.sub(r"(?m)^(panel .*|\$comment epdsim panel .*)$", "", path.read_text())


def without_wire(vcd, name):
    declaration = re.search(rf"\$var wire 1 (\S+) {name} \$end\n", vcd)
    return re.sub(rf"(?m)^[01]{declaration[1]}\n", "", vcd.replace(declaration[0], ""))


def wires(vcd):
    return re.findall(r"\$var wire 1 \S+ (\S+) \$end", vcd)


def words(trace):
    """(D/C#, byte) for all that a trace writes, read without epdsim's help."""
    result = []
    for statement, *items in filter(None, (line.split("#")[0].split()
                                           for line in trace.splitlines())):
        for index, item in enumerate(items if statement in ("cmd", "data") else []):
            value, _, count = item.partition("*")
            result += [(int(statement == "data" or index > 0), int(value, 16))] * int(count or 1)
    return result
