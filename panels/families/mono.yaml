# Stand-ins for the OTP waveforms of black/white glass, which no maker has published. They are our
# own, and each module stretches them to its measured or rated durations.
# Rows are old to new: black-black, black-white, white-black, white-white.
version: 1
waveforms:
  # The negative, three flashes that shake ghosts out, then the picture.
  full:
    groups:
      - {frames: [30], rows: ["-", "+", "-", "+"]}
      - {frames: [13, 13], repeat: 3, rows: ["+-", "+-", "+-", "+-"]}
      - {frames: [30], rows: ["+", "-", "+", "-"]}
  # The negative once, then the picture.
  fast:
    groups:
      - {frames: [25, 25], rows: ["-+", "+-", "-+", "+-"]}
  # Only the pixels that change.
  partial:
    groups:
      - {frames: [18], rows: ["0", "-", "+", "0"]}
