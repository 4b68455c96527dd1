"""What programs are built against: the headers, the sonames and the exported symbols.

A name in exports/ is permanent. Add a new function there; removing one takes a new soname.
"""
import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

HERE = Path(__file__).resolve().parent
INCLUDE = HERE.parents[1] / "include"
BUILD = Path(os.environ.get("XLAT_BUILD", HERE.parents[1] / "build/dev"))
HEADERS = sorted(INCLUDE.glob("xlat/*.h"))
STRICT = ["-Wall", "-Wextra", "-Wpedantic", "-Wconversion", "-Wundef", "-Werror", "-fsyntax-only"]


def output_of(*command):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def defined_symbols(*arguments):
    lines = output_of("nm", "--defined-only", "--extern-only", *arguments).splitlines()
    return {words[2] for words in map(str.split, lines) if len(words) == 3}


class HeaderTest(unittest.TestCase):
    def compile_each_alone(self, *compiler):
        self.assertIn(INCLUDE / "xlat/xlat.h", HEADERS)
        for header in HEADERS:
            with self.subTest(header.name):
                result = subprocess.run([*compiler, *STRICT, "-I", INCLUDE, "-"], text=True,
                                        input=f"#include <xlat/{header.name}>\n" * 2,
                                        capture_output=True)
                self.assertEqual(result.returncode, 0, result.stderr)

    def test_c11(self):
        self.compile_each_alone(os.environ.get("CC", "cc"), "-xc", "-std=c11")

    @unittest.skipUnless(shutil.which("c++"), "no C++ compiler")
    def test_cxx(self):
        for standard in ("c++11", "c++20"):
            self.compile_each_alone("c++", "-xc++", f"-std={standard}")

    def test_functions_have_c_linkage_and_macros_a_prefix(self):
        for header in HEADERS:
            text = header.read_text(encoding="utf-8")
            self.assertIn('extern "C" {', text, header.name)
            for macro in re.findall(r"^#\s*define (\w+)", text, re.MULTILINE):
                replaces = "|^iconv(_t|_open|_close)?$" if header.name == "iconv.h" else ""
                self.assertRegex(macro, "^XLAT_" + replaces)


class LibraryTest(unittest.TestCase):
    maxDiff = None

    def check(self, name, headers):
        shared = BUILD / f"{name}.so"
        listed = set((HERE / "exports" / f"{name}.txt").read_text().split())
        self.assertEqual(defined_symbols("--dynamic", shared), listed)
        text = "".join(header.read_text(encoding="utf-8") for header in headers)
        declared = re.findall(r"^XLAT\w*_API\s[^(]*?(\w+)\(", text, re.MULTILINE)
        self.assertEqual(set(declared), listed)

        static = defined_symbols(BUILD / f"{name}.a")
        self.assertLessEqual(listed, static)
        self.assertEqual([symbol for symbol in static if not symbol.startswith("xlat_")], [])

        relocated = re.findall(r"J\w*MP_SLOT +(\w+)", output_of("objdump", "-R", shared))
        self.assertEqual(listed.intersection(relocated), set())

        dynamic = output_of("objdump", "--private-headers", shared)
        self.assertEqual(re.findall(r"SONAME +(\S+)", dynamic), [f"{name}.so.1"])
        return set(re.findall(r"NEEDED +(lib[\w-]+)", dynamic)) - {"libc", "libdl", "libpthread"}

    def test_libxlat(self):
        needed = self.check("libxlat", [header for header in HEADERS if header.name != "ues.h"])
        self.assertEqual(needed, set())

    @unittest.skipUnless(os.environ.get("XLAT_HAVE_ICU", "1") == "1", "built without ICU")
    def test_libxlat_ues(self):
        needed = self.check("libxlat-ues", [INCLUDE / "xlat/ues.h"])
        self.assertEqual(needed - {"libicudata"}, {"libxlat", "libicuuc", "libicui18n"})


class StaticLinkTest(unittest.TestCase):
    def linked_for(self, *functions):
        """What a plain link, with no removal of unused sections, takes from libxlat.a."""
        with tempfile.NamedTemporaryFile() as linked:
            output_of(os.environ.get("CC", "cc"), "-r", "-nostdlib", "-o", linked.name,
                      *(f"-Wl,-u,{function}" for function in functions), BUILD / "libxlat.a")
            return defined_symbols(linked.name)

    def test_the_byte_map_brings_no_other_kernels(self):
        def operations(*functions):
            return {name[5:-7] for name in self.linked_for(*functions) if name.endswith("_scalar")}

        header = (INCLUDE / "xlat/xlat.h").read_text(encoding="utf-8")
        functions = re.findall(r"^XLAT_API\s[^(]*?(\w+)\(", header, re.MULTILINE)
        self.assertEqual(operations(*functions), {"bytes", "map_bytes", "find"})
        self.assertGreater(operations("xlat_plan_convert", "xlat_plan_create"), {"text", "records"})
