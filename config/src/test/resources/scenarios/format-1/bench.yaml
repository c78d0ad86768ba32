# A small wound-rotor drive with a panel, for the tests of scenarios.
format: 1
name: bench
masses:
  rotor: {inertia: 50 kg*m^2}
  roll: {inertia: 50 kg*m^2}
links:
  shaft: {from: rotor, to: roll, stiffness: 100 kN*m/rad, damping: 500 N*m*s/rad}
motors:
  main:
    type: wound-rotor
    mass: rotor
    voltage: 400 V
    frequency: 50 Hz
    poles: 4
    circuit: {r1: 0.03 ohm, x1: 0.2 ohm, r2: 0.03 ohm, x2: 0.2 ohm, xm: 8 ohm, turns_ratio: 1}
    resistor:
      type: continuous
      min: 0 ohm
      max: 1 ohm
      thermal: {heat_capacity: 750 kJ/K, cooling: 3 kW/K, ambient: 25 degC, limit: 400 degC}
loads:
  rolling:
    type: passes
    mass: roll
    first_bite: 1 s
    repeat: true
    passes:
      - {torque: 500 N*m, duration: 500 ms, pause: 500 ms}
start: {speed: 1400 rpm}
panel:
  a: {type: button}
  b: {type: button}
  knob: {type: knob, min: 0, max: 1000}
  lamp: {type: lamp}
modbus:
  server:
    port: 5020
    map:
      - {signal: sim.heartbeat, table: input, address: 0, type: uint16}
      - {signal: panel.a, table: input, address: 1, type: uint16}
      - {signal: sim.echo, table: holding, address: 0, type: uint16}
      - {signal: panel.lamp, table: holding, address: 1, type: uint16}
