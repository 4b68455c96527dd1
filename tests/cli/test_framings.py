"""xlat records: framings and slices."""
import struct
import time

from harness import CommandTest, needs_posix

RECORDS = "records -f ibm037 -t latin1 --format"


class FramingTest(CommandTest):
    def test_framings(self):
        for options, data, expected in [
            ("AA,2,A. --framing rdw", "00060000 C1C2", "00060000 4142"),
            ("AA,2,A. --framing RDW --to-framing e4length", "00060000 C1C2", "02000000 4142"),
            ("AA,2,A. --framing rdw-exclusive --to-framing fixed", "00020000 C1C2 00020000 C3C4",
             "4142 4344"),
            ("AA,1,A,AB,1,A. --framing bdw --to-framing rdw --allow-short",
             "000F0000 00060000 C1C2 00050000 C3", "00060000 4142 00050000 43"),
            ("AA,1,A. --framing elength", "0001 C1", "0100 41"),
            ("AA,1,A. --framing ilength --from-order little --to-order big", "0300 C1", "0003 41"),
            ("AA,1,A. --framing i4length --to-framing newline", "00000005 C1", "41 0A"),
            ("AA,4,A. --framing bdw --to-framing fixed",
             "000A0000 00060100 C1C2 000A0000 00060200 C3C4", "41424344"),
            ("AA,2,A. --framing rdw-le-exclusive --to-framing rdw --skip-head 3 --skip-tail 1",
             "FFFFFF 00000200 C1C2 FF", "00060000 4142"),
            ("AA,1,P. --lrecl 3", "1FC140 2D4040", "1C4120 2D2020"),
            ("AA,1,P. --framing rdw --to-lrecl 2", "00050000 1F", "1C20"),
        ]:
            with self.subTest(options):
                self.assert_converts(f"{RECORDS} {options}", data, expected)

    def test_lines_however_they_were_saved(self):
        for text in (b"AB\nCD\n", b"AB\r\nCD\r\n", b"AB\r\nCD", b"AB\r\nCD\r\n\x1A",
                     b"AB\r\nCD\x1A"):
            for option in ("", "--allow-short"):
                self.assert_converts("records -f latin1 -t ibm037 --format AA,1,A,AB,1,A. "
                                     f"--framing newline {option}", text, "C1C215 C3C415")

    def test_lines_that_have_lost_their_blanks(self):
        self.write("r.cpy", "01 R.\n 05 N PIC 99.\n 05 T PIC X(4).\n")
        args = "records -f latin1 --copybook r.cpy --framing newline"
        self.assert_fails(f"{args} -t ibm037", b"12AB\n", 1, "inside field T", "--pad-short")
        self.assert_fails(f"{args} -t ibm037 --allow-short --to-framing fixed", b"12\n", 1,
                          "--pad-short")
        args += " --pad-short"
        for text in (b"12AB\n34\n56CDEF\n\n", b"12AB\r\n34\r\n56CDEF\r\n\r\n\x1A",
                     b"\xEF\xBB\xBF12AB\n34\n56CDEF\n\n"):
            self.assert_converts(f"{args} -t ibm037 --to-framing fixed", text,
                                 "12AB  34    56CDEF      ".encode("cp037"))
            self.assert_converts(f"{args} --as csv", text, b"N,T\n12,AB\n34,\n56,CDEF\n,\n")
        self.assert_converts(f"{args} -t latin1", b"12A\n34\n", b"12A   \n34    \n")
        self.assert_converts(f"{args} -t latin1", b"3\n", b"3     \n")
        self.assert_fails(f"{args} -t ibm037", b"12ABCDE\n", 1, "the line has 7 bytes")
        for picture in ("S99", "9V9"):
            self.write("r.cpy", f"01 R.\n 05 N PIC {picture}.\n 05 T PIC X(4).\n")
            self.assert_fails(f"{args} -t ibm037", b"12AB\n3\n", 1, "record 2: field N: offset 5")

    def test_only_a_leading_byte_order_mark_is_no_data(self):
        args = "records -f utf-8 --format AA,4,A,AB,4,A. --framing newline --pad-short --as csv"
        self.assert_converts(args, "\uFEFFab  c\n\uFEFFab\n".encode(),
                             "AA,AB\nab,c\n\uFEFFa,b\n".encode())
        self.assert_converts(args, "\uFEFF".encode(), b"AA,AB\n")
        self.assert_fails(args, b"\xEF\xBB", 1, "record 1: field AA")

    def test_padding_many_records(self):
        def framed(records):
            return b"".join(struct.pack(">HH", len(r) + 4, 0) + r for r in records)

        texts = [str(i) * (i % 7) for i in range(30000)]
        for threads in (1, 3):
            self.assert_converts(
                f"{RECORDS} AA,10,A,AB,90,A. --framing rdw --pad-short --threads {threads}",
                framed(text.encode("cp037") for text in texts),
                framed(text.ljust(100).encode() for text in texts))
        self.assert_converts(f"{RECORDS} AA,4,A. --framing rdw --pad-short",
                             "00050100 C1 00050200 C2", "00080000 41422020")
        self.assert_fails(f"{RECORDS} AA,1,A,AB,2,B. --framing rdw --pad-short", b"", 2,
                          "text or zoned")
        self.assert_fails(f"{RECORDS} AA,2,A. --pad-short", b"", 2, "not fixed")

    def test_a_line_that_lacks_a_byte_however_it_was_saved(self):
        args = "records -f latin1 -t ibm037 --framing newline --format"
        for text, place in [(b"A\n", "record 1"), (b"A\r\n", "record 1"),
                            (b"AB\r\nC\r\nDE\r\n", "record 2"), (b"AB\nCD\nE\r\n", "record 3")]:
            self.assert_fails(f"{args} AA,2,A.", text, 1, place, "the line has 1 byte")
        self.assert_converts(f"{args} AA,2,P.", "100D0A 200D0A", "100D15 200D15")
        result = self.assert_fails(f"{args} AA,2,A.", b"AB\rCD\r", 1, "the line has 6 bytes")
        self.assertNotIn("fixed", result.stderr)

    def test_faults_and_hints(self):
        for options, data, *says in [
            ("AA,2,A.", "C1C2 C3", "record 2: offset 2", "1 of the 2 bytes of the record: C3"),
            ("AA,2,A. --framing rdw", "00020000 C1C2", "record 1", "framing rdw-exclusive"),
            ("AA,2,A. --framing rdw", "00100000 00060000 C1C2 00060000 C3C4", "framing bdw"),
            ("AA,2,A. --framing rdw", "00060100 C1C2", "spanned"),
            ("AA,1,A,AB,1,A. --framing rdw", "00050000 C1", "--allow-short"),
        ]:
            with self.subTest(options):
                self.assert_fails(f"{RECORDS} {options}", data, 1, *says)

    def test_a_size_that_is_no_multiple_is_said_first(self):
        self.write("in", bytes.fromhex("FF C1001C00 C1001C00"))
        result = self.assert_fails(f"{RECORDS} AA,1,A,AB,2,P. --skip-head 1 in", b"", 1, "field AB")
        self.assertIn("8 bytes of records are no multiple of the record length 3",
                      result.stderr.splitlines()[0])

    def test_a_header_and_a_trailer_in_each_input(self):
        data = b"H" * 300_000 + b"\xC1\xC2\xC3" * 200_000 + b"T" * 65_536
        self.write("in", data)
        args = f"{RECORDS} AA,3,A. --skip-head 300000 --skip-tail 65536"
        self.assert_converts(f"{args} in -", data, b"ABC" * 400_000)
        self.assert_converts(f"{args} --skip 399999 - in", data, b"ABC")

    def test_the_hint_comes_also_at_the_end_of_a_long_file(self):
        self.write("in", bytes.fromhex("00070000 C1C2C3") * 100_000)
        self.assert_fails(f"{RECORDS} AA,3,A. in", b"", 1, "offset 699999", "framing rdw")

    def test_no_hint_is_drawn_from_part_of_a_line(self):
        line = b"\xC1" * 100_000 + b"\x15"
        result = self.assert_fails(f"{RECORDS} AA,100000,A. --framing newline", line + line[1:], 1,
                                   "record 2", "99999 bytes")
        self.assertNotIn("framing", result.stderr)

    def test_a_huge_length_is_refused_before_its_record_comes(self):
        with self.start(f"{RECORDS} AA,2,A. --framing e4length") as process:
            process.stdin.write(bytes.fromhex("00100001"))
            process.stdin.flush()
            self.assertEqual(process.wait(60), 1)
            self.assertIn(b"1048577 bytes", process.stderr.read())

    def test_records_that_straddle_reads(self):
        fixed = b"".join(struct.pack(">I", i) + b"\xC1" * 7 for i in range(70_000))
        wanted = b"".join(struct.pack("<I", i) + b"A" * 7 for i in range(70_000))
        for framing in ("fixed", "rdw", "bdw", "ilength", "newline"):
            layout = "AA,4,B,AB,7,A."
            framed = self.xlat(f"records -f 37 -t 37 --format {layout} --to-framing {framing}",
                               fixed)
            self.assert_converts(f"{RECORDS} {layout} --framing {framing} --to-framing fixed",
                                 framed.stdout, wanted)

    def test_a_record_does_not_continue_in_the_next_file(self):
        self.write("one", b"\xC1\xC2")
        self.write("two", b"\xC3\xC4\xC5")
        self.assert_fails(f"{RECORDS} AA,2,A. one two two", b"", 1, "two: record 2: offset 2")


