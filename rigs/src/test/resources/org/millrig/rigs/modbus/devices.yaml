format: 1
name: Modbus devices
masses:
  rotor: {inertia: 1000 kg*m^2}
panel:
  drive: &knob {type: knob, min: 0, max: 1000, initial: 0, integer: true}
  gateway: *knob
  left: *knob
  right: *knob
modbus:
  server:
    port: 0
    map:
      - {signal: panel.drive, table: input, address: 0, type: uint16}
      - {signal: drive.connected, table: input, address: 1, type: uint16}
      - {signal: drive.errors, table: input, address: 2, type: uint16}
      - {signal: drive.clamped, table: input, address: 3, type: uint16}
      - {signal: panel.gateway, table: input, address: 10, type: uint16}
      - {signal: gateway.connected, table: input, address: 11, type: uint16}
      - {signal: gateway.errors, table: input, address: 12, type: uint16}
      - {signal: gateway.clamped, table: input, address: 13, type: uint16}
      - {signal: panel.left, table: input, address: 20, type: uint16}
      - {signal: left.connected, table: input, address: 21, type: uint16}
      - {signal: left.errors, table: input, address: 22, type: uint16}
      - {signal: left.clamped, table: input, address: 23, type: uint16}
      - {signal: panel.right, table: input, address: 30, type: uint16}
      - {signal: sim.echo, table: input, address: 31, type: uint16}
      - {signal: sim.step, table: input, address: 32, type: uint32}
  clients:
    drive:
      port: DRIVE_PORT
      poll: 1 ms
      timeout: 600 ms
      map:
        - {signal: panel.drive, table: input, address: 0, type: uint16}
        - {signal: sim.echo, table: input, address: 1, type: uint16}
        - {signal: sim.heartbeat, table: holding, address: 0, type: uint16}
    gateway:
      port: GATEWAY_PORT
      framing: rtu
      timeout: 300 ms
      map:
        - {signal: panel.gateway, table: input, address: 0, type: uint16}
    left:
      serial: &line {device: ./rig-end, parity: none}
      timeout: 300 ms
      map:
        - {signal: panel.left, table: input, address: 0, type: uint16}
        - {signal: sim.watchdog_tripped, table: coil, address: 0}
    right:
      serial: *line
      unit_id: 2
      timeout: 300 ms
      map:
        - {signal: panel.right, table: input, address: 0, type: uint16}
