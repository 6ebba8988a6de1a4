# Numbers in brackets are sections of the datasheet.
format: 1
name: BC0802B
description: 8x2 characters, STN, no backlight
datasheet: Bolymin BC0802B series, version 02
tried_on_hardware: false

controller:
  family: hd44780
  chip: KS0066                      # [3]
  bus: 8-bit
  rom: japanese                     # [12-2.2] code J

geometry:                           # [3]
  characters: 8 x 2
  view_area: 36.3 x 13.9 mm
  active_area: 29.37 x 10.65 mm
  dot_size: 0.6 x 0.6 mm
  dot_pitch: 0.63 x 0.63 mm
  character_size: 3.12 x 5.01 mm
  character_pitch: 3.75 x 5.64 mm
  row_addresses: [0x00, 0x40]       # [12-2.1]

glass:
  polarity: positive
  colour: 0x1E2A14

ratings:                            # [4.1]
  vdd: 7 V
  vop: 13 V

temperature:                        # [4.1] normal type; [3] prints the wide range as "Normal"
  operating: {min: 0 °C, max: 50 °C}
  storage: {min: -10 °C, max: 60 °C}

supply:                             # [12-2.4]; the 3.0 V of [5] is for the 3 V option
  min: 4.5 V
  typ: 5.0 V
  max: 5.5 V

vop_by_temperature:                 # [5]
  -20 °C: 5.5 V
  25 °C: 4.5 V
  70 °C: 3.8 V

backlight:
  kind: none

bus_timing:                         # [12-2.4]
  cycle: 500 ns
  pulse: 230 ns
  address_setup: 40 ns
  data_setup: 80 ns
  read_delay: 100 ns
  source: datasheet

execution_time:                     # [12-2.3] at a nominal 270 kHz
  instruction: 39 us
  data: 43 us
  clear: 1.53 ms

limits:
  idd:
    min: 0.3 mA
    typ: 1.5 mA
    max: 3.0 mA
    source: house
    note: Section 5 gives only the typical value. The limits are a fifth of it and twice it.
  vop:
    min: 4.2 V
    typ: 4.5 V
    max: 4.8 V
    source: house
    note: Section 5 gives only the typical value. The limits are 0.3 V either side of it.
  contrast_ratio:
    min: 2
    typ: 3
    source: house
    note: Section 6 gives only the typical value. The minimum is the ratio that bounds its viewing
      angle.
  rise_time:
    typ: 100 ms
    max: 150 ms
    source: datasheet
    note: Section 6.
  fall_time:
    typ: 150 ms
    max: 200 ms
    source: datasheet
    note: Section 6.
  exec_time:
    min: 31.67 us
    typ: 43 us
    max: 62.61 us
    source: house
    note: Section 12-2.3's time at 270 kHz, scaled to 350 and 190 kHz, then widened by 1.5 us so
      that measuring error cannot fail a unit at those clocks.
  clear_time:
    min: 1.1743 ms
    typ: 1.53 ms
    max: 2.1851 ms
    source: house
    note: Section 12-2.3's time at 270 kHz, scaled to 350 and 190 kHz, then widened by 0.5 % so
      that measuring error cannot fail a unit at those clocks.

# The 160 cd/m2 of [9.1] is for the bare backlight, so luminance is recorded and not judged.
cosmetics:                          # [10]
  source: datasheet
  conditions:
    - Use white fluorescent light of 40 W.
    - Zone A is the display area, and zone B the rest of the view.
    - Judge the shape of each dot by eye. Report a dent or a projection as a deformation.
  zones: [A, B]
  tables:
    spots:                          # [10.2] item 1
      kinds: [spot, unclear-spot]
      rows:
        - {mm: D < 0.15, allowed: disregard}
        - {mm: 0.15 <= D <= 0.2, allowed: 4}
        - {mm: 0.2 <= D <= 0.25, allowed: 2}
        - {mm: 0.25 < D <= 0.3, allowed: {A: 0, B: 1}}  # printed as D <= 0.3
        - {mm: 0.3 < D, allowed: 0}                     # house: the table stops at 0.3
      gaps:
        boundary-spot: {mm: D = 0.2, lenient: 2, strict: 3}
        large-spot: {mm: 0.3 < D, zones: [B], lenient: 4, strict: 5}
    scratches:                      # [10.2] item 2
      kinds: [scratch]
      rows:
        - {mm: W <= 0.04, allowed: disregard}
        - {mm: L <= 3.0 and W <= 0.06, allowed: 4}
        - {mm: L <= 2.0 and W <= 0.08, allowed: {A: 2, B: 3}}
        - {mm: 0.1 < W, allowed: {A: 0, B: 1}}
      gaps:
        unlisted-scratch: {lenient: 3, strict: 4}
      total: 4
    bubbles:                        # [10.2] item 3
      kinds: [bubble]
      rows:
        - {mm: D <= 0.15, allowed: disregard}
        - {mm: 0.15 < D <= 0.25, allowed: {A: 2, B: disregard}}
        - {mm: 0.25 < D, allowed: {A: 0, B: 1}}
      total: 3
    uniformity:                     # [10.2] item 4; the sizes were in figures that are lost
      kinds: [pinhole, deformation]
      zones: [A]
      rows:
        - {allowed: any}
    broken-lines:
      kinds: [broken-line]
      zones: [A, B]
      class: major
      source: house
      rows:
        - {allowed: 0}
  rules:                            # [10.2] item 4
    dot-uniformity: {tables: [uniformity], per: dot, allowed: 1}
    cell-uniformity: {tables: [uniformity], per: cell, allowed: 5}

