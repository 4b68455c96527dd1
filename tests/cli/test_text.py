"""Plain text: Unicode, and the ways of iconv."""
import os
import shutil
import subprocess
import unittest

from harness import CommandTest, needs_native, needs_posix


class UnicodeTest(CommandTest):
    def test_one_two_and_three_bytes(self):
        self.assert_converts("-f ibm1141 -t utf-8", "C1 4A 9F", "41 C384 E282AC",
                             back="-f utf-8 -t ibm1141")

    def test_ues_keys(self):
        self.assert_converts("-f 297 -t 4091", "51 54 90 B5", "7B 7D 5B 5D")
        self.assert_converts("-f 4095 -t 37", "0041", "C1")

    def test_the_list_has_the_forms_of_unicode(self):
        listed = self.xlat("-l").stdout.decode().split()
        for name in ("utf-8", "utf-16", "utf-16be", "utf-16le"):
            self.assertIn(name, listed)

    def test_utf16(self):
        self.assert_converts("-f ibm1140 -t utf-16be", "C1 9F", "0041 20AC",
                             back="-f utf-16be -t ibm1140")

    def test_a_missing_character_is_named(self):
        self.assert_fails("-f utf-8 -t ibm297", "41 E282AC", 1, "offset 1", "U+20AC")

    def test_malformed_input_is_an_error_even_between_equal_encodings(self):
        for target in ("ibm037", "utf-8"):
            for data in ("41 C3", "41 C181", "41 EDA080"):
                with self.subTest(target=target, data=data):
                    self.assert_fails(f"-f utf-8 -t {target}", data, 1, "offset 1")

    def test_each_file_may_have_a_mark_and_the_output_gets_one(self):
        self.assert_converts("-f utf-8 -t ibm037", "EFBBBF 41", "C1")
        self.write("big", bytes.fromhex("FEFF 0041"))
        self.write("empty", b"")
        self.write("little", bytes.fromhex("FFFE 4200"))
        self.assert_converts("-f utf-16 -t utf-16 empty big empty little", "", "FFFE 4100 4200")

    def test_a_character_does_not_span_two_files(self):
        self.write("one", b"A\xC3")
        self.write("two", b"\x84")
        self.assert_fails("-f utf-8 -t ibm037 one two", "", 1, "one: offset 1")

    def test_characters_across_reads(self):
        text = "aä€" * 300_000
        self.write("in", text)
        self.assert_converts("-f utf-8 -t ibm1140 in", "", text.encode("cp1140"))
        self.assert_converts("-f ibm1140 -t utf-8", b"\x9F" * 600_000, "€".encode() * 600_000)

    def test_a_file_gets_all_that_comes_before_the_end_or_a_fault(self):
        text = "aä€b" * 300_001
        for tail, status in (("", 0), ("я", 1)):
            self.write("in", text + tail)
            with (self.folder / "out").open("wb") as out:
                result = self.xlat("-f utf-8 -t ibm1140 in in", stdout=out)
            self.assertEqual(result.returncode, status)
            self.assertEqual((self.folder / "out").read_bytes(),
                             text.encode("cp1140") * (2 - status))


class IconvTest(CommandTest):
    def test_suffixes_in_any_case_and_order(self):
        for options, expected, says in [
            ("-t latin1//TRANSLIT", "41 1A", "substituted 1 character\n"),
            ("-t latin1//translit//", "41 1A", "substituted"),
            ("-t latin1//Ignore", "41", "dropped 1 character\n"),
            ("-c -t latin1//IGNORE", "41", "dropped"),
            ("--substitute -t latin1//TRANSLIT", "41 1A", "substituted"),
            ("-t 1047,swaplfnl//TRANSLIT", "C1 3F", "substituted"),
        ]:
            with self.subTest(options):
                result = self.assert_converts(f"-f utf-8 {options}", "41 E282AC", expected)
                self.assertIn(says, result.stderr.replace("\r", ""))

    def test_both_substitute_what_is_missing_and_drop_what_is_malformed(self):
        data = "41 E282AC FF 42"
        for options in ("-t latin1//TRANSLIT//IGNORE", "-t latin1//ignore//translit",
                        "-t latin1//IGNORE,TRANSLIT", "-c -t latin1//TRANSLIT"):
            with self.subTest(options):
                result = self.assert_converts(f"-f utf-8 {options}", data, "41 1A 42")
                self.assertIn("substituted or dropped 2 characters", result.stderr)
        self.assert_converts("-c -f utf-8 -t latin1", data, "41 42")
        self.assert_fails("-f utf-8 -t latin1//TRANSLIT", data, 1, "offset 4")

    def test_a_suffix_on_the_source_has_no_effect(self):
        self.assert_converts("-f IBM037// -t UTF-8//", "C1", "41")
        self.assert_fails("-f utf-8//IGNORE -t latin1", "E282AC", 1, "U+20AC")

    def test_wrong_suffixes(self):
        self.assert_fails("-f 37 -t latin1//IGNOR", "", 2, "'//IGNOR'")
        self.assert_fails("--substitute -f 37 -t latin1//IGNORE", "", 2, "exclude")
        self.assert_fails(["-f", "37", "-t", "x" * 1000], "", 2, "unknown code page")

    def test_losses_are_counted_over_all_files(self):
        self.write("euro", "€")
        result = self.assert_converts("-c -f utf-8 -t latin1 euro euro", "", "")
        self.assertIn("dropped 2 characters", result.stderr)

    @needs_posix
    def test_a_missing_encoding_is_the_locales(self):
        ascii_only = {"LC_ALL": "C"}
        self.assert_converts("-f ibm273", "C1", "41", back="-t ibm273", env=ascii_only)
        self.assert_fails("-f ibm273", "C1 4A", 1, "U+00C4", "us-ascii", env=ascii_only)
        self.assert_converts("-f ibm273 -t //TRANSLIT", "4A", "1A", env=ascii_only)

    @needs_native
    @needs_posix
    def test_a_utf8_locale(self):
        self.assert_converts("-f ibm273", "4A", "C384", back="-t ibm273", env={"LC_ALL": "C.UTF-8"})

    @unittest.skipUnless(shutil.which("iconv"), "there is no iconv")
    def test_agrees_with_iconv(self):
        data = bytes(range(256))
        for page in ("IBM037", "IBM500", "IBM1047", "IBM1141"):
            for target in ("UTF-8", "UTF-16LE"):
                with self.subTest(page=page, target=target):
                    args = ["-f", page, "-t", target]
                    peer = subprocess.run(["iconv", *args], input=data, capture_output=True,
                                          env={"PATH": os.environ["PATH"]})
                    if peer.returncode != 0:
                        self.skipTest(f"iconv lacks {page}")
                    self.assert_converts(args, data, peer.stdout)
