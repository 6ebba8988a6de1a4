format: 1
name: line
description: A clocked bus, I2C parts and a camera
adapter: {chip: FT2232H, mode: mpsse, vendor: 0x0403, product: 0x6010, serial: FT1234AB}
bus: {clock: AD0, db7_sense: AD2, e_gate: AD3, rs: AD4, rw: AD5, direction: AD6, e2_gate: AD7,
      db0: AC0, db1: AC1, db2: AC2, db3: AC3, db4: AC4, db5: AC5, db6: AC6, db7: AC7}
switches: {supply: BD3, front_lamp: BD4, buffers: BD5, backlight: BD6,
           pass_lamp: {pin: BC6, active: high}, fail_lamp: BC7}
inputs: {lid: BD7}
i2c: {scl: BD0, sda_out: BD1, sda_in: BD2, speed: 400 kHz}
instruments:
  logic_supply: {device: MCP4728, address: 0x60, channel: A, scale: 2 V/V}
  contrast_supply: {device: MCP4728, address: 0x60, channel: B, scale: 5 V/V}
  backlight_supply: {device: MCP4728, address: 0x60, channel: C, scale: 2 V/V}
  logic_meter: {device: INA226, address: 0x40, shunt: 0.5 ohm}
  backlight_meter: {device: INA226, address: 0x41, shunt: 0.2 ohm}
  contrast_meter: {device: ADS1115, address: 0x48, channel: AIN0, scale: 10 V/V}
  light_meter: {device: ADS1115, address: 0x48, channel: AIN2, scale: 100 cd/m2/V}
  thermometer: {device: SHT31, address: 0x44}
  camera: {device: folder, path: frames, latency: 1 s, timeout: 4 s}
