version: 1
extends: ssd1680-dke
title: DKE DEPG0213BN, 2.13 inch
basis: >-
  We have no datasheet. The refresh time is GxEPD2's figure, and the wiring is inferred from
  drivers. Currents and range are those of similar modules.
width: 122
height: 250
waveforms:
  full: {duration: 3920ms}
