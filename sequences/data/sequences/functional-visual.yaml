format: 1
name: functional-visual
description: The functional sequence, then patterns by eye; currents and timing are not looked at
leaves_out: currents, voltages, timing, contrast and luminance

defaults:
  on_failure: stop          # one bad picture settles it

steps:
  - include: functional
  - {name: all-on, check: visual, pattern: all-on}
  - {name: all-off, check: visual, pattern: all-off}
  - {name: checkerboard, check: visual, pattern: checkerboard}
  - {name: inverse-checkerboard, check: visual, pattern: inverse-checkerboard}
  - {name: characters, check: visual, pattern: characters}
  - {name: cursor-and-shift, check: visual, pattern: cursor-and-shift}
