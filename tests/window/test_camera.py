"""The camera in the window: its live view, its picture of a failure, and its suggestions."""

import unittest

from driver import WindowTest


class Camera(WindowTest):
    def test_camera(self):
        sequence = self.folder / "look.yaml"
        sequence.write_text("format: 1\nname: look\nsteps:\n"
                            "  - {name: dots, check: visual, pattern: all-on}\n"
                            "  - {name: cosmetics, check: cosmetic}\n")
        self.remember(judge="camera")
        self.open("--virtual", "--fast", "--module", "BC1602L", "--operator", "Ana",
                  "--sequence", sequence)

        self.press("ctrl+3")
        self.tap("Live view")
        self.see("The aim, focus and exposure look right.", "Found, with…")
        self.press("ctrl+1")
        self.until(self.can_start, "the live view to end")

        self.inject("spot")
        self.scan("SPOT")
        self.see("The camera has 1 suggestion.…", "Dismiss   F9")
        self.press("F12")
        self.see("REJECT", "Done   F9")
        self.press("F9")
        self.see("FAIL", "SPOT")
        self.assertEqual(self.query("SELECT kind FROM defects"), [("spot",)])

        # The good key only dismisses the suggestion; it takes another press to pass the unit.
        self.scan("DUST")
        self.see("Dismiss   F9")
        self.press("F9")
        self.see("Clean   F9")
        self.press("F9")
        self.see("PASS", "DUST")

        self.press("ctrl+f")
        self.see("Faults of the next units")
        self.scan("dead-dot")
        self.see("Next unit: dead-dot, spot")
        self.scan("DOT")
        self.see("FAIL", "DOT", "Dead dot at…", "The camera’s picture")


if __name__ == "__main__":
    unittest.main()
