"""The window in Chinese on a PC with no Chinese locale, and the records that it leaves there."""

import configparser
import gettext
import subprocess
import unittest

from driver import BIN, WindowTest

BRIEF = ("format: 1\nname: brief\nsteps:\n  - {name: idd, check: idd, on_failure: stop}\n"
         "  - {name: all-on, check: visual, pattern: all-on}\n")


class Languages(WindowTest):
    def setUp(self):
        super().setUp()
        self.sequence = self.folder / "brief.yaml"
        self.sequence.write_text(BRIEF)

    def inject_fault(self, fault):
        self.press("ctrl+f")
        self.see("後續產品的故障")
        self.scan(fault)
        self.see(f"下一片：{fault}")

    def test_chinese_on_a_german_desktop_leaves_plain_records(self):
        subprocess.run(["localedef", "-i", "de_DE", "-f", "UTF-8", self.folder / "de_DE.UTF-8"], check=True)
        self.environment.update(LOCPATH=str(self.folder), LC_ALL="de_DE.UTF-8", LANGUAGE="de")
        self.open("--virtual", "--fast", "--language", "zh_TW", "--sequence", self.sequence,
                  showing="請掃描序號")
        self.scan("A")
        self.see("全顯", "所有點都顯示，且深淺一致。")
        self.press("F9")
        self.see("合格 PASS", "電源電流")
        self.scan("B")
        self.see("面板應顯示")
        self.press("F12")
        self.see("請點一下不良的位置…")
        self.press("F3")
        self.see("不良 FAIL", "缺橫線（全顯畫面）")
        self.inject_fault("high-idd")
        self.scan("C")
        self.see("Idd 電流過大：電源電流…")
        self.cli("test", "BC1602L", "C", "--virtual", "--sequence", self.sequence, "--fault", "high-idd")
        diagnoses = [text for text, in self.query("SELECT diagnosis FROM verdicts ORDER BY run")]
        self.assertEqual(diagnoses[:2], [None, "dead row (pattern all-on)"])
        for text in diagnoses[2:]:
            self.assertRegex(text, r"^Idd high: idd \d+\.\d+ mA$")
        self.assertEqual(self.query("SELECT DISTINCT operator FROM runs WHERE number < 4"), [("Trainee",)])

        self.press("ctrl+6")
        self.see("不良原因柏拉圖")
        self.tap("匯出")
        self.until(lambda: any(node.getRoleName() == "menu item" for _, node in self.nodes()), "saw the menu")
        self.press("Return")
        self.save("^匯出測試紀錄$")
        self.see("已將 4 筆測試匯出至…")
        exported = next(self.folder.glob("*.csv")).read_bytes()
        self.environment["LC_ALL"] = "C"
        self.cli("export", "--virtual", "--format", "csv", "-o", self.folder / "plain.csv")
        self.assertEqual(exported, (self.folder / "plain.csv").read_bytes())

    def test_the_choice_is_remembered(self):
        self.environment["LC_ALL"] = "C"
        self.open("--virtual")
        self.press("ctrl+3")
        self.see("Chinese is model-translated…")
        self.tap("Language · 語言 · 语言")
        self.see("简体中文")
        self.press("End", "Return")
        self.see("中文由 AI 模型翻译…")
        self.press("ctrl+q")
        self.wait_for_exit()
        settings = configparser.ConfigParser()
        settings.read(self.folder / "lcdstation/window.ini")
        self.assertEqual(settings["window"]["language"], "zh_CN")
        self.assertIn("示例：", self.ask("--help").stdout)
        self.assertIn("Example:", self.ask("--language=en", "--help").stdout)

    def ask(self, *arguments):
        return subprocess.run([BIN / "lcdstation-ui", *arguments], env=self.environment,
                              capture_output=True, encoding="utf-8")

    def test_verdicts_cannot_be_mistaken(self):
        for language, error in (("zh_TW", "機台異常 ERROR"), ("zh_CN", "设备异常 ERROR")):
            catalogue = gettext.translation("lcdstation", BIN.parent / "share/locale", [language])
            self.assertEqual([catalogue.gettext(word) for word in ("PASS", "FAIL", "STATION ERROR", "Good", "Bad")],
                             ["合格 PASS", "不良 FAIL", error, "正常 OK", "不良 NG"])

    def test_options(self):
        self.assertEqual(self.ask("--version").stdout.split()[1:], self.cli("--version").stdout.split()[-1:])
        refused = self.ask("--language", "tlh")
        self.assertEqual((refused.returncode, refused.stderr),
                         (2, "lcdstation-ui: --language takes en, zh_TW, zh_CN or system\n"))
        self.environment.update(LC_ALL="zh_HK.UTF-8", LANGUAGE="")
        self.assertIn("範例：", self.ask("--help").stdout)


if __name__ == "__main__":
    unittest.main()
