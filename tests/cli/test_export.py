"""xlat records --as: what is written for each kind of layout, and what is refused."""
import json

from harness import CommandTest, needs_icu, needs_native, needs_posix

EVERY_PICTURE = """01 R.
    05 NM PIC X(3).  05 ZS PIC S9(3).  05 ZU PIC 9(3).  05 ZL PIC S9(3) SIGN LEADING.
    05 ZT PIC S9(2) SIGN TRAILING SEPARATE.  05 PS PIC S9V99 COMP-3.  05 PU PIC 9(3) COMP-3.
    05 BC PIC S9(4) COMP.  05 B5 PIC S9(9) COMP-5.  05 F1 COMP-1.  05 ED PIC Z9.9-."""
TEXT_AND_NUMBER = "01 R. 05 T PIC X(4). 05 N PIC S9V9."
TABLE = """01 R. 05 N PIC 9. 05 T OCCURS 0 TO 3 DEPENDING ON N. 10 P PIC S9(3) COMP-3.
    05 LAST-ONE PIC X."""
KINDS = "01 R. 05 KIND PIC X. 05 WORD PIC X(2). 05 NUMS REDEFINES WORD. 10 N PIC S9(4) COMP-5."
FDT = "1,AA,2,A,DE\n1,AB,2,P,MU,NU\n1,AC,PE\n 2,AD,2,U\n 2,AE,2,F,MU\n1,AF,0,A ; remark\n"
FDT_RECORD = "00180000 C1C2 02 123F 001D 02 F1F2 01 0102 F0D3 00 04C1C2C3"


class ExportTest(CommandTest):
    def args(self, definition, options):
        is_fdt = definition.startswith("1,")
        self.write("d", definition if is_fdt else definition.replace(". ", ".\n"))
        page = "" if "-f " in options or "--table" in options else "-f ibm037"
        return f"records {page} {'--fdt' if is_fdt else '--copybook'} d {options}"

    def check(self, definition, options, data, text):
        return self.assert_converts(self.args(definition, options), data, text.encode())

    def refuse(self, definition, options, data, status, *says):
        return self.assert_fails(self.args(definition, options), data, status, *says)


