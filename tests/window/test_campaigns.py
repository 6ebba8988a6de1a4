"""Reliability campaigns through the window."""

import unittest

from driver import WindowTest


class Campaigns(WindowTest):
    def test_a_drifting_unit_fails_and_a_steady_one_passes(self):
        self.open("--virtual", "--fast", "--module", "BC1602L")
        self.press("ctrl+5")
        self.see("No campaign yet")
        self.press("F2")
        self.see("Minutes between samples", "Pace")
        self.scan("STEADY")
        self.scan("DRIFTS")
        self.scan("STEADY")
        self.see("STEADY is in the list already.", "2 units")
        self.tap("Faults of DRIFTS")
        self.type("current-drift=25")
        self.press("F9")
        self.see("STEADY, PASS", "DRIFTS, FAIL", "✗ +2…")
        self.assertEqual(self.query("SELECT count(*) FROM campaigns"), [(1,)])
        self.tap("Charts")
        self.see("Chart: Supply current")

    def test_a_wait_for_a_log_names_the_command_and_a_short_pass_says_so(self):
        storage = ("campaign", "run", "BC1602L", "high-temperature-storage", "A", "--virtual")
        self.cli(*storage, "--hours", "1")
        self.open("--virtual", "--module", "BC1602L")
        self.press("ctrl+5")
        self.see("The campaign had its own conditions instead of 80 °C, 96 h")
        self.cli(*storage, "--chamber", "log")
        self.tap("High temperature storage, BC1602L, 1 unit, WAITING, Ramp: 0 of 96 h")
        self.see("Import the chamber’s log at a terminal, and then resume: lcdstation…")

    def test_a_real_campaign_is_attended_and_outlives_the_window(self):
        self.plug_in_stand_in("BC1602L")
        self.open("--module", "BC1602L", "--operator", "Ada")
        self.press("ctrl+5", "F2")
        self.see("80 °C, 96 h")
        self.scan("REAL")
        self.press("F9")
        self.see("Ada · incoming · Reliability campaign")
        self.addCleanup(self.cli, "campaign", "stop", self.query("SELECT id FROM campaigns")[0][0])
        self.pass_patterns()
        self.see("Clean   F9")
        self.press("F9")
        self.see("Put the units that passed into the chamber")
        self.press("F9")
        self.see("RUNNING")
        self.press("ctrl+q")
        self.wait_for_exit()
        self.open(showing="Module")
        self.press("ctrl+5")
        self.see("RUNNING")
        self.tap("Stop…")
        self.tap("Stop it")
        self.see("STOPPED")


if __name__ == "__main__":
    unittest.main()
