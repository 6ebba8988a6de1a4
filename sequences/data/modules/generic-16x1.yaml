# No datasheet stands behind this file: every size is a usual one, and every limit a house limit.
format: 1
name: generic-16x1
description: Any 16x1 HD44780-type module, addressed as 8x2; house limits
tried_on_hardware: false

borrow:
  generic-16x2: [controller, glass, ratings, temperature, supply, vop_by_temperature, backlight,
                 bus_timing, execution_time, limits]
  LC2041: [cosmetics, reliability]  # house rules there too

geometry:
  characters: 16 x 1
  view_area: 64.5 x 13.8 mm
  dot_size: 0.55 x 0.75 mm
  dot_pitch: 0.63 x 0.83 mm
  character_pitch: 3.77 x 6.64 mm
  layout: split-row                 # the right half is the second line, at 0x40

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
  one-line:
    description: All 16 characters in one line, at duty 8
    geometry: {layout: one-line}
