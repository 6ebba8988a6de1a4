# Numbers in brackets are sections of the datasheet.
format: 1
name: LC2041
description: 20x4 characters, STN blue negative, white LED backlight
datasheet: LC2041-BMDWH6
tried_on_hardware: false

controller:
  family: hd44780
  chip: S6A0069                     # [1.1]
  bus: 8-bit
  rom: japanese                     # [table 4.3] S6A0069-00

geometry:                           # [1.1]
  characters: 20 x 4
  view_area: 76.0 x 26.0 mm
  dot_size: 0.55 x 0.55 mm
  dot_pitch: 0.60 x 0.60 mm         # house: the sheet has no pitches; this fits its character size
  character_size: 2.95 x 4.75 mm
  character_pitch: 3.55 x 5.35 mm   # house
  row_addresses: [0x00, 0x40, 0x14, 0x54]  # [4.4]

glass:
  polarity: negative                # [1.1] selected dots are the bright ones
  colour: 0x1838C8

ratings:                            # [2]
  vdd: 7.0 V
  vop: 13.0 V

temperature:                        # [2]
  operating: {min: -20 °C, max: 70 °C}
  storage: {min: -30 °C, max: 80 °C}

supply:                             # [3.1]
  min: 4.5 V
  typ: 5.0 V
  max: 5.5 V

vop_by_temperature:                 # [3.1] has 25 °C; the ends are house, as on the BC0802B
  -20 °C: 5.62 V
  25 °C: 4.6 V
  70 °C: 3.88 V

backlight:                          # [3.4] 5 V at pin 15; the 3.1 V of [3.3] is behind a resistor
  kind: resistor
  voltage: 5.0 V
  rating: 5.5 V                     # house: 5 V + 10 %
  colour: 0xE8F0FF

bus_timing:                         # [3.2]
  cycle: 500 ns
  pulse: 230 ns
  address_setup: 40 ns
  data_setup: 80 ns
  read_delay: 120 ns
  source: datasheet

execution_time:                     # [table 6.1] at a nominal 270 kHz
  instruction: 39 us
  data: 43 us
  clear: 1.53 ms

limits:
  idd:
    min: 0.4 mA
    typ: 2.0 mA
    max: 3.0 mA
    source: datasheet
    min_source: house
    note: Section 3.1. The minimum is a fifth of the typical value.
  backlight_current:
    min: 30 mA
    typ: 45 mA
    max: 60 mA
    source: house
    note: Section 3.3 gives only the typical value. The limits are a third either side of it.
  vop:
    min: 4.3 V
    typ: 4.6 V
    max: 4.9 V
    source: house
    note: Section 3.1 gives only the typical value. The limits are 0.3 V either side of it.
  contrast_ratio:
    min: 3
    typ: 5
    source: datasheet
    note: Section 7, taken as bright over dark. The typical value is not the sheet's, and is not
      judged.
  rise_time:
    typ: 250 ms
    max: 400 ms
    source: house
    note: Section 7 gives only the typical value.
  fall_time:
    typ: 250 ms
    max: 400 ms
    source: house
    note: Section 7 gives only the typical value.
  exec_time:
    min: 31.67 us
    typ: 43 us
    max: 62.61 us
    source: house
    note: Table 6.1's time at 270 kHz, scaled to 350 and 190 kHz, then widened by 1.5 us so that
      measuring error cannot fail a unit at those clocks.
  clear_time:
    min: 1.1743 ms
    typ: 1.53 ms
    max: 2.1851 ms
    source: house
    note: Table 6.1's time at 270 kHz, scaled to 350 and 190 kHz, then widened by 0.5 % so that
      measuring error cannot fail a unit at those clocks.

