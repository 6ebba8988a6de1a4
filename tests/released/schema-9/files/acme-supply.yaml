format: 1
name: acme-supply
description: A made-up SCPI supply
tried_on_hardware: false
link: {terminator: LF, tcp_port: 5025, baud: 9600, timeout: 2 s, pause: 0 s, settle: 100 ms}
outputs:
  - {voltage: 15 V, current: 1 A}
  - {voltage: 6 V, current: 1 A}
resolution: {voltage: 1 mV, current: 10 uA}
replies: {identity: ACME, output_state: word}
commands:
  identify: "*IDN?"
  start: "SYST:REM"
  next_error: "SYST:ERR?"
  select: "INST:NSEL {channel}"
  set_voltage: "VOLT {0.000}"
  get_voltage: "VOLT?"
  set_limit: "CURR {0.000}"
  get_limit: "CURR?"
  output_on: "OUTP ON"
  output_off: "OUTP OFF"
  get_output: "OUTP?"
  read_voltage: "MEAS:VOLT?"
  read_current: "MEAS:CURR?"