class ValuesTest(ExportTest):
    def test_every_picture(self):
        data = "C1C2C3 F1F2D3 F0F4F5 D6F7F8 F0F960 125C 123F 0102 FFFFFFFE 41180000 40F34BF560"
        self.check(EVERY_PICTURE, "--as csv", data, "NM,ZS,ZU,ZL,ZT,PS,PU,BC,B5,F1,ED\n"
                   "ABC,-123,45,-678,-9,1.25,123,258,-2,1.5, 3.5-\n")
        self.check(EVERY_PICTURE, "--as jsonl", data,
                   '{"NM":"ABC","ZS":-123,"ZU":45,"ZL":-678,"ZT":-9,"PS":1.25,"PU":123,"BC":258,'
                   '"B5":-2,"F1":1.5,"ED":" 3.5-"}\n')

    def test_a_format_buffer(self):
        self.assert_converts("records -f ibm273 --format AA,6,A,2X,AB1-2,2,P,AC,9,B,AA,4,W. "
                             "--as csv", "D4D093938599 4040 000F 012D 010203040506070809 20AC0020",
                             "AA,AB1,AB2,AC,AA#2\nMüller,0,-12,010203040506070809,€\n".encode())

    def test_a_long_binary_is_the_same_from_either_byte_order(self):
        self.assert_converts("records -f latin1 --format AC,9,B,AD,3,B. --as csv --no-header",
                             "090807060504030201 010001", b"010203040506070809,65537\n")

    def test_quotes_and_escapes(self):
        self.check(TEXT_AND_NUMBER, "--as csv", "C16BC240 F0C5 7FC14040 F0D0 C125C240 4040",
                   'T,N\n"A,B",0.5\n"""A",0.0\n"A\nB",\n')
        self.check(TEXT_AND_NUMBER, "--as jsonl", "7FE02505 4040 0015C100 FFFF",
                   '{"T":"\\"\\\\\\n\\t","N":null}\n{"T":"\\u0000\\u0085A","N":null}\n')

    def test_blanks_may_be_kept(self):
        self.check(TEXT_AND_NUMBER, "--as jsonl --keep-blanks", "C1400040 F0F1",
                   '{"T":"A \\u0000 ","N":0.1}\n')
        self.check("1,AA,0,A,LA,NB\n1,AB,0,A", "--as csv --framing rdw",
                   "000B0000 0004C140 03C140", "AA,AB\nA ,A\n")

    def test_formulas(self):
        data = "7EC1F140 F1D5 60F16B40 F0F0"
        said = self.check(TEXT_AND_NUMBER, "--as csv", data, 'T,N\n=A1,-1.5\n"-1,",0.0\n').stderr
        self.assertRegex(said, r"\Axlat: 2 texts start .* --as excel\n\Z")
        said = self.check(TEXT_AND_NUMBER, "--as excel", data,
                          "\uFEFFT,N\r\n'=A1,-1.5\r\n\"'-1,\",0.0\r\n").stderr
        self.assertEqual(said, "")

    def test_a_formula_behind_low_values(self):
        definition, data = "05 T PIC X(3). 05 W PIC N(2).", "007EC1 0000003D"
        self.check(definition, "--as excel", data, "\uFEFFT,W\r\n'\0=A,'\0=\r\n")
        said = self.check(definition, "--as csv", data, "T,W\n\0=A,\0=\n").stderr
        self.assertIn("2 texts start", said)

    def test_a_lone_empty_cell_is_no_empty_line(self):
        self.check("05 T PIC X.", "--as csv", "C1 40", 'T\nA\n""\n')
        self.check(TABLE.replace("05 N", "05 N PIC 9. 05 FILLER REDEFINES N").replace(
            "10 P", "10 FILLER").replace("LAST-ONE", "FILLER"), "--as csv --framing rdw "
            "--allow-short", "00040000 00060000 F0C1", 'N\n""\n0\n')

    def test_empty_and_invalid_numbers(self):
        data = "C1404040 4040 C2404040 F14B"
        result = self.refuse(TEXT_AND_NUMBER, "--as csv", data, 1, "record 2: field N: offset 10")
        self.assertEqual(result.stdout, b"T,N\nA,\n")
        self.refuse(TEXT_AND_NUMBER, "--as csv --on-empty fail", data, 1, "record 1", "blank")
        said = self.check(TEXT_AND_NUMBER, "--as csv --on-invalid zero --on-empty zero", data,
                          "T,N\nA,0.0\nB,0.0\n").stderr
        self.assertEqual(said, "xlat: zeroed 1 empty number: N (1)\n"
                               "xlat: zeroed 1 invalid field: N (1)\n")
        self.check(TEXT_AND_NUMBER, "--as jsonl --on-invalid copy", data,
                   '{"T":"A","N":null}\n{"T":"B","N":"X\'F14B\'"}\n')

    def test_blanks_beside_digits(self):
        self.check("05 N PIC 9(4).", "-f latin1 --as csv", b"  1212   1  ", "N\n12\n12\n1\n")
        self.refuse("1,AA,4,U", "-f latin1 --as csv", b"  12", 1, "bad digit")
        self.refuse("05 N PIC 9(4).", "-f latin1 --as csv", b" 1 2", 1, "bad digit")
        self.refuse("05 N PIC 9(4).", "-f latin1 --as csv", b"1 2 ", 1, "bad digit")
        self.refuse("05 N PIC 99V99.", "-f latin1 --as csv", b"12  ", 1, "bad digit")

    def test_text_that_is_not_in_its_encoding(self):
        for page in ("utf-8", "ascii"):
            options = f"-f {page} --as jsonl"
            self.refuse("05 T PIC X(3).", options, b"a\xC3 ", 1, "record 1: field T")
        options = "-f utf-8 --as jsonl --on-invalid"
        self.check("05 T PIC X(3).", f"{options} copy", b"a\xC3\xA4a\xC3 ",
                   '{"T":"aä"}\n{"T":"X\'61C320\'"}\n')
        self.check("05 T PIC X(3).", f"{options} zero", b"a\xC3 ", '{"T":""}\n')
        self.check("05 T PIC N(2).", "--as csv --on-invalid copy", "D8000020", "T\nX'D8000020'\n")

    def test_a_table_leads_to_latin_1(self):
        self.write("t", bytes(range(256)).decode("cp273").replace("‾", "¯").encode("latin1"))
        self.check("05 T PIC X(3). 05 N PIC S9.", "--table t --client ebcdic --as csv", "D0C140 D1",
                   "T,N\nüA,-1\n")
        self.refuse("05 T PIC X.", "--table t --client ebcdic --reverse --as csv", "", 2, "EBCDIC")

    def test_unicode(self):
        self.check("05 T PIC X(6). 05 W PIC N(3).", "-f utf-16be --as jsonl",
                   '"\u2028 😀 '.encode("utf-16-be"), '{"T":"\\"\\u2028","W":"😀"}\n')

    @needs_icu
    def test_double_bytes(self):
        self.check("05 T PIC X(8). 05 G PIC G(3).", "-f ibm939 --as csv",
                   "0E45620F7F404000 456245664040 C140404040404040 456200000000",
                   'T,G\n"日""",日本\nA,日\n')
        self.check("05 T PIC X(4).", "-f cp932 --as jsonl", "955C 2020", '{"T":"表"}\n')


