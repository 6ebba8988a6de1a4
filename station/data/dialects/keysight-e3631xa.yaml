format: 1
name: keysight-e3631xa
description: Keysight E36311A, E36312A and E36313A supplies, within the ranges of the smallest
tried_on_hardware: false

link: {terminator: LF, tcp_port: 5025, timeout: 2 s, settle: 100 ms}

outputs:
  - {voltage: 6 V, current: 5 A}
  - {voltage: 25 V, current: 1 A}
  - {voltage: 25 V, current: 1 A}

resolution: {voltage: 1 mV, current: 1 mA}

replies: {identity: E3631}

commands:
  identify: "*IDN?"
  next_error: ":SYST:ERR?"
  select: ":INST:NSEL {channel}"
  set_voltage: ":SOUR:VOLT {0.000}"
  get_voltage: ":SOUR:VOLT?"
  set_limit: ":SOUR:CURR {0.000}"
  get_limit: ":SOUR:CURR?"
  output_on: ":OUTP ON"
  output_off: ":OUTP OFF"
  get_output: ":OUTP?"
  read_voltage: ":MEAS:VOLT?"
  read_current: ":MEAS:CURR?"
