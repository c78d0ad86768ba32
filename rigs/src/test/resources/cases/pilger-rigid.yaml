# pilger-bite with its coupling rigid: the rotor and the hub are one mass.
format: 1
name: pilger-rigid
masses:
  rotor: {inertia: 1561.51 kgf*m*s^2}
  stand: {inertia: 127.6 kgf*m*s^2}
links:
  intermediate_shaft: {from: rotor, to: stand, stiffness: 136533 kN*m/rad, damping: 10 kN*m*s/rad}
motors:
  main: {type: dc, mass: rotor, max_torque: 350 kN*m, base_speed: 100 rpm, torque_lag: 20 ms}
loads:
  rolling:
    type: passes
    mass: stand
    rise: 40 ms
    first_bite: 0.1 s
    passes:
      - {torque: 87.5 kN*m, duration: 1 s}
inputs: {main.torque_setpoint: 0 kN*m}
start: {speed: 250 rpm}
