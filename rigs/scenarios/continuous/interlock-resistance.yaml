format: 1
name: a restart waits until all resistance is in
setup: ../setup/rolling.yaml
steps:
  - press: panel.stop
    for: 100 ms
  - expect: not main.breaker_closed
    within: 500 ms
  - wait: 150 ms
  - press: panel.start
    for: 100 ms
  - hold: not main.breaker_closed
    until: main.resistance > 1.19 ohm
    within: 2 s
  - expect: panel.ready
    within: 2 s
