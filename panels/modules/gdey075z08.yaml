version: 1
extends: three-colour
title: Good Display GDEY075Z08, 7.5 inch, black/white/red
basis: >-
  We have no datasheet. The full and fast times are GxEPD2's figures, and the black/white waveform's
  length is that of the LUT quoted there. Currents and range are those of a similar module.
controller: UC8179
width: 800
height: 480
reset_values: {"61": "03 20 01 E0"}
supply: {volts: 3.3, update_ma: 6, sleep_ua: 40, deep_sleep_ua: 2}
waveforms:
  full: {duration: 26220ms}
  fast:
    three_colour: true
    duration: 16720ms
    groups:
      - {frames: [60], rows: ["-", "+", "-", "-"]}
      - {frames: [15, 15], repeat: 5, rows: ["+-", "+-", "+-", "+-"]}
      - {frames: [60], rows: ["+", "-", "r", "r"]}
      - {frames: [30], repeat: 4, rows: ["0", "0", "r", "r"]}
  # Black and white only, with rows as on two-colour glass.
  partial:
    groups:
      - {frames: [6, 5], repeat: 6, rows: ["00", "-0", "+0", "00"]}
# The last match wins. Drivers force 90 and 110 C; the bounds between them are guesses.
otp:
  - {waveform: full}
  - {waveform: fast, above: 80, up_to: 90}
  - {waveform: partial, above: 100}
