"""A soft PLC on the plate mill's map, which polls as OpenPLC v3 does.

    plc_master.py PORT words|coils

One thread polls: FC2, FC15, FC4, FC3 and FC16 on one connection, rewriting every output each
time, zeros until the program has set them. Another scans the program, at its own uneven pace. With
`words` the bits travel in the control word; with `coils` they are coils and that word stays 0.
It ends when the rig goes, and fails on an exception reply.
"""

import random
import sys
import threading
import time

from pymodbus.client import ModbusTcpClient
from pymodbus.exceptions import ModbusException
from pymodbus.pdu import ExceptionResponse

CURRENT, HEARTBEAT = 2, 3
RESET_COIL = 5
ENABLE = 0x8000

port, use_coils = int(sys.argv[1]), sys.argv[2] == "coils"
image = threading.Lock()
inputs = None
coils = [False] * 6
holding = [0] * 5


def scan():
    last_beat, milliohms = None, 34
    while True:
        time.sleep(random.uniform(0, 0.002))
        with image:
            if inputs is None or inputs[HEARTBEAT] == last_beat:
                continue
            last_beat = inputs[HEARTBEAT]
            milliohms = max(0, milliohms + (1 if inputs[CURRENT] > 2000 else -1))
            coils[0:2] = [True, True]
            holding[0:4] = [milliohms, last_beat, last_beat, 0 if use_coils else ENABLE | 0b11]


def checked(reply):
    if isinstance(reply, ExceptionResponse):
        sys.exit(f"refused: {reply}")
    if reply.isError():
        raise ConnectionError
    return reply


def copy(table):
    with image:
        return list(table)


threading.Thread(target=scan, daemon=True).start()
rig = ModbusTcpClient("127.0.0.1", port=port, timeout=60, retries=0)
first_coil = 0 if use_coils else RESET_COIL
try:
    while True:
        checked(rig.read_discrete_inputs(0, count=10))
        checked(rig.write_coils(first_coil, copy(coils)[first_coil:]))
        registers = checked(rig.read_input_registers(0, count=17)).registers
        with image:
            inputs = registers
        checked(rig.read_holding_registers(0, count=5))
        checked(rig.write_registers(0, copy(holding)))
except (ModbusException, OSError):
    print("the rig has gone")
