format: 1
name: a falling electrolyte level trips
setup: ../setup/liquid.yaml
steps:
  - press: panel.start
  - expect: main.breaker_closed
    within: 2 s
  - force: {main.level_ok: false}
  - expect: panel.tripped and not main.breaker_closed
    within: 1 s
  - expect: panel.trip_code == 7
