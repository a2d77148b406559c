version: 1
extends: ssd1680-dke
title: Good Display GDEM0266T90, 2.66 inch, taken as DEPG0266BN
basis: >-
  Its datasheet gives the size, currents, range and lightness. The refresh time was measured by
  GxEPD2's author. The reset values are inferred from the datasheet's program, which sets none.
width: 152
height: 296
reset_values: {"18": "80", "44": "01 13", "4E": "01"}
slowest: 1.25 # 5 s at most, 4 s typical
waveforms:
  full: {duration: 3760ms}
