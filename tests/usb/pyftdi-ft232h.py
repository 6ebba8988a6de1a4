"""Reads an INA226 on an FT232H's AD0-2 with pyftdi's own I2C code, which drives them open-drain."""

import json
import time

from pyftdi.i2c import I2cController

i2c = I2cController()
i2c.configure("ftdi://ftdi:232h:LCD00001/1", frequency=100e3)
meter = i2c.get_port(0x40)
time.sleep(0.01)
maker, bus = (int.from_bytes(meter.read_from(register, 2), "big") for register in (0xFE, 2))
i2c.terminate()
print(json.dumps({"maker": maker, "vdd": bus * 1.25e-3}))