class ShapesTest(ExportTest):
    def test_tables(self):
        data = "000A0000 F2 123C 001D C1 00060000 F0 C2"
        self.check(TABLE, "--framing rdw --as csv", data,
                   "N,P_1,P_2,P_3,LAST-ONE\n2,123,-1,,A\n0,,,,B\n")
        self.check(TABLE, "--framing rdw --as csv --max-occurs 2", data,
                   "N,P_1,P_2,LAST-ONE\n2,123,-1,A\n0,,,B\n")
        self.check(TABLE, "--odo padded --as jsonl", "F1 123C FFFF FFFF C1",
                   '{"N":1,"T":[{"P":123}],"LAST-ONE":"A"}\n')
        self.refuse(TABLE, "--framing rdw --as csv --max-occurs 1", data, 1,
                    "record 1: field T: offset 4", "2 occurrences", "--max-occurs")

    def test_short_records(self):
        data = "00070000 F2 123C 00040000"
        self.check(TABLE, "--framing rdw --allow-short --as jsonl", data,
                   '{"N":2,"T":[{"P":123},{"P":null}],"LAST-ONE":null}\n'
                   '{"N":null,"T":[],"LAST-ONE":null}\n')
        self.check(FDT, "--framing rdw --allow-short --as csv --max-occurs 2 --no-header",
                   "000A0000 C1C2 00 02 F1F2", "AB,,,12,,,,,,\n")

    def test_kinds_of_record(self):
        uses = "--use NUMS:KIND=N --use WORD"
        data = "C1C1C2 D50102"
        self.check(KINDS, f"{uses} --as csv", data, "KIND,WORD,N\nA,AB,\nN,,258\n")
        self.check(KINDS, f"{uses} --as csv --only nums", data, "KIND,N\nN,258\n")
        self.check(KINDS, f"{uses} --as jsonl --only WORD", data, '{"KIND":"A","WORD":"AB"}\n')
        self.check("01 A. 05 K PIC X. 01 B. 05 K PIC 9.", "--use A:K=A --use B --as jsonl", "C1F1",
                   '{"A":{"K":"A"}}\n{"B":{"K":1}}\n')
        self.refuse(KINDS, f"{uses} --as csv --only NONE", "", 2, "no item 'NONE'")
        self.refuse(KINDS, "--use WORD --as csv --only NUMS", "", 2, "NUMS", "--use")

    def test_only_the_tables_that_are_written_have_a_bound(self):
        self.check("01 A. 05 K PIC X. 01 B. 05 N PIC 9. 05 T PIC X OCCURS 0 TO 3 DEPENDING N.",
                   "--use A:K=A --use B --only A --max-occurs 1 --framing rdw --as csv",
                   "00070000 F2C1C1 00050000 C1", "K\nA\n")

    def test_equal_names(self):
        definition = """01 R. 05 X PIC 9. 05 A. 10 G. 15 X PIC 9. 05 B. 10 G. 15 x PIC 9.
            05 FILLER. 10 X PIC 9. 05 P PIC 9 OCCURS 2. 05 P_1 PIC 9.
            05 FILLER OCCURS 1. 10 Q PIC 9. 05 FILLER OCCURS 1. 10 FILLER PIC 9."""
        self.check(definition, "-f ascii --as csv", b"123456789",
                   "X,A.G.X,B.G.x,X#2,P_1,P_2,P_1#2,Q_1\n1,2,3,4,5,6,7,8\n")
        self.check(definition, "-f ascii --as jsonl", b"123456789",
                   '{"X":1,"A":{"G":{"X":2}},"B":{"G":{"x":3}},"X#2":4,"P":[5,6],"P_1":7,'
                   '"FILLER":[{"Q":8}]}\n')

    def test_an_fdt(self):
        self.check(FDT, "--framing rdw --as jsonl", FDT_RECORD,
                   '{"AA":"AB","AB":[123,-1],"AC":[{"AD":12,"AE":[258]},{"AD":-3,"AE":[]}],'
                   '"AF":"ABC"}\n')
        self.check(FDT, "--framing rdw --as csv --max-occurs 2", FDT_RECORD,
                   "AA,AB_1,AB_2,AD_1,AE_1_1,AE_1_2,AD_2,AE_2_1,AE_2_2,AF\n"
                   "AB,123,-1,12,258,,-3,,,ABC\n")
        self.refuse(FDT, "--framing rdw --as csv", "", 2, "AB", "--max-occurs")

    def test_the_companions_of_an_fdt_s_values(self):
        self.check("1,AA,2,P,NC\n1,AB,2,A,NV", "--framing rdw --isn --null-indicators --as jsonl",
                   "000E0000 00000102 FFFF000F 01AB", '{"ISN":258,"AA":null,"AB":"01AB"}\n')
        self.check("1,AA,0,A,MU\n1,AB,0,P\n1,AC,0,A,NC",
                   "--framing rdw --null-indicators --as jsonl",
                   "000E0000 02 02C1 01 03012D FFFF01 000A0000 00 01 0000 02C1",
                   '{"AA":["A",""],"AB":-12,"AC":null}\n{"AA":[],"AB":null,"AC":"A"}\n')

    def test_one_header_for_any_number_of_files(self):
        self.write("a", b"\xC1")
        self.check("05 T PIC X.", "--as excel a a", "", "\uFEFFT\r\nA\r\nA\r\n")
        self.check("05 T PIC X.", "--as csv", "", "T\n")
        self.check("05 T PIC X.", "--as csv --skip 1 --count 1 --no-header", "C1C2C3", "B\n")


