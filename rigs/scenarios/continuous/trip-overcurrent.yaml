format: 1
name: a cobble on a resistor that has failed short trips on overcurrent
setup: ../setup/rolling.yaml
steps:
  - force: {main.resistance_setpoint: 0 ohm}
  - fault: rolling.cobble=3 MN*m
  - hold: not panel.tripped
    until: main.current > 750 A
    within: 5 s
  - expect: panel.tripped and not main.breaker_closed
    within: 600 ms
  - expect: panel.trip_code == 2
