format: 1
name: the stepped resistor is cut out in order, within the starting current
setup: ../setup/stepped.yaml
always:
  - main.current < 600 A
  - not panel.tripped
  - panel.running or not rolling.in_bite
steps:
  - press: panel.start
  - order:
      - main.breaker_closed
      - main.contactor_1_closed
      - main.contactor_2_closed
      - main.contactor_3_closed
      - main.contactor_4_closed
      - main.contactor_5_closed
      - main.contactor_6_closed
      - panel.running
    within: 70 s
  - expect: rotor.speed > 50 rpm
