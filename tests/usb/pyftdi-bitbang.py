"""Drives LCDproc's 4-bit cable with pyftdi's own synchronous bit-bang, and prints what it reads."""

import json
import time

from pyftdi.gpio import GpioSyncController

DATA, E, RS, RW = 0x0F, 0x10, 0x20, 0x40
RATE_HZ = 50e3


def write_nibbles(gpio, rs, *nibbles):
    gpio.exchange(bytes(rs | nibble | e for nibble in nibbles for e in (0, E, 0)))
    time.sleep(0.005)


def write(gpio, rs, byte):
    write_nibbles(gpio, rs, byte >> 4, byte & DATA)


def read(gpio, rs):
    gpio.set_direction(DATA, 0)
    seen = gpio.exchange(bytes(RW | rs | e for e in (0, E, 0, E, 0, 0)))
    gpio.set_direction(DATA, DATA)
    return (seen[2] & DATA) << 4 | seen[4] & DATA  # each reply is from before its byte


def main():
    gpio = GpioSyncController()
    gpio.configure("ftdi://ftdi::LCD00001/1", direction=0xFF, frequency=RATE_HZ, initial=0)
    for nibble in (3, 3, 3, 2):
        write_nibbles(gpio, 0, nibble)
    for instruction in (0x28, 0x0C, 0x01, 0x06, 0xC0):
        write(gpio, 0, instruction)
    for byte in b"pyftdi U*":
        write(gpio, RS, byte)
    counter = read(gpio, 0)
    write(gpio, 0, 0xC0)
    ddram = bytes(read(gpio, RS) for _ in range(9)).decode("latin-1")
    gpio.close(freeze=True)
    print(json.dumps({"counter": counter, "ddram": ddram}))


main()
