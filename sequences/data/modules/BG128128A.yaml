# Numbers in brackets are sections of the datasheet.
format: 1
name: BG128128A
description: 128x128 dots, STN, yellow-green LED array backlight, own -15 V
datasheet: Bolymin BG128128A
tried_on_hardware: false

controller:
  family: lc7981
  chip: LC7981                      # [2]
  bus: 8-bit
  duty: 64                          # [11.2] "please set Nx=64"
  rom: japanese                     # [11.2] the built-in character generator

geometry:                           # [2]
  dots: 128 x 128
  view_area: 49.0 x 49.0 mm
  active_area: 44.7 x 44.7 mm
  dot_size: 0.32 x 0.32 mm
  dot_pitch: 0.35 x 0.35 mm

glass:
  polarity: positive
  colour: 0x1E2A14

ratings:                            # [3]
  vdd: 7 V
  vop: 28 V

temperature:                        # [2] normal type; [3] has -20 to 70 °C for storage
  operating: {min: 0 °C, max: 50 °C}
  storage: {min: -10 °C, max: 60 °C}

supply:                             # [4]
  min: 4.5 V
  typ: 5.0 V
  max: 5.5 V
  makes_vee: true                   # [6] pin 17

vop_by_temperature:                 # [4]; its ends are a maximum and a minimum, taken as the curve
  -20 °C: 18.3 V
  25 °C: 16.0 V
  70 °C: 15.3 V

backlight:                          # [8.1]
  kind: bare-led
  current: 220 mA
  rating: 4.9 V                     # house: the largest forward voltage + 0.6 V
  colour: 0xA8C820

bus_timing:                         # [11.2] has no limits for E
  cycle: 1000 ns                    # Hitachi HD61830
  pulse: 450 ns                     # Hitachi HD61830
  address_setup: 140 ns             # Hitachi HD61830; [11.2] has 90 ns
  data_setup: 220 ns                # [11.2]
  read_delay: 140 ns                # [11.2]
  source: house

execution_time:                     # Sanyo LC7981, at a nominal 600 kHz
  instruction: 3533 ns              # 2 clocks + 200 ns
  data: 16867 ns                    # 10 clocks + 200 ns

# The 60 and 80 cd/m2 of [8.1] are for the bare backlights, so luminance is recorded and not judged.
limits:
  idd:
    min: 9 mA
    typ: 45 mA
    max: 50 mA
    source: datasheet
    min_source: house
    note: Section 4. The minimum is a fifth of the typical value.
  backlight_voltage:
    min: 3.7 V
    typ: 4.2 V
    max: 4.3 V
    source: datasheet
    min_source: house
    note: Section 8.1, at 220 mA. The minimum is 0.5 V below typical, so a shorted LED fails.
  vee:
    min: -16.5 V
    typ: -15 V
    max: -13.5 V
    source: house
    note: Section 6 gives only -15 V. The limits are 10 % either side of it.
  vop:
    min: 15.3 V
    typ: 16.0 V
    max: 16.7 V
    source: house
    note: Section 4 gives only the typical value at 25 °C. The limits are 0.7 V either side of it.
  contrast_ratio:
    min: 2
    typ: 3
    source: house
    note: Section 5 a gives only the typical value. The minimum is the ratio that bounds its viewing
      angle.
  rise_time:
    typ: 100 ms
    max: 150 ms
    source: datasheet
    note: Section 5.
  fall_time:
    typ: 150 ms
    max: 200 ms
    source: datasheet
    note: Section 5.
  exec_time:
    typ: 16.867 us
    max: 21.5 us
    source: house
    note: 10 clocks at 500 kHz plus 200 ns is 20.2 us, widened by 1.3 us so that measuring error
      cannot fail a unit at that clock. A faster clock is no fault.

