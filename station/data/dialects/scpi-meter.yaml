format: 1
name: scpi-meter
description: Any multimeter that has SCPI's MEASure commands and an error queue
tried_on_hardware: false

link: {terminator: LF, tcp_port: 5025, timeout: 5 s}

resolution: {voltage: 1 mV, current: 10 uA}

replies: {identity: ","}   # any maker, model and serial number

commands:
  identify: "*IDN?"
  next_error: "SYST:ERR?"
  read_voltage: "MEAS:VOLT:DC?"
  read_current: "MEAS:CURR:DC?"
