version: 1
extends: gdey029t94
name: stored
title: Every key of version 1
basis: Made up for this test.
controller: SSD1680
width: 16
height: 8
first_source: 8
red: false
vcom: -1.9
ping_pong: true
reset_values: {"44": "00 01", "45": "00 00 07 00"}
temperature: {min: 5, max: 45}
film: {white: 65, black: 20, nominal_temperature: 24}
supply: {volts: 3.0, update_ma: 2, sleep_ua: 10, deep_sleep_ua: 1}
max_partials: 3
slowest: 2
waveforms:
  full:
    duration: 1s
    three_colour: false
    groups:
      - {frames: [10, 10], repeat: 2, rows: ["-+", "+-", "-+", "+-"]}
otp:
  - {waveform: full, above: 0, up_to: 60, mode: 1, stretch: 2}
  - {waveform: partial, mode: 2}
other_batch: {ping_pong: false, lacks: [partial]}
