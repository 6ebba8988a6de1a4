"""Drives lcdstation-ui as an operator does: real key presses, and the screen read through AT-SPI."""

import atexit
import configparser
import contextlib
import os
import pathlib
import signal
import sqlite3
import subprocess
import tempfile
import time
import unittest
import warnings

BIN = pathlib.Path(os.environ["LCD_BIN"])
PATIENCE_S = 60
BOUNCE_S = 0.25  # the window takes a pedal that comes again sooner for a bouncing one
PATTERNS = ["All dots on", "All dots off", "Checkerboard", "Inverse checkerboard", "Rows",
            "Columns", "Border", "Characters", "Cursor and shift"]


def start_display():
    reader, writer = os.pipe()
    server = subprocess.Popen(
        ["Xvfb", "-displayfd", str(writer), "-screen", "0", "1366x768x24", "-nolisten", "tcp",
         "-noreset"], pass_fds=[writer], stderr=subprocess.DEVNULL)
    os.close(writer)
    atexit.register(lambda: (server.terminate(), server.wait()))
    with os.fdopen(reader) as number:
        os.environ["DISPLAY"] = ":" + number.readline().strip()
    os.environ.pop("WAYLAND_DISPLAY", None)
    # Each bus needs a folder of its own for the accessibility socket.
    runtime = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
    atexit.register(runtime.cleanup)
    os.environ["XDG_RUNTIME_DIR"] = runtime.name
    subprocess.run(["dbus-update-activation-environment", "DISPLAY", "XDG_RUNTIME_DIR"], check=True)


start_display()
import pyatspi  # noqa: E402 (it connects to the display as it loads)
from gi.repository import GLib  # noqa: E402


def xdotool(*arguments):
    return subprocess.run(["xdotool", *map(str, arguments)], check=True, capture_output=True,
                          text=True, timeout=PATIENCE_S).stdout


def walk(node):
    """The widget and all that is visible within it, by name. Each call is a trip over the bus."""
    node.clearCache()
    name = node.name
    if name == "AdwViewSwitcher" or not node.getState().contains(pyatspi.STATE_VISIBLE):
        return
    yield name, node
    for index in range(node.childCount):
        child = node.getChildAtIndex(index)
        if child is not None:
            yield from walk(child)


