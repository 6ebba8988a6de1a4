"""Reads the Markdown pages of the README and the manual."""
import re
import textwrap
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
BLOCK = re.compile(r"^((?: *<!-- \w+: [^\n]* -->\n)*) *```(\w*)\n(.*?)^ *```$", re.M | re.S)


@dataclass
class Block:
    line: int
    language: str
    text: str
    notes: list[tuple[str, str]]  # from the lines `<!-- KEY: VALUE -->` just above it

    def noted(self, key: str) -> list[str]:
        return [value for name, value in self.notes if name == key]


def blocks(page: Path) -> list[Block]:
    text = page.read_text(encoding="utf-8")
    return [
        Block(text.count("\n", 0, match.start(3)) + 1, match[2], textwrap.dedent(match[3]),
              re.findall(r"<!-- (\w+): (.*) -->", match[1]))
        for match in BLOCK.finditer(text)
    ]


def prose(page: Path) -> str:
    return BLOCK.sub("", page.read_text(encoding="utf-8"))
