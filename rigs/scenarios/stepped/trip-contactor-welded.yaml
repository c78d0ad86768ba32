format: 1
name: a contactor that does not open trips
setup: ../setup/stepped.yaml
steps:
  - press: panel.start
  - expect: main.contactor_1_closed
    within: 5 s
  - fault: main.contactor_1_welded
  - press: panel.stop
  - expect: panel.tripped and not main.breaker_closed
    within: 1.5 s
  - expect: panel.trip_code == 5
