"""Runs each page's `sh` blocks as written, in order, in an empty folder with an empty database.

A command must exit with 0; with 1 if its comment says FAIL; or with N if that says "exits with N".
These comments, on the lines just above a block, do not show on the page:

  <!-- given: COMMAND -->          run first, for what the text says that the reader already has
  <!-- file: NAME -->              the block is saved under this name
  <!-- bench: FIXTURE MODULE -->   that hardware is attached, through the stand-in for libusb;
                                   MODULE may be `empty`
  <!-- needs: WHAT -->             the block is not run, and is listed with this reason

Pages may be named as arguments.
"""
import os
import re
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

from pages import PAGES, ROOT, blocks

# Always behind the stand-in, so that no adapter on the tester's desk is ever driven.
PROGRAM = """#!/bin/sh
LD_PRELOAD="$LCD_STAND_IN" exec "$LCD_BIN/lcdstation" "$@"
"""
PRELUDE = """set -o pipefail
expect() { [ "$1" = "$2" ] || { echo "$3: exit status $1, not $2"; exit 1; }; }
"""
LOOKS_LIKE_A_COMMAND = re.compile(r"^(lcdstation(-ui)? |\./\w+\.sh|sudo )", re.M)


def is_whole(command):
    check = subprocess.run(["bash", "-n"], input=command, capture_output=True, text=True)
    return not command.endswith("\\\n") and check.returncode == 0 and not check.stderr


def commands(block):
    command, start = "", block.line
    for number, line in enumerate(block.text.splitlines(keepends=True), block.line):
        command += line
        if is_whole(command):
            if command.strip():
                yield start, command
            command, start = "", number + 1
    assert not command, f"line {start} is never finished"


def expected_status(command):
    match = re.search(r" # .*?(FAIL|exits with (\d))", command)
    return int(match[2] or 1) if match else 0


def bench(notes):
    if not notes:
        return "export LCD_USB_DEVICES=mouse; unset LCD_USB_FIXTURE LCD_USB_MODULE LCD_USB_FAULT\n"
    fixture, module = notes[0].split()
    socket = "LCD_USB_FAULT=empty-socket" if module == "empty" else f"LCD_USB_MODULE={module}"
    return (f'rm -f "$LCD_USB_STATE"; unset LCD_USB_DEVICES LCD_USB_MODULE LCD_USB_FAULT\n'
            f"export LCD_USB_FIXTURE={fixture} {socket}\n")


def script(page):
    """Returns the page as a script, and how many commands it checks."""
    text, count = PRELUDE, 0
    for block in blocks(page):
        place = f"{page.relative_to(ROOT)}:{block.line}"
        if block.noted("needs"):
            print(f"{place}: not run; it needs {block.noted('needs')[0]}")
            continue
        text += bench(block.noted("bench"))
        for command in block.noted("given"):
            text += f"{command}\nexpect $? {expected_status(command)} '{place}, its set-up'\n"
        for name in block.noted("file"):
            text += f"printf %s {shlex.quote(block.text)} >{name}\n"
        if block.language == "sh":
            for line, command in commands(block):
                text += f"{command}expect $? {expected_status(command)} {page.relative_to(ROOT)}:{line}\n"
                count += 1
        elif not block.language and LOOKS_LIKE_A_COMMAND.search(block.text):
            text += f"echo '{place}: mark this block as sh, or as text if it is no command'; exit 1\n"
    return text, count


def run(text, home):
    for path in (home / "bin/lcdstation", home / "work/run.sh"):
        path.parent.mkdir()
        path.write_text(PROGRAM)
        path.chmod(0o755)
    (home / "page.sh").write_text(text, encoding="utf-8")
    environment = {
        "HOME": str(home), "PATH": f"{home}/bin:/usr/bin:/bin", "LANG": "C.UTF-8", "USER": "ana",
        "LCD_BIN": os.environ["LCD_BIN"], "LCD_STAND_IN": os.environ["LCD_STAND_IN"],
        "LCD_USB_STATE": str(home / "usb"), "LCD_USB_CLOCK": "bench",
    }
    return subprocess.run(["bash", home / "page.sh"], cwd=home / "work", env=environment, timeout=200,
                          stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)


def main():
    total, failed = 0, 0
    for page in [Path(name).resolve() for name in sys.argv[1:]] or PAGES:
        text, count = script(page)
        total += count
        with tempfile.TemporaryDirectory() as home:
            result = run(text, Path(home))
        if result.returncode != 0:
            failed += 1
            print(*result.stdout.decode(errors="replace").splitlines()[-8:], sep="\n")
    print(f"{total} commands; {failed} pages failed")
    return 1 if failed or not total else 0


if __name__ == "__main__":
    sys.exit(main())
