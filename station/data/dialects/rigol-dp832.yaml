format: 1
name: rigol-dp832
description: Rigol DP832 and DP832A supplies
tried_on_hardware: false

link: {terminator: LF, tcp_port: 5555, timeout: 2 s, settle: 300 ms}

outputs:
  - {voltage: 30 V, current: 3 A}
  - {voltage: 30 V, current: 3 A}
  - {voltage: 5 V, current: 3 A}

resolution: {voltage: 10 mV, current: 1 mA}

replies: {identity: DP832}

commands:
  identify: "*IDN?"
  next_error: ":SYST:ERR?"
  select: ":INST:NSEL {channel}"
  set_voltage: ":SOUR:VOLT {0.00}"
  get_voltage: ":SOUR:VOLT?"
  set_limit: ":SOUR:CURR {0.000}"
  get_limit: ":SOUR:CURR?"
  output_on: ":OUTP ON"
  output_off: ":OUTP OFF"
  get_output: ":OUTP?"
  read_voltage: ":MEAS:VOLT?"
  read_current: ":MEAS:CURR?"
