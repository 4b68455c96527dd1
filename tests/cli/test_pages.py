"""Plain text between single-byte pages."""
from harness import CommandTest, needs_native


class PagesTest(CommandTest):
    def test_variant_characters(self):
        for args, data, expected in [
            ("-f IBM037 -t ISO-8859-1", "BA BB", "5B 5D"),
            ("-f ibm-1047 -t latin1", "AD BD", "5B 5D"),
            ("--from-code=cp500 --to-code=819", "4A 5A", "5B 5D"),
            ("-f 277 -t latin1", "7B 7C 5B", "C6 D8 C5"),
            ("-f ibm1141 -t windows-1252", "9F", "80"),
            ("-f ibm1142 -t iso-8859-15", "5A 9F", "A4 5D"),
            ("-f ibm875 -t iso-8859-7", "6A", "7C"),
            ("-f ibm037 -t latin1", "", ""),
        ]:
            with self.subTest(args):
                self.assert_converts(args, data, expected)

    def test_line_ends(self):
        self.assert_converts("-f ibm1047 -t latin1", "C1 15 C2 25", "41 85 42 0A")
        self.assert_converts("-f ibm1047,swaplfnl -t latin1", "C1 15 C2 25", "41 0A 42 85",
                             back="-f latin1 -t ibm1047,swaplfnl")

    def test_all_bytes_agree_with_python(self):
        data = bytes(range(256)) * 3001
        self.assert_converts("-f ibm037 -t latin1", data, data.decode("cp037").encode("latin1"),
                             back="-f latin1 -t ibm037")

    def test_a_missing_character_is_an_error_with_its_offset(self):
        result = self.assert_fails("-f ibm1140 -t latin1", "C1 C2 9F", 1, "offset 2", "U+20AC")
        self.assertEqual(result.stdout, b"AB")
        self.assert_fails("-f ibm1140 -t latin1", b"\xC1" * 700_000 + b"\x9F", 1, "offset 700000")

    def test_offsets_start_anew_in_each_file(self):
        self.write("one", b"\xC1\xC2")
        self.write("two", b"\xC3\x9F")
        self.assert_fails("-f ibm1140 -t latin1 one two", b"", 1, "two: offset 1")

    def test_dropping(self):
        for args in ("-c -t latin1", "-t latin1//IGNORE", "--discard -t latin1//ignore"):
            with self.subTest(args):
                self.assert_converts(f"-f ibm1140 {args}", "C1 9F C2", "41 42")

    def test_substituting_reports_the_count_unless_silent(self):
        args = "--substitute -f ibm1140 -t latin1"
        self.assertIn("2 characters", self.assert_converts(args, "9F C1 9F", "1A 41 1A").stderr)
        self.assertEqual(self.assert_converts(f"-s {args}", "C1 9F C2", "41 1A 42").stderr, "")
        self.assert_converts("--substitute -f latin1 -t ibm1140", "A4", "3F")

    def test_a_real_substitute_is_no_fault(self):
        result = self.assert_converts("-f ibm1140 -t latin1", "3F 00 FF", "1A 00 9F")
        self.assertEqual(result.stderr, "")

    def test_a_mistyped_page_gets_the_nearest_names(self):
        self.assert_fails("-f ibm9999 -t latin1", "C1", 2, "ibm9999")
        self.assert_fails("-f ibm037 -t latn1", "C1", 2, "latn1", "latin1")

    def test_list(self):
        for flag in ("-l", "--list"):
            self.assertRegex(self.xlat(flag).stdout.decode(), r"ibm273 +EBCDIC +Germany.*cp273")

    @needs_native
    def test_streams_in_little_memory(self):
        self.assert_streams("-f ibm037 -t latin1", b"\xC1" * 2**20, 64)

    def test_public_file(self):
        expected = self.public_file("dalytran.txt").read_bytes().replace(b"\n", b"")
        self.assert_converts(["-f", "ibm037", "-t", "latin1", self.public_file("dalytran.ebc")],
                             b"", expected)
