# Format 1, kept as it is: every later release must read it.
format: 1
description: Brings the bench back to its start.
rig: bench.yaml
controller: {class: com.example.Mine, classpath: [mine.jar]}
allow_overruns: 2 %
always: not main.bad_start
steps:
  - press: sim.reset
