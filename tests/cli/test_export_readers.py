"""Real readers take what xlat records --as writes, and find every value as it was."""
import csv
import io
import json
import shutil
import sqlite3
import subprocess
import unittest

from harness import CommandTest

LENGTHS = (3, 20, 40, 100, 5000)  # each takes its own way through the kernels
PIECES = ['"', '""', ",", "\n", "\r", "\r\n", "\\", '\\"', '","', '"}\n{"', "\x85", "'"]
FORMULAS = "=+-@\t\r"
TEXTS = ([f"a{chr(code)}b" for code in range(256)] + [chr(code) for code in range(256)] +
         [before + piece + after for piece in PIECES for before in ("", "x") for after in ("", "y")]
         + ["\0" * nuls + start + "1+1" for start in FORMULAS for nuls in (0, 1, 70)]
         + ["", " a", '=",', "\0a="])


def rows_of(texts):
    return [[text[:length].rstrip(" \0") for length in LENGTHS] for text in texts]


class ReadersTest(CommandTest):
    def export(self, form, texts=TEXTS):
        self.write("c", "".join(f"05 T{length} PIC X({length}).\n" for length in LENGTHS))
        data = "".join(text[:length].ljust(length) for text in texts for length in LENGTHS)
        result = self.xlat(f"records -f ibm037 --copybook c --as {form}", data.encode("cp037"))
        self.assertEqual(result.returncode, 0, result.stderr)
        return result.stdout

    def read_csv(self, text):
        # Before Python 3.11 the reader refuses NUL.
        rows = csv.reader(io.StringIO(text.replace("\0", "\u2400"), newline=""), strict=True)
        self.assertEqual(next(rows), [f"T{length}" for length in LENGTHS])
        return [[cell.replace("\u2400", "\0") for cell in row] for row in rows]

    def test_python_reads_csv(self):
        self.assertEqual(self.read_csv(self.export("csv").decode()), rows_of(TEXTS))

    def test_no_cell_for_excel_is_a_formula(self):
        guarded = [["'" * cell.lstrip("\0").startswith(tuple(FORMULAS)) + cell for cell in row]
                   for row in rows_of(TEXTS)]
        self.assertEqual(self.read_csv(self.export("excel").decode("utf-8-sig")), guarded)

    def test_python_reads_json(self):
        lines = self.export("jsonl").decode().splitlines()
        self.assertEqual([list(json.loads(line).values()) for line in lines], rows_of(TEXTS))

    @unittest.skipUnless(shutil.which("jq"), "jq is not installed")
    def test_jq(self):
        read = subprocess.run(["jq", "-c", "[.[] | explode]"], input=self.export("jsonl"),
                              stdout=subprocess.PIPE, check=True).stdout
        rows = [["".join(map(chr, cell)) for cell in json.loads(line)]
                for line in read.splitlines()]
        self.assertEqual(rows, rows_of(TEXTS))

    @unittest.skipUnless(shutil.which("sqlite3"), "sqlite3 is not installed")
    def test_sqlite(self):
        texts = [text for text in TEXTS if "\0" not in text]  # its import ends a text there
        self.write("t.csv", self.export("csv", texts))
        done = subprocess.run(["sqlite3", "db", ".import --csv t.csv t"], cwd=self.folder,
                              capture_output=True, check=True)
        self.assertEqual(done.stderr, b"")
        database = sqlite3.connect(self.folder / "db")
        self.addCleanup(database.close)
        self.assertEqual([list(row) for row in database.execute("select * from t")], rows_of(texts))
