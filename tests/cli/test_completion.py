"""Types into an interactive bash that has the completion loaded, and presses Tab."""

import os
import pty
import re
import select
import subprocess
import tempfile
import unittest
from pathlib import Path

BUILD = Path(os.environ["LCD_BUILD"])
SCRIPT = Path(__file__).resolve().parents[2] / "ui/manual/completion.bash"
PATIENCE_S = 60
ALL = "\033*"  # inserts every completion
# Ctrl-T prints the line as it stands, and clears it.
START = rf"""source '{SCRIPT}'
show() {{ printf '<<%s>>' "$READLINE_LINE"; READLINE_LINE=; }}
bind -x '"\C-t": show'
PS1='[ready]'
"""


class Completion(unittest.TestCase):
    def setUp(self) -> None:
        self.home = Path(self.enterContext(tempfile.TemporaryDirectory()))
        (self.home / ".start").write_text(START)
        (self.home / "my defects.csv").touch()
        (self.home / "photos").mkdir()
        (self.home / "photo.png").touch()
        self.terminal, other_end = pty.openpty()
        self.addCleanup(os.close, self.terminal)
        bash = subprocess.Popen(["setsid", "--ctty", "bash", "--rcfile", ".start", "-i"], cwd=self.home,
                                stdin=other_end, stdout=other_end, stderr=other_end,
                                env={"HOME": str(self.home), "PATH": f"{BUILD}/bin:{os.defpath}",
                                     "TERM": "dumb", "INPUTRC": os.devnull,
                                     "ASAN_OPTIONS": "detect_leaks=0"})
        os.close(other_end)
        self.addCleanup(bash.wait)
        self.addCleanup(bash.kill)
        self.read(r"\[(ready)\]")

    def read(self, pattern: str) -> str:
        text = ""
        while not (match := re.search(pattern, text)):
            self.assertTrue(select.select([self.terminal], [], [], PATIENCE_S)[0], text)
            text += os.read(self.terminal, 4096).decode()
        return match[1]

    def type(self, keys: str) -> str:
        os.write(self.terminal, f"{keys}\x14".encode())
        return self.read("<<(.*)>>")

    def expect(self, *cases: str) -> None:
        """In each, | is the Tab, and what follows is what it must add."""
        for case in cases:
            typed, added = case.split("|")
            self.assertEqual(self.type(f"{typed}\t"), typed + added)

    def offers(self, typed: str) -> set[str]:
        return set(self.type(typed + ALL).removeprefix(typed).split())

    def test_commands_and_actions(self) -> None:
        self.expect("lcdstation hi|story ", "lcdstation --db x.db camp|aign ",
                    "lcdstation lot disp|ose ", "lcdstation help campaign im|port-log ",
                    "lcdstation nonsense |")
        self.assertEqual(self.offers("lcdstation show "), {"module", "sequence", "fixture", "dialect"})

    def test_only_an_action_s_own_options(self) -> None:
        self.expect("lcdstation test --seq|uence ", "lcdstation lot open --si|ze ",
                    "lcdstation lot show --si|")
        self.assertEqual(self.offers("lcdstation campaign stop 3f2a "),
                         {"--by", "--db", "--json", "--virtual", "--help"})

    def test_names(self) -> None:
        self.expect("lcdstation test BC16|02L ", "lcdstation test BC1602L:4-|bit ",
                    "lcdstation test BC1602L S --sequence el|ectrical ",
                    "lcdstation test BC1602L S --fixture=bitb|ang ",
                    "lcdstation test BC1602L S --fault db3-o|pen ",
                    "lcdstation campaign run BC1602L vib|ration ",
                    "lcdstation campaign run BC1602L vibration S1 --fault S1:wear|-out ",
                    "lcdstation lot dispose L1 ret|urn ", "lcdstation export --format xl|sx ")

    def test_a_site_s_own_names(self) -> None:
        folder = self.home / ".config/lcdstation/sequences"
        folder.mkdir(parents=True)
        (folder / "night-shift.yaml").touch()
        self.expect("lcdstation show sequence ni|ght-shift ")

    def test_files_only_where_they_belong(self) -> None:
        self.expect(r"lcdstation cosmetic BC1602L my|\ defects.csv ",
                    r"lcdstation history S --db my|\ defects.csv ",
                    "lcdstation history S --save-photos ph|otos/", "lcdstation history my|")

    def test_nothing_typed_is_run_and_no_database_is_made(self) -> None:
        self.expect("lcdstation test '$(touch ran)' S --seq|uence ")
        self.assertCountEqual(os.listdir(self.home), [".start", "my defects.csv", "photos", "photo.png"])

    @unittest.skipUnless(os.environ["LCD_WINDOW"] == "1", "built without the window")
    def test_the_window(self) -> None:
        self.expect("lcdstation-ui --fa|st ", "lcdstation-ui --module BC16|02L ")


if __name__ == "__main__":
    unittest.main()