class SliceTest(CommandTest):
    def test_slices(self):
        for options, expected in [("--skip 1 --count 2", b"BC"), ("--skip 3", b"D"),
                                  ("--count 9", b"ABCD"), ("--count 0", b""), ("--skip 4", b""),
                                  ("--skip 18446744073709551615", b"")]:
            args = f"{RECORDS} AA,1,A. {options}"
            self.assert_converts(args, "C1 C2 C3 C4", expected)
            self.assert_converts(f"{args} --framing newline --to-framing fixed",
                                 "C115 C215 C315 C415", expected)

    def test_a_slice_spans_files_and_pipes(self):
        data = b"".join(struct.pack(">I", i)[1:] for i in range(300_000))
        self.write("in", data)
        for skip in (87_381, 87_382, 200_000, 299_999, 300_000, 599_999, 800_000):
            self.assert_converts(f"{RECORDS} AA,3,X. --skip {skip} --count 2 in - in", data,
                                 (data * 3)[3 * skip:3 * skip + 6])

    def test_fields_outside_the_slice_are_not_checked(self):
        self.assert_converts(f"{RECORDS} AA,1,P. --skip 1 --count 1", "40 1F 40", "1C")

    def test_a_cut_record_is_noticed_while_skipping(self):
        for size in (7, 3_000_001):
            self.write("in", b"\xC1" * size)
            self.assert_fails(f"{RECORDS} AA,3,A. --skip 9999999 in", b"", 1,
                              f"in: record {size // 3 + 1}: offset {size - 1}: the input ends "
                              "after 1 of the 3 bytes of the record")

    @needs_posix
    def test_skip_seeks(self):
        skip = 2**40 // 5
        with open(self.folder / "sparse", "wb") as file:
            file.seek(5 * skip)
            file.write(bytes.fromhex("C1C2C3001C C1C2C34040"))
        started = time.monotonic()
        result = self.assert_fails(f"{RECORDS} AA,3,A,AB,2,P. --skip {skip} sparse", b"", 1,
                                   f"record {skip + 2}: field AB: offset {5 * skip + 8}")
        self.assertEqual(result.stdout, b"ABC\x00\x1C")
        self.assertLess(time.monotonic() - started, 20, "it read a terabyte of holes")

    def test_count_does_not_wait_for_the_end_of_the_input(self):
        with self.start(f"{RECORDS} AA,1,A. --count 2") as process:
            process.stdin.write(b"\xC1\xC2")
            process.stdin.flush()
            self.assertEqual(process.wait(60), 0)
            self.assertEqual(process.stdout.read(), b"AB")
