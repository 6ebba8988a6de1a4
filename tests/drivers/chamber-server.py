"""A chamber on loopback or on a pty: chamber-server.py modbus|espec tcp|PATH

It prints its place, and then answers each line of standard input with one line:
  set KEY VALUE, get KEY   a register ("2820f" is a float there), or a part of the Espec's state
  after N MISHAP           spoil the reply that follows N good ones: late, drop, cut, garbage, flood
  hang-up                  end the connection now
"""
import asyncio
import os
import select
import socket
import struct
import sys
import threading
import tty


def open_pty():
    master, slave = os.openpty()
    tty.setraw(slave)
    return master, slave


class Modbus:
    """pymodbus's own server, behind this program's relay."""

    def __init__(self, tcp):
        from pymodbus import datastore
        from pymodbus.server.async_io import ModbusSerialServer, ModbusTcpServer

        owner = self

        class Block(datastore.ModbusSequentialDataBlock):
            def setValues(self, address, values):
                owner.state["writes"] += 1
                if address != owner.state["locked"]:
                    super().setValues(address, values)

        async def serve():
            if tcp:
                server = ModbusTcpServer(context, address=("127.0.0.1", 0))
                serving = asyncio.create_task(server.serve_forever())
                await server.serving
                self.line = socket.create_connection(server.server.sockets[0].getsockname()).detach()
            else:
                self.line, slave = open_pty()
                server = ModbusSerialServer(context, port=os.ttyname(slave), baudrate=9600)
                await server.start()
                serving = asyncio.Future()
                await asyncio.sleep(0.01)
            ready.set()
            await serving

        self.state = {"writes": 0, "locked": -1}
        self.block = Block(0, [0] * 17000)
        unit = datastore.ModbusSlaveContext(hr=self.block, zero_mode=True)
        context = datastore.ModbusServerContext({7: unit}, single=False)
        ready = threading.Event()
        threading.Thread(target=asyncio.run, args=(serve(),), daemon=True).start()
        assert ready.wait(60)

    def answer(self, request):
        os.write(self.line, request)
        return os.read(self.line, 512)

    def set(self, key, value):
        if key in self.state:
            self.state[key] = int(value)
        elif key.endswith("f"):
            high, low = struct.unpack(">HH", struct.pack(">f", float(value)))
            self.block.values[int(key[:-1]) : int(key[:-1]) + 2] = low, high
        else:
            self.block.values[int(key)] = int(value)

    def get(self, key):
        if key.endswith("f"):
            low, high = self.block.getValues(int(key[:-1]), 2)
            return "%g" % struct.unpack(">f", struct.pack(">HH", high, low))
        return self.state[key] if key in self.state else self.block.values[int(key)]


class Espec:
    def __init__(self):
        self.state = {"MON": "23.0,45,STANDBY,0", "TEMP": "23.0", "HUMI": "OFF", "MODE": "STANDBY",
                      "locked": "", "prefix": "", "refusal": ""}
        self.set = self.state.__setitem__
        self.get = self.state.__getitem__

    def answer(self, request):
        line = request.decode()
        if not line.startswith(self.state["prefix"]) or not line.endswith("\r\n"):
            return b""
        return self.obey(line[len(self.state["prefix"]) : -2]).encode() + b"\r\n"

    def obey(self, command):
        name, _, value = command.replace(" ", "").partition(",")
        if name.startswith("HUMI") and self.state["HUMI"] == "none":
            return "NA:CONT NOT READY-1"
        if name in ("MON?", "MODE?"):
            return self.state[name[:-1]]
        if name in ("TEMP?", "HUMI?"):
            return f"23.0,{self.state[name[:-1]]},100.0,-45.0"
        if name != "MODE" and (name not in ("TEMP", "HUMI") or not value.startswith("S")):
            return "NA:CMD ERR"
        if self.state["refusal"]:
            return self.state["refusal"]
        if name != self.state["locked"]:
            self.state[name] = value if name == "MODE" else value[1:]
        return "OK:" + command


class Relay:
    def __init__(self, place, controller):
        self.place, self.controller = place, controller
        self.line = self.listener = self.mishap = None
        self.countdown, self.held = 0, b""
        if place == "tcp":
            self.listener = socket.create_server(("127.0.0.1", 0))
            self.place = "127.0.0.1:%d" % self.listener.getsockname()[1]
        self.hang_up()

    def hang_up(self):
        """On a pty, this is a USB adapter that comes back under another name."""
        old, self.line = self.line, None
        if self.listener is None:
            self.line, slave = open_pty()
            os.symlink(os.ttyname(slave), self.place + ".new")
            os.replace(self.place + ".new", self.place)
        elif isinstance(self.controller, Modbus):
            self.held = b""  # an Espec's serial adapter keeps a reply for the next connection
        if old is not None:
            os.close(old)

    def serve(self):
        request = os.read(self.line, 512)
        if not request:
            return self.hang_up()
        reply = self.controller.answer(request)
        self.countdown -= 1
        mishap = self.mishap if self.countdown == -1 else None
        if mishap == "drop":
            return self.hang_up()
        if mishap == "late":  # at the worst moment: just ahead of the next reply
            self.held = reply
            return None
        spoilt = {"cut": reply[:-3], "garbage": b"\x1b\xff\x00noise, noise\r\n",
                  "flood": b"9" * 2000}
        os.write(self.line, self.held + spoilt.get(mishap, reply))
        self.held = b""

    def command(self, verb, key="", value=""):
        if verb == "get":
            return self.controller.get(key)
        if verb == "set":
            self.controller.set(key, value)
        elif verb == "after":
            self.countdown, self.mishap = int(key), value
        else:
            assert verb == "hang-up"
            self.hang_up()
        return "done"

    def run(self):
        print(self.place, flush=True)
        while True:
            watched = [sys.stdin, self.listener if self.line is None else self.line]
            ready = select.select(watched, [], [])[0][-1]
            if ready is sys.stdin:
                if not (line := sys.stdin.readline()):
                    os._exit(0)
                print(self.command(*line.rstrip("\n").split(" ", 2)), flush=True)
            elif ready is self.listener:
                self.line = self.listener.accept()[0].detach()
            else:
                try:
                    self.serve()
                except ConnectionError:
                    self.hang_up()


protocol, where = sys.argv[1:]
Relay(where, Espec() if protocol == "espec" else Modbus(where == "tcp")).run()
