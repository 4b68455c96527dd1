"""Text data sets to and from lines."""
import random
import shutil
import struct
import subprocess
import unittest

from harness import CommandTest, needs_icu, needs_native

CARDS = "-f ibm037 -t utf-8 --lrecl 4"
TO_CARDS = "-f utf-8 -t ibm037 --to-lrecl 4"


def rdw(*records):
    return b"".join(struct.pack(">HH", len(record) + 4, 0) + record for record in records)


def random_lines(count, longest, letters="abcXYZ019.,  "):
    rng = random.Random(longest)
    return ["".join(rng.choices(letters, k=rng.randint(0, longest))) for _ in range(count)]


class DataSets(CommandTest):
    def test_cards(self):
        self.assert_converts("-f ibm037 -t utf-8 --lrecl 8",
                             "C8C5D3D3D6404040 4040404040404040 C1C2C3C4C5C6C7C8",
                             b"HELLO\n\nABCDEFGH\n", back="-f utf-8 -t ibm037 --to-lrecl 8")
        self.assert_converts("-f ibm273 -t utf-8 --lrecl 8", "C799D0A18540F1F2",
                             "Grüße 12\n".encode(), back="-f utf-8 -t ibm273 --to-lrecl 8")
        self.assert_converts(CARDS, "", "", back=TO_CARDS)

    @unittest.skipUnless(shutil.which("dd"), "needs dd")
    def test_as_dd_does(self):
        def dd(conv, length, data):
            return subprocess.run(["dd", f"conv={conv}", f"cbs={length}"], input=data,
                                  capture_output=True, check=True).stdout

        for length in (1, 7, 8, 80, 97, 133, 161, 5000):
            text = "\n".join(random_lines(min(3000, 400000 // length), length)).encode()
            cards = dd("block", length, text)
            self.assert_converts(f"-f latin1 -t latin1 --to-lrecl {length}", text, cards)
            self.assert_converts(f"-f latin1 -t latin1 --lrecl {length}", cards,
                                 dd("unblock", length, cards))
            cards = dd("ebcdic,block", length, text)
            self.assert_converts(f"-f utf-8 -t ibm037 --to-lrecl {length}", text, cards)
            self.assert_converts(f"-f ibm037 -t utf-8 --lrecl {length}", cards,
                                 dd("ascii,unblock", length, cards))

    def test_blanks(self):
        self.assert_converts(CARDS + " --keep-blanks", "40C14040", b" A  \n")
        self.assert_converts(CARDS + " --to-framing rdw", "40C14040", rdw(b" A"))
        self.assert_converts(CARDS + " --to-lrecl 3", "40C14040", b" A ")
        self.assert_converts("-f ascii -t ascii --to-framing rdw", b"a  \n", rdw(b"a  "))
        self.assert_converts("-f ascii -t ascii --framing newline", b"a  \r\nb", b"a\nb\n")

    def test_any_line_ends_marks_and_encodings(self):
        cards = "C1404040 40404040 C2C34040"
        for name, codec in (("utf-8", "utf-8"), ("utf-8", "utf-8-sig"), ("latin1", "latin1"),
                            ("utf-16", "utf-16"), ("utf-16", "utf-16-be"),
                            ("utf-16le", "utf-16-le"), ("ibm037", "cp037")):
            for text in ("A\n\nBC\n", "A\r\n\r\nBC", "A\r\rBC\r", "A\x85\r\x85BC\x85",
                         "A\n\r\nBC\r\n\x1a", "A\n\nBC\x1a\x1a"):
                if "\x1a" not in text or name != "ibm037":
                    self.assert_converts(f"-f {name} -t ibm037 --to-lrecl 4", text.encode(codec),
                                         cards)

    def test_bytes_that_only_look_like_line_ends(self):
        self.assert_converts("-f utf-8 -t utf-8 --to-framing rdw", "Å£\n".encode(),
                             rdw("Å£".encode()))
        self.assert_converts("-f cp1252 -t cp1252 --to-framing rdw", "41 85 42", rdw(b"A\x85B"))
        self.assert_converts("-f utf-16be -t utf-16be --to-lrecl 6", "0100 0A0A 010D 000A",
                             "0100 0A0A 010D", back="-f utf-16be -t utf-16be --lrecl 6")

    def test_marks(self):
        self.write("a", bytes.fromhex("C1404040 C2404040"))
        self.assert_converts("-f ibm037 -t utf-16 --lrecl 4 a a", "",
                             b"\xff\xfe" + "A\nB\nA\nB\n".encode("utf-16-le"))
        self.assert_converts("-f ascii -t utf-16 --to-lrecl 4", b"A\n", "0041 0020")
        self.assert_converts("-f utf-16 -t ascii --lrecl 4", "FFFE 4100 2000", b"A\n")
        self.assert_converts("-f utf-8 -t utf-16be --to-lrecl 2", "EFBBBF EFBBBF 0A EFBBBF",
                             "FEFF FEFF")

    def test_a_line_is_never_cut(self):
        result = self.assert_fails("-f ascii -t ibm037 --to-lrecl 2", b"A\r\nABC\r\nB", 1,
                                   "line 2: offset 3:", "has 3 bytes", "holds 2")
        self.assertEqual(result.stdout, b"\xc1\x40")
        self.assert_fails("-f ibm037 -t utf-8 --lrecl 2 --to-lrecl 2", "C1C1 C1DC", 1,
                          "record 2: offset 2:")
        self.assert_fails("-f ascii -t ascii --to-framing elength", b"\n" + b"a" * 65536, 1,
                          "line 2", "65535")

    def test_the_longest_line(self):
        line = b"a" * (1 << 20)
        spanned = self.xlat("-f ascii -t ibm037 --to-framing bdw", line + b"\r\nb").stdout
        self.assert_converts("-f ibm037 -t ascii --framing bdw", spanned, line + b"\nb\n")
        self.assert_fails(TO_CARDS, b"\n" + line + b"a\n", 1, "line 2", "limit of 1048576")
        self.assert_fails("-f ibm037 -t utf-16 --framing bdw", spanned, 1, "record 1", "limit")

    def test_errors_name_the_place(self):
        self.assert_fails("-f ibm037 -t ascii --lrecl 4", "C1404040 C1C2DC40", 1,
                          "record 2: offset 6: U+00FC")
        self.assert_fails("-f ibm037 -t ascii --framing rdw", rdw(b"\xc1", b"\xc1\xdc"), 1,
                          "record 2: offset 10:")
        self.assert_fails(TO_CARDS, "\ufeffa\r\nb€".encode(), 1, "line 2: offset 7: U+20AC")
        self.assert_fails(CARDS, "C1404040 C1", 1, "record 2: offset 4:", "1 of the 4 bytes")
        self.assert_fails("-f utf-16be -t ascii --to-lrecl 4", "0041 000A 00", 1, "line 2")
        self.assert_fails(CARDS, rdw(b"\xc1" * 17, b"\xc2"), 1, "fit the framing rdw")

    def test_a_line_end_within_a_record(self):
        cards = "C1404040 C125C240 C30D4040"
        self.assert_fails(CARDS, cards, 1, "record 2: offset 5:", "line end", "--substitute")
        result = self.assert_converts(CARDS + " --substitute", cards, b"A\nA\x1aB\nC\x1a\n")
        self.assertIn("substituted 2 characters", result.stderr)
        self.assert_converts(CARDS + " -c", cards, b"A\nAB\nC\n")
        self.assert_converts(CARDS + " --to-framing rdw", cards, rdw(b"A", b"A\nB", b"C\r"))

    def test_losses_are_counted_once(self):
        result = self.assert_converts("-f utf-8 -t ascii --to-lrecl 300 --substitute",
                                      "é\n".encode() * 5000, b"\x1a".ljust(300) * 5000)
        self.assertIn("substituted 5000 characters", result.stderr)
        self.assert_converts("-f ibm037 -t ascii --lrecl 2 --to-lrecl 1 -c", "DCC1 C2DC", b"AB")

    def test_tables(self):
        self.assert_converts("--table adabas --client ebcdic --lrecl 4", "C1C24040", b"AB\n",
                             back="--table adabas --client ebcdic --reverse --to-lrecl 4")

    def test_header_trailer_and_slice(self):
        self.assert_converts(CARDS + " --skip-head 2 --skip-tail 1 --skip 1 --count 1",
                             "FFFF C1404040 C2404040 C3404040 FF", b"B\n")
        self.assert_converts("-f ascii -t ascii --lrecl 2", b"a b \x1a", b"a\nb\n")

    def test_wrong_options(self):
        self.assert_fails("-f ascii -t ascii --framing fixed", "", 2, "need a length")
        self.assert_fails("-f ascii -t ascii --framing none", "", 2, "layout")
        self.assert_fails("-f ascii -t utf-16 --to-lrecl 3", "", 2, "multiple of 2")
        self.assert_fails("-f ascii -t ascii --keep-blanks", "", 2, "--lrecl")
        self.assert_fails("-f nothing -t ascii --lrecl 3", "", 2, "nothing")

    @needs_icu
    def test_double_bytes(self):
        self.assert_converts("-f ibm939 -t cp932 --framing rdw", "000B0000 C10E456545630F 00040000",
                             "418E5293630A 0A", back="-f cp932 -t ibm939 --to-framing rdw")
        self.assert_converts("-f utf-8 -t ibm939 --to-lrecl 5", "山\n田\n".encode(),
                             "0E45650F40 0E45630F40", back="-f ibm939 -t utf-8 --lrecl 5")
        self.assert_converts("-f ibm939 -t utf-8 --lrecl 3", "0E4565 C1C240", "山\nAB\n".encode())
        self.assert_fails("-f ibm939 -t utf-8 --lrecl 4", "C1404040 0E456545", 1, "record 2")
        self.assert_converts("-f ibm939,dbcs -t utf-8 --lrecl 4", "45654040", "山\n".encode(),
                             back="-f utf-8 -t ibm939,dbcs --to-lrecl 4")

    @needs_icu
    def test_other_encodings(self):
        for name in ("utf-32", "iso-2022-jp", "euc-jp", "gb18030", "utf-7"):
            self.assert_converts(f"-f {name} -t utf-8 --to-lrecl 4", "山\r\na\n".encode(name),
                                 "山 a   ".encode())
        self.assert_converts("-f ascii -t ascii --to-lrecl 1 --shape", b"a", b"a")
        self.assert_fails("-f scsu -t utf-8 --to-lrecl 4", "", 2, "cannot be taken apart")
        self.assert_fails("-f ibm939 -t ibm939,dbcs --lrecl 4", "", 2, "no line end")

    @needs_native
    def test_memory(self):
        self.assert_streams("-f ascii -t ibm037 --to-framing bdw", b"a" * (1 << 20) + b"\n", 40)
