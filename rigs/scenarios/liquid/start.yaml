format: 1
name: the electrodes are lowered within the starting current, and then the rings are shorted
setup: ../setup/liquid.yaml
always:
  - main.current < 620 A
  - not panel.tripped
  - main.electrodes_lowered or not main.shorting_contactor_closed
  - panel.running or not rolling.in_bite
steps:
  - press: panel.start
  - order:
      - main.breaker_closed
      - not main.electrodes_raised
      - main.electrodes_lowered
      - main.shorting_contactor_closed
      - panel.running
    within: 60 s
  - expect: rotor.speed > 50 rpm
