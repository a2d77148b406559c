"""A bad suite is refused with file, line and key, before anything runs."""

import pytest

from support.harness import epdsim

GOOD = "cases:\n  - {name: first, trace: stripes.epdtrace, expect: first.png}\n"
TRACE = "trace: stripes.epdtrace"
PANEL = "panel: gdey029t94"


@pytest.mark.parametrize("keys, key, hint", [
    ([TRACE, "expct: a.png"], "expct", "the nearest is 'expect'"),
    ([TRACE, "allow: [too-many-partial]"], "allow", "too-many-partials"),
    ([TRACE, "conditions: [nominal, slow]"], "conditions", "no condition 'slow'"),
    ([TRACE, "conditions: []"], "conditions", "never runs"),
    ([TRACE, "panel: gdey029t49"], "panel", "gdey029t94"),
    ([TRACE, "panel: []"], "panel", "a list of panels"),
    ([TRACE, "panel: mine.yaml"], "panel", "project/mine.yaml"),
    ([TRACE, "panel: [gdey029t94, GDEY029T94]"], "panel", "two of the panels"),
    ([TRACE, "expect: '{panel}.png'"], "expect", "names no panel"),
    ([TRACE, "expect:"], "expect", "expected a picture"),
    ([TRACE, "run: [ls]"], "run", "has 'trace' too"),
    ([TRACE, "libraries: [.]"], "libraries", "no use for"),
    ([TRACE, "allow: lut-length", "require: lut-length"], "require", "silenced by 'allow'"),
    ([TRACE, "budget: {refresh: 1}"], "refresh", "'refreshes'"),
    ([TRACE, "budget: {time: 5}"], "time", "not a duration"),
    ([TRACE, "timeout: 0s"], "timeout", "above 0"),
    ([TRACE, "temp: warm"], "temp", "not a temperature"),
    ([TRACE, "bus: i2c"], "bus", "i2c"),
    ([TRACE, "strict: very"], "strict", "neither true nor false"),
    ([TRACE, "<<: base"], "<<", "expected a mapping"),
    ([TRACE, "<<: {expct: a.png}"], "expct", "the nearest is 'expect'"),
    ([TRACE, "env: [A=1]"], "env", "names with values"),
    (["trace: absent.epdtrace"], "trace", "project/absent.epdtrace"),
    ([PANEL, "run: [no-such-program]"], "run", "no program 'no-such-program'"),
    ([PANEL, "run: python3 draw.py"], "run", "write a list"),
    ([PANEL, "run: [./stripes.epdtrace]"], "run", "cannot run"),
    ([PANEL, "run: [ls, {panel}]"], "run", "in quotes"),
    ([PANEL, "run: []"], "run", "empty"),
    ([PANEL, "run: [ls]", "pins: {bsy: 4}"], "pins", "bsy"),
    ([PANEL, "sketch: stripes.epdtrace", "libraries: [absent]"], "libraries", "project/absent"),
])
def test_a_fault_in_the_last_line_is_named(project, keys, key, hint):
    project.write(GOOD + "  - name: second\n" + "".join(f"    {line}\n" for line in keys))
    result = project.test("--update", status=2)
    assert result.stderr.startswith(f"epdsim: project/suite.yaml:{4 + len(keys)}: {key}: ")
    assert hint in result.stderr
    assert not result.stdout and not (project.folder / "first.png").exists()


@pytest.mark.parametrize("text, complaint", [
    (GOOD, ":1: version: the key is missing"),
    ("version: 2\nnovelty: 1\n" + GOOD, ":1: version: this epdsim reads suites of version 1"),
    ("version: 1\ncases: []\n", ":2: cases: the suite has no case"),
    ("version: 1\ncases:\n  name: a\n", ":2: cases: expected a list"),
    ("version: 1\npanels: [a]\n" + GOOD, ":2: panels: unknown key"),
    ("version: 1\n" + GOOD, ":3: expect: there is no picture first.png; --update writes it"),
    (f"version: 1\n{GOOD}  - {{name: first, {TRACE}}}\n", ":4: name: the case on line 3"),
    (f"version: 1\ncases:\n  - {TRACE}\n", ":3: name: the key is missing"),
    ("version: 1\ncases:\n  - name: a\n", ":3: cases: this case needs one of"),
    ("version: 1\ncases:\n  - {name: a, run: [ls]}\n", ":3: panel: the key is missing"),
    (f"version: 1\ncases:\n  - {{name: a, {TRACE}, expect: suite.yaml}}\n", ":3: expect: "),
    ("version: 1\ncases:\n\t- name: a\n", ":3: not valid YAML"),
    ("", ":1: the file is empty"),
])
def test_a_fault_of_the_whole_file_is_named(project, text, complaint):
    (project.folder / "suite.yaml").write_text(text)
    result = epdsim("test", "suite.yaml", status=2, cwd=project.folder)
    assert "suite.yaml" + complaint in result.stderr


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_from_windows_is_read(project, encoding):
    text = f"version: 1\r\ncases:\r\n  - name: größe\r\n    {TRACE}\r\n"
    (project.folder / "suite.yaml").write_bytes(text.encode(encoding))
    assert [run["case"] for run in project.runs()] == ["größe"]


def test_a_case_overrides_defaults_and_passes_over_those_it_cannot_use(project):
    project.write("""
        trace: hasty.epdtrace
        allow: [command-while-busy]
        libraries: [absent]
        cases:
          - {name: inherits}
          - {name: allows nothing, allow: null}
          - {name: another trace, allow: [], trace: stripes.epdtrace}
        """)
    assert project.statuses(status=1) == ["passed", "failed", "passed"]


def test_merge_keys_bring_what_a_case_lacks(project):
    project.write("""
        cases:
          - &hasty {name: hasty, trace: hasty.epdtrace, <<: *hasty}
          - &allowed {<<: *hasty, name: allowed, allow: [command-while-busy]}
          - &sound {name: sound, trace: stripes.epdtrace}
          - {name: through another, <<: *allowed}
          - {name: the first wins, <<: [*sound, *hasty]}
        """)
    assert project.statuses(status=1) == ["failed"] + ["passed"] * 4


@pytest.mark.parametrize("arguments, cause", [
    (["--json", "project/suite.yaml"], "overwrite the suite"),
    (["--json", "project/stripes.epdtrace"], "overwrite this file of the suite"),
    (["--json", "a", "--junit", "./a"], "cannot both go to a")])
def test_reports_overwrite_neither_the_suite_nor_each_other(project, arguments, cause):
    project.write(f"cases: [{{name: a, {TRACE}}}]")
    assert cause in project.test(*arguments, status=2).stderr


def test_defaults_cannot_multiply_without_bound(project):
    cases = "".join(f"  - name: case {i}\n" for i in range(2000))
    project.write(f"{PANEL}\nrun: [ls, {'x' * 30000}]\ncases:\n{cases}")
    assert "too large" in project.test("--list", status=2).stderr
