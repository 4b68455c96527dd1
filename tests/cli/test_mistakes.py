"""Plain mistakes get a next step, and ordinary text gets no warning."""
import os
import struct

from harness import HAVE_ICU, CommandTest, needs_posix

ENGLISH = "Steel hinge, 40 mm [zinc]: 120 at 0.85 each.\nCopper pipe by the metre.\n" * 20
GERMAN = "Dübel und Schrauben für größere Möbel, 100 Stück.\n" * 20
PACKED = b"".join(f"PART {i:<15}".encode("cp037") + bytes.fromhex(f"{i * 37:09}C")
                  for i in range(50))


@needs_posix
class FirstBlockTest(CommandTest):
    def watched(self, args, data):
        """What a terminal shows of standard error. The result must be the same as without one."""
        self.write("in", data)
        screen, terminal = os.openpty()
        result = self.xlat(f"{args} in in", stderr=terminal)
        os.write(terminal, b"$")
        shown = b""
        while not shown.endswith(b"$"):
            shown += os.read(screen, 4096)
        os.close(terminal)
        os.close(screen)
        unwatched = self.xlat(f"{args} in in")
        self.assertEqual((result.returncode, result.stdout),
                         (unwatched.returncode, unwatched.stdout))
        self.assertNotIn("warning", unwatched.stderr)
        return shown[:-1].decode()

    def test_each_mistake_gets_one_warning(self):
        self.write("table.bin", bytes(range(256)))
        lines = [line.encode("cp037") for line in ENGLISH.splitlines()]
        framed = b"".join(struct.pack(">HH", len(line) + 4, 0) + line for line in lines)
        block = struct.pack(">HH", len(framed) + 4, 0) + framed
        long_block = struct.pack(">HH", 15 * len(framed) + 4, 0) + 15 * framed
        records = "records -f ibm037 -t latin1 --format AA,1,A"
        counted = b"".join(struct.pack("<I", i) + b"some text here" for i in range(1, 50))
        for args, data, says in [
            ("-f ibm037 -t utf-8", PACKED, "packed or binary fields"),
            ("-f ibm037 -t utf-8", PACKED[25:50], "'xlat records --help'"),
            ("-f latin1 -t ibm037", counted, "packed or binary fields"),
            ("--table table.bin", PACKED, "packed or binary fields"),
            ("-f ibm037 -t utf-8", framed, "--framing rdw"),
            ("-f ibm037 -t utf-8", block, "--framing bdw"),
            ("-f ibm037 -t utf-8", long_block * 2, "--framing bdw"),
            ("-f ibm037 -t utf-8 --framing rdw", block * 20, "--framing bdw"),
            (records, framed, "--framing rdw"),
            (records, ENGLISH, "looks like ASCII"),
            (records, PACKED, "packed or binary fields"),
            ("-f ibm037 -t utf-8", ENGLISH, "looks like ASCII, not ibm037; check -f"),
            ("-f ibm037 -t utf-8", GERMAN, "looks like UTF-8"),
            ("-f latin1 -t ibm273", GERMAN, "looks like UTF-8, not latin1"),
            ("-f latin1 -t ibm037", ENGLISH.encode("cp037"), "looks like EBCDIC"),
            ("-f utf-8 -t ibm037", ENGLISH.encode("cp500"), "looks like EBCDIC"),
            ("-f latin1 -t ibm037", ENGLISH.encode("utf-16"), "looks like UTF-16"),
            ("-f latin1 -t ibm037", ("Петля стальная " * 9).encode("utf-16-be"), "like UTF-16"),
            ("-f utf-16le -t utf-8", ENGLISH, "looks like ASCII"),
            ("--table adabas", ENGLISH, "--reverse"),
        ]:
            with self.subTest(args, says=says):
                shown = self.watched(args, data)
                self.assertIn(says, shown)
                self.assertEqual(shown.count("in: warning"), 1)
        self.assertEqual(self.watched("-s -f ibm037 -t utf-8", PACKED), "")
        for args, data in [("-f ibm037 -t utf-8 --framing rdw", framed),
                           ("-f ibm037 -t utf-8 --framing bdw", block),
                           ("records -f ibm037 -t latin1 --format AA,20,A,AB,5,P", PACKED),
                           (records, ENGLISH.encode("cp037"))]:
            self.assertEqual(self.watched(args, data), "")

    def test_ordinary_text_gets_none(self):
        self.write("table.bin", bytes(range(256)))
        japanese = "ファイルの一覧　　　　　　　　" * 20
        printed = b"".join(bytes([control]) + b"\xC1" * 60 + b"\x40" * 72
                           for control in (0x89, 0x09, 0x11, 0x19, 0x01) * 9)
        cases = [
            ("ibm037", ENGLISH.encode("cp037")), ("ibm273", GERMAN.encode("cp273")),
            ("ibm037", printed), ("ibm037", "NAME".encode("cp037").ljust(80, b"\0") * 9),
            ("ibm875", ("Μεντεσές από χάλυβα " * 9).encode("cp875")),
            ("ibm424", ("ציר פלדה לדלת " * 9).encode("cp424")),
            ("latin1", GERMAN.encode("latin1")), ("utf-8", GERMAN), ("utf-8", japanese),
            ("cp1251", ("стальная@петля " * 9).encode("cp1251")),
            ("utf-8", "a@b.org\n" * 9), ("utf-8", "./a file\0" * 9),
            ("utf-8", "35=D\x0155=IBM\x01\x01\x02\n" * 9),
            ("utf-8", "\x1B[1mN\bN\x1B[0m\a\f\n" * 9),
            ("utf-16", GERMAN.encode("utf-16")), ("utf-16be", japanese.encode("utf-16-be")),
        ]
        if HAVE_ICU:
            cases += [("shift_jis", japanese.encode("shift_jis")),
                      ("big5", ("這是一個檔案的名稱　　" * 20).encode("big5")),
                      ("ibm939", bytes.fromhex("0E 4565 4563 4040 0F") * 20),
                      ("ibm939,dbcs", bytes.fromhex("4565 4563 4040") * 20)]
        for page, data in cases:
            with self.subTest(page, data=data[:20]):
                self.assertEqual(self.watched(f"-f {page} -t utf-8", data), "")
        self.assertEqual(self.watched("--table table.bin", ENGLISH), "")


