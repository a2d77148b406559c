version: 1
extends: ssd1680-good-display
title: Good Display GDEY029T94, 2.9 inch
basis: >-
  We have no datasheet. The times were measured by GxEPD2's author, the full one on the sibling
  GDEM029T94. Some batches lack ping-pong. Currents and range are those of similar modules.
width: 128
height: 296
waveforms:
  full: {duration: 3060ms}
  partial: {duration: 300ms}
other_batch: {ping_pong: false}
