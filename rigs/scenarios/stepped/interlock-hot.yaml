format: 1
name: no start while the resistor is too hot for one
setup: ../setup/stepped.yaml
steps:
  - force: {main.resistor_temperature: 300 degC}
  - wait: 300 ms
  - press: panel.start
  - hold: not main.breaker_closed and not panel.ready
    for: 1 s
  - release: main.resistor_temperature
  - expect: panel.ready
    within: 1 s
