"""Installs the build, moves the result, and uses it there as an ordinary user."""

import json
import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any

SOURCE = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ["LCD_BUILD"])
DATA = {"modules": "sequences", "sequences": "sequences", "fixtures": "station", "dialects": "station"}
PREFIX = "/opt/line 1"
NOBODY: dict[str, Any] = {"user": 65534, "group": 65534, "extra_groups": []} if os.geteuid() == 0 else {}
TEST = ("test", "BC1602L", "SN1", "--virtual", "--inspector", "virtual")


def runs_programs(folder: str) -> bool:
    return not os.statvfs(folder).f_flag & os.ST_NOEXEC


class Installed(unittest.TestCase):
    top: Path
    prefix: Path

    @classmethod
    def setUpClass(cls) -> None:
        os.umask(0o022)
        parent = next(filter(runs_programs, ["/tmp", "/var/tmp", tempfile.gettempdir()]))
        cls.top = Path(cls.enterClassContext(tempfile.TemporaryDirectory(dir=parent))).resolve()
        cls.top.chmod(0o755)
        # Naming the component spares install_manifest.txt, which lists a real installation.
        subprocess.run([os.environ["LCD_CMAKE"], "--install", BUILD, "--prefix", PREFIX,
                        "--component", "Unspecified"], check=True, stdout=subprocess.DEVNULL,
                       env={**os.environ, "DESTDIR": str(cls.top / "staged")})
        cls.prefix = Path(f"{cls.top}/staged{PREFIX}").rename(cls.top / "moved")
        (cls.top / "link").symlink_to(cls.prefix / "bin/lcdstation")

    def setUp(self) -> None:
        self.home = Path(tempfile.mkdtemp(dir=self.top))
        self.home.chmod(0o777)
        self.site = self.home / ".config/lcdstation"
        self.wrapper: list[str] = []

    def call(self, status: int, *words: str) -> Any:
        # A wrapper's namespace is made by the test's own user.
        result = subprocess.run([*self.wrapper, self.top / "link", *words, "--json"], cwd=self.home,
                                env={"HOME": str(self.home), "PATH": os.defpath,
                                     "ASAN_OPTIONS": "detect_leaks=0"},
                                stdin=subprocess.DEVNULL, capture_output=True, text=True,
                                check=False, **({} if self.wrapper else NOBODY))
        self.assertEqual(result.returncode, status, result.stdout + result.stderr)
        return json.loads(result.stdout)

    def copy(self, name: str, site: Path) -> Path:
        (site / name).parent.mkdir(parents=True, exist_ok=True)
        return Path(shutil.copy(self.prefix / "share/lcdstation" / name, site / name))

    def test_a_unit_passes_on_the_installed_files(self) -> None:
        run = self.call(0, *TEST)
        self.assertEqual(run["verdict"], "pass")
        self.assertEqual({Path(file["path"]).parent for file in run["files"]},
                         {self.prefix / "share/lcdstation" / folder
                          for folder in ("modules", "sequences", "fixtures")})
        self.call(0, "report", "unit", "SN1", "--virtual", "-o", "SN1.pdf")
        self.assertEqual((self.home / "SN1.pdf").read_bytes()[:5], b"%PDF-")

    def test_everything_is_installed(self) -> None:
        for folder, layer in DATA.items():
            self.assertCountEqual(os.listdir(self.prefix / "share/lcdstation" / folder),
                                  os.listdir(SOURCE / layer / "data" / folder))
        for name in ("lib/udev/rules.d/60-lcdstation.rules", "share/doc/lcdstation/docs/install.md"):
            self.assertTrue((self.prefix / name).is_file(), name)
        for name in ("bin/lcdstation-ui", "share/applications/org.lcdstation.Station.desktop",
                     "share/icons/hicolor/scalable/apps/org.lcdstation.Station.svg"):
            self.assertEqual((self.prefix / name).is_file(), os.environ["LCD_WINDOW"] == "1", name)
        self.assertEqual([file for file in (self.top / "staged").rglob("*") if file.is_file()], [])

    def test_units_start_the_installed_program(self) -> None:
        for name in ("campaign@", "campaigns", "sync"):
            unit = (self.prefix / f"share/systemd/user/lcdstation-{name}.service").read_text()
            self.assertIn(f'\nExecStart="{PREFIX}/bin/lcdstation" ', unit)

    def test_nothing_refers_to_the_checkout(self) -> None:
        for file in self.prefix.rglob("*"):
            self.assertFalse(file.is_symlink(), file)
            if file.parent.name == "bin":  # whose assertions and debugging data name their sources
                self.assertNotRegex(subprocess.check_output(["readelf", "-d", file], text=True),
                                    "RPATH|RUNPATH")
            elif file.is_file():
                for folder in (SOURCE, BUILD):
                    self.assertNotRegex(file.read_bytes().decode("latin-1"),
                                        rf"(?<![\w.]){re.escape(str(folder))}/", file)

    def test_a_site_s_limit_replaces_the_shipped_one(self) -> None:
        module = self.copy("modules/BC1602L.yaml", self.site)
        self.assertEqual(self.call(0, "show", "module", "BC1602L")["path"], str(module))
        module.write_text(module.read_text().replace("max: 3.0 mA", "max: 2.5 mA", 1))
        run = self.call(0, "test", "BC1602L", "SN1", "--virtual", "--sequence", "electrical")
        self.assertEqual({value["max"] for step in run["steps"] for value in step["measurements"]
                          if value["name"] == "idd"}, {2.5})

    def test_files_that_others_name_are_replaced_too(self) -> None:
        names = ("modules/generic-16x2.yaml", "sequences/functional.yaml", "dialects/rigol-dp832.yaml")
        for name in names:
            self.copy(name, self.site).write_text("format: 1\nname: [\n")
        for name, words in zip(names, (("module", "generic-20x4"), ("sequence", "functional-visual"),
                                       ("fixture", "ft232h-bench"))):
            self.assertIn(str(self.site / name), self.call(2, "show", *words)["error"])
            (self.site / name).unlink()
            self.call(0, "show", *words)

    def test_a_site_folder_out_of_reach_is_not_passed_over(self) -> None:
        self.copy("modules/BC1602L.yaml", self.site)
        for folder in (self.site / "modules", self.site):
            folder.chmod(0)
            self.assertIn(str(folder), self.call(2, *TEST)["error"])
            folder.chmod(0o755)
            shutil.rmtree(folder)
            folder.symlink_to(self.home / "not mounted")
            self.assertIn(str(folder), self.call(2, *TEST)["error"])
            folder.unlink()

    def test_etc_ranks_between_the_user_s_and_the_shipped(self) -> None:
        etc = self.home / "etc"
        etc.mkdir()
        self.wrapper = ["unshare", "--map-root-user", "--mount", "sh", "-c",
                        'mount --bind "$0" /etc && exec "$@"', str(etc)]
        if subprocess.run([*self.wrapper, "true"], capture_output=True, check=False).returncode != 0:
            self.skipTest("this machine allows no mount namespace")
        for role, name in (("module", "LC2041"), ("sequence", "electrical"), ("fixture", "ft232h")):
            file = f"{role}s/{name}.yaml"
            self.copy(file, etc / "lcdstation")
            self.assertEqual(self.call(0, "show", role, name)["path"], f"/etc/lcdstation/{file}")
            own = self.copy(file, self.site)
            self.assertEqual(self.call(0, "show", role, name)["path"], str(own))


if __name__ == "__main__":
    unittest.main()
