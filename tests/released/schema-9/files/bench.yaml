format: 1
name: bench
description: A bench supply, typed readings and a contrast potentiometer
adapter: {chip: FT232H, mode: mpsse, port: 1-4.2}
bus: {e: AD3, rs: AD4, rw: AD5, direction: AD6, e2: AD7, cs: AD7,
      db0: AC0, db1: AC1, db2: AC2, db3: AC3, db4: AC4, db5: AC5, db6: AC6, db7: AC7}
bench:
  supply: {dialect: ./acme-supply.yaml, serial: /dev/serial/by-id/acme-supply, baud: 19200, settle: 200 ms}
instruments:
  logic_supply: {device: supply, channel: 2, current_limit: 400 mA}
  backlight_supply: {device: supply, channel: 1}
  backlight_meter: {device: supply, channel: 1, resolution: 0.1 mA}
  logic_meter: {device: typed}
  contrast_meter: {device: typed}
  thermometer: {device: typed}
not_measured:
  Bus timing: E is a plain pin
