format: 1
rig: plate-mill-stepped
setup: stopped.yaml
always:
  - not main.out_of_sequence
