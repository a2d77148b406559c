version: 1
extends: ssd1680-good-display
title: Good Display GDEY0213D32LT, 2.13 inch, for freezers
basis: >-
  Its datasheet gives the size, currents, range and the 7 s refresh. We know of no public driver,
  so the wiring and reset values are guessed from the GDEY0213B74, and so is the film's speed.
width: 122
height: 250
temperature: {min: -25, max: 10}
film: {nominal_temperature: 0}
supply: {update_ma: 2.0}
waveforms:
  full: {duration: 6760ms}
otp:
  - {waveform: full}
