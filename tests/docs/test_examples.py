"""Runs the examples of the manual.

Each page runs from top to bottom in a scratch folder that holds a copy of examples/data, with xlat
on PATH and $XLAT_SOURCE and $XLAT_BUILD set.

- A `console` block has lines `$ command`, each followed by its output; `...` matches anything.
  A command that fails must show its message.
- A `c` block is a whole program. A `text` block right after it is its output.
- `<!-- file: NAME -->` before a block writes the block to that file instead.
- `<!-- needs: icu -->` before a block skips it in a build without ICU.
- `sh` blocks build or install the project itself, which the steps in .ci do.
"""
import os
import re
import shutil
import subprocess
import tempfile
import textwrap
import unittest
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("XLAT_BUILD", SOURCE / "build/dev")).resolve()
HAVE_ICU = os.environ.get("XLAT_HAVE_ICU", "1") == "1"
PAGES = [SOURCE / "README.md", *sorted(SOURCE.glob("docs/*.md"))]

BLOCK = re.compile(r"""
    (?P<marks>(?:^\ *<!--.*-->\n+)*)
    ^\ *```(?P<language>\w*)\n(?P<text>(?:.*\n)*?)\ *```\n
    (?:(?=\n*\ *```text\n(?P<output>(?:.*\n)*?)\ *```\n))?""", re.MULTILINE | re.VERBOSE)
COMMAND = re.compile(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", re.MULTILINE)


class Reader:
    """Follows one page. Variables, the folder and $? carry over from one command to the next."""

    def __init__(self, test, scratch):
        self.test = test
        self.folder = Path(shutil.copytree(SOURCE / "examples/data", scratch / "work"))
        self.state = scratch / "state"
        self.state.touch()
        self.status = 0

    def run(self, command, expected):
        script = (f"source {self.state}; trap '(declare -px; echo cd $PWD) >{self.state}' EXIT\n"
                  f"set -o pipefail; (exit {self.status})\n{command}")
        env = {"PATH": f"{BUILD}:{os.environ['PATH']}", "HOME": str(self.state.parent),
               "LC_ALL": "C.UTF-8", "XLAT_SOURCE": str(SOURCE), "XLAT_BUILD": str(BUILD)}
        result = subprocess.run(["bash", "-c", script], cwd=self.folder, env=env, timeout=300,
                                stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                                stderr=subprocess.STDOUT, encoding="utf-8", errors="replace")
        self.status = result.returncode
        shown, expected = (re.sub(r" +$", "", text, flags=re.MULTILINE).rstrip("\n")
                           for text in (result.stdout, expected))
        if not re.fullmatch(re.escape(expected).replace(r"\.\.\.", ".*"), shown, re.DOTALL):
            self.test.assertEqual(shown, expected, command)
        if not expected.strip("."):
            self.test.assertEqual(self.status, 0, f"{command}\n{shown}")

    def run_program(self, text, expected):
        (self.folder / "example.c").write_text(text, encoding="utf-8")
        ues = '"$XLAT_BUILD/libxlat-ues.a" -licui18n -licuuc' if "xlat/ues.h" in text else ""
        self.run(f"{os.environ.get('CC', 'cc')} -std=c11 -Wall -Wextra -Werror -o example example.c"
                 f' -I "$XLAT_SOURCE/include" {ues} "$XLAT_BUILD/libxlat.a" -ldl', "")
        self.run("./example", expected)
        self.test.assertEqual(self.status, 0)

    def follow(self, block):
        text = textwrap.dedent(block["text"])
        file = re.search(r"file: (\S+)", block["marks"])
        if "needs: icu" in block["marks"] and not HAVE_ICU:
            self.test.skipTest("built without ICU")
        elif file:
            (self.folder / file[1]).write_text(text, encoding="utf-8")
        elif block["language"] == "c":
            self.run_program(text, textwrap.dedent(block["output"] or ""))
        elif block["language"] == "console":
            self.test.assertTrue(text.startswith("$ "), text)
            for command, expected in COMMAND.findall(text):
                self.run(command, expected)


class ManualTest(unittest.TestCase):
    maxDiff = None

    def test_examples(self):
        for page in PAGES:
            text = page.read_text(encoding="utf-8")
            with tempfile.TemporaryDirectory() as scratch:
                reader = Reader(self, Path(scratch))
                for block in BLOCK.finditer(text):
                    line = text.count("\n", 0, block.start("text"))
                    with self.subTest(f"{page.name}:{line}"):
                        reader.follow(block)

    def test_links_lead_somewhere(self):
        for page in PAGES:
            for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)",
                                           BLOCK.sub("", page.read_text(encoding="utf-8"))):
                with self.subTest(f"{page.name}: {path}#{anchor}"):
                    target = page.parent / path if path else page
                    self.assertTrue(target.exists())
                    if anchor:
                        headings = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.MULTILINE)
                        self.assertIn(anchor, [re.sub(r"[^\w -]", "", heading).lower()
                                               .replace(" ", "-") for heading in headings])
