format: 1
name: no start on a low electrolyte level
setup: ../setup/liquid.yaml
steps:
  - fault: main.electrolyte_loss=50 %
  - expect: not main.level_ok
    within: 1 s
  - wait: 300 ms
  - press: panel.start
  - hold: not main.breaker_closed and not panel.ready
    for: 1 s
