format: 1
name: korad-ka3005p
description: Korad KA3005P supply; for one sold under another name, change the identity
tried_on_hardware: false

link: {terminator: none, baud: 9600, timeout: 1 s, pause: 80 ms, settle: 300 ms}

outputs:
  - {voltage: 30 V, current: 5 A}

resolution: {voltage: 10 mV, current: 1 mA}

replies: {identity: KA3005P, output_state: byte, output_bit: 6, number_length: 5}

commands:
  identify: "*IDN?"
  set_voltage: "VSET1:{00.00}"
  get_voltage: "VSET1?"
  set_limit: "ISET1:{0.000}"
  get_limit: "ISET1?"
  output_on: "OUT1"
  output_off: "OUT0"
  get_output: "STATUS?"
  read_voltage: "VOUT1?"
  read_current: "IOUT1?"
