# Numbers in brackets are sections of the datasheet.
format: 1
name: BC1602L
description: 16x2 characters, STN yellow-green, LED array backlight
datasheet: Bolymin BC1602LYPLEH$
tried_on_hardware: false

controller:
  family: hd44780
  chip: ST7066U                     # [3]
  bus: 8-bit
  rom: european                     # [12.2.2] code E

geometry:                           # [3]
  characters: 16 x 2
  view_area: 61.0 x 19.0 mm
  active_area: 56.2 x 14.2 mm
  dot_size: 0.56 x 0.8 mm
  dot_pitch: 0.6 x 0.84 mm
  character_size: 2.96 x 6.68 mm
  character_pitch: 3.55 x 7.52 mm
  row_addresses: [0x00, 0x40]       # [12.2.1]

glass:
  polarity: positive                # [1] type P
  colour: 0x1E2A14

ratings:                            # [4.1]
  vdd: 7 V
  vop: 10 V                         # the row for Vdd-Vo describes Vo: down to Vdd - 10.0 V

temperature:                        # [4.2]
  operating: {min: -20 °C, max: 70 °C}
  storage: {min: -30 °C, max: 80 °C}

supply:                             # [5]
  min: 4.75 V
  typ: 5.0 V
  max: 5.25 V

vop_by_temperature:                 # [5] has 25 °C; the ends are house, as on the BC0802B
  -20 °C: 4.77 V
  25 °C: 3.9 V
  70 °C: 3.29 V

backlight:                          # [9.1]
  kind: bare-led
  current: 150 mA
  rating: 5.0 V                     # house: the largest forward voltage + 0.6 V
  colour: 0xA8C820

bus_timing:                         # [12.2.4]
  cycle: 1200 ns
  pulse: 140 ns
  address_setup: 0 ns
  data_setup: 40 ns
  read_delay: 100 ns
  source: datasheet

execution_time:                     # [12.2.3] at a nominal 270 kHz
  instruction: 37 us
  data: 37 us
  clear: 1.52 ms

limits:
  idd:
    min: 0.3 mA
    typ: 1.5 mA
    max: 3.0 mA
    source: house
    note: Section 5 gives only the typical value. The limits are a fifth of it and twice it.
  backlight_voltage:
    min: 4.0 V
    typ: 4.2 V
    max: 4.4 V
    source: datasheet
    note: Section 9.1, at 150 mA.
  luminance:
    min: 26 cd/m2
    typ: 39 cd/m2
    source: datasheet
    note: Section 5, through the glass at 150 mA with every dot off.
  vop:
    min: 3.6 V
    typ: 3.9 V
    max: 4.2 V
    source: datasheet
    note: Section 5, at 25 °C.
  contrast_ratio:
    min: 2
    typ: 3
    source: datasheet
    note: Section 6.
  rise_time:
    typ: 200 ms
    max: 350 ms
    source: datasheet
    note: Section 6.
  fall_time:
    typ: 200 ms
    max: 400 ms
    source: datasheet
    note: Section 6.
  exec_time:
    min: 27.04 us
    typ: 37 us
    max: 54.08 us
    source: house
    note: Section 12.2.3's time at 270 kHz, scaled to 350 and 190 kHz, then widened by 1.5 us so
      that measuring error cannot fail a unit at those clocks.
  clear_time:
    min: 1.1667 ms
    typ: 1.52 ms
    max: 2.1708 ms
    source: house
    note: Section 12.2.3's time at 270 kHz, scaled to 350 and 190 kHz, then widened by 0.5 % so
      that measuring error cannot fail a unit at those clocks.

cosmetics:                          # [10]
  source: datasheet
  conditions:
    - Use white fluorescent light of 20 to 40 W.
    - Look from within 40° of the perpendicular, and from more than 30 cm away.
    - Take about 5 seconds for each side.
    - Disregard what lies outside the active area and does not affect function.
    - Disregard a bubble that shows only in reflected light.
  zones: [A]
  tables:
    spots:                          # [10.2] item 1
      kinds: [spot, unclear-spot]
      rows:
        - {mm: D <= 0.10, allowed: disregard}
        - {mm: 0.10 < D <= 0.2, allowed: 4}
        - {mm: 0.2 < D <= 0.3, allowed: 2}
        - {mm: 0.3 < D, allowed: 0}
      total: 5
    scratches:                      # [10.2] item 2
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
    bubbles:                        # [10.2] item 3
      kinds: [bubble]
      rows:
        - {mm: D <= 0.2, allowed: disregard}
        - {mm: 0.2 < D <= 0.5, allowed: 3}
        - {mm: 0.5 < D, allowed: 0}
      total: 3
    broken-lines:                   # [10.2] item 4.1; the class is house
      kinds: [broken-line]
      zones: [A, B]
      class: major
      rows:
        - {allowed: 0}
    pinholes:                       # [10.2] item 4.2
      kinds: [pinhole]
      rows:
        - {mm: D < 0.1, allowed: disregard}
        - {mm: 0.1 < D <= 0.2, allowed: 2}
        - {mm: 0.2 < D <= 0.25, allowed: 1}
        - {mm: 0.25 < D, allowed: 0}
      gaps:
        boundary-pinhole: {mm: D = 0.1, lenient: 1, strict: 2}
    deformations:                   # [10.2] item 4.3
      kinds: [deformation]
      rows:                         # 0.3 is half the dot pitch
        - {mm: D < 0.15, allowed: disregard}
        - {mm: D <= 0.25 and L <= 0.3, allowed: 3}
        - {mm: 0.25 < D and 0.3 < L, allowed: 0}
      gaps:
        unlisted-deformation: {lenient: 2, strict: 3}

reliability:                        # [11]
  source: datasheet
  rated_humidity: 90 %              # [4.2]
  rated_wet_bulb: 39 °C             # [4.2]
  recovery: {time: 4 h, source: datasheet}
  mtbf: {time: 50000 h, source: datasheet}  # [2.6.1]
  drift:                            # [2.6.3]
    idd: {up: 20 %, source: datasheet}
    backlight_current: {up: 20 %, source: datasheet}
    luminance: {down: 50 %, source: datasheet}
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
      note: The sheet gives no times, so these are the BC0802B's.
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
      note: Section 2.6.

variants:
  4-bit:
    description: Driven over DB4-7 only
    controller: {bus: 4-bit}        # [12.2.5.2]
  japanese:
    description: English and Japanese font
    controller: {rom: japanese}
  no-backlight:
    description: No backlight
    backlight: {kind: none}
    limits: {backlight_voltage: none, luminance: none}

part_number:                        # [1] what follows BC1602L, as far as the sheet has limits
  - field: LCD colour
    codes: {Y: default, G: default} # [6] has one table for STN
  - field: LCD type
    codes: {P: default, M: default, R: default}
  - field: backlight
    codes: {L: default, N: no-backlight}
  - field: font
    codes: {E: default, J: japanese}
  - field: viewing angle and temperature
    codes: {H: default, W: default} # [4.2] is the wide range
  - field: RoHS mark
    optional: true
    codes: {$: default}
