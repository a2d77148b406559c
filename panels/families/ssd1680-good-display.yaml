# Good Display's black/white SSD1680 modules: a fast waveform at an impossible temperature, a partial
# one in display mode 2, and ping-pong set in OTP.
version: 1
extends: mono
controller: SSD1680
first_source: 8
ping_pong: true
reset_values: {"21": "00 80"}
film: {white: 66, black: 25}
supply: {volts: 3.0, update_ma: 3.5}
waveforms:
  fast: {duration: 1520ms}
  partial: {duration: 360ms}
# The last match wins. Real bands are unpublished; these and their stretches are guesses.
otp:
  - {waveform: full}
  - {waveform: full, up_to: 15, stretch: 1.25}
  - {waveform: full, up_to: 5, stretch: 1.75}
  - {waveform: fast, above: 80}
  - {waveform: partial, mode: 2, up_to: 128}
  - {waveform: partial, mode: 2, up_to: 15, stretch: 2}
  - {waveform: partial, mode: 2, up_to: 5, stretch: 3.5}
