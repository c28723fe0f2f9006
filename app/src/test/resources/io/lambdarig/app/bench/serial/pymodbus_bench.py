"""QuickRig's bench behind pymodbus: a supply at address 1 and a temperature module at address 2.

Arguments: riden or dps, the supply's port, the module's port. A port is a number for Modbus TCP
on loopback, or a device for Modbus RTU. It shares no code with LambdaRig, not even the slab.
"""

import asyncio
import sys
import time

from pymodbus.datastore import ModbusSequentialDataBlock, ModbusServerContext, ModbusSlaveContext
from pymodbus.server.async_io import ModbusSerialServer, ModbusTcpServer
from pymodbus.transaction import ModbusRtuFramer

FAMILY, SUPPLY_PORT, MODULE_PORT = sys.argv[1:]
MODEL, NUMBER, SET_VOLTS, SET_AMPS, VOLTS, AMPS, OUTPUT = {
    "riden": (0, 60062, 8, 9, 10, 11, 18),
    "dps": (11, 5005, 0, 1, 2, 3, 9),
}[FAMILY]
CELLS, CELL_M, HEAT_CAPACITY, AREA_M2, STEP_S = 10, 2e-4, 4e5, 2e-4, 1e-3

celsius = [20.0] * (CELLS + 1)
now = time.monotonic()


def terminals():
    ohms = 20 * (1 + 4e-4 * (celsius[0] - 20))
    settings = supply.values
    volts = settings[OUTPUT] * min(settings[SET_VOLTS] / 100, settings[SET_AMPS] / 1000 * ohms)
    return volts, volts / ohms


def catch_up():
    """Explicit differences for λ = 1.8 + 0.003·T, with the back held at 20 °C."""
    global now
    end = time.monotonic()
    while now < end:
        step = min(STEP_S, end - now)
        volts, amps = terminals()
        flux = [volts * amps / AREA_M2] + [
            (1.8 + 0.0015 * (a + b)) * (a - b) / CELL_M for a, b in zip(celsius, celsius[1:])
        ]
        for node in range(CELLS):
            width = CELL_M if node else CELL_M / 2
            celsius[node] += step * (flux[node] - flux[node + 1]) / (HEAT_CAPACITY * width)
        now += STEP_S if step == STEP_S else end - now


class Supply(ModbusSequentialDataBlock):
    def getValues(self, address, count=1):
        catch_up()
        volts, amps = terminals()
        self.values[VOLTS], self.values[AMPS] = round(100 * volts), round(1000 * amps)
        return super().getValues(address, count)

    def setValues(self, address, values):
        catch_up()
        super().setValues(address, values)
        print("on" if self.values[OUTPUT] else "off", flush=True)


class Module(ModbusSequentialDataBlock):
    def getValues(self, address, count=1):
        catch_up()
        self.values[:] = [round(10 * celsius[0]), round(10 * celsius[6])]
        return super().getValues(address, count)


supply = Supply(0, [NUMBER if register == MODEL else 0 for register in range(21)])


async def serve(port, address, **registers):
    device = ModbusSlaveContext(zero_mode=True, **registers)
    context = ModbusServerContext(slaves={address: device}, single=False)
    if port.isdigit():
        server = ModbusTcpServer(context, address=("127.0.0.1", int(port)))
        task = asyncio.create_task(server.serve_forever())
        await server.serving
    else:
        server = ModbusSerialServer(context, ModbusRtuFramer, port=port, baudrate=115200)
        await server.start()
        task = asyncio.create_task(server.serve_forever())
    return server, task


async def main():
    servers = [await serve(SUPPLY_PORT, 1, hr=supply), await serve(MODULE_PORT, 2, ir=Module(0, [0, 0]))]
    print("ready", flush=True)
    while servers:
        catch_up()
        await asyncio.sleep(0.1)


asyncio.run(main())
