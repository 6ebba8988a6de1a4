"""Walks the --help of every command and action, runs its examples, and finds it in the man page."""

import os
import re
import shutil
import struct
import subprocess
import tempfile
import time
import unittest
import zlib
from pathlib import Path

BUILD = Path(os.environ["LCD_BUILD"])
RELEASED = """test history modules faults doctor show decode read cosmetic review plan lot campaign
    report capability control gauge export yield supplier backup sync calibration golden""".split()
EXAMPLE_ID = "3f2a9c1e"

FILES = {
    "defects.csv": "kind,length_mm,width_mm,x_mm,y_mm,zone\nspot,0.1,0.1,,,\n",
    "scratch.csv": "kind,length_mm,width_mm,x_mm,y_mm,zone\nscratch,5,0.07,1,1,A\n",
    "history.csv": "lot,supplier,module,size,date,major_defectives,minor_defectives\n"
                   + "".join(f"H{day},Acme,LC2041,500,2025-01-{day},0,0\n" for day in range(10, 20)),
    "study.csv": "part,operator,value\n"
                 + "".join(f"{part},{name},1.{part}{trial}\n"
                           for part in range(3, 7) for name in "AB" for trial in range(2)),
}
# What every example finds. A command ends with its exit status.
RECORDS = ["test BC1602L SN001 --virtual --trace bus.vcd 0",
           "lot open L2 --module BC1602L --supplier Bolymin --size 1 --virtual 0",
           "test BC1602L SN002 --virtual --sequence incoming --lot L2 0"]
OPEN_LOT = "lot open L1 --module BC1602L --supplier Bolymin --size 500 --virtual 0"
STORAGE = "campaign run BC1602L high-temperature-storage A --virtual --hours 1"
GIVEN = {
    "lot show": [OPEN_LOT],
    "lot dispose": [OPEN_LOT],
    "report lot": [OPEN_LOT],
    "lot approve": ["lot import history.csv --virtual 0"],
    "review": ["test BC1602L SN004 --virtual --sequence incoming --defects scratch.csv 4"],
    "golden check": ["golden store BC1602L GOLD1 --virtual 0"],
    "campaign status": [f"{STORAGE} 0"],
    "campaign plot": [f"{STORAGE} 0"],
    "report campaign": [f"{STORAGE} 0"],
    "campaign resume": [f"{STORAGE} --prepare 4"],
    "campaign stop": [f"{STORAGE} --prepare 4"],
    "campaign record": ["campaign run BC1602L vibration A --virtual --prepare 4"],
    "campaign import-log": [f"{STORAGE} --chamber log 4"],
}
# The examples that do not exit with 0, by a part of their text, and what they say.
ENDINGS = {
    "--fault db3-open": (1, "FAIL"),
    "lot show": (4, "UNDECIDED"),
    "sync --to": (3, "/.s.PGSQL"),  # its server is replaced by an empty folder
    "campaign record": (2, "resume the campaign first"),  # only a real campaign waits for the step
}


def photo() -> bytes:
    """BC0802B at 4 pixels a dot, with a T in each corner cell, as PNG."""
    def is_dark(x: int, y: int) -> bool:
        column, row = x // 4 % 42, y // 4 % 9
        return 0 <= x < 188 and 0 <= y < 68 and column < 5 and row < 7 and (row == 0 or column == 2)

    def chunk(data: bytes) -> bytes:
        return struct.pack(">I", len(data) - 4) + data + struct.pack(">I", zlib.crc32(data))

    rows = b"".join(b"\0" + bytes(0 if is_dark(x - 20, y - 20) else 180 for x in range(228))
                    for y in range(108))
    return (b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR" + struct.pack(">IIB4x", 228, 108, 8))
            + chunk(b"IDAT" + zlib.compress(rows)) + chunk(b"IEND"))


def chamber_log() -> str:
    start = int(time.time()) + 2
    return "Time,Temperature\n" + "".join(
        time.strftime("%F %T,80.0\n", time.gmtime(start + 60 * minute)) for minute in range(30))


def shell(command: str, home: Path, status: int = 0) -> subprocess.CompletedProcess[str]:
    result = subprocess.run(["bash", "-c", command], cwd=home, stdin=subprocess.DEVNULL, check=False,
                            capture_output=True, encoding="utf-8",
                            env={"HOME": str(home), "PATH": f"{BUILD}/bin:{os.defpath}",
                                 "LANG": "C.UTF-8", "ASAN_OPTIONS": "detect_leaks=0"})
    assert result.returncode == status and not re.search("Sanitizer|runtime error", result.stderr), \
        f"{command}: exit status {result.returncode}, not {status}\n{result.stdout}{result.stderr}"
    return result


