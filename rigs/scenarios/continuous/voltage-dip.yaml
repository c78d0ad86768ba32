format: 1
name: the drive rides through a short voltage dip
setup: ../setup/rolling.yaml
always:
  - panel.running and main.breaker_closed
steps:
  - fault: main.voltage_dip=30 %
  - wait: 500 ms
  - mend: main.voltage_dip
  - hold: not panel.tripped
    for: 1 s
