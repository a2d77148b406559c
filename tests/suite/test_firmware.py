"""Firmware as a case."""

import shutil
import subprocess

import pytest

from support.harness import BUILD

pytestmark = pytest.mark.skipif(
    not (shutil.which("avr-gcc") and (BUILD / "lib/epdsim/epdsim-avr").exists()),
    reason="needs avr-gcc and a build with simavr")

# A software reset, then a wait with no time-out for a BUSY that is on pin 6.
SOURCE = """
#include <avr/io.h>
int main(void)
{
    PORTB = 1 << PB0;
    DDRB = 1 << PB0 | 1 << PB1 | 1 << PB2 | 1 << PB3 | 1 << PB5;
    SPCR = 1 << SPE | 1 << MSTR;
    SPDR = 0x12;
    loop_until_bit_is_set(SPSR, SPIF);
    loop_until_bit_is_clear(PIND, PD6);
}
"""


def test_a_short_run_does_not_hide_a_hang(project):
    subprocess.run(["avr-gcc", "-mmcu=atmega328p", "-Os", "-xc", "-", "-o", "reset.elf"],
                   input=SOURCE, text=True, cwd=project.folder, check=True)
    nominal, stuck = project.write("""
        cases:
          - name: reset
            panel: gdey029t94
            firmware: reset.elf
            pins: {busy: 6}
            for: 1s
            conditions: [nominal, stuck-busy]
        """).runs(status=1)
    assert nominal["status"] == "passed"
    assert stuck["reasons"][0].startswith("busy-never-released")
