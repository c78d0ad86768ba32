format: 1
name: one mass on Modbus
masses:
  rotor: {inertia: 1000 kg*m^2}
modbus:
  server:
    port: 0
    map:
      - {signal: sim.heartbeat, table: input, address: 0, type: uint16}
      - {signal: sim.echo, table: holding, address: 0, type: uint16}
      - {signal: sim.watchdog, table: holding, address: 1, type: uint16}
