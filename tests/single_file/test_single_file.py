"""What xlat.c compiles to, and what scripts/single-file does when the sources change."""
import os
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
SITE = Path(os.environ.get("XLAT_SITE", SOURCE / "build/dev/tests/single_file/site"))


def output_of(*command):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def symbols(*arguments):
    return {line.split()[-1] for line in output_of("nm", *arguments).splitlines()}


class ObjectTest(unittest.TestCase):
    def test_it_has_the_whole_header_and_no_name_without_the_prefix(self):
        header = (SITE / "xlat.h").read_text(encoding="utf-8")
        declared = set(re.findall(r"^XLAT_API\s[^(]*?(\w+)\(", header, re.MULTILINE))
        defined = symbols("--defined-only", "--extern-only", SITE / "xlat.o")
        self.assertIn("xlat_set_find", declared)
        self.assertLessEqual(declared, defined)
        self.assertEqual([name for name in defined if not name.startswith("xlat_")], [])

    def test_it_needs_little_of_the_c_library(self):
        needed = symbols("--undefined-only", SITE / "xlat.o")
        self.assertEqual({name for name in needed if not re.match("_|mem|str|bcmp", name)},
                         {"calloc", "malloc", "free", "getenv"})

    def test_it_is_under_48_kb(self):
        self.assertLess(int(output_of("size", SITE / "xlat.o").splitlines()[1].split()[0]), 48000)

    def test_a_shared_object_exports_only_its_own_names(self):
        self.assertEqual(symbols("--dynamic", "--defined-only", SITE / "site.so"),
                         {"trt", "site_to_server", "site_to_client"})


class GeneratorTest(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.root = Path(scratch.name)
        for folder in ("scripts", "cmake", "include", "src"):
            shutil.copytree(SOURCE / folder, self.root / folder)
        shutil.copy(SOURCE / "LICENSE", self.root)

    def generate(self, folder="out"):
        return subprocess.run([sys.executable, "scripts/single-file", folder], cwd=self.root,
                              capture_output=True, text=True)

    def append(self, path, text):
        with open(self.root / path, "a", encoding="utf-8") as file:
            file.write(text + "\n")

    def test_it_follows_a_call_into_a_new_file(self):
        self.append("src/base/new.c", "int xlat_new(void)\n{\n    return 7;\n}")
        self.append("src/base/version.c", "static void *const caller = xlat_new;")
        self.assertEqual(self.generate().stderr, "")
        self.assertIn("int xlat_new(void)", (self.root / "out/xlat.c").read_text(encoding="utf-8"))

    def test_it_refuses_what_it_cannot_translate(self):
        path = self.root / "src/avx2/find.c"
        original = path.read_text(encoding="utf-8")
        place = "src/avx2/find.c:%d" % (original.count("\n") + 1)
        for added, message in (
                ("static simde_float32 x;", f"{place}: no native name is known for simde_float32"),
                ("#ifdef __GFNI__\n#endif", f"{place}: cannot tell whether __GFNI__"),
                ("#if SIMDE_VERSION > 1\n#endif", f"{place}: cannot tell whether SIMDE_VERSION"),
                ("#if (defined(__BMI2__) || A) && B\n#endif", f"{place}: cannot decide"),
                ("#include <simde/wasm/simd128.h>", f"{place}: <simde/wasm/simd128.h> would not"),
                ("#include <xlat/pages.h>", f"{place}: <xlat/pages.h> would not be there"),
                ('#include "avx2/gone.h"', "src/avx2/gone.h: no such file"),
                ('#ifdef A\n#include "sse/simd.h"\n#endif', "sse/simd.h under a condition"),
                ("DEFINE_LOOP(find)", "cannot tell what this declares: DEFINE_LOOP(find)")):
            with self.subTest(added):
                path.write_text(f"{original}{added}\n", encoding="utf-8")
                result = self.generate()
                self.assertIn(message, result.stderr)
                self.assertEqual(result.returncode, 1)
                self.assertFalse((self.root / "out").exists())

    def test_it_names_a_folder_that_it_cannot_make(self):
        result = self.generate("LICENSE/out")
        self.assertEqual(result.stderr, "single-file: LICENSE/out: Not a directory\n")
        self.assertEqual(result.returncode, 1)
