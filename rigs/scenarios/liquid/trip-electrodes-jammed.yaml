format: 1
name: jammed electrodes trip
setup: ../setup/liquid.yaml
steps:
  - fault: main.electrodes_jammed
  - press: panel.start
  - expect: panel.tripped and not main.breaker_closed
    within: 2 s
  - expect: panel.trip_code == 8
