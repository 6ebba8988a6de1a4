"""A database on a network share is never written, and reading it brings a warning."""

import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

PROGRAM = Path(os.environ["LCD_BUILD"]) / "bin/lcdstation"
TEST = ("test", "BC1602L", "SN1", "--virtual", "--sequence", "functional")
# From statfs(2), and from the file systems' sources for those that it does not list.
EXT4, NFS, FUSE, PLAN_9 = 0xEF53, 0x6969, 0x65735546, 0x01021997
NETWORK_KINDS = {"nfs": NFS, "cifs": 0xFF534D42, "smb2": 0xFE534D42}
OTHER_KINDS = {"ceph": 0x00C36400, "openafs": 0x5346414F, "kafs": 0x6B414653, "lustre": 0x0BD00BD0}


class Share(unittest.TestCase):
    def setUp(self) -> None:
        self.home = Path(self.enterContext(tempfile.TemporaryDirectory())).resolve()
        self.folder = self.home / "the share/line-1"
        self.folder.mkdir(parents=True)
        self.database = self.folder / "records.db"

    def run_on(self, magic: int, mounts: str, *words: str) -> subprocess.CompletedProcess[str]:
        """In `mounts`, @ stands for the folder above the database's."""
        table = "/dev/sda1 / ext4 rw 0 0\n" + "".join(f"{line} 0 0\n" for line in mounts.splitlines())
        (self.home / "mounts").write_text(
            table.replace("@", str(self.folder.parent).replace(" ", "\\040")))
        variables = {"LD_PRELOAD": os.environ["LCD_FAKE_SHARE"], "FAKE_FOLDER": str(self.folder),
                     "FAKE_MAGIC": hex(magic), "FAKE_MOUNTS": str(self.home / "mounts"),
                     "ASAN_OPTIONS": "verify_asan_link_order=0", "XDG_CONFIG_HOME": str(self.home)}
        return subprocess.run([PROGRAM, *words, "--db", self.database], env=variables, text=True,
                              stdin=subprocess.DEVNULL, capture_output=True, check=False)

    def assert_refused(self, magic: int, mounts: str = "") -> None:
        before = {file: file.read_bytes() for file in self.folder.iterdir()}
        result = self.run_on(magic, mounts, *TEST, "--json")
        self.assertEqual(result.returncode, 3, result.stderr)
        self.assertRegex(json.loads(result.stdout)["error"],
                         "network share.*local disk.*lcdstation sync.*lcdstation backup")
        self.assertEqual({file: file.read_bytes() for file in self.folder.iterdir()}, before)

    def assert_warned(self, magic: int, mounts: str = "") -> None:
        result = self.run_on(magic, mounts, *TEST)
        self.assertEqual(result.returncode, 0, result.stderr)
        self.assertRegex(result.stderr, "warning: .*network share.*lcdstation sync")

    def assert_accepted(self, magic: int, mounts: str = "") -> None:
        result = self.run_on(magic, mounts, *TEST)
        self.assertEqual(result.returncode, 0, result.stderr)
        self.assertNotIn("network share", result.stderr)

    def test_network_file_systems_are_refused(self) -> None:
        for name, magic in NETWORK_KINDS.items():
            with self.subTest(name):
                self.assert_refused(magic)

    def test_other_shares_get_a_warning(self) -> None:
        for name, magic in OTHER_KINDS.items():
            with self.subTest(name):
                self.assert_warned(magic)

    def test_the_doctor_tells_them_apart(self) -> None:
        for magic, state in ((NFS, "problem"), (OTHER_KINDS["ceph"], "warning"), (EXT4, "ok")):
            findings = json.loads(self.run_on(magic, "", "doctor", "--virtual", "--json").stdout)["findings"]
            self.assertEqual([found["state"] for found in findings if found["subject"] == "records"], [state])

    def test_the_mount_decides_for_fuse_and_9p(self) -> None:
        self.assert_warned(FUSE, "server:/qa @ fuse.sshfs rw")
        self.assert_warned(FUSE, "gvfsd-fuse @ fuse.gvfsd-fuse rw")
        self.assert_warned(FUSE, "https://files.example/qa @ fuse rw")
        self.assert_warned(FUSE, "/dev/sdb1 @ fuseblk rw\nserver:/qa @ fuse.sshfs rw")
        self.assert_warned(PLAN_9, "host @ 9p rw,trans=virtio")
        self.assert_accepted(PLAN_9, "none @ 9p rw,trans=fd,rfdno=4,wfdno=4")
        self.assert_accepted(FUSE, "server:/qa @ fuse.sshfs rw\n/dev/sdb1 @/line-1 fuseblk rw")
        self.assert_accepted(FUSE, "/dev/sdb1 @ fuseblk rw\nserver:/qa @/line fuse.sshfs rw")

    def test_reading_works_with_one_warning(self) -> None:
        self.assert_accepted(EXT4)
        local = self.run_on(EXT4, "", "history", "SN1", "--json")
        remote = self.run_on(NFS, "", "history", "SN1", "--json")
        self.assertEqual((local.returncode, local.stderr), (0, ""))
        self.assertEqual((remote.returncode, remote.stdout), (0, local.stdout))
        self.assertEqual(len(json.loads(remote.stdout)["runs"]), 1)
        self.assertRegex(remote.stderr, r"\Alcdstation: warning: .*share.*lcdstation sync.*\n\Z")
        self.assert_refused(NFS)


if __name__ == "__main__":
    unittest.main()
