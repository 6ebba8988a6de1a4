"""Set-up and history, and the window on a real fixture through the stand-in for libusb."""

import unittest

from driver import WindowTest, pyatspi, xdotool

BRIEF = "format: 1\nname: brief\nsteps:\n  - {name: idd, check: idd}\n"


class Pages(WindowTest):
    def open_real(self, more_steps=""):
        (self.folder / "brief.yaml").write_text(BRIEF + more_steps)
        self.plug_in_stand_in("BC0802B")
        self.open("--module", "BC0802B", "--operator", "op", "--sequence", self.folder / "brief.yaml")

    def is_on(self, switch):
        return self.adapter().get("on", switch, fallback="0") == "1"

    def test_set_up_is_remembered(self):
        self.open("--module", "BG128128A", showing="Variants")
        self.press("Return")
        self.see("Enter the operator’s name.")
        self.type("night shift")
        self.tap("fstn")
        self.tap("Virtual bench", across=0.2)
        self.tap("Start testing")
        self.see("BG128128A fstn", "night shift · production", "VIRTUAL BENCH")
        self.press("ctrl+q")
        self.wait_for_exit()
        self.open("--virtual", "--sequence", "functional")
        self.see("BG128128A fstn", "night shift · functional")
        self.press("ctrl+q")
        self.wait_for_exit()
        self.open("--module", "LC2041", "--operator", "day shift", showing="day shift · production")

    def test_a_wrong_module_is_explained(self):
        self.open("--virtual", "--module", "BC1602X", showing="Variants")
        self.until(lambda: any("BC1602X" in text and "module" in text for text in self.texts()), "explained")

    def test_pedals(self):
        self.open("--virtual", "--fast")
        self.press("ctrl+3")
        self.tap("Key or pedal for good")
        self.see("Press it now")
        self.press("b")
        self.see("A scanner could send that key…")
        self.tap("Key or pedal for good")
        self.see("Press it now")
        self.press("Next")
        self.tap("Start testing")
        self.see("Scan a serial number")
        self.scan("P1")
        self.pass_patterns(key="Next")
        self.see("PASS")

    def test_history(self):
        for serial, more in (("H1", ["--fault", "high-idd=4"]), ("H1", []), ("K2", ["--lot", "L9"])):
            self.cli("test", "BC1602L", serial, "--virtual", "--sequence", "electrical", *more)
        self.open("--virtual")
        self.press("ctrl+2")
        self.see("H1", "K2")
        self.type("H")
        self.until(lambda: "K2" not in self.texts(), "narrowed by serial number")
        self.tap("Attempt 1: FAIL")
        self.see("Idd high…", "0.3 to 3", "house")
        self.tap("Search by lot")
        self.type("L9")
        self.see("No runs found")
        self.press("BackSpace", "BackSpace")
        self.tap("Last day")
        self.type("2001-02-30")
        self.see("That is not a date")
        self.press("ctrl+a")
        self.type("2001-02-03")
        self.see("No runs found")
        self.press("ctrl+a")
        self.type("2999-01-01")
        self.see("H1")

    def test_a_scan_in_history_finds_only_that_unit(self):
        for serial, more in (("H1", []), ("H1", ["--fault", "db3-open"]), ("H12", [])):
            self.cli("test", "BC1602L", serial, "--virtual", "--sequence", "electrical", *more)
        self.open("--virtual")
        self.press("ctrl+2")
        self.see("H12")
        self.scan("H1")
        self.see("DB3 open", "Attempt 1: PASS")
        self.assertNotIn("H12", self.texts())
        self.tap("Attempt 1: PASS")  # which takes the focus
        self.until(lambda: "DB3 open" not in self.texts(), "opened the first attempt")
        xdotool("key", "--delay", "0", "H", "Tab")
        self.see("No unit with exactly this serial number was tested.")

    def test_controls_have_names(self):
        roles = (pyatspi.ROLE_PUSH_BUTTON, pyatspi.ROLE_TOGGLE_BUTTON, pyatspi.ROLE_CHECK_BOX,
                 pyatspi.ROLE_TEXT, pyatspi.ROLE_ENTRY, pyatspi.ROLE_COMBO_BOX)
        self.open("--virtual")
        for key, text in (("ctrl+1", "Start"), ("ctrl+2", "No runs found"), ("ctrl+3", "Variants")):
            self.press(key)
            self.see(text)
            controls = [(name, node) for name, node in self.nodes() if node.getRole() in roles]
            self.assertGreater(len(controls), 5)
            nameless = [(name, node.parent.name) for name, node in controls
                        if not name or name.startswith(("Gtk", "Adw"))]
            self.assertEqual(nameless, [])

    def test_lid_lamps_and_cable(self):
        lid, cable = self.folder / "lid-open", self.folder / "unplugged"
        self.open_real()
        self.assertNotIn("VIRTUAL BENCH", self.texts())
        cable.touch()
        self.see("Adapter not connected")
        self.scan("U1")
        self.see("U1 is next…")
        lid.touch()
        cable.unlink()
        self.see("Close the lid to start.")
        self.assertEqual(self.verdicts(), [])
        lid.unlink()
        self.see("PASS", "U1")
        self.until(lambda: self.is_on("pass_lamp"), "lit the lamp")
        self.assertEqual(self.query("SELECT serial, runs.virtual, verdict FROM runs, verdicts"), [("U1", 0, "pass")])
        lid.touch()
        cable.touch()
        self.see("PASS", "The adapter is not connected.…")
        self.scan("U2")
        self.see("Adapter not connected", "U2 is next…")
        self.assertNotIn("PASS", self.texts())
        cable.unlink()
        self.see("Close the lid to start.")
        lid.unlink()
        self.see("PASS", "U2")
        lid.touch()  # and the next unit goes in unscanned
        self.until(lambda: not self.can_start(), "noticed the lid")
        lid.unlink()
        self.see("Scan a serial number")

    def test_stop_and_close_switch_the_module_off(self):
        self.open_real("  - {name: look, check: visual, pattern: border}\n")
        for serial, key in (("O1", "Escape"), ("O2", "ctrl+q")):
            self.scan(serial)
            self.see("The glass should show")
            self.assertTrue(self.is_on("supply"))
            self.press(key)
            self.see("STOPPED") if key == "Escape" else self.wait_for_exit()
            self.assertFalse(self.is_on("supply"))
        self.assertEqual(self.verdicts(), [("O1", 1, "aborted"), ("O2", 1, "aborted")])


if __name__ == "__main__":
    unittest.main()
