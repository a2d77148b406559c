# The same drivers with one mistake each, from mistakes/*.patch. Run `make` here first.
# This suite fails: each case passes on the nominal panel, and not under its other condition.
version: 1
panel: gdey029t94
expect: golden/{panel}-charged.png

cases:
  - name: fixed delay
    run: [build/slow-busy/linux-gauge, "{panel}"]
    conditions: [nominal, slow-busy]

  - name: BUSY read at once
    run: [build/late-busy/linux-gauge, "{panel}"]
    conditions: [nominal, late-busy]

  - name: no time-out
    run: [build/stuck-busy/linux-gauge, "{panel}"]
    conditions: [nominal, stuck-busy]
    timeout: 2min   # so that even a crowded machine gets as far as naming the hang

  - name: no hardware reset
    run: [build/asleep-at-start/linux-gauge, "{panel}"]
    conditions: [nominal, asleep-at-start]

  - name: no full refresh
    run: [build/dirty-start/linux-gauge, "{panel}"]
    conditions: [nominal, dirty-start]

  - name: one short LUT
    run: [build/cold/linux-gauge, "{panel}"]
    conditions: [nominal, cold]

  - name: LUT cut to nothing
    run: [build/hot/linux-gauge, "{panel}"]
    conditions: [nominal, hot]

  - name: trusts ping-pong
    run: [build/other-batch/linux-gauge, "{panel}"]
    conditions: [nominal, other-batch]
