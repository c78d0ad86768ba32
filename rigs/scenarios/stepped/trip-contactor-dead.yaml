format: 1
name: a contactor that does not close trips before the next one closes
setup: ../setup/stepped.yaml
always:
  - not main.contactor_2_closed
steps:
  - fault: main.contactor_1_dead
  - press: panel.start
  - expect: main.contactor_1
    within: 5 s
  - expect: panel.tripped and not main.breaker_closed
    within: 1 s
  - expect: panel.trip_code == 5
