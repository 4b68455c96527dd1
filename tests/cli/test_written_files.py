"""Each kind of file that people write means the same, however it was kept."""
from harness import CommandTest

PAGES = "records -f ibm037 -t latin1"
PLUS_ONE = bytes(range(1, 256)) + b"\0"
ROWS = [PLUS_ONE[i:i + 8] for i in range(0, 256, 8)]

# The arguments, the lines of f.txt, an input and its result.
KINDS = {
    "pairs": ("--table f.txt", ["; the site's own", "EBCDIC", "", "4A,5B ; a bracket"], "4A", "5B"),
    "ADATRT": ("--adatrt", ["EBCDIC", "; the site's own", "4A,5B"], "4A", "5B"),
    "assembler": ("--table f.txt", ["* plus one", "T CSECT", *(f"  DC X'{r.hex()}'" for r in ROWS)],
                  "00 FE", "01 FF"),
    "C": ("--table f.txt", ["// plus one", "char t[] = {",
                            *(", ".join(map(hex, row)) + "," for row in ROWS), "};"],
          "00 FE", "01 FF"),
    "definitions": (f"{PAGES} --format SF,3,A --define f.txt --dbid 1 --file 2",
                    ["* staff", "trans add id=(1,2), -", "  fi=SF, fo=(P,2,A,1)"],
                    "123F C1", "123C 41"),
    "format buffer": (f"{PAGES} --format @f.txt", ["AI1-2, 1, A,", "'a b', AB, 2, P."],
                      "C1C2 818283 123F", "4142 818283 123C"),
    "search buffer": (f"{PAGES} --search @f.txt", ["AA, 1, A, S,", "AA, 2, A."],
                      "C1 C2FF", "41 42FF"),
}


def pasted(line):
    parts = line.split("'")
    parts[::2] = [part.replace(" ", "\u00A0").replace("-", "\u2013") for part in parts[::2]]
    return "\u2019".join(parts)


def ways_to_keep(lines):
    cards = [line.ljust(80) for line in lines]
    numbered = [f"{line:72}ADA{i:04}0" for i, line in enumerate(lines)]
    tagged = [f"{line:72}PAYROLL " for line in lines]
    for kept, end, encoding in [
        (cards, "", "ascii"), (cards, "", "cp037"), (numbered, "", "cp037"),
        (tagged, "", "utf-16"), (numbered, "\r\n", "ascii"), (tagged, "\n", "ascii"),
        (lines, "\x85", "cp037"), (lines, "\n", "cp037"), (lines, "\x85", "latin1"),
        (lines, "\x85", "utf-8"), (map(pasted, lines), "\n", "utf-8"),
        (map(pasted, lines), "\r\n", "cp1252"),
    ]:
        yield "".join(line + end for line in kept).encode(encoding)


class WrittenFilesTest(CommandTest):
    def test_every_kind_in_every_way(self):
        for kind, (args, lines, data, expected) in KINDS.items():
            for content in ways_to_keep(lines):
                with self.subTest(kind, content=content[:100]):
                    self.write("f.txt", content)
                    self.assert_converts(args, data, expected, env={"ADATRT": "f.txt"})

    def test_records_of_another_length_are_not_read_as_a_comment(self):
        lines = ["EBCDIC ; ours", *["; a bracket", "4A,5B"] * 4, "5A,5D"]
        for width in (72, 120, 133):
            self.write("f.txt", "".join(line.ljust(width) for line in lines))
            self.assert_fails("--table f.txt", "", 2, "f.txt: there are no line ends")

    def test_a_pasted_argument(self):
        self.assert_converts([*PAGES.split(), "--format", pasted("AI1-2, 1, A, 'a'")],
                             "C1C2 81", "4142 81")

    def test_a_literal_keeps_its_length(self):
        self.write("f", "'it\u2019s\u00A0\u2013',AA,1,A.\n")
        self.assert_converts(f"{PAGES} --format @f", "81" * 11 + "C1", "81" * 11 + "41")

    def test_a_raw_table_of_printable_bytes_is_not_text(self):
        printable = bytes(byte if 32 <= byte < 127 else 32 for byte in range(256))
        to_ebcdic = printable.decode().encode("cp037")
        to_ascii = bytes(byte if 32 <= byte < 127 or byte == 0xA0 else 32
                         for byte in bytes(range(256)).decode("cp037").encode("latin1"))
        with_nel = to_ascii[:0x15] + b"\x85" + to_ascii[0x16:].replace(b"\xA0", b" ")
        with_line_ends = bytearray(to_ebcdic)
        with_line_ends[0x0A], with_line_ends[0x0D], with_line_ends[0x85] = 0x25, 0x0D, 0x15
        for table in (to_ebcdic, to_ascii, to_ebcdic * 2, with_nel, bytes(with_line_ends) * 2):
            self.write("table", table)
            self.assert_converts("--table table", bytes(range(256)), table[:256])
