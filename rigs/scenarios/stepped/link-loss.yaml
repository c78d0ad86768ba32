format: 1
name: after a lost link the motor stays off until it is reset and started
setup: ../setup/stepped.yaml
steps:
  - press: panel.start
  - expect: main.breaker_closed
    within: 2 s
  - fault: link.dropped
  - expect: sim.watchdog_tripped and not main.breaker_closed
    within: 3 s
  - mend: link.dropped
  - hold: not main.breaker_closed
    until: panel.tripped
    within: 10 s
  - expect: panel.trip_code == 6
  - hold: not main.breaker_closed
    for: 500 ms
  - press: panel.trip_reset
  - expect: panel.ready
    within: 2 s
  - press: panel.start
  - expect: main.breaker_closed and not panel.tripped
    within: 2 s
