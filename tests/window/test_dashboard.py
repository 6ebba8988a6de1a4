"""The dashboard, reports and exports through the window, on the virtual bench."""

import csv
import subprocess
import unittest

from driver import WindowTest

BRIEF = "format: 1\nname: brief\nsteps:\n  - {name: bus, check: bus}\n"


class Dashboard(WindowTest):
    def run_unit(self, serial, lot, *faults):
        done = self.cli("test", "BC1602L", serial, "--virtual", "--lot", lot,
                        "--sequence", self.folder / "brief.yaml", *(f"--fault={each}" for each in faults))
        self.assertEqual(done.returncode, 1 if faults else 0, done.stdout + done.stderr)

    def test_known_yields_a_report_and_an_export(self):
        (self.folder / "brief.yaml").write_text(BRIEF)
        self.open("--virtual", "--fast")
        self.press("ctrl+6")
        self.see("Nothing has been tested yet")
        self.run_unit("A", "L1")
        self.run_unit("B", "L1", "db3-open")
        self.run_unit("B", "L1")
        self.run_unit("C", "L2", "db3-open")
        self.run_unit("AB/12", "L1")
        self.see("Units: 4", "First-pass yield: 50.0 %", "Final yield: 75.0 %", "Runs not counted: 0",
                 "Pareto of causes", "p chart")
        self.tap("Only this lot")
        self.type("L1")
        self.see("Units: 3", "First-pass yield: 66.7 %", "Final yield: 100.0 %")

        self.tap("Export")
        self.until(lambda: any(node.getRoleName() == "menu item" for _, node in self.nodes()), "saw the menu")
        self.press("Return")
        self.save("^Export the runs$")
        self.see("Exported 4 runs to virtual-runs-L1-…")
        with open(next(self.folder.glob("*.csv")), encoding="utf-8-sig") as table:
            self.assertEqual({row["serial"] for row in csv.DictReader(table)}, {"A", "B", "AB/12"})

        self.press("ctrl+2")
        self.tap("Report…")
        self.save("^Save the unit")
        report = self.folder / "virtual-unit-AB_12.pdf"
        self.until(report.exists, "saved the report")
        self.assertIn("AB/12", subprocess.check_output(["pdftotext", report, "-"], text=True))


if __name__ == "__main__":
    unittest.main()
