"""A pymodbus device for the tests: device.py tcp|rtu|serial PORT SETPOINT SLOW_FILE

Units 1 and 2 show SETPOINT plus their unit id in input register 0, and holding register 0 in
input register 1. While SLOW_FILE exists, set points come a second late and as 60000.
"""
import asyncio
import os
import sys
import time

from pymodbus.datastore import ModbusSequentialDataBlock, ModbusServerContext, ModbusSlaveContext
from pymodbus.server.async_io import ModbusSerialServer, ModbusTcpServer
from pymodbus.transaction import ModbusRtuFramer, ModbusSocketFramer

KIND, PORT, SETPOINT, SLOW_FILE = sys.argv[1:]


class Unit(ModbusSlaveContext):
    def __init__(self, unit):
        tables = {name: ModbusSequentialDataBlock(0, [0] * 8) for name in ("di", "co", "ir", "hr")}
        super().__init__(zero_mode=True, **tables)
        self.setpoint = int(SETPOINT) + unit

    def getValues(self, function, address, count=1):
        if function == 4:
            slow = os.path.exists(SLOW_FILE)
            time.sleep(1 if slow else 0)
            super().setValues(4, 0, [60000 if slow else self.setpoint, *super().getValues(3, 0, 1)])
        return super().getValues(function, address, count)

    def setValues(self, function, address, values):
        print("written", flush=True)
        super().setValues(function, address, values)


async def serve():
    units = ModbusServerContext({1: Unit(1), 2: Unit(2)}, single=False)
    if KIND == "serial":
        server = ModbusSerialServer(units, ModbusRtuFramer, port=PORT, ignore_missing_slaves=True)
        await server.start()
        print("ready", flush=True)
        await asyncio.Event().wait()
    framer = ModbusRtuFramer if KIND == "rtu" else ModbusSocketFramer
    server = ModbusTcpServer(units, framer, address=("127.0.0.1", int(PORT)), allow_reuse_address=True)
    serving = asyncio.create_task(server.serve_forever())
    while server.server is None and not serving.done():
        await asyncio.sleep(0.01)
    print("device 127.0.0.1:%d\nready" % server.server.sockets[0].getsockname()[1], flush=True)
    await serving


asyncio.run(serve())
