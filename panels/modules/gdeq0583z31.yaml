version: 1
extends: three-colour
title: Good Display GDEQ0583Z31, 5.83 inch, black/white/red
basis: >-
  Its datasheet gives the size, currents and range. The 28.7 s refresh was measured by GxEPD2's
  author, where the datasheet says 20 s. That OTP sets the resolution is inferred from drivers.
controller: UC8179
width: 648
height: 480
reset_values: {"61": "02 88 01 E0"}
supply: {volts: 3.3, update_ma: 6, sleep_ua: 40, deep_sleep_ua: 2}
waveforms:
  full: {duration: 28560ms}
