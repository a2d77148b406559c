version: 1
extends: ssd1680-dke
title: Waveshare 2.9 inch V2
basis: >-
  We have no datasheet. The refresh time was measured by GxEPD2's author, and the wiring is inferred
  from drivers. Currents and range are those of similar modules.
width: 128
height: 296
waveforms:
  full: {duration: 3920ms}
