# No datasheet stands behind this file: every size is a usual one, and every limit a house limit.
format: 1
name: generic-40x4
description: Any 40x4 HD44780-type module, with two enable lines; house limits
tried_on_hardware: false

borrow:
  generic-16x2: [controller, glass, ratings, temperature, supply, vop_by_temperature, backlight,
                 bus_timing, execution_time]
  LC2041: [cosmetics, reliability]  # house rules there too

geometry:
  characters: 40 x 4
  view_area: 147.0 x 29.5 mm
  dot_size: 0.50 x 0.55 mm
  dot_pitch: 0.57 x 0.62 mm
  character_pitch: 3.53 x 6.09 mm
  layout: two-controllers           # rows 1 and 2 on E, rows 3 and 4 on E2
  row_addresses: [0x00, 0x40, 0x00, 0x40]

limits:
  idd:
    min: 0.3 mA
    typ: 2.4 mA
    max: 8.0 mA
    source: house
    note: Twice that of a module with one controller.
  backlight_current: {min: 10 mA, typ: 60 mA, max: 350 mA, source: house}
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
