"""Double-byte pages, Arabic and wide fields, and what a build without ICU says of them."""
import unittest

from harness import HAVE_ICU, CommandTest, needs_icu, needs_native


def records(source, target, layout, options=""):
    return f"records -f {source} -t {target} --format {layout} {options}"


@needs_icu
class DoubleByteTest(CommandTest):
    def test_shift_out_and_in(self):
        self.assert_converts("-f ibm939 -t utf-8", "C1 0E 4481 4482 0F C2", "41 E38182 E38184 42",
                             back="-f utf-8 -t ibm939")

    def test_half_a_character(self):
        self.assert_fails("-f ibm939 -t utf-8", "C1 0E 44", 1, "offset 2")

    def test_the_shift_lasts_across_reads_but_not_across_files(self):
        self.write("long", b"\x0E" + b"\x44\x81" * 300_000)
        self.write("short", b"\xC1\xC2")
        self.assert_converts("-f 939 -t utf-8 long short", "", ("あ" * 300_000 + "AB").encode())

    def test_output_that_grows_fourfold(self):
        self.assert_converts("-f 37 -t utf-32be", b"\xC1" * 300_000, b"\0\0\0A" * 300_000)

    def test_an_error_far_into_the_input(self):
        result = self.assert_fails("-f utf-8 -t 939", ("あ" * 200_000 + "ก").encode(), 1,
                                   "offset 600000", "U+0E01")
        self.assertEqual(result.stdout, b"\x0E" + b"\x44\x81" * 200_000 + b"\x0F")

    def test_between_a_host_page_and_a_pc_page(self):
        self.assert_converts("-f ibm939 -t cp932", "0E 42F1 4260 42F2 43A1 0F B2 F5",
                             "8250 817C 8251 8160 5C 35")
        self.assert_converts("-f cp932 -t CCSID5035", "8250 817C 8251 8160",
                             "0E 42F1 4260 42F2 43A1 0F")

    def test_a_graphic_field_beside_a_national_one(self):
        self.write("c", b"       01 R.\n       05 G PIC G(2) DISPLAY-1.\n"
                        b"       05 N PIC N(2) USAGE NATIONAL.\n")
        self.assert_converts("records -f ibm939 -t cp932 --to-wide utf-16le --copybook c",
                             "4565 4563 5C71 7530", "8E52 9363 715C 3075")

    def test_a_search_range_has_no_shift_in_before_its_high_values(self):
        self.assert_converts("records -f shift_jis -t ibm939 --search AA,6,A,S,AA,6,A.",
                             "82A0 20202020 82A0 FFFFFFFF", "0E 4481 0F 4040 0E 4481 FFFFFF")

    def test_fields(self):
        self.assert_converts(records(939, "utf-8", "AA,5,A,AB,2,P."), "C1 0E 4481 0F 123F",
                             "41 E38182 20 123C", back=records("utf-8", 939, "AA,5,A,AB,2,P."))
        self.assert_fails(records("utf-8", 939, "AA,3,A."), "41 42 43 E38182", 1,
                          "record 2", "AA", "response 55")

    def test_the_list_names_what_icu_adds(self):
        listed = self.xlat("-l").stdout.decode().split()
        for page in (930, 933, 935, 937, 939, 1390, 1399):
            self.assertIn(f"ibm{page}", listed)

    @needs_native
    def test_streams_in_little_memory(self):
        self.assert_streams("-f 939 -t utf-8", b"\x0E\x44\x81\x0F" * 2**18, 24)


@needs_icu
class ArabicTest(CommandTest):
    def test_windows_1256_is_always_shaped(self):
        for page, letters, forms in [
            ("ibm420", "D3 E1 C7 E3", "78 B9 BB"),
            ("ibm420", "C8 DA CF 20 DA E1 ED", "59 9D 73 40 9C BA DD"),
            ("ibm1097", "81 CF D1", "62 75 77"),
            ("ibm1097", "D3 E1 C7 E3", "8D BD 48 BE"),
        ]:
            with self.subTest(letters):
                self.assert_converts(f"-f windows-1256 -t {page}", letters, forms,
                                     back=f"-f {page} -t windows-1256")

    def test_seen_tail(self):
        self.assert_converts("-f ibm420 -t windows-1256", "77 45", "D3 20")

    def test_unicode_is_shaped_on_request(self):
        self.assert_converts("-f utf-8 -t 420", "سلام".encode(), "77 B1 56 BB")
        self.assert_converts("--shape -f utf-8 -t 420", "سلام".encode(), "78 B9 BB",
                             back="--shape -f 420 -t utf-8")

    def test_lam_alef_across_reads(self):
        self.write("in", b" " + b"\xE1\xC7" * 200_000)
        self.assert_converts("-f 1256 -t 420 in", "", b"\x40" + b"\xB8" * 200_000)

    def test_lam_alef_takes_a_blank(self):
        self.assert_converts(records("ibm420", "windows-1256", "AA,2,A."), "B8 40", "E1 C7",
                             back=records("windows-1256", "ibm420", "AA,2,A."))

    def test_lam_alef_with_no_room(self):
        self.assert_fails(records("ibm420", "windows-1256", "AA,1,A."), "B8", 1, "record 1", "AA")


class UnicodeFieldTest(CommandTest):
    def test_wide_field(self):
        self.assert_converts(records("ibm037", "latin1", "AA,6,W."), "0041 00C4 0020",
                             "41 C384 202020", back=records("latin1", "ibm037", "AA,6,W."))

    def test_wide_encodings_by_name(self):
        self.assert_converts(records(37, 819, "AA,4,W.", "--from-wide 4091 --to-wide utf-16le"),
                             "C384 2020", "C400 2000")

    def test_wide_field_beside_a_table(self):
        self.assert_converts("records --table adabas --format AA,1,A,AB,2,W.", "C1 00C4", "41 C384",
                             back="records --table adabas --reverse --format AA,1,A,AB,2,W.")

    def test_text_grows_into_its_blanks(self):
        self.assert_converts(records("ibm273", "utf-8", "AA,3,A."), "C1 4A 40", "41 C384")
        self.assert_fails(records("ibm273", "utf-8", "AA,2,A."), "C1 4A", 1, "record 1", "AA")

    def test_a_record_never_drops_bytes(self):
        self.assert_converts(records("utf-8", "273//TRANSLIT", "AA,3,A."), "E282AC", "3F 40 40")
        for suffix in ("//IGNORE", "//TRANSLIT//IGNORE"):
            self.assert_fails(records("utf-8", f"273{suffix}", "AA,3,A."), "E282AC", 2)


@unittest.skipIf(HAVE_ICU, "built with ICU")
class WithoutIcuTest(CommandTest):
    def test_names_what_it_lacks(self):
        for args, lack in [
            ("-f ibm939 -t utf-8", "double-byte page ibm939"),
            ("-f utf-8 -t 1390", "double-byte page 1390"),
            ("-f 1256 -t 420", "Arabic shaping"),
            ("--shape -f 1097 -t utf-8", "Arabic shaping"),
            ("-f koi8-r -t utf-8", "further encodings"),
            (records(420, 1256, "AA,1,A."), "Arabic shaping"),
            (records(37, 819, "AA,2,W.", "--from-wide 939"), "double-byte page 939"),
        ]:
            with self.subTest(args):
                self.assert_fails(args, "", 2, lack, "without ICU")
        self.assertIn(b"without ICU", self.xlat("-l").stdout)

    def test_arabic_forms_still_reach_unicode(self):
        self.assert_converts("-f 420 -t utf-16be", "78 B9 BB", "FEB3 FEFC 0645")
