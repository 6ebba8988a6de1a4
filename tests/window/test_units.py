"""Units through the window, on the virtual bench: each test checks the screen and the database."""

import time
import unittest

from driver import PATTERNS, WindowTest, xdotool

ELECTRICAL = ("--virtual", "--fast", "--sequence", "electrical")
NO_PATTERNS = "This sequence shows no patterns: the dots are not checked."


class Units(WindowTest):
    def test_a_newcomer_passes_a_unit_by_touch(self):
        self.open("--virtual", "--fast")
        self.tap("Test a sample unit")
        for pattern in PATTERNS:
            self.see(pattern, "The virtual module shows")
            self.tap("Good   F9")
        self.see("PASS", "VIRTUAL BENCH", "100 %")
        self.assertEqual(self.query("SELECT verdict, runs.virtual, inspector FROM runs, verdicts"),
                         [("pass", 1, "operator")])

    def test_pass(self):
        self.open("--virtual", "--fast", "--module", "LC2041", "--operator", "<b>A&B</b>", "--lot", "L7")
        self.scan("]d2SN001", ending="Tab")
        self.pass_patterns()
        self.see("PASS", "SN001", "<b>A&B</b> · production · Lot L7", "Practice only…")
        self.assertNotIn(NO_PATTERNS, self.texts())
        self.assertEqual(self.verdicts(), [("SN001", 1, "pass")])
        self.assertEqual(self.query("SELECT module, operator, lot FROM runs"),
                         [("LC2041", "<b>A&B</b>", "L7")])

    def test_electrical_failures_in_a_row(self):
        self.open("--virtual", "--fast")
        self.inject("db3-open")
        for serial in ("A1", "A2", "A3"):
            self.assertFalse([text for text in self.texts() if "in a row" in text])
            self.scan(serial)
            self.see("FAIL", serial, "DB3 open")
        self.see("3 units in a row have failed at “Data bus”…", "0 %")
        self.assertEqual(self.query("SELECT DISTINCT verdict, diagnosis FROM verdicts"),
                         [("fail", "DB3 open")])

    def test_visual_failure(self):
        self.open("--virtual", "--fast")
        self.inject("dead-row")
        self.scan("V1")
        self.see("All dots on", "The glass should show")
        self.press("F12")
        self.see("Tap where it is wrong…")
        xdotool("key", "--delay", "0", "F9", "F9", "F12")  # a bouncing good only goes back
        self.see("Tap where it is wrong…", "All dots on")
        self.tap("What the virtual module shows", across=0.02, down=0.02)
        self.see("Column 1, row 1…")
        self.press("Down", "Down", "F3")
        self.see("FAIL", "Dead row 3 (pattern all-on)")
        self.assertEqual(self.query("SELECT verdict, diagnosis FROM verdicts"),
                         [("fail", "dead row 3 (pattern all-on)")])

    def test_station_error(self):
        self.open(*ELECTRICAL)
        self.inject("empty-socket")
        self.scan("E1")
        self.see("STATION ERROR", "The socket is empty…", "0")
        self.assertEqual(self.verdicts(), [("E1", 1, "error")])

    def test_stop(self):
        self.open("--virtual", "--module", "LC2041")
        self.scan("S1")
        self.until(lambda: self.query("SELECT 1 FROM steps"), "began")
        self.press("Escape")
        self.see("STOPPED", "S1")
        self.assertEqual(self.verdicts(), [("S1", 1, "aborted")])
        self.assertEqual(self.query("SELECT outcome FROM steps WHERE name = 'power-down'"), [("pass",)])

    def test_repeated_serial(self):
        self.open(*ELECTRICAL)
        self.scan("R1")
        self.see("PASS")
        for answer, shown in (("F12", "Scan a serial number"), ("F9", "R1, attempt 2")):
            self.scan("R1")
            self.see("This serial number was already tested: PASS…")
            self.assertNotIn("PASS", self.texts())
            self.press("Return")  # a scanner's second ending confirms nothing
            self.assertEqual(self.verdicts(), [("R1", 1, "pass")])
            self.press(answer)
            self.see(shown)
        self.assertEqual(self.verdicts(), [("R1", 1, "pass"), ("R1", 2, "pass")])
        self.see("1")  # unit in this shift

    def test_serial_pattern(self):
        self.remember(serial_pattern="SN[0-9]{3}")
        self.open(*ELECTRICAL)
        self.scan("SN))!")
        self.see("This serial number does not fit the pattern…")
        self.scan("SN001")
        self.see("PASS", "SN001", NO_PATTERNS)
        self.type("SN002")  # its Enter is lost, so the PASS would seem to be this unit's
        self.see("Scan a serial number")
        self.assertNotIn("PASS", self.texts())
        self.assertEqual(self.verdicts(), [("SN001", 1, "pass")])

    def test_closing_in_mid_test(self):
        self.open("--virtual", "--fast")
        self.scan("C1")
        self.see("The glass should show")
        self.scan("C1")  # the same label again is not the next unit
        self.press("F9")
        self.see("All dots off")
        self.assertFalse([text for text in self.texts() if "is next" in text])
        self.assertEqual(self.verdicts(), [("C1", 1, None)])
        self.tap("Close")
        self.wait_for_exit()
        self.assertEqual(self.verdicts(), [("C1", 1, "aborted")])
        self.assertEqual(self.query("SELECT outcome FROM steps WHERE name = 'power-down'"), [("pass",)])

    def test_a_scan_while_busy_is_held_and_judges_nothing(self):
        self.open("--virtual", "--fast")
        self.scan("B1")
        self.see("All dots on", "The glass should show")
        self.scan("B2 y g b n")
        self.see("B2 y g b n is next…", "All dots on")
        xdotool("keydown", "F9")
        time.sleep(1.2)  # well into auto-repeat
        xdotool("keyup", "F9")
        self.pass_patterns(PATTERNS[1:])
        self.see("PASS", "B1", "B2 y g b n is next…")
        self.assertEqual(self.verdicts(), [("B1", 1, "pass")])
        self.press("Return")
        self.see("The glass should show")
        self.assertEqual(self.verdicts()[1], ("B2 y g b n", 1, None))

    def test_a_closed_lot_takes_no_unit(self):
        self.cli("lot", "open", "L1", "--virtual", "--module", "BC1602L", "--supplier", "S", "--size", "50")
        self.cli("lot", "dispose", "L1", "return", "--virtual", "--by", "op", "--reason", "crushed")
        self.open(*ELECTRICAL, "--lot", "L1")
        before = self.texts()
        self.scan("Z1")
        self.until(lambda: any("closed" in text and text not in before for text in self.texts()), "refused")
        self.see("Scan a serial number")
        self.assertEqual(self.verdicts(), [])

    def test_no_pass_without_a_record(self):
        self.database.write_text("not a database, and long enough to be read as one " * 4)
        self.open(*ELECTRICAL)
        self.scan("D1")
        self.see("STATION ERROR", "No result was saved…")
        self.assertNotIn("PASS", self.texts())


if __name__ == "__main__":
    unittest.main()
