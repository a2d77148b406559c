"""Each NAME.bad.epdtrace makes the mistake that its second line names; its twin is mended."""

from pathlib import Path

import pytest

from support.harness import replay, rules

FAULTS = sorted((Path(__file__).parent / "faults").glob("*.bad.epdtrace"))


@pytest.mark.parametrize("bad", FAULTS, ids=lambda path: path.name.split(".")[0])
def test_mistake_is_named_and_its_twin_is_clean(bad):
    rule = bad.read_text().splitlines()[1].removeprefix("# expect: ")
    found = rules(replay(bad, status=None))
    assert rule in found
    assert len(found) <= 2, "one mistake must not become a page of findings"
    assert rules(replay(str(bad).replace(".bad.", ".good."))) == set()
