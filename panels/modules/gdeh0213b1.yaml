version: 1
title: Good Display GDEH0213B1, 2.13 inch
basis: >-
  Its datasheet gives the size, currents, range and lightness. It also claims a waveform in OTP, but
  a Zephyr developer found it blank, and every driver loads its own.
controller: IL3895
width: 122
height: 250
film: {white: 66, black: 22}
supply: {volts: 3.3, update_ma: 2.8, deep_sleep_ua: 2}
