"""What all subcommands share, and the two that only print."""

import re

import pytest

from support.harness import epdsim

COMMANDS = ["replay", "decode", "convert", "run", "arduino", "avr", "test", "lut", "panels",
            "rules", "demo"]


@pytest.mark.parametrize("command", COMMANDS)
def test_help_fits_a_terminal(command):
    assert re.search(rf"^  {command} ", epdsim("--help").stdout, re.MULTILINE)
    text = epdsim(command, "--help").stdout
    assert text.startswith(f"Usage: epdsim {command}")
    assert text == epdsim("help", command).stdout
    assert max(map(len, text.splitlines())) <= 100


@pytest.mark.parametrize("arguments, reason", [
    (["reply"], "did you mean 'replay'"),
    (["replay"], "needs FILE"),
    (["replay", "a", "b"], "does not expect 'b'"),
    (["replay", "a", "--pannel", "x"], "did you mean --panel"),
    (["replay", "a", "--png"], "--png needs a value"),
    (["replay", "a", "--strict=yes"], "takes no value"),
    (["replay", "a", "--temp", "warm"], "--temp: 'warm' is not a temperature"),
    (["replay", "a", "--allow", "stale-ram"], "the nearest is 'stale-old-ram'"),
    (["replay", "a", "--condition", "slow"], "the nearest is 'slow-busy'"),
    (["panels", "waveshare-2in13-v3"], "the nearest is 'waveshare-2in13-v4'"),
    (["panels", "none.yaml"], "none.yaml: cannot read"),
    (["rules", "busy"], "there is no rule 'busy'"),
])
def test_misuse_is_explained(arguments, reason):
    result = epdsim(*arguments, status=2)
    assert reason in result.stderr and result.stdout == ""


def test_a_rule_gives_its_reason_mend_and_source():
    assert "dc-imbalance" in epdsim("rules").stdout
    assert re.findall(r"^\w+", epdsim("rules", "otp-program").stdout, re.MULTILINE)[1:] == [
        "When", "Why", "Mend", "Source"]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be"])
def test_a_profile_extends_one_beside_it(tmp_path, encoding):
    (tmp_path / "base.yaml").write_text(epdsim("panels", "gdey029t94", "--yaml").stdout)
    (tmp_path / "mine.yaml").write_text("extends: base.yaml\r\ntitle: 墨水屏\r\n", encoding)
    text = epdsim("panels", tmp_path / "mine.yaml").stdout
    assert "mine: 墨水屏" in text and "128 sources" in text and "stand-in" in text


def test_profiles_in_a_circle_are_refused(tmp_path):
    (tmp_path / "a.yaml").write_text("extends: a.yaml\n")
    assert "a.yaml:1: extends:" in epdsim("panels", tmp_path / "a.yaml", status=2).stderr