class NextStepTest(CommandTest):
    def test_a_family_is_no_page(self):
        for args in ("-f ebcdic -t utf-8", "-f utf-8 -t EBCDIC", "table show -f ebcdic -t latin1",
                     "records -f ebcdic -t latin1 --format AA,1,A"):
            self.assert_fails(args, "", 2, "family", "ibm037")
        self.assert_fails("-f ansi -t ibm037", "", 2, "windows-1252")

    def test_a_double_byte_page_where_only_libxlat_is_at_hand(self):
        for page in ("ibm939", "CCSID1399", "Shift-JIS"):
            self.assert_fails(f"table show -f {page} -t latin1", "", 2, "libxlat-ues")

    def test_what_is_left_over_and_what_is_missing(self):
        self.write("in", b"ABC")
        self.assert_fails("records -f latin1 -t ibm037 --format AA,2,A in", "", 1, ": 1 is left")
        self.assert_fails("records --format AA,2,A --as csv", "", 2, "as in -f ibm037")
        self.assertNotIn("-t", self.xlat("records --format AA,2,A --as csv").stderr)

    def test_digits_of_the_other_family(self):
        for pages, data, says in [("-f latin1 -t ibm037", "F1F2C3", "has EBCDIC digits"),
                                  ("-f ibm037 -t latin1", "313233", "has ASCII digits"),
                                  ("-f ibm037 -t latin1", "F131F3", "has a bad digit")]:
            self.assert_fails(f"records {pages} --format AA,3,U", data, 1, says)

    def test_a_deck_whose_records_do_not_follow_its_fdt(self):
        self.write("deck", "ADACMP COMPRESS FORMAT='AB,AA.'\n"
                           "ADACMP FNDEF='01,AA,2,A'\nADACMP FNDEF='01,AB,2,B'\n")
        self.assert_fails("records -f ibm037 -t latin1 --fdt deck", "0102 C1C2", 2, "line 1",
                          "FORMAT")

    def test_the_output_over_a_definition(self):
        records = "records -f ibm037 -t latin1"
        for args, text in [(f"{records} --copybook mine", b"01 A PIC X.\n"),
                           (f"{records} --fdt mine", b"1,AA,1,A\n"),
                           (f"{records} --format @mine", b"AA,1,A.\n"),
                           ("--table mine", bytes(range(256)))]:
            path = self.write("mine", text)
            self.assert_fails(f"{args} -o mine", "C1", 2, "mine: it defines the conversion")
            self.assertEqual(path.read_bytes(), text)
        self.write("adabas", "")
        self.assert_converts("--table adabas -o adabas", "C1", "")

    def test_a_file_in_the_place_of_a_buffer(self):
        self.write("stock.fb", "AA,1,A.\n")
        for option in ("--format", "--search"):
            self.assert_fails(f"records -f 37 -t 819 {option} stock.fb", "", 2, "write @stock.fb")
        self.write("AA,1,A", "")
        self.assert_converts("records -f 37 -t 819 --format AA,1,A", "C1", "41")

    @needs_posix
    def test_a_missing_encoding(self):
        for locale in ("C", "C.UTF-8"):
            for args in ("-t utf-16", "records -t latin1 --format AA,3,A"):
                self.assert_fails(args, "C1C2C3", 1, "with no -f", env={"LC_ALL": locale})
        self.assertNotIn("-f", self.assert_fails("-f utf-8 -t utf-16", "C1C2C3", 1).stderr)
        self.assertNotIn("-f", self.assert_fails("-t utf-16 absent", "", 1).stderr)