reliability:                        # [11]; the house criteria are the BC1602L's
  source: datasheet
  rated_humidity: 90 %              # [4.2]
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
      temperature: 60 °C
      time: 200 h
    low-temperature-storage:
      title: Low temperature storage
      kind: storage
      temperature: -20 °C
      time: 200 h
      note: The table goes below the normal type's storage rating of -10 °C.
    high-temperature-operation:
      title: High temperature operation
      kind: operating
      temperature: 50 °C
      time: 200 h
    low-temperature-operation:
      title: Low temperature operation
      kind: operating
      temperature: 0 °C
      time: 200 h
      note: Section 4.2 allows 50 h at 0 °C, but the table calls for 200.
    humidity-storage:
      title: High temperature and humidity storage
      kind: storage
      temperature: 60 °C
      humidity: 90 %
      time: 96 h
    humidity-operation:
      title: High temperature and humidity operation
      kind: operating
      temperature: 40 °C
      humidity: 90 %
      time: 96 h
    temperature-cycle:
      title: Temperature cycle
      kind: cycle
      segments:
        - {temperature: -20 °C, time: 30 min}
        - {temperature: 60 °C, time: 30 min}
      transfer: 5 min
      cycles: 10
    vibration:
      title: Vibration
      kind: guided
      condition: 10 to 22 Hz at 1.5 mm peak to peak, and 22 to 500 Hz at 1.5 G, for 0.5 h in all
      time: 0.5 h
    shock:
      title: Shock
      kind: guided
      condition: 50 G, half sine wave of 11 ms, 3 times in each direction
    atmospheric-pressure:
      title: Atmospheric pressure
      kind: guided
      condition: 115 mbar for 40 h
      time: 40 h
    static-electricity:
      title: Static electricity
      kind: guided
      condition: 800 V from 100 pF through 1.5 kΩ, once, to the terminals
    life:
      title: Life test
      kind: operating
      temperature: 30 °C
      humidity: 60 %
      time: open-ended
      source: house
      note: The conditions of the BC1602L's MTBF.

variants:
  4-bit:
    description: Driven over DB4-7 only
    controller: {bus: 4-bit}        # [12-2.5.1]
  backlight-vdd:
    description: Yellow-green LED array fed from Vdd; Idd includes it
    backlight:                      # [9.2 a]
      kind: from-vdd
      colour: 0xA8C820
    limits:
      idd:
        min: 70 mA
        typ: 101.5 mA
        max: 135 mA
        source: house
        note: The typical 1.5 mA of section 5 and 100 mA of section 9.1, and about a third either
          side. An open backlight fails.
  backlight-pin7:
    description: Yellow-green LED array on pin 7, which leaves a 4-bit bus
    controller: {bus: 4-bit}        # [7] pin 7 is DB0 or LED+
    backlight:                      # [9.1], [9.2 b]
      kind: bare-led
      current: 100 mA
      rating: 5.1 V                 # house: the largest forward voltage + 0.6 V
      colour: 0xA8C820
    limits:
      backlight_voltage:
        min: 3.5 V
        typ: 4.0 V
        max: 4.5 V
        source: datasheet
        min_source: house
        note: Section 9.1, at 100 mA. The minimum is 0.5 V below typical, so a shorted LED fails.
  3v:
    description: 3 V logic supply, with the slower bus
    excludes: backlight-vdd         # the array needs 4 V
    supply:                         # [5] has the minimum; the others are house
      min: 3.0 V
      typ: 3.3 V
      max: 3.6 V
    bus_timing:                     # [12-2.4] is for 5 V; these are the HD44780U's near 3 V
      cycle: 1000 ns
      pulse: 450 ns
      address_setup: 60 ns
      data_setup: 195 ns
      read_delay: 360 ns
      source: house
  european:
    description: English and European font
    controller: {rom: european}
  negative:
    description: Bright dots on dark glass
    glass: {polarity: negative, colour: 0x1838C8}
  wide-temperature:
    description: Operates from -20 to 70 °C
    temperature:                    # [4.1]
      operating: {min: -20 °C, max: 70 °C}
      storage: {min: -30 °C, max: 80 °C}

part_number:                        # [1] what follows BC0802B, as far as the sheet has limits
  - field: LCD colour
    codes: {Y: default, G: default, B: default}  # [6] has one table, for STN
  - field: LCD type
    codes: {R: default, P: default, M: default, N: negative}
  - field: backlight
    codes:
      N: default
      L: [backlight-vdd, backlight-pin7]  # the number does not say how the array is wired
  - field: font
    codes: {J: default, E: european}
  - field: viewing angle and temperature
    codes: {B: default, T: default, C: default, H: wide-temperature, W: wide-temperature}
  - field: logic supply
    optional: true
    codes: {3: 3v}
  - field: RoHS mark
    optional: true
    codes: {$: default}
