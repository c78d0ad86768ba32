# Brings any controller to "stopped and ready", whatever the last scenario left it in.
format: 1
controller: built-in
always:
  - not main.bad_start
  - not main.early_short
  - not (panel.running and panel.tripped)
  - not (panel.ready and panel.tripped)
steps:
  - set: {panel.stop: true}
  # A PLC that ran through the last scenario finds that the heartbeat has jumped, and trips.
  - wait: 300 ms
  - expect: not main.breaker_closed
    within: 3 s
  - wait: 300 ms
  - set: {panel.stop: false}
  - press: panel.trip_reset
  - expect: panel.ready and not panel.tripped
    within: 10 s
  # Clears the flags that a PLC's stale outputs may have raised in the new mill.
  - press: sim.reset
  - wait: 300 ms
