# A line so heavy that its speed stays at 50 rpm, so that the torque has a closed form.
format: 1
name: <img src=x onerror=alert(1)> & bench
units: {torque: tf*m}
masses:
  rotor: {inertia: 1e12 kg*m^2}
  roll: {inertia: 1000 kg*m^2}
links:
  spindle: {from: rotor, to: roll, stiffness: 10 MN*m/rad, damping: 50 kN*m*s/rad}
motors:
  main:
    type: wound-rotor
    mass: rotor
    voltage: 6600 V
    frequency: 25 Hz
    poles: 56
    circuit: {r1: 0.4 ohm, x1: 1.65 ohm, r2: 0.48 ohm, x2: 1.65 ohm, xm: 45 ohm, turns_ratio: 4}
    resistor: {type: continuous, min: 0 ohm, max: 1.2 ohm}
loads:
  rolling:
    type: passes
    mass: roll
    first_bite: 0.5 s
    repeat: true
    passes:
      - {torque: 50 tf*m, duration: 0.3 s, pause: 0.7 s}
inputs: {main.resistance_setpoint: 0.05 ohm}
panel:
  horn: {type: button}
start: {speed: 50 rpm}
modbus:
  server:
    port: 0
    map:
      - {signal: rotor.speed, table: input, address: 7, type: int16, unit: rpm, scale: 0.01}
      - {signal: main.resistance_setpoint, table: holding, address: 0, type: uint16, unit: ohm, scale: 0.001}
opcua:
  server: {port: 0}
dashboard: {port: 0}
