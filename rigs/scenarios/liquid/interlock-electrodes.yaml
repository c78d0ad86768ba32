format: 1
name: no start until the electrodes are raised
setup: ../setup/liquid.yaml
steps:
  - press: panel.start
  - expect: main.electrode_position > 15 %
    within: 5 s
  - force: {main.raise: false}
  - press: panel.stop
    for: 100 ms
  - wait: 200 ms
  - press: panel.start
  - expect: not main.breaker_closed
    within: 200 ms
  - hold: not main.breaker_closed
    for: 1 s
