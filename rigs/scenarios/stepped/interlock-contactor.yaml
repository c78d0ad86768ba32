format: 1
name: no start while a rotor contactor is closed
setup: ../setup/stepped.yaml
steps:
  - force: {main.contactor_1: true}
  - expect: main.contactor_1_closed
    within: 500 ms
  - wait: 100 ms
  - press: panel.start
  - hold: not main.breaker_closed
    for: 1 s
