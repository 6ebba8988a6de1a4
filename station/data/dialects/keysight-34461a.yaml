format: 1
name: keysight-34461a
description: Keysight 34460A, 34461A and 34465A multimeters
tried_on_hardware: false

link: {terminator: LF, tcp_port: 5025, timeout: 5 s}

resolution: {voltage: 0.1 mV, current: 1 uA}

replies: {identity: ",3446"}

commands:
  identify: "*IDN?"
  start: "UNIT:TEMP C"
  next_error: "SYST:ERR?"
  prepare_voltage: "CONF:VOLT:DC"
  read_voltage: "READ?"
  prepare_current: "CONF:CURR:DC 1"   # a fixed range: the lower ones drop much of the supply
  read_current: "READ?"
  prepare_temperature: "CONF:TEMP FRTD"   # a four-wire Pt100
  read_temperature: "READ?"