cosmetics:
  source: house
  note: The datasheet has no cosmetic criteria, so these are the BC1602L's.
  conditions:
    - Use white fluorescent light of 20 to 40 W.
    - Look from within 40° of the perpendicular, and from more than 30 cm away.
    - Take about 5 seconds for each side.
    - Disregard what lies outside the active area and does not affect function.
    - Disregard a bubble that shows only in reflected light.
  zones: [A]
  tables:
    spots:
      kinds: [spot, unclear-spot]
      rows:
        - {mm: D <= 0.10, allowed: disregard}
        - {mm: 0.10 < D <= 0.2, allowed: 4}
        - {mm: 0.2 < D <= 0.3, allowed: 2}
        - {mm: 0.3 < D, allowed: 0}
      total: 5
    scratches:
      kinds: [scratch]
      rows:
        - {mm: W <= 0.05, allowed: disregard}
        - {mm: L <= 4.0 and W <= 0.05, allowed: 4}
        - {mm: L <= 3.0 and W <= 0.1, allowed: 2}
        - {mm: 0.1 < W, allowed: 0}
      gaps:
        fine-scratch: {mm: L <= 4.0 and W <= 0.05, lenient: 1, strict: 2}
        long-scratch: {mm: 3.0 < L and 0.05 < W <= 0.1, lenient: 3, strict: 4}
      total: 5
    bubbles:
      kinds: [bubble]
      rows:
        - {mm: D <= 0.2, allowed: disregard}
        - {mm: 0.2 < D <= 0.5, allowed: 3}
        - {mm: 0.5 < D, allowed: 0}
      total: 3
    broken-lines:
      kinds: [broken-line]
      zones: [A, B]
      class: major
      rows:
        - {allowed: 0}
    pinholes:
      kinds: [pinhole]
      rows:
        - {mm: D < 0.1, allowed: disregard}
        - {mm: 0.1 < D <= 0.2, allowed: 2}
        - {mm: 0.2 < D <= 0.25, allowed: 1}
        - {mm: 0.25 < D, allowed: 0}
      gaps:
        boundary-pinhole: {mm: D = 0.1, lenient: 1, strict: 2}
    deformations:
      kinds: [deformation]
      rows:                         # 0.3 is half the dot pitch
        - {mm: D < 0.15, allowed: disregard}
        - {mm: D <= 0.25 and L <= 0.3, allowed: 3}
        - {mm: 0.25 < D and 0.3 < L, allowed: 0}
      gaps:
        unlisted-deformation: {lenient: 2, strict: 3}

reliability:                        # the sheet has no table, so this is the BC1602L's
  source: house
  recovery: {time: 4 h, source: house}
  mtbf: {time: 50000 h, source: house}
  drift:
    idd: {up: 20 %, source: house}
    backlight_current: {up: 20 %, source: house}
    luminance: {down: 50 %, source: house}
  tests:
    high-temperature-storage:
      title: High temperature storage
      kind: storage
      temperature: 80 °C
      time: 96 h
    low-temperature-storage:
      title: Low temperature storage
      kind: storage
      temperature: -30 °C
      time: 96 h
    high-temperature-operation:
      title: High temperature operation
      kind: operating
      temperature: 70 °C
      time: 96 h
    low-temperature-operation:
      title: Low temperature operation
      kind: operating
      temperature: -20 °C
      time: 96 h
    humidity-storage:
      title: Humidity storage
      kind: storage
      temperature: 40 °C
      humidity: 90 %
      time: 96 h
    temperature-cycle:
      title: Temperature cycle
      kind: cycle
      segments:
        - {temperature: -30 °C, time: 30 min}
        - {temperature: 80 °C, time: 30 min}
      transfer: 5 min
      cycles: 10
    vibration:
      title: Vibration, packaged
      kind: guided
      condition: In its packaging, 10 to 55 Hz at a total amplitude of 1.5 mm, in sweeps of 60 s,
        for 15 min along each of X, Y and Z
      time: 45 min
    life:
      title: Life test
      kind: operating
      temperature: 30 °C
      humidity: 60 %
      time: open-ended

variants:
  4-bit:
    description: Driven over DB4-7 only
    controller: {bus: 4-bit}        # [5.1]
  standard-temperature:
    description: Operates from 0 to 50 °C
    temperature:
      operating: {min: 0 °C, max: 50 °C}    # [9]
      storage: {min: -10 °C, max: 60 °C}    # house: the sheet has none for this grade

part_number:                        # [9] what follows LC2041, as far as the sheet has limits
  - field: LCD mode
    codes: {B: default}
  - field: polarizer
    codes: {M: default}
  - field: backlight
    codes: {DW: default}
  - field: temperature range
    codes: {H: default, S: standard-temperature}
  - field: viewing direction
    codes: {6: default, 3: default, 9: default, U: default}
  - field: DC-DC converter
    optional: true
    codes: {N: default}
