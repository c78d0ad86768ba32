format: 1
name: slip regulation limits the current through all nine passes
setup: ../setup/rolling.yaml
always:
  - main.current < 400 A
  - rotor.speed > 42 rpm
  - panel.running and not panel.tripped
steps:
  - expect: rolling.pass == 10
    within: 60 s
