version: 1
extends: three-colour
title: Good Display GDEY0213Z98, 2.13 inch, black/white/red
basis: >-
  We have no datasheet. The refresh time is GxEPD2's figure, and the wiring is inferred from
  drivers. Currents and range are those of similar modules.
controller: SSD1680
width: 122
height: 250
first_source: 8
reset_values: {"21": "00 80"}
supply: {volts: 3.0, update_ma: 3.5}
waveforms:
  full: {duration: 14360ms}
