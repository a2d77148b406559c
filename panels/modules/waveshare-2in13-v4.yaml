version: 1
extends: ssd1680-good-display
title: Waveshare 2.13 inch V4, taken as GDEY0213B74
basis: >-
  Its datasheet gives the size, currents, range and the 3 s full refresh. The fast and partial
  times were measured by GxEPD2's author. The OTP's reset values are inferred from drivers.
width: 122
height: 250
max_partials: 5
waveforms:
  full: {duration: 2760ms}
