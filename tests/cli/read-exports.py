"""Reads back what test-exports.c wrote into the folder that is its argument."""

import csv
import json
import os
import re
import struct
import sys
from collections import Counter
from datetime import datetime, timedelta
from pathlib import Path
from urllib.parse import unquote

import openpyxl
from openpyxl.utils.escape import unescape

SERIALS = ["=1+1", "-5", "@x", "AB/12", "007", "序列-1", "'=1", "_x0041_", "<r>x</r>",
           'a;=1;"%41', "../up", "序" * 200, "007", "WHOLE", "R"]
VERDICTS = (["pass", "fail", "error", "aborted", "incomplete"] * 3)[:13] + ["pass", "pass"]
NOTE = 'bell\a, "quoted"\r\n_x0041\x01'
# Of the run WHOLE, whose light meter alone was calibrated.
CALIBRATIONS = {"luminance": "valid", "idd": "uncalibrated", "vop": "uncalibrated", "exec_time": None}

# The fields of each STDF V4 record in the notation of `struct`, with S for Cn.
LAYOUTS = {
    (0, 10): ("FAR", "BB"), (1, 10): ("MIR", "IIBcccHcSSSSS"), (1, 20): ("MRR", "I"),
    (1, 30): ("PCR", "BBIIII"), (1, 40): ("HBR", "BBHIcS"), (5, 10): ("PIR", "BB"),
    (5, 20): ("PRR", "BBBHHHhhISS"), (15, 10): ("PTR", "IBBBBfSSBbbbffS"), (50, 30): ("DTR", "S"),
}


def same(actual, expected):
    assert actual == expected, f"{actual!r} is not {expected!r}"


def load(path):
    return json.loads(Path(path).read_text("utf-8"))


def measurements(run, arrays=("superseded_steps", "steps")):
    return [m for array in arrays for step in run[array] for m in step["measurements"]]


def check_provenance(rows):
    whole = {row["measurement"]: row["calibration"] or None for row in rows if row["serial"] == "WHOLE"}
    same({name: whole[name] for name in CALIBRATIONS}, CALIBRATIONS)
    same([(row["method"], row["inspector"] or None, int(row["station_warnings"]))
          for row in (rows[0], rows[3], rows[5])],
         [("automatic", "camera", 0), ("typed", "operator", 1), ("automatic", None, 0)])


def read_csv(path):
    assert Path(path).read_bytes().startswith(b"\xef\xbb\xbfserial,")
    with open(path, encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file, strict=True))


def check_csv(path, runs):
    rows = read_csv(path)
    expected = [(run, m) for run in runs for m in measurements(run) or [{}]]
    same(len(rows), len(expected))
    for row, (run, m) in zip(rows, expected):
        assert not any(re.search(r"(^|;)[=+\-@]", row[name]) for name in ("serial", "note"))
        same(re.sub(r"(^|[;\n])'(?='*[=+\-@\t\r])", r"\1", row["serial"]), run["serial"])
        same(float(row["value"]) if row["value"] else None, m.get("value"))
        same((row["note"], row["outcome"]), (m.get("note") or "", m.get("outcome", "")))
        same(row["virtual"], "true")
        for name in ("started", "verdict", "settled_verdict", "purpose"):
            same(row[name], run[name])
    same((rows[3]["min"], rows[3]["limit_source"], rows[-1]["reviewed_by"]), ("-12", "house", "Ana"))
    check_provenance(rows)


def read_table(book, name):
    rows = []
    for sheet in book:
        if sheet.title.startswith(name):
            same((sheet.freeze_panes, sheet.auto_filter.ref), ("B2", sheet.dimensions))
            assert all(cell.data_type != "f" for row in sheet.rows for cell in row)
            header, *body = sheet.values
            rows += [dict(zip(header, row)) for row in body]
    return rows


def check_xlsx(path, runs):
    book = openpyxl.load_workbook(path)
    rows = read_table(book, "Runs")
    same([unescape(row["serial"]) for row in rows], SERIALS)
    same([row["settled_verdict"] for row in rows], VERDICTS)
    same((rows[1]["idd (mA)"], rows[1]["vee (V)"], rows[1]["virtual"]), (1.5, -7.25, True))
    assert abs(rows[0]["started"] - datetime(2023, 11, 14, 22, 13, 20)) < timedelta(seconds=1)
    rows = read_table(book, "Measurements")
    same([(row["run_id"], row["value"]) for row in rows],
         [(run["id"], m["value"]) for run in runs for m in measurements(run)])
    same(unescape(rows[3]["note"]), NOTE)
    check_provenance(rows)


