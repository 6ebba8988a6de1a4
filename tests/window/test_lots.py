"""Lots through the window, on the virtual bench."""

import unittest

from driver import WindowTest

BRIEF = "format: 1\nname: brief\nsteps:\n  - {name: look, check: cosmetic}\n"
HISTORY = "lot,supplier,module,size,date,major_defectives,minor_defectives\n"


class Lots(WindowTest):
    def scan_label(self, *fields):
        """As a keyboard scanner types it."""
        self.type("]d1[)>")
        self.press("ctrl+asciicircum", "0", "6")
        for field in fields:
            self.press("ctrl+bracketright")
            self.type(field)
        self.press("ctrl+asciicircum", "ctrl+d", "Return", "Return")

    def wait_for(self, sql, rows):
        self.until(lambda: self.query(sql) == rows, f"found {rows}")

    def test_from_a_label_to_a_rejection_that_stops_sampling(self):
        (self.folder / "past.csv").write_text(
            HISTORY + "".join(f"H{day},Acme,BC1602L,500,2025-01-0{day},9,0\n" for day in range(1, 7)))
        self.cli("lot", "import", self.folder / "past.csv", "--virtual")
        self.open("--virtual", "--fast")
        self.press("ctrl+4")
        self.scan_label("1PLC2041", "1TA", "Q2", "1VAcme")
        self.see("The label is for another part: LC2041, not BC1602L")
        self.scan_label("1PBC1602LYPLEH", "1TA", "Q2", "9D2641", "1VAcme")
        self.press("F9")
        self.see("Lot A: OPEN", "2 × BC1602L from Acme · date code 2641", "tightened", "normal")
        self.press("F9")
        self.see("Lot A", "2 units to go")
        self.inject("db3-open")
        self.scan("A1")
        self.see("Lot A: REJECTED")
        self.assertEqual(self.query("SELECT lot, sequence FROM runs"), [("A", "incoming")])
        self.press("ctrl+4")
        self.tap("Reason")
        self.type("line repaired")
        self.tap("Resume sampling")
        self.wait_for("SELECT class, approval, decided_by, reason FROM lot_approvals",
                      [("major", "resume", "Trainee", "line repaired")])

    def test_an_acceptance(self):
        (self.folder / "brief.yaml").write_text(BRIEF)
        self.cli("lot", "open", "A", "--label", "{pm:BC1602L,qty:1}", "--virtual")
        self.cli("test", "BC1602L", "A0", "--lot", "A", "--virtual", "--fault", "empty-socket")
        self.open("--virtual", "--fast", "--lot", "A", "--sequence", self.folder / "brief.yaml")
        self.scan("A1")
        self.see("Clean   F9")
        self.press("F9")
        self.see("Lot A: ACCEPTED", "1 unit was not counted")
        self.press("ctrl+4")
        self.see("A0 · Not counted: its test was not completed")
        self.tap("Accept")  # with no reason, which takes the focus
        self.type("sample is good")
        self.press("Tab", "Return")
        self.wait_for("SELECT disposition, decided_by, reason FROM lot_dispositions",
                      [("accept", "Trainee", "sample is good")])


if __name__ == "__main__":
    unittest.main()
