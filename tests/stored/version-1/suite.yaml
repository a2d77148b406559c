version: 1
panel: [panel.yaml]
timeout: 30s
cases:
  - name: first
    trace: first.epdtrace
    conditions: [nominal, slow-busy]
    expect: first.png
    allow: [too-many-partials]
    deny: [lut-length]
    strict: true
    temp: 22C
    options: [--seed, 7]
    env: {UNUSED: "1"}
    budget: {refreshes: 1, time: 3s, energy_mj: 20, deep_sleep: true}
  - name: captured
    trace: captured.epdtrace
    require: [partial-byte]
