format: 1
name: ACME0802
description: A made-up module of 8x2 characters
tried_on_hardware: false
borrow: {./house-rules.yaml: [cosmetics]}
controller: {family: hd44780, chip: HD44780U, bus: 8-bit, rom: ./rom.txt}
geometry:
  characters: 8 x 2
  layout: two-lines
  row_addresses: [0x00, 0x40]
  view_area: 34 x 14.5 mm
  dot_size: 0.55 x 0.65 mm
  dot_pitch: 0.60 x 0.70 mm
  character_pitch: 3.55 x 5.95 mm
glass: {polarity: positive}
ratings: {vdd: 7 V, vop: 11 V}
temperature:
  operating: {min: 0 °C, max: 50 °C}
  storage: {min: -10 °C, max: 60 °C}
supply: {min: 4.5 V, typ: 5.0 V, max: 5.5 V}
vop_by_temperature: {0 °C: 4.8 V, 25 °C: 4.5 V, 50 °C: 4.2 V}
backlight: {kind: bare-led, current: 70 mA, rating: 5.0 V}
bus_timing: {cycle: 500 ns, pulse: 230 ns, address_setup: 40 ns, data_setup: 80 ns,
             read_delay: 160 ns, source: datasheet}
execution_time: {instruction: 37 us, data: 37 us, clear: 1.52 ms}
limits:
  idd: {min: 0.3 mA, typ: 1.5 mA, max: 3.0 mA, source: datasheet, min_source: house}
  backlight_voltage: {min: 3.8 V, typ: 4.1 V, max: 4.4 V, source: datasheet}
  vop: {min: 4.2 V, typ: 4.5 V, max: 4.8 V, source: datasheet}
  contrast_ratio: {min: 2, typ: 3, source: house, note: The sheet gives no minimum.}
  rise_time: {typ: 150 ms, max: 250 ms, source: datasheet}
  fall_time: {typ: 200 ms, max: 300 ms, source: datasheet}
  exec_time: {min: 27.04 us, typ: 37 us, max: 54.08 us, source: house}
not_measured:
  Weight: the fixture has no scales
reliability:
  source: datasheet
  tolerance: {temperature: 3 °C, humidity: 5 %}
  recovery: {time: 1 h, temperature: 25 °C, source: house}
  mtbf: {time: 50000 h, source: datasheet}
  drift:
    idd: {up: 20 %, down: 30 %, source: datasheet}
    luminance: none
  tests:
    damp-heat: {kind: operating, temperature: 40 °C, humidity: 90 %, time: 4 h}
    cold: {kind: storage, temperature: -10 °C, time: 4 h}
    cycle:
      kind: cycle
      segments: [{temperature: -10 °C, time: 30 min}, {temperature: 60 °C, time: 30 min}]
      cycles: 2
      transfer: 5 min
    shock: {kind: guided, condition: 50 G for 11 ms}
variants:
  4-bit:
    description: Driven over DB4-7 only
    controller: {bus: 4-bit}
  japanese:
    description: With the built-in font
    controller: {rom: japanese}
  40x4:
    description: Two controllers
    excludes: [japanese]
    geometry:
      characters: 40 x 4
      layout: two-controllers
      row_addresses: [0x00, 0x40, 0x00, 0x40]
      view_area: 147 x 29.5 mm
part_number:
  - field: font
    codes: {X: default, J: japanese}
