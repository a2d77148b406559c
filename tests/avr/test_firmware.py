"""Firmware built with avr-gcc against the panel."""

import json
import random
import shutil
import subprocess
from pathlib import Path
from types import SimpleNamespace

import pytest
from PIL import Image

from support.harness import BUILD, EPDSIM, ROOT, epdsim, replay, rules

pytestmark = pytest.mark.skipif(
    not (shutil.which("avr-gcc") and (BUILD / "lib/epdsim/epdsim-avr").exists()),
    reason="needs avr-gcc and a build with simavr")

SCENARIOS = Path(__file__).parent / "scenarios.c"
STRIPES = [x % 16 >= 4 for _ in range(296) for x in range(128)]


def compile_firmware(folder, *macros, source=SCENARIOS, mcu="atmega328p", hertz=16000000):
    firmware = folder / "firmware.elf"
    subprocess.run(["avr-gcc", f"-mmcu={mcu}", "-Os", "-std=gnu11", f"-DF_CPU={hertz}UL",
                    *(f"-D{macro}" for macro in macros), "-Wl,--section-start=.mmcu=0x910000",
                    source, "-o", firmware], check=True)
    return firmware


@pytest.fixture
def run(tmp_path):
    def run_scenario(macros, *arguments, status=0, panel="gdey029t94", **chip):
        report, picture = tmp_path / "report.json", tmp_path / "picture.png"
        result = epdsim("avr", compile_firmware(tmp_path, *macros, **chip), "--panel", panel,
                        "--json", report, "--png", picture, *arguments, status=status)
        report = json.loads(report.read_text())
        white = [level > 127 for level in Image.open(picture).convert("L").getdata()]
        return SimpleNamespace(serial=result.stdout.split(), said=" ".join(result.stderr.split()),
                               report=report, refreshes=report["refreshes"], picture=picture,
                               is_striped=white == STRIPES)
    return run_scenario


@pytest.mark.parametrize("macros, arguments, mcu", [
    ([], [], "atmega328p"), (["BIT_BANGED"], [], "atmega328p"), (["MEGA"], [], "atmega2560"),
    ([], ["--pins", "rst=pb0,dc=D9,busy=PD7"], "atmega168")])
def test_firmware_draws_the_picture(run, macros, arguments, mcu):
    result = run(macros, *arguments, mcu=mcu)
    assert result.is_striped and rules(result.report) == set()
    assert mcu in result.said


@pytest.mark.parametrize("macros, slack_us", [
    ([], 20), (["SLEEPS"], 20), (["COUNTS"], 1020), (["TIMES_OUT"], 100)])
def test_skipped_waits_keep_the_timers_right(run, macros, slack_us):
    result = run(macros)
    assert abs(int(result.serial[0]) - result.refreshes[0]["busy_ns"] / 1000) < slack_us


@pytest.mark.parametrize("macros, arguments", [
    (["SAYS_FREQUENCY"], []), ([], ["--frequency", "8MHz"])])
def test_the_frequency_comes_from_the_file_or_the_option(run, macros, arguments):
    result = run(macros, *arguments, hertz=8000000)
    assert abs(int(result.serial[0]) - result.refreshes[0]["busy_ns"] / 1000) < 50


def test_a_skipped_delay_is_exact_and_too_short(run):
    result = run(["FIXED_DELAY"], status=1)
    assert 1000000 <= int(result.serial[0]) < 1005000  # the timer's interrupts take their share
    assert "command-while-busy" in rules(result.report)


def test_a_delay_that_watches_a_timer_is_never_short_and_hardly_long(run):
    without, with_delay = (run([f"SECONDS={count}"]).refreshes[0]["start_ns"] for count in (0, 20))
    assert 20e9 <= with_delay - without < 20.002e9


def test_spi_takes_the_dividers_time(run):
    fast, slow = (run([f"SPI_BITS={bits}"]).refreshes[0]["start_ns"] for bits in (0, 3))
    assert (slow - fast) / (16 * 296) == pytest.approx(8 * (128 - 4) / 16e6 * 1e9, rel=0.01)


def test_the_dividers_rate_is_checked(run):
    assert "scl-too-fast" in rules(run(["DOUBLE_SPEED"], panel="gdeh0213b1", status=1).report)


def test_lsb_first_garbles_and_is_told(run):
    result = run(["SPI_BITS=_BV(DORD)"], status=None)
    assert "LSB first" in result.said and not result.is_striped


@pytest.mark.parametrize("macros", [["READS", "SPI_BITS=1"], ["READS", "BIT_BANGED"]])
def test_a_read_gets_the_chips_answer(run, macros):
    assert run(macros, "--temp", "19", "--frequency", "8MHz").serial[1] == "19"


