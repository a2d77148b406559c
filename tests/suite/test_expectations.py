"""Pictures, rules and budgets, and what a failure leaves."""

import pytest
from PIL import Image

from support.harness import epdsim, replay, rules


def case(project, trace, keys=""):
    return project.write(f"cases:\n  - {{name: only, trace: {trace}.epdtrace, {keys}}}\n")


def pixels(path):
    return Image.open(path).convert("RGB").tobytes()


@pytest.mark.parametrize("trace, keys, reason", [
    ("stripes", "conditions: all", None),
    ("hasty", "", "command-while-busy: "),
    ("hasty", "allow: command-while-busy", None),
    ("hasty", "require: command-while-busy", None),
    ("stripes", "require: command-while-busy", "require: command-while-busy was not found"),
    ("odd-command", "", None),
    ("odd-command", "require: unknown-command", None),
    ("odd-command", "deny: unknown-command", "unknown-command: "),
    ("odd-command", "strict: true", "unknown-command: "),
    ("stripes", "temp: 70C, deny: temperature-out-of-range", "temperature-out-of-range: "),
    ("both", "budget: {refreshes: 2, time: 7s, energy_mj: 80, deep_sleep: true}", None),
    ("both", "budget: {refreshes: 1}", "budget: the number of refreshes is 2, over 1"),
    ("both", "budget: {time: 6s}", "budget: the time"),
    ("both", "budget: {energy_mj: 50}", "budget: the energy"),
    ("awake", "budget: {deep_sleep: true}", "budget: the chip ends idle"),
    ("off", "budget: {deep_sleep: true}", None),
    ("stripes", "budget: {time: 4s}, conditions: [nominal, slow-busy, cold]", None),
    ("stripes", "budget: {time: 4s}, conditions: cold", "budget: the time"),
    ("awake", "budget: {deep_sleep: true}, require: lut-length, conditions: stuck-busy", None),
    ("patient", "conditions: stuck-busy", "busy-never-released: "),
    ("patient", "conditions: stuck-busy, require: busy-never-released", None),
])
def test_rules_and_budgets(project, trace, keys, reason):
    runs = case(project, trace, keys).runs(status=1 if reason else 0)
    reasons = [line for run in runs for line in run["reasons"]]
    assert [line[:len(reason)] for line in reasons] == [reason] if reason else not reasons


def test_update_writes_the_nominal_picture_once(project):
    case(project, "stripes", "expect: golden/new/a.png, conditions: [dirty-start, cold]")
    assert "1 picture written" in project.test("--update", "-j3").stdout
    nominal = project.home / "nominal.png"
    epdsim("replay", project.folder / "stripes.epdtrace", "--png", nominal)
    assert pixels(project.folder / "golden/new/a.png") == pixels(nominal)
    assert project.statuses() == ["passed", "passed"]
    assert "0 pictures written" in project.test("--update").stdout
    assert not (project.home / "epdsim-failures").exists()


def test_update_replaces_a_picture_only_from_a_run_that_passes(project):
    golden = project.folder / "a.png"
    case(project, "hasty", "expect: a.png").test("--update", status=1)
    assert not golden.exists()
    case(project, "checks", "expect: a.png").test("--update")
    checks = pixels(golden)
    case(project, "hasty", "expect: a.png").test("--update", status=1)
    assert pixels(golden) == checks
    case(project, "stripes", "expect: a.png").test("--update")
    assert pixels(golden) != checks


def test_update_holds_later_cases_to_a_picture_that_they_share(project):
    project.write("""
        expect: a.png
        cases:
          - {name: first, trace: stripes.epdtrace}
          - {name: other, trace: checks.epdtrace}
          - {name: same, trace: awake.epdtrace}
        """)
    assert project.statuses("--update", "-j3", status=1) == ["passed", "failed", "passed"]
    assert project.statuses(status=1) == ["passed", "failed", "passed"]


def test_one_wrong_pixel_fails_and_leaves_what_shows_it(project):
    case(project, "stripes", "expect: a.png").test("--update")
    right = Image.open(project.folder / "a.png").convert("RGB")
    wrong = right.copy()
    wrong.putpixel((1, 7), (0, 0, 0))
    wrong.save(project.folder / "a.png")

    output = project.test(status=1).stdout
    assert "picture-mismatch" in output and "kept in epdsim-failures/suite/only.nominal" in output
    kept = project.home / "epdsim-failures/suite/only.nominal"
    assert pixels(kept / "actual.png") == right.tobytes()
    assert Image.open(kept / "difference.png").convert("RGB").getpixel((1, 7)) == (255, 0, 255)
    epdsim("replay", kept / "trace.epdtrace", "--expect", kept / "actual.png")

    case(project, "stripes", "expect: a.png, require: picture-mismatch").test()
    assert not kept.exists()


def test_the_kept_trace_brings_its_condition(project):
    case(project, "fixed-delay", "conditions: [nominal, slow-busy]")
    nominal, slow = project.runs("--output", "elsewhere", status=1)
    assert "folder" not in nominal and slow["folder"].startswith("elsewhere/")
    trace = project.home / slow["folder"] / "trace.epdtrace"
    assert rules(replay(trace, status=1), "error") == {"command-while-busy"}


def test_a_picture_for_each_refresh(project):
    case(project, "both", "expect: [1.png, 2.png]").test("--update")
    project.test()
    run, = case(project, "both", "expect: [2.png, 2.png]").runs(status=1)
    assert len(run["reasons"]) == 1 and "refresh 1 is not 2.png" in run["reasons"][0]
    kept = project.home / run["folder"]
    assert pixels(kept / "actual-001.png") == pixels(project.folder / "1.png")
    assert (kept / "difference-001.png").exists()
    run, = case(project, "both", "expect: [1.png]").runs(status=1)
    assert run["reasons"] == ["expect: the number of refreshes is 2, and that of pictures 1"]
    case(project, "both", "expect: [3.png, 3.png]").test("--update", status=1)


def test_a_list_of_panels_with_one_of_our_own(project):
    (project.folder / "mine.yaml").write_text("version: 1\nextends: gdey029t94\nwidth: 120\n")
    case(project, "stripes", "panel: [gdey029t94, mine.yaml], expect: '{panel}.png'")
    assert [run["panel"] for run in project.runs("--update")] == ["gdey029t94", "mine"]
    assert Image.open(project.folder / "gdey029t94.png").width == 128
    assert Image.open(project.folder / "mine.png").width == 120


def test_names_stay_in_their_folder_and_apart(project):
    names = ["../../out", "..:..:out", "/", "..", "x" * 300, "x" * 301]
    project.write("trace: hasty.epdtrace\ncases:\n" + "".join(f"  - name: '{n}'\n" for n in names))
    folders = {(project.home / run["folder"]).resolve() for run in project.runs(status=1)}
    assert folders == set((project.home / "epdsim-failures/suite").resolve().iterdir())
    assert len(folders) == len(names)
