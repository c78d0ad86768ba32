format: 1
name: an emergency stop trips, and a reset does not restart the motor
setup: ../setup/stepped.yaml
steps:
  - press: panel.start
  - expect: main.breaker_closed
    within: 2 s
  - set: {panel.emergency_stop: true}
  - expect: panel.tripped and not main.breaker_closed
    within: 500 ms
  - press: panel.trip_reset
  - hold: panel.tripped
    for: 500 ms
  - set: {panel.emergency_stop: false}
  - press: panel.start
  - hold: panel.tripped and not main.breaker_closed
    for: 500 ms
  - press: panel.trip_reset
  - expect: panel.ready
    within: 1 s
  - hold: not main.breaker_closed
    for: 500 ms
