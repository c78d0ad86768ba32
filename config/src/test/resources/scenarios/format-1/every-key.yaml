# Format 1, kept as it is: every later release must read it.
format: 1
name: every key
description: Uses each key, step, operator and fault of format 1.
rig: bench.yaml
setup: setup.yaml
controller: {command: [python3, plc.py, "{modbus.port}"]}
allow_overruns: 5
always:
  - main.current < 2 kA
  - not (panel.a and panel.b) or panel.lamp == false
steps:
  - set: {main.resistance_setpoint: 200 mohm, rolling.enable: true}
  - press: panel.a
    for: 50 ms
  - ramp: {main.resistance_setpoint: 0.5 ohm}
    over: 0.1 s
    background: true
  - wait: 500 ms
  - expect: rolling.in_bite == true
    not_before: 100 ms
    within: 3 s
  - hold: 1200 rpm < rotor.speed <= 1500 rpm
    for: 100 ms
  - hold: abs(rotor.speed - roll.speed) < 20 rpm
    until: not rolling.in_bite
    within: 1 s
  - order: [rolling.in_bite, not rolling.in_bite]
    within: 2 s
  - force: {main.current: 12.5 A}
  - expect: reading(main.current) == 12.5 A and main.current != 12.5 A
  - release: main.current
  - fault: [main.current:stuck, rotor.speed:drift=6 rpm/min, roll.speed:broken=10 rpm]
  - fault: main.voltage_dip=30 %
  - fault: link.slow=200 ms
  - always: rolling.pass >= 1
  - mend: [main.current, rotor.speed, roll.speed, main.voltage_dip, link.slow]
