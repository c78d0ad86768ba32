format: 1
name: a motor that cannot break away trips
setup: ../setup/stepped.yaml
steps:
  - fault: rolling.cobble=3 MN*m
  - press: panel.start
  - expect: main.breaker_closed
    within: 2 s
  - expect: panel.tripped and not main.breaker_closed
    not_before: 5 s
    within: 7 s
  - expect: panel.trip_code == 3
