format: 1
rig: plate-mill-liquid
setup: stopped.yaml
always:
  - not main.ran_dry
