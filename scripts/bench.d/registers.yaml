# 32 input registers, each of them mapped, for timing a read beside libmodbus.
format: 1
name: registers
masses:
  rotor: {inertia: 1000 kg*m^2}
start: {speed: 53 rpm}
modbus:
  server:
    port: 0
    map:
      - {signal: rotor.speed, table: input, address: 0, type: int16, unit: rpm, scale: 0.01}
      - {signal: rotor.speed, table: input, address: 1, type: int16, unit: rpm, scale: 0.01}
      - {signal: rotor.speed, table: input, address: 2, type: int16, unit: rpm, scale: 0.01}
      - {signal: rotor.speed, table: input, address: 3, type: int16, unit: rpm, scale: 0.01}
      - {signal: rotor.speed, table: input, address: 4, type: int16, unit: rpm, scale: 0.01}
      - {signal: rotor.speed, table: input, address: 5, type: int16, unit: rpm, scale: 0.01}
      - {signal: rotor.speed, table: input, address: 6, type: int16, unit: rpm, scale: 0.01}
      - {signal: rotor.speed, table: input, address: 7, type: int16, unit: rpm, scale: 0.01}
      - {signal: rotor.speed, table: input, address: 8, type: int16, unit: rpm, scale: 0.01}
      - {signal: rotor.speed, table: input, address: 9, type: int16, unit: rpm, scale: 0.01}
      - {signal: rotor.speed, table: input, address: 10, type: int16, unit: rpm, scale: 0.01}
      - {signal: rotor.speed, table: input, address: 11, type: int16, unit: rpm, scale: 0.01}
      - {signal: rotor.speed, table: input, address: 12, type: int16, unit: rpm, scale: 0.01}
      - {signal: rotor.speed, table: input, address: 13, type: int16, unit: rpm, scale: 0.01}
      - {signal: rotor.speed, table: input, address: 14, type: int16, unit: rpm, scale: 0.01}
      - {signal: rotor.speed, table: input, address: 15, type: int16, unit: rpm, scale: 0.01}
      - {signal: rotor.speed, table: input, address: 16, type: int16, unit: rpm, scale: 0.01}
      - {signal: rotor.speed, table: input, address: 17, type: int16, unit: rpm, scale: 0.01}
      - {signal: rotor.speed, table: input, address: 18, type: int16, unit: rpm, scale: 0.01}
      - {signal: rotor.speed, table: input, address: 19, type: int16, unit: rpm, scale: 0.01}
      - {signal: rotor.speed, table: input, address: 20, type: int16, unit: rpm, scale: 0.01}
      - {signal: rotor.speed, table: input, address: 21, type: int16, unit: rpm, scale: 0.01}
      - {signal: rotor.speed, table: input, address: 22, type: int16, unit: rpm, scale: 0.01}
      - {signal: rotor.speed, table: input, address: 23, type: int16, unit: rpm, scale: 0.01}
      - {signal: rotor.speed, table: input, address: 24, type: int16, unit: rpm, scale: 0.01}
      - {signal: rotor.speed, table: input, address: 25, type: int16, unit: rpm, scale: 0.01}
      - {signal: rotor.speed, table: input, address: 26, type: int16, unit: rpm, scale: 0.01}
      - {signal: rotor.speed, table: input, address: 27, type: int16, unit: rpm, scale: 0.01}
      - {signal: rotor.speed, table: input, address: 28, type: int16, unit: rpm, scale: 0.01}
      - {signal: rotor.speed, table: input, address: 29, type: int16, unit: rpm, scale: 0.01}
      - {signal: rotor.speed, table: input, address: 30, type: int16, unit: rpm, scale: 0.01}
      - {signal: rotor.speed, table: input, address: 31, type: int16, unit: rpm, scale: 0.01}
