format: 1
name: a broken current transducer trips before the resistor is cut out
setup: ../setup/stepped.yaml
always:
  - main.current < 600 A
steps:
  - press: panel.start
  - expect: main.breaker_closed
    within: 2 s
  - fault: main.current:broken
  - expect: panel.tripped and not main.breaker_closed
    within: 1 s
  - expect: panel.trip_code == 9
