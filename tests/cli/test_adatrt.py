"""--adatrt as the host of a text file, or of the exit that is built beside the command."""
import os
import re
import shutil
import subprocess
import unittest

from harness import BUILD, SANITIZED, WINDOWS, CommandTest

EXTENSION = ".dll" if WINDOWS else ".so"
REAL = BUILD / f"adatrt{EXTENSION}"
EXIT = REAL if REAL.exists() else BUILD / f"adatrt-standin{EXTENSION}"
FUNCTION = re.search(r"XLAT_TRT_NAME:\w+=(\w+)", (BUILD / "CMakeCache.txt").read_text("utf-8"))[1]
RULES = """\
100  MVS*    pages ibm273 latin1
*    adacmp  table "my site.txt"
*    adadcu  pages ibm037 latin1
*    PC?     pages ibm850 latin1
"""


class WithoutExitTest(CommandTest):
    def test_unset_or_blank_gives_the_defaults(self):
        self.assert_converts("--adatrt", "C1 4A", "41 C4")
        self.assert_converts("--adatrt", "C1 4A", "41 C4", env={"ADATRT": " "})
        self.assert_converts("--adatrt --client ascii", "C1 4A", "C1 4A")

    def test_a_fall_back_to_the_default_is_reported(self):
        self.write("trt.txt", "ASCII\n8E,C4\n")
        named = {"ADATRT": "trt.txt"}
        self.assertIn("ADATRT is not set", self.xlat("--adatrt").stderr)
        self.assertIn("node adacmp of database 7 with the default table",
                      self.xlat("--adatrt --dbid 7", env=named).stderr)
        for args in ("--adatrt -s", "--adatrt --client ascii"):
            self.assertEqual(self.xlat(args, env=named).stderr, "")

    def test_text_file(self):
        self.write("MY TRT.TXT", "EBCDIC\n4A,5B\nASCII\n8E,C4\n")
        for value in ("MY TRT.TXT", ' "MY TRT.TXT" '):
            self.assert_converts("--adatrt", "4A", "5B", "--adatrt --reverse", {"ADATRT": value})
        self.assert_converts("--adatrt --client ascii", "4A 8E", "4A C4", env={"ADATRT": value})

    def test_failures_stop_the_run(self):
        self.write("bad.txt", "4A,C4\n")
        for value, says in (("bad.txt", "ADATRT: bad.txt: line 1"),
                            ("none.txt", "none.txt: cannot open"),
                            ("bad.txt trt", "a text file has no function"),
                            ("./nowhere.so my_trt", "./nowhere.so: cannot load")):
            result = self.assert_fails("--adatrt", "4A", 2, says, env={"ADATRT": value})
            self.assertEqual(result.stdout, b"")


