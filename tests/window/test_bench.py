"""A bench with a person in it: typed readings, the doctor, adapters, calibration and golden units."""

import datetime
import pathlib
import time
import unittest

from driver import WindowTest, xdotool

REFERENCE = pathlib.Path(__file__).parents[2] / "station/data/fixtures/reference.yaml"
BRIEF = "format: 1\nname: brief\nsteps:\n  - {name: idd, check: idd}\n"
PAUSE_S = 0.5  # longer than the window takes for a bouncing Enter


class Bench(WindowTest):
    def write(self, name, text):
        (self.folder / name).write_text(text)
        return self.folder / name

    def fixture_by_hand(self):
        """The reference fixture with a multimeter for the supply current, and no light sensor."""
        lines = ["  logic_meter: {device: typed}" if line.startswith("  logic_meter:") else line
                 for line in REFERENCE.read_text().splitlines() if not line.startswith("  light_meter:")]
        return self.write("hand.yaml", "\n".join(lines))

    def by_hand(self, text=""):
        xdotool("type", "--delay", "300", text)
        time.sleep(PAUSE_S)
        self.press("Return")

    def test_typed_readings(self):
        sequence = self.write("brief.yaml", BRIEF + "  - {name: contrast, check: contrast}\n")
        self.open("--virtual", "--fast", "--fixture", self.fixture_by_hand(), "--sequence", sequence)
        self.scan("T1")
        self.see("Measure · Supply current", "mA")
        self.scan("1.25")
        self.see("That was a scan, or came too early. Type the reading.")
        self.press("F9")
        self.see("Good and bad do not answer this. Use Enter.")
        self.by_hand("1V")
        self.see("This reading is in mA…")
        xdotool("type", "--delay", "300", "1,1")
        time.sleep(PAUSE_S)
        xdotool("keydown", "Return")
        self.see("Judge by eye · Contrast")
        time.sleep(1)  # the key repeats by now, and must not accept the contrast
        xdotool("keyup", "Return")
        self.scan("SN000123")
        self.see("That was a scan, or a stray key. Press Enter when done.")
        self.press("Up")
        self.see("The contrast has moved one step.")
        self.by_hand()
        self.see("T1", "1.1 mA", "typed", "by eye")
        self.until(lambda: self.verdicts()[0][2] is not None, "finished")
        self.assertEqual(self.query("SELECT value, method FROM measurements WHERE name = 'idd'"),
                         [(1.1, "typed")])

    def test_a_supply_set_by_hand_is_not_said_to_be_off(self):
        self.open("--virtual", "--fast", "--fixture", "ft232h-multimeter", "--sequence", "manual")
        self.scan("S1")
        self.see("Adjust · Power-up")
        self.press("Escape")
        self.see("STOPPED", "Switch the logic supply off now.", "It is not tested: scan it again.")

    def test_the_faults_on_offer_follow_the_job(self):
        self.open("--virtual", "--fast", "--fixture", "ft232h-bench", "--sequence", "electrical")
        self.press("ctrl+f")
        self.see("Faults of the next units")
        self.scan("dead-row")  # which no electrical step can find
        self.inject("bench-overload")
        self.scan("B1")
        self.see("STATION ERROR", "B1")

    def test_the_doctor_on_the_virtual_bench(self):
        self.open("--virtual", "--fast")
        self.press("ctrl+3")
        self.tap("Doctor")
        self.see("Doctor: virtual reference", "No problem found.…", "Logic meter")
        self.tap("Wiring mode…")
        self.tap("The socket is empty: begin")
        self.see("Signal 1 of…")
        self.press("Right", "Right", "Left")
        self.see("Signal 2 of…")
        self.press("Escape")
        self.see("The wiring mode has ended.")
        self.assertEqual(self.verdicts(), [])

    def test_a_chosen_adapter_is_switched_off_however_the_wiring_mode_ends(self):
        self.plug_in_stand_in("BC0802B")
        self.environment["LCD_USB_DEVICES"] = "spare:FT2232H:OTHER,fixture:FT2232H:MINE"
        self.environment["LCD_USB_FAULT"] = "empty-socket"
        self.remember(adapter="MINE", operator="op")
        self.open(showing="Variants")
        self.see("FT2232H with serial number MINE…")
        for leave in ("ctrl+3", "ctrl+q"):
            self.tap("Doctor")
            self.until(lambda: any("Problems:" in text for text in self.texts()), "examined")
            self.tap("Wiring mode…")
            self.tap("The socket is empty: begin")
            self.see("Signal 1 of…")
            self.assertEqual(self.adapter()["on"]["supply"], "1")
            self.press(leave)
            if leave == "ctrl+q":
                self.wait_for_exit()
                self.assertEqual(self.adapter()["on"]["supply"], "0")
            else:
                self.until(lambda: self.adapter()["on"]["supply"] == "0", "switched off")

    def test_calibration_and_a_golden_check(self):
        sequence = self.write("brief.yaml", BRIEF)
        today = datetime.date.today()

        def calibrate(days_left):
            done = self.cli("calibration", "set", "logic_meter", "--offset", "0 mA", "--virtual", "--by", "Ana",
                            "--reference", "DMM", "--date", str(today - datetime.timedelta(300)),
                            "--due", str(today + datetime.timedelta(days_left)))
            self.assertEqual(done.returncode, 0, done.stderr)

        calibrate(5)
        stored = self.cli("golden", "store", "BC1602L", "GOLD", "--virtual", "--sequence", sequence)
        self.assertEqual(stored.returncode, 0, stored.stdout + stored.stderr)
        self.open("--virtual", "--fast", "--sequence", sequence)
        self.until(lambda: any("calibration" in text for text in self.texts()), "warned")
        self.press("ctrl+3")
        self.see("GOLD · STORED…")
        self.tap("Check a golden unit")
        self.see("Golden check: scan the golden unit. Esc cancels.")
        self.scan("GOLD")
        self.see("MATCH")
        calibrate(-5)
        self.scan("U1")
        self.see("Tests are refused.…")
        self.assertNotIn("PASS", self.texts())


if __name__ == "__main__":
    unittest.main()
