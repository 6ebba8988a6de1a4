format: 1
name: manual
description: The functional sequence, then what a multimeter and an eye can judge
leaves_out: timing, contrast ratio and luminance

steps:
  - include: functional
  - name: backlight
    check: backlight
    on_failure: stop        # the eye needs its light
  - name: vee
    check: vee
  - name: vop
    check: vop              # before idd, which is read with the glass driven
  - name: idd
    check: idd
  - {name: all-on, check: visual, pattern: all-on, on_failure: stop}
  - {name: all-off, check: visual, pattern: all-off, on_failure: stop}
  - {name: checkerboard, check: visual, pattern: checkerboard, on_failure: stop}
  - {name: inverse-checkerboard, check: visual, pattern: inverse-checkerboard, on_failure: stop}
  - {name: characters, check: visual, pattern: characters, on_failure: stop}