class ExitTest(CommandTest):
    def setUp(self):
        super().setUp()
        (self.folder / "db 100").mkdir()
        self.library = f"db 100/{EXIT.name}"
        shutil.copy(EXIT, self.folder / self.library)
        self.write("db 100/adatrt.rules", RULES)
        self.write("db 100/my site.txt", "EBCDIC\n4A,21\n")
        self.env = {"ADATRT": f"{self.library} {FUNCTION}"}

    def test_utilities_ask_by_their_own_names(self):
        self.assert_converts("--adatrt", "4A", "21", env=self.env)
        self.assert_converts("--adatrt --reverse", "5B", "BA", env=self.env)

    def test_node_and_database_select(self):
        self.assert_converts("--adatrt --node mvs1 --dbid 100", "63", "5B", env=self.env)
        self.assert_converts("--adatrt --node PC1 --client ascii", "8E", "C4", env=self.env)

    def test_no_table_means_the_default_for_the_client(self):
        self.assert_converts("--adatrt --node mvs1 --dbid 101", "63 C1", "7F 41", env=self.env)
        self.assert_converts("--adatrt --node X --client ascii", "63 C1", "63 C1", env=self.env)

    def test_table_is_for_alphanumeric_fields_alone(self):
        self.assert_converts("records --adatrt --format AA,1,A,AB,1,B,AC,1,P,AD,1,U.",
                             "4A 4A 4A F4", "21 4A 4C 34", env=self.env)

    def test_variable_names_other_rules(self):
        self.write("other.rules", "* * pages ibm500 latin1 ; Ä\r\n".encode("utf-16"))
        self.env["XLAT_TRT_RULES"] = "other.rules"
        self.assert_converts("--adatrt", "4A", "5B", env=self.env)

    def test_rules_as_numbered_cards_in_ebcdic(self):
        lines = ["; ours", "1 * none", "* * pages ibm500 latin1"]
        cards = "".join(f"{line:72}{number:08}" for number, line in enumerate(lines))
        self.write("db 100/adatrt.rules", cards.encode("cp037"))
        self.assert_converts("--adatrt", "4A", "5B", env=self.env)

    def test_folder_and_table_with_names_in_any_script(self):
        self.write("db 100/münchen.txt", "EBCDIC\n4A,22\n")
        self.write("db 100/adatrt.rules", "* * table münchen.txt\n")
        (self.folder / "db 100").rename(self.folder / "東京")
        self.assert_converts("--adatrt", "4A", "22", env={"ADATRT": f"東京/{EXIT.name} {FUNCTION}"})

    @unittest.skipIf(FUNCTION != "trt", "the exit's function has another name")
    def test_value_is_tried_whole_before_it_is_split(self):
        (self.folder / self.library).rename(self.folder / f"{self.library}.1 old")
        self.assert_converts("--adatrt", "4A", "21", env={"ADATRT": f"{self.library}.1 old"})

    def test_bare_name_is_found_in_the_current_folder(self):
        shutil.copy(EXIT, self.folder / f"copy-{EXIT.name}")
        self.write("adatrt.rules", "* * pages ibm500 latin1\n")
        self.assert_converts("--adatrt", "4A", "5B", env={"ADATRT": f"copy-{EXIT.name} {FUNCTION}"})

    def test_failed_init_stops_the_run(self):
        self.write("db 100/adatrt.rules", "\n* * pages ibm273\n")
        self.assert_fails("--adatrt", "4A", 2, "adatrt.rules: line 2:", "TRT_INIT failed",
                          env=self.env)
        os.remove(self.folder / "db 100/adatrt.rules")
        self.assert_fails("--adatrt", "4A", 2, "adatrt.rules: cannot open", env=self.env)

    def test_wrong_library_or_function(self):
        self.assert_fails("--adatrt", "4A", 2, "no function 'nothing'",
                          env={"ADATRT": f"{self.library} nothing"})
        self.write(self.library, "not a library")
        self.assert_fails("--adatrt", "4A", 2, EXIT.name, "cannot load", env=self.env)

    def test_library_for_the_other_header_is_not_loaded(self):
        name = f"./adatrt{'-standin' if EXIT == REAL else ''}{EXTENSION}"
        shutil.copy(EXIT, self.folder / name)
        self.assert_fails("--adatrt", "4A", 2, "XLAT_ADABAS_INCLUDE_DIR", env={"ADATRT": name})


@unittest.skipIf(SANITIZED, "a sanitizer adds symbols and libraries")
class LinkageTest(unittest.TestCase):
    @unittest.skipIf(WINDOWS, "not on Windows")
    def test_shared_object_has_two_functions_and_needs_only_the_c_library(self):
        text = subprocess.check_output(["readelf", "-W", "--dyn-syms", "-d", EXIT], text=True)
        symbols = re.findall(r"(?:GLOBAL|WEAK) +\w+ +(\w+) (\w+)", text)
        self.assertEqual({name for place, name in symbols if place != "UND"},
                         {FUNCTION, "trt_translate"})
        needed = re.findall(r"NEEDED.*\[(\w+)", text)
        self.assertEqual(set(needed) - {"libdl", "ld", "ld64"}, {"libc"})
        ends_or_locks = re.compile(r"_?exit$|abort|__assert|raise|kill|pthread_|mtx_|sem_")
        self.assertEqual([name for _, name in symbols if ends_or_locks.match(name)], [])

    @unittest.skipUnless(WINDOWS, "only on Windows")
    def test_dll_has_two_functions_and_nothing_needs_a_mingw_runtime(self):
        def headers(path):
            return subprocess.check_output(["x86_64-w64-mingw32-objdump", "-p", path], text=True)

        self.assertEqual(set(re.findall(r"^\t\[ *\d+\] (\w+)$", headers(EXIT), re.MULTILINE)),
                         {FUNCTION, "trt_translate"})
        for path in (EXIT, BUILD / "libxlat.dll", BUILD / "xlat.exe"):
            needed = re.findall(r"dll name: (\S+)", headers(path).lower())
            self.assertEqual(set(needed), {"kernel32.dll", "msvcrt.dll"}, path)
