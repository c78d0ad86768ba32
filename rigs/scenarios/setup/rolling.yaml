# The plate mill coasts at speed, so it is back in service within seconds of a start.
format: 1
rig: plate-mill
setup: stopped.yaml
steps:
  - press: panel.start
  - expect: panel.running and main.breaker_closed
    within: 10 s
