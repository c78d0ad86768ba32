format: 1
name: stop opens the breaker and puts all resistance back
setup: ../setup/stepped.yaml
always:
  - not panel.tripped
steps:
  - press: panel.start
  - expect: main.contactor_1_closed
    within: 5 s
  - press: panel.stop
  - expect: not main.breaker_closed and not main.contactor_1_closed
    within: 1 s
  - expect: panel.ready
    within: 1 s
  - hold: not main.breaker_closed
    for: 500 ms
