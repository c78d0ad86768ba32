"""A controller for bench.yaml, on pymodbus: it lights the lamp while button a is pressed.

Usage: plc.py PORT [sound | dies | mute | leaves]. The last three happen when the button is pressed.
"""
import os
import sys
import time

from pymodbus.client import ModbusTcpClient

port, manner = sys.argv[1:3]
assert port == os.environ["MILLRIG_MODBUS_PORT"]
print("pid", os.getpid(), "was given", sys.argv[3:], flush=True)
client = ModbusTcpClient("127.0.0.1", port=int(port))
client.connect()
while True:
    heartbeat, button = client.read_input_registers(0, count=2).registers
    if button and manner == "dies":
        sys.exit("out of memory")
    if button and manner == "leaves":
        client.close()
    if button and manner != "sound":
        time.sleep(600)
    client.write_registers(0, [heartbeat, button])
    time.sleep(0.002)