def prepare(command: str, home: Path) -> str:
    words, status = command.rsplit(" ", 1)
    return shell(f"lcdstation {words}", home, int(status)).stdout


def section(text: str, heading: str) -> str:
    match = re.search(rf"^{heading}:\n((?:  .*\n)+)", text, re.M)
    return match[1] if match else ""


def names(rows: str) -> list[str]:
    return re.findall(r"^  ([a-z][a-z-]*) ", rows, re.M)


def examples(text: str) -> list[str]:
    return [line.strip() for line in re.sub(r"\\\n +", "", section(text, "Examples?")).splitlines()]


def options(text: str) -> list[str]:
    return re.findall(r"^  (?:-\w, )?(--[a-z-]+)", text, re.M)


class Help(unittest.TestCase):
    top: Path
    texts: dict[str, str]  # by topic, such as "lot" or "lot open"

    @classmethod
    def setUpClass(cls) -> None:
        cls.top = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        cls.texts = {}
        topics = names(shell("lcdstation --help", cls.top).stdout.split("\nOptions of")[0])
        for topic in topics:
            result = shell(f"lcdstation {topic} --help", cls.top)
            assert not result.stderr and not os.listdir(cls.top), topic
            cls.texts[topic] = result.stdout
            topics += [f"{topic} {action}" for action in names(section(result.stdout, "Actions"))]

    def leaves(self) -> dict[str, str]:
        return {topic: text for topic, text in self.texts.items() if not section(text, "Actions")}

    def man(self, program: str) -> str:
        result = shell(f"MANWIDTH=80 man --warnings=w -l '{BUILD}/share/man/man1/{program}.1'", self.top)
        self.assertEqual(result.stderr, "")
        self.assertNotRegex(result.stdout, "@[A-Z_]+@")
        return result.stdout

    def test_every_topic_has_usage_and_an_example(self) -> None:
        self.assertLessEqual({*RELEASED, *GIVEN}, set(self.texts))
        for topic, text in self.texts.items():
            with self.subTest(topic):
                self.assertRegex(text, rf"^Usage: lcdstation {topic}\b")
                self.assertLessEqual(max(map(len, text.splitlines())), 80)
                self.assertTrue(examples(text))
                for example in examples(text):
                    self.assertRegex(example, rf"^lcdstation {topic}\b")

    def test_the_options_in_usage_and_examples_are_listed(self) -> None:
        for topic, text in self.leaves().items():
            used = re.findall(r"--[a-z-]+", text.split("\n\n")[0] + section(text, "Examples?"))
            self.assertLessEqual(set(used), {"--virtual", "--json", *options(text)}, topic)

    def test_examples_run(self) -> None:
        records = self.top / "records"
        records.mkdir()
        for name, content in FILES.items():
            (records / name).write_text(content)
        (records / "photo.png").write_bytes(photo())
        for command in RECORDS:
            prepare(command, records)
        for topic, text in self.leaves().items():
            with self.subTest(topic):
                self.run_examples(topic, text, shutil.copytree(records, self.top / topic))

    def run_examples(self, topic: str, text: str, home: Path) -> None:
        said = "".join(prepare(command, home) for command in GIVEN.get(topic, []))
        campaign = re.search(r"\b[0-9a-f]{8}(?=-)", said)
        (home / "log.csv").write_text(chamber_log())
        for example in examples(text):
            command = example.replace(EXAMPLE_ID, campaign[0] if campaign else "none")
            command = re.sub(r"host=\S+", f"host={home}", command)
            status, words = next((end for part, end in ENDINGS.items() if part in example), (0, ""))
            result = shell(command, home, status)
            self.assertIn(words, result.stdout + result.stderr)

    def test_the_man_page_has_every_topic(self) -> None:
        page = self.man("lcdstation")
        for topic, text in self.leaves().items():
            with self.subTest(topic):
                match = re.search(rf"^   {topic}\n((?: {{7}}.*\n|\n)+)", page, re.M)
                assert match
                for part in options(text) + examples(text):
                    self.assertIn(part, " ".join(match[1].split()))

    @unittest.skipUnless(os.environ["LCD_WINDOW"] == "1", "built without the window")
    def test_the_window_s_man_page(self) -> None:
        page = self.man("lcdstation-ui")
        for part in ("--fast", "--module MODULE", "lcdstation-ui --virtual --module BC1602L"):
            self.assertIn(part, page)


if __name__ == "__main__":
    unittest.main()
