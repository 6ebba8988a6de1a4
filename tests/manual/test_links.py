"""Every link leads to a file and a heading, and every page and picture has a link to it."""
import re
import unittest

from pages import PAGES, ROOT, prose


def anchors(page):
    headings = re.findall(r"^#+ (.*)$", prose(page), re.M)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def links(page):
    for link in re.findall(r"\]\(([^)\s]+)\)", prose(page)):
        if "://" not in link:
            path, _, anchor = link.partition("#")
            yield link, (page.parent / path).resolve() if path else page, anchor


class Links(unittest.TestCase):
    def test_targets_exist(self):
        broken = [
            f"{page.relative_to(ROOT)}: {link}"
            for page in PAGES
            for link, target, anchor in links(page)
            if not target.exists() or (anchor and anchor not in anchors(target))
        ]
        self.assertFalse(broken, "\n".join(broken))

    def test_nothing_is_orphaned(self):
        linked = {target for page in PAGES for _, target, _ in links(page) if target != page}
        files = {path for path in (ROOT / "docs").rglob("*") if path.is_file()}
        self.assertEqual(files - linked, set())


if __name__ == "__main__":
    unittest.main()
