format: 1
name: a stopped heartbeat trips
setup: ../setup/stepped.yaml
steps:
  - press: panel.start
  - expect: main.breaker_closed
    within: 2 s
  - fault: sim.heartbeat:stuck
  - expect: panel.tripped and not main.breaker_closed
    within: 5 s
  - expect: panel.trip_code == 6