def check_openhtf(path, runs):
    names = os.listdir(path)
    assert all(re.fullmatch(r"VIRTUAL_[\w-]{1,120}\.json", name, re.ASCII) for name in names)
    by_id = {r["metadata"]["id"]: r for r in (load(f"{path}/{name}") for name in names)}
    records = [by_id[run["id"]] for run in runs]
    same([record["dut_id"] for record in records], SERIALS)
    same([record["outcome"] for record in records],
         [verdict.replace("incomplete", "error").upper() for verdict in VERDICTS])
    same([phase["outcome"] for phase in records[1]["phases"]], ["SKIP", "FAIL"])
    found = records[1]["phases"][1]["measurements"]
    same((found["idd"]["validators"], found["idd"]["units"]["code"]), (["x <= 3"], "4K"))
    same((found["vee"]["validators"], found["vee"]["measured_value"]), (["-12 <= x <= -8"], -7.25))
    same((found["vee#2"]["outcome"], "measured_value" in found["vee#2"]), ("UNSET", False))
    same(records[-1]["metadata"]["review"]["by"], "Ana")
    same([record["metadata"]["inspector"] for record in records[:3]], ["camera", "operator", None])
    same((found["idd"]["method"], found["vee"]["method"]), ("automatic", "typed"))
    whole = {name: m for phase in records[-2]["phases"] for name, m in phase["measurements"].items()}
    same({name: whole[name]["calibration"] for name in CALIBRATIONS}, CALIBRATIONS)


def read_stdf(path):
    data, records = Path(path).read_bytes(), []
    while data:
        length, *kind = struct.unpack_from("<HBB", data)
        body, data = data[4:4 + length], data[4 + length:]
        name, layout = LAYOUTS[tuple(kind)]
        fields = []
        for code in layout:
            size = 1 + body[0] if code == "S" else struct.calcsize("<" + code)
            fields.append(body[1:size].decode("ascii") if code == "S"
                          else struct.unpack_from("<" + code, body)[0])
            body = body[size:]
        same(body, b"")
        records.append((name, fields))
    order = "".join(name for name, _ in records)
    assert re.fullmatch("FARMIR(PIR(PTR(DTR)?)*PRR(DTR)*)*(HBR)*PCRMRR", order), order
    file = {name: [f for n, f in records if n == name] for name, _ in LAYOUTS.values()}
    file["remarks"] = [(test[6], remark[0]) for (first, test), (second, remark)
                       in zip(records, records[1:]) if (first, second) == ("PTR", "DTR")]
    return file


def check_stdf(path, runs):
    file = read_stdf(path)
    parts, tests = file["PRR"], file["PTR"]
    same((file["FAR"], file["MIR"][0][8], file["MIR"][0][11]),
         ([[2, 4]], "MIXED", "lcdstation VIRTUAL"))
    overflow = "".join(text.removeprefix("PART_ID+") for text, in file["DTR"]
                       if not text.startswith("METHOD="))
    same([unquote(overflow if "%~" in part[9] else part[9]) for part in parts], SERIALS)
    flags = {"pass": 0, "fail": 8, "error": 28, "aborted": 28, "incomplete": 24}
    same([part[2] for part in parts], [flags[v] + (i == 12) for i, v in enumerate(VERDICTS)])
    same([part[3] for part in parts], [len(measurements(run, ["steps"])) for run in runs])
    same(sum(part[3] for part in parts), len(tests))
    same({row[2]: row[3] for row in file["HBR"]}, Counter(part[4] for part in parts))
    same({row[2] for row in file["HBR"] if row[4] == b"P"}, {1, 11})
    same(file["PCR"][0][2:], [15, 1, 5, 5])
    same(tests[0][3:], [0, 0xC0, 1.5, "supply/idd", "", 0x4E, 0, 0, 0, 0, 3, "mA"])
    same(tests[2][3:7], [0x80, 0xC8, -7.25, "supply/vee [house limits]"])
    same(file["remarks"][0], ("supply/vee [house limits]", "METHOD=typed"))
    same((tests[2][8], tests[2][12:], tests[3][3]), (0x0E, [-12, -8, "V"], 0x52))
    same([parts[i][10].partition(";verdict=")[2] for i in (1, 2, -2)],
         ["fail;inspector=operator;warnings=1;lot=L1", "error;lot=L2",
          "pass;inspector=virtual;calibrated=1/8"])
    numbers = {test[6]: test[0] for test in tests}
    same(len(set(numbers.values())), len(numbers))
    lot = read_stdf("lot.STDF")
    same((lot["MIR"][0][8:10], len(lot["PRR"])), (["L1", "BC1602L"], 2))
    assert all(numbers[test[6]] == test[0] for test in lot["PTR"])


def main():
    os.chdir(sys.argv[1])
    runs = load("all.json")["runs"]
    same([(run["serial"], run["settled_verdict"]) for run in runs], list(zip(SERIALS, VERDICTS)))
    same([runs[-2]], load("history.json")["runs"])
    same(load("german.json")["runs"], runs)
    for name in ("all", "german"):
        check_csv(f"{name}.csv", runs)
        check_xlsx(f"{name}.xlsx", runs)
        check_openhtf(f"{name}.openhtf", runs)
        check_stdf(f"{name}.stdf", runs)
    same(openpyxl.load_workbook("german.xlsx")["Runs 3"].max_row, 2)
    same((load("none.json"), read_csv("none.csv"), os.listdir("none.openhtf")), ({"runs": []}, [], []))
    same(read_table(openpyxl.load_workbook("none.xlsx"), ""), [])
    same(read_stdf("none.stdf")["PCR"][0][2:], [0, 0, 0, 0])


main()