class LimitsTest(ExportTest):
    def test_misplaced_options(self):
        self.refuse("05 T PIC X.", "-t latin1 --as csv", "", 2, "UTF-8")
        self.refuse("05 T PIC X.", "--as csv --to-framing rdw", "", 2, "--to-framing")
        self.refuse("05 T PIC X.", "-t latin1 --no-header", "", 2, "--as")
        self.refuse("05 FILLER PIC X.", "--as csv", "", 2, "no field")
        self.check("05 T PIC X.", "-t UTF8 --as csv", "C1", "T\nA\n")

    def test_columns(self):
        self.refuse(FDT, "--framing rdw --as csv --max-occurs 300", "", 2, "16384", "--max-occurs")
        self.refuse("05 T PIC X OCCURS 16385.", "--as csv", "", 2, "16384")
        self.check("05 T PIC X OCCURS 65536.", "--as jsonl", b"\xC1" * 65536,
                   '{"T":[' + ",".join(['"A"'] * 65536) + "]}\n")

    def test_a_record_with_many_occurrences(self):
        record = (30000).to_bytes(2, "big") + b"\x02\xC1" * 30000
        result = self.xlat(self.args("1,AA,0,A,MU", "--framing none --count-size 2 --as jsonl"),
                           b"\0\0" + record + b"\0\0" + record)
        self.assertEqual([json.loads(line) for line in result.stdout.splitlines()],
                         [{"AA": []}, {"AA": ["A"] * 30000}] * 2)

    def test_counts_that_multiply_without_bytes(self):
        definition = """01 R. 05 N PIC 999. 05 Z PIC 9. 05 A OCCURS 0 TO 999 DEPENDING N.
            10 B OCCURS 0 TO 999 DEPENDING N. 15 A-LONG-NAME PIC X OCCURS 0 TO 1 DEPENDING Z."""
        result = self.refuse(definition, "-f ascii --framing none --as jsonl", b"00109990", 1,
                             "record 2", "4 MiB")
        self.assertEqual(result.stdout, b'{"N":1,"Z":0,"A":[{"B":[{"A-LONG-NAME":[]}]}]}\n')

    @needs_native
    @needs_posix
    def test_memory(self):
        self.assert_streams(self.args("05 T PIC X(1048576).", "--as jsonl"), b"\x43" * 2**20, 20)
        self.assert_streams(self.args("05 T PIC X(1048576).", "--as jsonl"),
                            b"\x01\xC1" * 2**19, 20)
        for form, count in [("csv", 16384), ("jsonl", 65535)]:
            wide = f"05 G OCCURS {count}. 10 A-NAME-OF-THIRTY-CHARACTERS-XY PIC X."
            self.assert_streams(self.args(wide, f"--as {form}"), b"\xC1" * count, 100)
        self.assert_streams(self.args(TEXT_AND_NUMBER, "--as jsonl"), b"\xF1" * 600000, 50)
