# Black/white SSD1680 modules with only a full waveform in OTP, as DKE makes them. Partial updates
# need a LUT from the host, and the glass starts at RAM X 1 unless the host narrows the source range.
version: 1
extends: mono
controller: SSD1680
first_source: 8
supply: {volts: 3.0, update_ma: 4.5}
# The last match wins. Real bands are unpublished; these and their stretches are guesses.
otp:
  - {waveform: full}
  - {waveform: full, up_to: 15, stretch: 1.25}
  - {waveform: full, up_to: 5, stretch: 1.5}