cosmetics:                          # [9]
  source: datasheet
  conditions:
    - A spot is clear if the contrast voltage does not change it, and unclear if it does.
    - Scratches must not stand out when light reflects from the panel.
    - Judge coloration with the backlight on.
  zones: [A]
  tables:
    spots:                          # items 1A and 3
      kinds: [spot, pinhole, scratch]
      rows:
        - {mm: D <= 0.1, allowed: disregard}
        - {mm: 0.1 < D <= 0.2, allowed: 6}
        - {mm: 0.2 < D <= 0.3, allowed: 2}
        - {mm: 0.3 < D, allowed: 0}
    unclear-spots:                  # item 1B
      kinds: [unclear-spot]
      rows:
        - {mm: D <= 0.2, allowed: disregard}
        - {mm: 0.2 < D <= 0.5, allowed: 6}
        - {mm: 0.5 < D <= 0.7, allowed: 2}
        - {mm: 0.7 < D, allowed: 0}
    bubbles:                        # item 2
      kinds: [bubble]
      rows:
        - {mm: D <= 0.3, allowed: disregard}
        - {mm: 0.3 < D <= 1.0, allowed: 3}
        - {mm: 1.0 < D <= 1.5, allowed: 1}
        - {mm: 1.5 < D, allowed: 0}
    coloration:                     # item 5, which covers the whole viewing area
      kinds: [coloration]
      zones: [A, B]
      rows:
        - {allowed: 0}
    broken-lines:
      kinds: [broken-line]
      zones: [A, B]
      class: major
      source: house
      rows:
        - {allowed: 0}
  rules:
    density: {tables: [spots, unclear-spots, bubbles], apart: 30 mm}  # item 4

reliability:                        # [10]; the house criteria are the BC1602L's
  source: datasheet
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
      temperature: -10 °C
      time: 200 h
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
    humidity-storage:
      title: High temperature and humidity storage
      kind: storage
      temperature: 70 °C
      humidity: 90 %
      time: 96 h
      note: The table goes above the normal type's storage range, to the maximum of section 3.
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
        - {temperature: -10 °C, time: 30 min}
        - {temperature: 60 °C, time: 30 min}
      transfer: 5 min
      cycles: 10
      note: The sheet gives no times, so these are the BC0802B's.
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
  fstn:
    description: FSTN glass, with higher contrast
    limits:
      contrast_ratio:
        min: 3
        typ: 5
        source: house
        note: Section 5 b gives only the typical value. The minimum is the ratio that bounds its
          viewing angle.
  negative:
    description: Bright dots on dark glass
    glass: {polarity: negative, colour: 0x1838C8}
  white-edge:
    description: White LED edge backlight
    backlight:                      # [8.1]
      kind: bare-led
      current: 80 mA
      rating: 3.9 V                 # house: the largest forward voltage + 0.6 V
      colour: 0xE8F0FF
    limits:
      backlight_voltage:
        min: 2.7 V
        typ: 3.2 V
        max: 3.3 V
        source: datasheet
        min_source: house
        note: Section 8.1, at 80 mA. The minimum is 0.5 V below typical, so a shorted LED fails.
  el:
    description: EL backlight, which the station does not light
    backlight: {kind: el}           # [8.1] 110 V at 400 Hz
    limits: {backlight_voltage: none}
  no-backlight:
    description: No backlight
    backlight: {kind: none}         # [2]
    limits: {backlight_voltage: none}
  external-vee:
    description: No converter on board; the negative supply comes from outside
    supply: {makes_vee: false}      # [7]; [4] has one Idd for both kinds
    limits: {vee: none}
  wide-temperature:
    description: Operates from -20 to 70 °C
    temperature:                    # [2]
      operating: {min: -20 °C, max: 70 °C}
      storage: {min: -30 °C, max: 80 °C}

part_number:                        # [1] what follows BG128128A, as far as the sheet has limits
  - field: LCD colour
    codes: {Y: default, G: default, B: default, F: fstn}
  - field: LCD type
    codes: {R: default, P: default, M: default, N: negative}
  - field: backlight
    codes: {L: default, H: white-edge, E: el, N: no-backlight}
  - field: viewing angle and temperature
    codes: {B: default, T: default, C: default, H: wide-temperature, W: wide-temperature}
  - field: negative voltage         # [6] lists VEE with or without it, so VEE is always checked
    optional: true
    codes: {n: default}
  - field: RoHS mark
    optional: true
    codes: {$: default}
