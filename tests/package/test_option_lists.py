"""The man page, the completion and --help know every option of the command, and no other."""
import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
XLAT = Path(os.environ.get("XLAT_BUILD", SOURCE / "build/dev")).resolve() / "xlat"
MAN_PAGE = SOURCE / "packaging/xlat.1"
OPTIONS_C = (SOURCE / "src/cli/options.c").read_text()

SPECS = re.findall(r"""\{"([\w-]+)", (?:'(\w)'|0), [\w |]+, (FLAG|VALUE)\(""",
                   OPTIONS_C)
COMMANDS = [[], *([name] for name in re.findall(r'\{COMMAND_\w+, "(\w+)"\}', OPTIONS_C))]
LONG = {f"--{name}" for name, _, _ in SPECS}
SHORT = {f"-{letter}" for _, letter, _ in SPECS if letter}
VALUED = {f"--{name}" for name, _, kind in SPECS if kind == "VALUE"}


def run(*command, **options):
    return subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, text=True,
                          **options)


def options_in(text):
    return set(re.findall(r"(?<![\w-])(?:--[a-z][a-z-]*|-[A-Za-z]\b)", text))


def choices():
    """The words that each option takes, as the command lists them when it refuses another."""
    found = {}
    with tempfile.TemporaryDirectory() as folder:
        for option in VALUED:
            command = ["records", "--format", "AA,1,A"]
            said = run(XLAT, *command, "--table", "adabas", option, "?", cwd=folder).stderr
            if listed := re.search(r" takes (.* or .*), not '\?'", said):
                found[option] = re.split(", | or ", listed[1])
    assert {"--as", "--client", "--framing", "--to-float"} <= found.keys()
    return found


def taken_by(command):
    taken = {option for option in LONG
             if run(XLAT, *command, "--help", option, "1").returncode == 0}
    if command == ["records"]:
        taken.remove("--discard")  # known there only to say why it is refused
    return taken


class HelpTest(unittest.TestCase):
    def test_each_subcommand_shows_the_options_that_it_takes(self):
        for command in COMMANDS:
            taken = taken_by(command)
            taken |= {f"-{letter}" for name, letter, _ in SPECS if letter and f"--{name}" in taken}
            self.assertEqual(options_in(run(XLAT, *command, "--help").stdout), taken, command)

    def test_it_fits_a_terminal(self):
        for command in COMMANDS:
            lines = run(XLAT, *command, "--help").stdout.splitlines()
            self.assertEqual([line for line in lines if len(line) >= 80], [])


class ManPageTest(unittest.TestCase):
    def setUp(self):
        self.text = MAN_PAGE.read_text().replace("\\-", "-")

    def test_each_option_has_an_entry(self):
        tags = re.findall(r"^\.TP.*\n(.*)", self.text, re.MULTILINE)
        self.assertEqual(options_in(" ".join(tags)), LONG | SHORT)
        self.assertEqual(options_in(self.text), LONG | SHORT)
        words = set(re.findall(r"[\w-]+", " ".join(tags)))
        for option, values in choices().items():
            self.assertLessEqual(set(values), words, option)

    @unittest.skipUnless(shutil.which("groff"), "no groff")
    def test_it_renders_without_a_warning(self):
        result = run("groff", "-man", "-ww", "-Tutf8", "-z", MAN_PAGE)
        self.assertEqual((result.returncode, result.stderr), (0, ""))


class CompletionTest(unittest.TestCase):
    def complete(self, *words):
        script = ('source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _xlat "$1"; '
                  'for word in "${COMPREPLY[@]}"; do echo "$word"; done')
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "a file").touch()
            Path(folder, "sub").mkdir()
            result = run("bash", "-c", script, SOURCE / "packaging/xlat.bash", XLAT, *words,
                         cwd=folder)
        self.assertEqual(result.stderr, "")
        return result.stdout.splitlines()

    def test_each_subcommand_is_offered_the_options_that_it_takes(self):
        for command in COMMANDS:
            self.assertEqual(set(self.complete(*command, "-")), taken_by(command), command)

    def test_values(self):
        for option, values in choices().items():
            self.assertEqual(self.complete("records", option, ""), values)
        self.assertEqual(self.complete("records", "--plus-sign", "="), ["c", "f", "keep"])
        self.assertEqual(self.complete("records", "--framing", "=", "n"), ["newline", "none"])
        self.assertEqual(self.complete("records", "--skip", ""), [])
        self.assertEqual(self.complete("table", "export", "--as", ""), ["txt", "bin", "c", "asm"])

    def test_pages(self):
        pages = self.complete("-f", "")
        self.assertLessEqual({"ibm037", "iso-8859-1", "utf-8"}, set(pages))
        self.assertEqual([page for page in pages if page != page.lower() and "_" not in page], [])
        self.assertNotIn("cp37", pages)
        self.assertEqual(self.complete("-f", "IBM273"), ["ibm273"])
        self.assertEqual(self.complete("-t", "cp273"), ["cp273"])
        self.assertIn("latin1", self.complete("-t", "lat"))
        self.assertEqual(self.complete("-f", "1047,s"), ["1047,swaplfnl"])
        self.assertEqual(self.complete("-f", "latin1,"), [])

    def test_subcommands_and_files(self):
        self.assertCountEqual(self.complete(""),
                              ["records", "layout", "table", "kernels", "a file", "sub"])
        self.assertEqual(self.complete("table", "e"), ["export"])
        self.assertEqual(self.complete("table", "show", ""), [])
        self.assertEqual(self.complete("--table", "a"), ["adabas", "adabas-printed", "a file"])
        self.assertEqual(self.complete("records", "--allow-short", "a"), ["a file"])
        self.assertCountEqual(self.complete("records", "--format", "@"), ["@a\\ file", "@sub/"])
        for sign in ("@", "=@"):
            self.assertEqual(self.complete("records", "--format", sign, "a"), ["@a\\ file"])
