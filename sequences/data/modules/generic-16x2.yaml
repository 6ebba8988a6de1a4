# No datasheet stands behind this file: every size is a usual one, and every limit a house limit.
format: 1
name: generic-16x2
description: Any 16x2 HD44780-type module; house limits
tried_on_hardware: false

borrow:
  LC2041: [cosmetics, reliability]  # house rules there too

controller: {family: hd44780, chip: HD44780 or a clone, bus: 8-bit, rom: japanese}

geometry:
  characters: 16 x 2
  view_area: 64.5 x 14.5 mm
  dot_size: 0.55 x 0.65 mm
  dot_pitch: 0.60 x 0.70 mm
  character_pitch: 3.55 x 5.95 mm
  row_addresses: [0x00, 0x40]

glass: {polarity: positive}

ratings: {vdd: 5.5 V, vop: 7.0 V}

temperature:                        # the standard grade
  operating: {min: 0 °C, max: 50 °C}
  storage: {min: -10 °C, max: 60 °C}

supply: {min: 4.75 V, typ: 5.0 V, max: 5.25 V}

vop_by_temperature:
  0 °C: 4.8 V
  25 °C: 4.4 V
  50 °C: 4.0 V

# Only for a module with a series resistor on board. A bare LED array needs the kind bare-led.
backlight: {kind: resistor, voltage: 5.0 V, rating: 5.5 V, colour: 0xB8D820}

bus_timing:                         # slow enough for the HD44780, the ST7066U and the KS0066
  cycle: 1200 ns
  pulse: 450 ns
  address_setup: 140 ns
  data_setup: 195 ns
  read_delay: 360 ns
  source: house

execution_time: {instruction: 40 us, data: 40 us, clear: 1.52 ms}

limits:
  idd:
    min: 0.15 mA
    typ: 1.2 mA
    max: 4.0 mA
    source: house
    note: Wide enough for the common clones.
  backlight_current: {min: 5 mA, typ: 20 mA, max: 150 mA, source: house}
  vop: {min: 3.4 V, typ: 4.4 V, max: 5.0 V, source: house}
  contrast_ratio: {min: 2, typ: 4, source: house}
  rise_time: {typ: 200 ms, max: 400 ms, source: house}
  fall_time: {typ: 250 ms, max: 450 ms, source: house}
  exec_time: {min: 24 us, typ: 40 us, max: 66 us, source: house}
  clear_time: {min: 0.9 ms, typ: 1.52 ms, max: 2.5 ms, source: house}

variants:
  negative:
    description: Bright dots on dark glass, such as white on blue
    glass: {polarity: negative, colour: 0x1838C8}
    backlight: {kind: resistor, voltage: 5.0 V, rating: 5.5 V, colour: 0xE8F0FF}
  4-bit:
    description: Driven over DB4-7 only
    controller: {bus: 4-bit}
  european:
    description: European character ROM
    controller: {rom: european}
