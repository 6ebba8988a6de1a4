format: 1
name: functional
description: Bus, RAM and instructions only; currents, timing and the glass are not looked at
leaves_out: currents, voltages, timing, the backlight and the glass

# It needs nothing but the bus, so it runs on every fixture, and it asks nobody.
steps:
  - name: bus
    check: bus
    on_failure: stop        # every later step talks over it
  - name: ram
    check: ram
    method: march
    on_failure: stop        # the instructions are checked through it
  - name: address-counter
    check: address-counter
  - name: instructions
    check: instructions
