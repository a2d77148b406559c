version: 1
extends: ssd1680-good-display
title: Good Display GDEY0266T90, 2.66 inch
basis: >-
  We have no datasheet. The fast and partial times were measured by GxEPD2's author. The full time,
  currents and range are those of similar modules.
width: 152
height: 296
waveforms:
  full: {duration: 3060ms}
