format: 1
name: a hot resistor trips
setup: ../setup/stepped.yaml
steps:
  - press: panel.start
  - expect: main.breaker_closed
    within: 2 s
  - force: {main.resistor_temperature: 340 degC}
  - hold: not panel.tripped
    for: 500 ms
  - force: {main.resistor_temperature: 360 degC}
  - expect: panel.tripped and not main.breaker_closed
    within: 1 s
  - expect: panel.trip_code == 4
