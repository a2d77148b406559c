# The drivers of ../drivers under every condition. Run `make` here first.
version: 1
conditions: all
strict: true
budget: {refreshes: 3, time: 9s, energy_mj: 150, deep_sleep: true}
expect:
  - golden/{panel}-full.png
  - golden/{panel}-drained.png
  - golden/{panel}-charged.png

cases:
  - name: Linux
    panel: [gdey029t94, gdem0266t90, gdeh0213b1, gdey075t7]
    run: [linux-gauge, "{panel}"]

  - name: Arduino
    panel: gdey029t94
    sketch: sketch/sketch.ino
    libraries: [../drivers]
