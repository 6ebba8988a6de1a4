# No datasheet stands behind this file: every size is a usual one, and every limit a house limit.
format: 1
name: generic-16x4
description: Any 16x4 HD44780-type module; house limits
tried_on_hardware: false

borrow:
  generic-16x2: [controller, glass, ratings, temperature, supply, vop_by_temperature, backlight,
                 bus_timing, execution_time, limits]
  LC2041: [cosmetics, reliability]  # house rules there too

geometry:
  characters: 16 x 4
  view_area: 61.8 x 25.2 mm
  dot_size: 0.55 x 0.55 mm
  dot_pitch: 0.60 x 0.60 mm
  character_pitch: 3.55 x 5.35 mm
  row_addresses: [0x00, 0x40, 0x10, 0x50]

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
