format: 1
name: electrical
leaves_out: timing and the glass
defaults: {on_failure: continue, timeout: 2 min}
steps:
  - {name: backlight, check: backlight, when: driven-backlight}
  - {name: idd, check: idd, retries: 1}
