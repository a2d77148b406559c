# Stand-ins for the OTP waveforms of black/white/red glass; our own, as in `mono`.
# Rows are black, white, red, red.
version: 1
red: true
film: {white: 63, black: 24}
temperature: {min: 0, max: 40}
waveforms:
  # The negative, ten flashes, black and white, then a long weak push that brings up the red.
  full:
    three_colour: true
    groups:
      - {frames: [60], rows: ["-", "+", "-", "-"]}
      - {frames: [15, 15], repeat: 10, rows: ["+-", "+-", "+-", "+-"]}
      - {frames: [60], rows: ["+", "-", "r", "r"]}
      - {frames: [30], repeat: 4, rows: ["0", "0", "r", "r"]}
otp:
  - {waveform: full}