@pytest.mark.parametrize("macros, arguments, refreshes, reason", [
    ([], [], 1, "left the panel alone"),
    (["LAST=cli();sleep_mode()"], [], 1, "sleep with interrupts off"),
    (["LAST=while(PIND&4)"], [], 1, "left the panel alone"),
    (["LAST=for(;;_delay_ms(500))PINB=SCK"], [], 1, "left the panel alone"),
    (["PAUSES"], [], 2, "left the panel alone"),
    (["FOR_EVER"], [], 4, "default limit"),
    (["LAST=wdt_enable(WDTO_2S)"], ["--for", "5s"], 1, ""),
    (["FOR_EVER"], ["--for", "200s"], 2, "")])
def test_how_a_run_ends(run, macros, arguments, refreshes, reason):
    result = run(macros, *arguments)
    assert len(result.refreshes) == refreshes
    assert reason in result.said
    assert rules(result.report) == set()


@pytest.mark.parametrize("macros, hangs", [
    ([], True), (["DELAYS"], True), (["SLEEPS"], True), (["COUNTS"], False),
    (["TIMES_OUT"], False)])
def test_only_a_time_out_passes_on_a_stuck_panel(run, macros, hangs):
    result = run(macros, "--condition", "stuck-busy", status=int(hangs))
    assert rules(result.report) == ({"busy-never-released"} if hangs else set())


@pytest.mark.parametrize("last, cause", [
    ("*(volatile char*)0xF000=1", "a write outside RAM"),
    ("((void(*)(void))0x3000)()", "past the end of the flash"),
    ('asm(".word 1")', "does not exist")])
def test_a_crash_is_named_and_leaves_the_reports(run, last, cause):
    result = run([f"LAST={last}"], status=1)
    assert cause in result.said and result.is_striped


def test_what_simavr_cannot_do_is_a_failure_of_the_run(run, tmp_path):
    source = tmp_path / "usb.c"
    source.write_text("#include <avr/io.h>\nint main(void) { UENUM = 200; }")
    assert "cannot simulate" in run([], source=source, mcu="atmega32u4", status=1).said


def test_other_wiring_gets_a_hint(run):
    assert "never drove RST (pin 3), but drove pins 8" in run([], "--pins", "rst=3").said
    assert "dc=9,cs=10,busy=7" in run([], "--pins", "dc=10,cs=9", status=None).said


def test_a_recording_replays_to_the_same(run, tmp_path):
    trace, again = tmp_path / "run.epdtrace", tmp_path / "again.png"
    live = run(["FIXED_DELAY"], "--record", trace, status=1)
    assert rules(replay(trace, "--png", again, status=1)) == rules(live.report)
    assert again.read_bytes() == live.picture.read_bytes()


def test_the_example_is_clean(run):
    result = run([], "--strict", source=ROOT / "examples/avr/rings.c")
    assert (result.serial, len(result.refreshes)) == (["done"], 1)


@pytest.mark.parametrize("change, arguments, cause", [
    (lambda elf: b"", [], "no ELF file"),
    (lambda elf: b":00000001FF\n", [], "Intel HEX"),
    (lambda elf: EPDSIM.read_bytes()[:4096], [], "another processor"),
    (lambda elf: elf[:300], [], "cut off"),
    (lambda elf: elf, ["--mcu", "atmega4809"], "no core 'atmega4809'"),
    (lambda elf: elf[:68] + (1500).to_bytes(4, "little") + elf[72:], ["--mcu", "attiny13"],
     "flash only 1024"),
    (lambda elf: elf, ["--frequency", "16"], "no AVR runs at 16 Hz"),
    (lambda elf: elf, ["--pins", "dc=PA0"], "has no pin 'PA0'")])
def test_what_cannot_run_is_refused(tmp_path, change, arguments, cause):
    firmware = compile_firmware(tmp_path)
    firmware.write_bytes(change(firmware.read_bytes()))
    assert cause in epdsim("avr", firmware, "--panel", "gdey029t94", *arguments, status=2).stderr


def test_damage_never_crashes_the_simulator(tmp_path):
    firmware = compile_firmware(tmp_path)
    whole = firmware.read_bytes()
    for seed in range(20):
        generator, damaged = random.Random(seed), bytearray(whole)
        for _ in range(8):
            damaged[generator.randrange(1000)] = generator.randrange(256)
        firmware.write_bytes(damaged)
        result = epdsim("avr", firmware, "--panel", "gdey029t94", "--for", "30ms", status=None,
                        text=False)
        assert result.returncode in (0, 1, 2) and b"Sanitizer" not in result.stderr, seed


def test_without_the_simulator_it_says_what_is_missing(tmp_path):
    alone = shutil.copy(EPDSIM, tmp_path)
    result = subprocess.run([alone, "avr", "a.elf"], capture_output=True, text=True)
    assert result.returncode == 2 and "without simavr" in result.stderr
