"""The examples of the release in $XLAT_RELEASE, built against its headers, on today's libraries.

.ci/steps/released runs this. The release's own test of its manual does the work, with two changes:
programs link the shared libraries, and the command's messages may be worded differently.
"""
import os
import re
import runpy
import subprocess
import tempfile
import unittest
from pathlib import Path

RELEASE = Path(os.environ["XLAT_RELEASE"])
BUILD = Path(os.environ["XLAT_BUILD"])
SHARED = f"-L{BUILD} -Wl,-rpath,{BUILD} -lxlat-ues -lxlat"
manual = runpy.run_path(str(RELEASE / "tests/docs/test_examples.py"))


class Reader(manual["Reader"]):
    def run(self, command, expected):
        command = re.sub(r'"\$XLAT_BUILD/libxlat(-ues)?\.a"', SHARED, command)
        super().run(command, re.sub(r"^xlat: .*", "xlat: ...", expected, flags=re.MULTILINE))


class ReleasedTest(unittest.TestCase):
    maxDiff = None

    def test_the_manual(self):
        self.assertGreater(len(manual["PAGES"]), 1)
        for page in manual["PAGES"]:
            text = page.read_text(encoding="utf-8")
            with tempfile.TemporaryDirectory() as scratch:
                reader = Reader(self, Path(scratch))
                for block in manual["BLOCK"].finditer(text):
                    line = text.count("\n", 0, block.start("text"))
                    with self.subTest(f"{page.name}:{line}"):
                        reader.follow(block)

    def test_the_programs_outside_the_manual(self):
        for source, said in (("tests/package/consumer/use_xlat.c", "OK"),
                             ("tests/package/consumer/use_ues.c", "OK"),
                             ("examples/speed.c", "GB/s")):
            with self.subTest(source), tempfile.TemporaryDirectory() as scratch:
                program = Path(scratch, "program")
                subprocess.run(["cc", "-O2", "-I", RELEASE / "include", "-o", program,
                                RELEASE / source, *SHARED.split()], check=True)
                self.assertIn(said, subprocess.check_output(program, text=True))

    def test_no_function_is_gone(self):
        for library in ("libxlat", "libxlat-ues"):
            released = (RELEASE / f"tests/package/exports/{library}.txt").read_text().split()
            listing = subprocess.check_output(
                ["nm", "--dynamic", "--defined-only", BUILD / f"{library}.so.1"], text=True)
            self.assertEqual(set(released) - set(listing.split()), set())
