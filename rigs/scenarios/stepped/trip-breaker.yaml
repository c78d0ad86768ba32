format: 1
name: a breaker that does not close trips
setup: ../setup/stepped.yaml
always:
  - not main.contactor_1_closed
steps:
  - fault: main.breaker_dead
  - press: panel.start
  - expect: panel.tripped and not main.breaker
    within: 1.5 s
  - expect: panel.trip_code == 5
