"""xlat records: the fields, and the options that say how each side writes them."""
from harness import CommandTest, needs_native

TO_ASCII = "records -f ibm037 -t latin1"
TO_EBCDIC = "records -f latin1 -t ibm037"


class FieldsTest(CommandTest):
    def test_every_format_there_and_back(self):
        layout = "--format AA,2,A,AB,3,U,AC,3,P,AD,3,B,AE,4,F,AF,4,G,AG,2,X."
        self.assert_converts(f"{TO_ASCII} {layout}",
                             "C1C2 F1F2D3 00315F 010203 FFFFFFFB 41480000 C1C2",
                             "4142 313273 00315C 030201 FBFFFFFF 00009040 C1C2",
                             back=f"{TO_EBCDIC} {layout}")

    def test_values(self):
        for options, data, expected in [
            ("AA,2,P.", "123A 123B 123C 123D 123E 123F", "123C 123D 123C 123D 123C 123C"),
            ("AA,2,U.", "F1A3 F1B3 F1C3 F1D3 F1E3 F1F3", "3133 3173 3133 3173 3133 3133"),
            ("AA,4,F.", "40404041", "41404040"),
            ("AA,2,B,AB,4,G. --to-order big", "0102 C13C0000", "0102 C0700000"),
            ("AA,2,B,AB,4,G. --from-order LITTLE --from-float ieee", "0102 0000803F",
             "0102 0000803F"),
            ("AA,4,G. --to-order big", "42010000 B80480CC 21100000 60FFFFFF 2E000000",
             "3F800000 AC901980 00200000 7F7FFFFF 00000000"),
            ("AA,8,G. --to-order big", "4180000000000004 418000000000000C",
             "4020000000000000 4020000000000002"),
            ("AA,4,G,AB,8,G. --to-float vax-d", "41100000 C128000000000000",
             "80400000 20C1000000000000"),
            ("AA,8,G. --to-float vax-g", "4110000000000000", "1040000000000000"),
            ("AA,4,G. --to-float ibm", "41100000", "00001041"),
            ("\"AA,1,A,'a,b',2X,AIC,1,B,AI1-2,2,B.\"", "C1 818283 4040 02 0102 0304",
             "41 818283 2020 02 0201 0403"),
            ("AA,6,W.", "0041 00C4 0020", "41 C384 202020"),
            ("AA,4,W. --from-wide utf-8 --to-wide utf-16le", "C384 2020", "C400 2000"),
        ]:
            with self.subTest(options):
                self.assert_converts(f"{TO_ASCII} --format {options}", data, expected)

    def test_signs_bypass_a_national_page(self):
        self.assert_converts("records -f ibm273 -t latin1 --format AA,2,U,AB,2,U,AC,1,A.",
                             "F1C0 F1D0 C0", "3130 3170 E4")

    def test_plus_sign(self):
        for option, expected in [("", "F1F2F0 120F"), ("--plus-sign f", "F1F2F0 120F"),
                                 ("--plus-sign c", "F1F2C0 120C")]:
            self.assert_converts(f"{TO_EBCDIC} --format AA,3,U,AB,2,P. {option}", "313230 120C",
                                 expected)

    def test_a_table_gives_the_sides(self):
        layout = "--format AA,1,A,AB,2,U,AC,2,B,AD,2,W."
        for table in ("--table adabas", "--adatrt"):
            self.assert_converts(f"records {table} {layout}", "C1 F1D2 0102 0041",
                                 "41 3172 0201 4120", back=f"records {table} --reverse {layout}")
        self.assert_converts("records --table adabas --client ascii --format AA,2,U,AB,2,B.",
                             "3172 0102", "3172 0102")

    def test_a_bad_field_names_its_place(self):
        for layout, data, *says in [
            ("AA,1,A,AB,3,P.", "C1 00001C C2 404040", "record 2: field AB: offset 5", "52"),
            ("AA,4,U.", "F940F0F0", "record 1: field AA", "F9 40 F0 F0"),
            ("AA,4,G.", "61100001", "record 1: field AA", "response 55"),
        ]:
            self.assert_fails(f"{TO_ASCII} --format {layout}", data, 1, "standard input", *says)
        self.assert_fails(f"{TO_EBCDIC} --format AA,4,G.", "0000C07F", 1, "field AA", "55")

    def test_a_fault_far_into_a_file(self):
        good = bytes.fromhex("00070000 C1001C") * 100_000
        self.write("in", good + bytes.fromhex("00070000 C14040") + good)
        args = f"{TO_ASCII} --format AA,1,A,AB,2,P. --framing rdw"
        result = self.assert_fails(f"{args} in", b"", 1,
                                   "in: record 100001: field AB: offset 700005")
        self.assertEqual(result.stdout, good.replace(b"\xC1", b"A"))
        kept = self.write("out", "as it was")
        self.assert_fails(f"{args} --skip 70000 -o out in", b"", 1, "record 100001")
        self.assertEqual(kept.read_text(), "as it was")

    def test_invalid_fields_are_counted(self):
        args = f"{TO_ASCII} --format AA,2,U,AB,2,P. --on-invalid"
        for options, data, expected, message in [
            ("zero", "4040 0000", "3030 000C", "xlat: zeroed 2 invalid fields: AA (1), AB (1)"),
            ("copy", "4040 4040", "2020 4040", "xlat: copied 2 invalid fields: AA (1), AB (1)"),
            ("copy", "F1F2 4040", "3132 4040", "xlat: copied 1 invalid field: AB (1)"),
            ("zero", "F1F2 001C", "3132 001C", ""),
            ("zero -s", "4040 0000", "3030 000C", ""),
        ]:
            result = self.assert_converts(f"{args} {options}", data, expected)
            self.assertEqual(result.stderr.strip(), message)

    def test_empty_numbers_are_pointed_to_and_counted(self):
        args = f"{TO_ASCII} --format AA,2,P,AB,2,U."
        self.assert_fails(args, "001C 4040", 1, "see --on-empty")
        for policy, expected, action in [
            ("keep", "2020 0000 001C 2020", "kept"),
            ("zero", "000C 3030 001C 3030", "zeroed"),
        ]:
            result = self.assert_converts(f"{args} --on-empty {policy}", "4040 0000 001C 4040",
                                          expected)
            self.assertEqual(result.stderr.strip(),
                             f"xlat: {action} 3 empty numbers: AA (1), AB (2)")
        self.assert_fails("records -f ibm273 -t utf-8 --format AA,6,A,AB,3,P. --on-empty zero",
                          "D4D093938599 000000", 1, "field AA")

    def test_overpunches_and_kept_signs(self):
        layout = "--format AA,2,U,AB,2,P."
        self.assert_converts(f"{TO_ASCII} {layout} --to-sign overpunch --plus-sign keep",
                             "F2D0 123F", "327D 123F")
        back = f"records -f latin1 -t ibm037 {layout}"
        self.assert_fails(back, "327D 123C", 1, "see --from-sign")
        self.assert_converts(f"{back} --from-sign overpunch", "327D 123C", "F2D0 123F")

    def test_a_character_that_the_target_lacks(self):
        args = "records -f ibm1140 --format AA,2,A. -t latin1"
        self.assert_fails(args, "C1C2 C19F", 1, "record 2: field AA: offset 3")
        for substitute in (" --substitute", "//TRANSLIT"):
            result = self.assert_converts(args + substitute, "C19F", "411A")
            self.assertIn("substituted 1 character", result.stderr)
        for drop in (" -c", "//IGNORE"):
            self.assert_fails(args + drop, "C1C2", 2, "never drops")

    def test_a_layout_from_a_file_however_it_was_saved(self):
        for encoding in ("ascii", "utf-8-sig", "utf-16"):
            for line_end in ("\n", "\r\n", "\r"):
                self.write("fb", "AA,1,a,\n  AB,2,b.\n".replace("\n", line_end).encode(encoding))
                self.assert_converts(f"{TO_ASCII} --format @fb", "C10102", "410201")

    def test_a_wrong_command_line(self):
        self.write("fb", "AA,1,A,\nAB.\n")
        for options, *says in [
            ("", "--format"),
            ("--format AA,8,A,AB.", "229", "AB"),
            ("--format AA-AC.", "229"),
            ("--format AI1-N,20,A.", "229"),
            ("--format .", "no fields"),
            ("--format AA,1048576,A,AB,1,A.", "1048576"),
            ("--format @fb", "fb: line 2", "229"),
            ("--format @missing", "missing"),
            ("--format AA,1,A. --framing vb", "--framing takes fixed, rdw,", "or none"),
            ("--format AA,1,A. --to-framing vb", "--to-framing"),
            ("--format AA,1,A. --on-invalid skip", "fail, zero or copy"),
            ("--format AA,1,A. --plus-sign d", "c, f or keep"),
            ("--format AA,1,A. --from-order middle", "--from-order"),
            ("--format AA,1,A. --to-float cray", "--to-float"),
            ("--format AA,1,A. --to-wide klingon", "klingon"),
            ("--format AA,1,A. --skip -1", "--skip"),
            ("--format AA,1,A. --count 1e3", "--count"),
            ("--format AA,70000,A. --to-framing rdw-le", "70000", "65531"),
        ]:
            with self.subTest(options):
                self.assert_fails(f"{TO_ASCII} {options}", b"", 2, *says)
        self.assert_fails("records --format AA,1,A.", "C1", 2, "give the conversion")

    @needs_native
    def test_memory_stays_small(self):
        self.assert_streams(f"{TO_ASCII} --format AA,1,A. --to-framing bdw", b"\xC1" * 2**20, 20)
        self.assert_streams(f"{TO_ASCII} --format AA,1048576,A. --framing e4length",
                            bytes.fromhex("00100000") + b"\xC1" * 2**20, 40)

    @needs_native
    def test_memory_stays_small_at_every_limit_at_once(self):
        """Floats of both sizes in turn take the most steps; the file has 4 MiB."""
        fields = "AA65535(65535),4,G,AB65535(65535),8,G," * 32767
        for length in (640 << 10, 2**20):
            self.write("fb", f"{fields}AC,{length - 12 * 32767},A.".ljust(4 << 20))
            self.assert_streams(f"{TO_ASCII} --format @fb", b"\x41" * length, 12)