class WindowTest(unittest.TestCase):
    def setUp(self):
        warnings.filterwarnings("ignore", module="pyatspi")
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = pathlib.Path(folder.name)
        self.database = self.folder / "runs.db"
        self.process = None
        self.pressed = {}
        self.environment = dict(
            os.environ, XDG_CONFIG_HOME=str(self.folder), XDG_DATA_HOME=str(self.folder),
            GSK_RENDERER="cairo", GDK_BACKEND="x11", G_DEBUG="fatal-warnings", LC_ALL="C.UTF-8",
            GSETTINGS_BACKEND="memory", ADW_DISABLE_PORTAL="1",
            # GTK and its fonts keep caches until the process ends.
            ASAN_OPTIONS="detect_leaks=0")

    def tearDown(self):
        if self.process is not None:
            self.process.terminate()
            self.wait_for_exit()

    def plug_in_stand_in(self, module):
        self.environment.update(
            LD_LIBRARY_PATH=os.environ["LCD_STAND_IN"], LD_PRELOAD=os.environ["LCD_PRELOAD"],
            LCD_USB_STATE=str(self.folder / "adapter"), LCD_USB_HANDS=str(self.folder),
            LCD_USB_MODULE=module)

    def adapter(self):
        state = configparser.ConfigParser()
        state.read(self.folder / "adapter")
        return state

    def remember(self, **settings):
        path = self.folder / "lcdstation" / "window.ini"
        path.parent.mkdir(exist_ok=True)
        path.write_text("[window]\n" + "".join(f"{k}={v}\n" for k, v in settings.items()))

    def open(self, *arguments, showing="Scan a serial number"):
        with open(self.folder / "log", "w") as log:
            self.process = subprocess.Popen([BIN / "lcdstation-ui", "--db", self.database, *arguments],
                                            env=self.environment, stdout=log, stderr=log)
        self.see(showing)
        self.window = xdotool("search", "--sync", "--onlyvisible", "--name", "^lcdstation$").split()[0]
        xdotool("windowfocus", "--sync", self.window)

    def cli(self, *arguments):
        return subprocess.run([BIN / "lcdstation", *arguments, "--db", self.database],
                              env=self.environment, stdin=subprocess.DEVNULL, capture_output=True, text=True)

    def log(self):
        return (self.folder / "log").read_text()

    def wait_for_exit(self):
        process, self.process = self.process, None
        try:
            self.assertEqual(process.wait(PATIENCE_S), 0, self.log())
        finally:
            process.send_signal(signal.SIGKILL)

    def nodes(self, enough=lambda name: False):
        """Every visible widget, or those up to one whose name is enough. One that goes away while it
        is read makes the reading start again."""
        while True:
            self.assertIsNone(self.process.poll(), self.log())
            with contextlib.suppress(GLib.Error):
                while GLib.MainContext.default().iteration(False):
                    pass
                found = []
                for pair in (pair for application in pyatspi.Registry.getDesktop(0)
                             if application is not None and application.get_process_id() == self.process.pid
                             for window in application if window is not None for pair in walk(window)):
                    found.append(pair)
                    if enough(pair[0]):
                        break
                return found

    def texts(self):
        return [name for name, _ in self.nodes() if name and not name.startswith(("Gtk", "Adw", "Lcd"))]

    def can_start(self):
        return any(name == "Start" and node.getRole() == pyatspi.ROLE_PUSH_BUTTON
                   and node.getState().contains(pyatspi.STATE_SENSITIVE) for name, node in self.nodes())

    def until(self, condition, what):
        deadline = time.monotonic() + PATIENCE_S
        pause_s = 0.1
        while not condition():
            if time.monotonic() > deadline:
                self.fail(f"never {what}; the screen has {self.texts()}")
            time.sleep(pause_s)  # reading the screen takes the processor from the window
            pause_s = min(2 * pause_s, 0.4)

    def see(self, *wanted):
        """Waits for each text in full; one that ends in … stands for any that begins so."""
        def shown():
            missing = set(wanted)
            def is_last(text):
                missing.difference_update([each for each in missing if text == each
                                           or (each[-1] == "…" and text.startswith(each[:-1]))])
                return not missing
            self.nodes(is_last)
            return not missing
        self.until(shown, f"saw {wanted}")

    def press(self, *keys):
        time.sleep(max(0, self.pressed.get(keys[0], 0) + BOUNCE_S - time.monotonic()))
        xdotool("key", *keys)
        self.pressed = {keys[-1]: time.monotonic()}

    def type(self, text):
        xdotool("type", "--delay", "2", text)

    def scan(self, text, ending="Return"):
        self.type(text)
        self.press(ending)

    def tap(self, name, across=0.5, down=0.5):
        self.see(name)
        node = next(node for each, node in self.nodes(name.__eq__) if each == name)
        box = node.queryComponent().getExtents(pyatspi.WINDOW_COORDS)
        xdotool("mousemove", "--window", self.window, int(box.x + box.width * across),
                int(box.y + box.height * down), "click", "1")

    def save(self, title):
        """Keeps the suggested name, and puts the test's folder before it."""
        dialog = xdotool("search", "--sync", "--onlyvisible", "--name", title).split()[0]
        xdotool("windowfocus", "--sync", dialog)
        self.press("Home")
        self.scan(f"{self.folder}/")
        xdotool("windowfocus", "--sync", self.window)

    def inject(self, fault):
        self.press("ctrl+f")
        self.see("Faults of the next units")
        self.scan(fault)
        self.see(f"Next unit: {fault}")

    def pass_patterns(self, patterns=PATTERNS, key="F9"):
        for pattern in patterns:
            self.see(pattern, "The glass should show")
            self.press(key)

    def query(self, sql, *values):
        """No rows until the program has made its tables."""
        if not self.database.exists():
            return []
        with contextlib.closing(sqlite3.connect(self.database)) as database:
            if database.execute("PRAGMA user_version").fetchone() == (0,):
                return []
            return database.execute(sql, values).fetchall()

    def verdicts(self):
        return self.query("SELECT serial, attempt, verdict FROM runs"
                          " LEFT JOIN verdicts ON run = number ORDER BY number")
