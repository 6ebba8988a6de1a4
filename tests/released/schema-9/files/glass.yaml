format: 1
name: glass
steps:
  - {name: ram, check: ram, method: quick, vdd: minimum, when: [character, not graphic]}
  - {name: vop, check: vop, on_failure: stop}
  - {name: response, check: response, required: false}
  - {name: all-on, check: visual, pattern: all-on}
