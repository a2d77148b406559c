version: 1
extends: mono
title: Good Display GDEY075T7, 7.5 inch, as in Waveshare's 7.5 inch V2
basis: >-
  We have no datasheet. The times were measured by GxEPD2's author, the full one on the sibling
  GDEW075T7. Early batches lack the partial and grey waveforms. Currents are a similar module's.
controller: UC8179
width: 800
height: 480
reset_values: {"61": "03 20 01 E0"}
supply: {volts: 3.3, update_ma: 6, sleep_ua: 40, deep_sleep_ua: 2}
waveforms:
  full: {duration: 3980ms}
  fast: {duration: 1060ms}
  partial: {duration: 320ms}
  # Here a row is a level, not a transition: black, light grey, dark grey, white.
  grey:
    duration: 2180ms
    groups:
      - {frames: [3, 2, 20], rows: ["---", "-00", "--0", "000"]}
      - {frames: [9, 9], rows: ["+-", "+-", "+-", "+-"]}
      - {frames: [20, 20], rows: ["+-", "+-", "+-", "+-"]}
      - {frames: [3, 2, 20], rows: ["+++", "+00", "++0", "000"]}
# The last match wins. Drivers force 90, 95 and 110 C; the bounds between them are guesses.
otp:
  - {waveform: full}
  - {waveform: fast, above: 80, up_to: 90}
  - {waveform: grey, above: 90, up_to: 100}
  - {waveform: partial, above: 100}
other_batch: {lacks: [partial, grey]}
