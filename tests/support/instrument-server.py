"""A bench instrument for tests: instrument-server.py supply|korad|meter tcp|pty FOLDER.

It prints its place, and serves until its input closes. FOLDER/log gets every command, and FOLDER/on
the outputs that are on. While FOLDER/mood holds "COMMAND=WHAT", that command is treated otherwise.
"""
import os
import re
import select
import socket
import sys
import tty
from pathlib import Path

kind, link, folder = sys.argv[1], sys.argv[2], Path(sys.argv[3])
NAMES = {
    "supply": "RIGOL TECHNOLOGIES,DP832,DP8A000001,00.01.14",
    "korad": "KORAD KA3005P V5.8",
    "meter": "Keysight Technologies,34461A,MY00000001,A.02.17",
}
points, on, errors = {}, set(), ['-410,"Query INTERRUPTED"']
channel, held = "1", ""


def switch(state):
    (on.add if state else on.discard)(channel)
    (folder / "on.new").write_text("".join(sorted(on)))
    (folder / "on.new").replace(folder / "on")


def korad(command):
    if match := re.fullmatch(r"(VSET1):(\d\d\.\d\d)|(ISET1):(\d\.\d\d\d)", command):
        points[match[1] or match[3]] = match[2] or match[4]
    elif command in ("OUT0", "OUT1"):
        switch(command == "OUT1")
    volts = points.get("VSET1", "00.00")
    return {"VSET1?": volts, "VOUT1?": volts, "IOUT1?": "0.012", "STATUS?": "A" if on else "\0",
            "ISET1?": points.get("ISET1", "0.000") + "K"}.get(command)


def scpi(command):
    global channel
    head, _, argument = command.lstrip(":").partition(" ")
    if head == "SYST:ERR?":
        return errors.pop(0) if errors else '+0,"No error"'
    if head == "INST:NSEL":
        channel = argument
    elif head in ("SOUR:VOLT", "SOUR:CURR"):
        points[channel, head] = float(argument)
    elif head in ("SOUR:VOLT?", "SOUR:CURR?", "MEAS:VOLT?"):
        return "%.3f" % points.get((channel, "SOUR" + head[4:-1]), 0)
    elif head == "OUTP":
        switch(argument == "ON")
    elif head == "OUTP?":
        return "ON" if channel in on else "OFF"
    elif head == "READ?":
        return "+1.20000000E-03"
    elif head not in ("CONF:CURR:DC", "UNIT:TEMP"):
        errors.append('-113,"Undefined header"')
    return None


def answer(command):
    """The bytes to send, or None to hang up."""
    global held
    with (folder / "log").open("a") as log:
        log.write(command + "\n")
    mood = folder / "mood"
    target, _, what = (mood.read_text() if mood.exists() else "").partition("=")
    what = what if target in (command, "*") else ""
    if what == "hang-up":
        mood.unlink()
        return None
    if what == "ignore":
        return b""
    if what == "error":
        errors.append('-240,"Hardware error"')
    reply = NAMES[kind] if command == "*IDN?" else (korad if kind == "korad" else scpi)(command)
    if reply is None or what == "mute":
        return b""
    reply = (what[4:] if what.startswith("say ") else reply) + ("" if kind == "korad" else "\n")
    reply, held = ("", reply) if what == "late" else (held + reply, "")
    return reply.encode()


def ready(descriptor):
    if 0 in select.select([0, descriptor], [], [])[0]:
        sys.exit()


def serve(descriptor):
    pending = ""
    while True:
        ready(descriptor)
        if not (data := os.read(descriptor, 1024)):
            return
        pending += data.decode()
        if kind == "korad":
            commands, pending = re.findall(r"[*A-Z]+(?:1:[\d.]+|\d?\?|\d)", pending), ""
        else:
            *commands, pending = pending.split("\n")
        for command in commands:
            if (reply := answer(command)) is None:
                return
            os.write(descriptor, reply)


switch(False)
if link == "pty":
    master, slave = os.openpty()
    tty.setraw(slave)
    print(os.ttyname(slave), flush=True)
    serve(master)
listener = socket.create_server(("127.0.0.1", 0))
print("127.0.0.1:%d" % listener.getsockname()[1], flush=True)
while True:
    ready(listener)
    with listener.accept()[0] as client:
        try:
            serve(client.fileno())
        except ConnectionError:
            pass
