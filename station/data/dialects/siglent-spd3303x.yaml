format: 1
name: siglent-spd3303x
description: Siglent SPD3303X and SPD3303X-E supplies; the third output cannot be programmed
tried_on_hardware: false

link: {terminator: LF, tcp_port: 5025, timeout: 2 s, pause: 100 ms, settle: 300 ms}

outputs:
  - {voltage: 32 V, current: 3.2 A}
  - {voltage: 32 V, current: 3.2 A}

resolution: {voltage: 10 mV, current: 10 mA}   # of the -E; the plain model has 1 mV and 1 mA

replies: {identity: SPD3303X, output_state: hex, output_bit: 4}

commands:
  identify: "*IDN?"
  next_error: "SYST:ERR?"
  set_voltage: "CH{channel}:VOLT {0.00}"
  get_voltage: "CH{channel}:VOLT?"
  set_limit: "CH{channel}:CURR {0.00}"
  get_limit: "CH{channel}:CURR?"
  output_on: "OUTP CH{channel},ON"
  output_off: "OUTP CH{channel},OFF"
  get_output: "SYST:STAT?"
  read_voltage: "MEAS:VOLT? CH{channel}"
  read_current: "MEAS:CURR? CH{channel}"
