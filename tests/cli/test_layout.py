"""xlat layout, and the options that give xlat records a copybook or an FDT."""
import subprocess

from harness import COMMAND, CommandTest, needs_native, needs_posix

KINDS = """\
       01 R.
       05 KIND PIC X.
       05 WORD PIC X(2).
       05 NUMS REDEFINES WORD.
       10 N PIC S9(4) COMP-5.
"""
TABLE = "01 R. 05 N PIC 9. 05 T OCCURS 0 TO 3 DEPENDING ON N. 10 P PIC S9V99 COMP-3. 05 Z PIC X."
RECORDS = "records -f ibm037 -t latin1"


class ListingTest(CommandTest):
    def assert_lists(self, args, expected):
        self.assert_converts(f"layout {args}", b"", expected.encode())

    def test_a_copybook(self):
        self.write("c", TABLE)
        self.assert_lists("--copybook c", """\
 OFFSET     LENGTH  ITEM      TYPE
      0        2-8  01 R      group
      0          1    05 N    unsigned zoned, 1 digit
      1          2    05 T    group; 0 to 3 times, by N
      1          2      10 P  packed, 3 digits, 2 after the point
      7*         1    05 Z    text
* when the tables before it are full
Record length: 2 to 8
""")
        self.assertTrue(self.xlat("layout --copybook c --odo padded").stdout.endswith(
            b"      7          1    05 Z    text\nRecord length: 8\n"))

    def test_a_choice_needs_no_use_to_be_listed(self):
        self.write("c", KINDS)
        self.assertIn(b"choice; needs --use\n", self.xlat("layout --copybook c").stdout)
        self.assertIn(b"choice\n", self.xlat("layout --copybook c --use word").stdout)

    def test_an_fdt(self):
        self.write("f", "1,AA,2,P,NC\n1,AB,3,U,MU\n1,AC,0,W,LA\n")
        self.assert_lists("--fdt f --isn --count-size 2", """\
 OFFSET     LENGTH  ITEM   TYPE
      0          4  ISN    unsigned binary
      4          2  01 AA  packed
      6          2  AB     count
      8          3  01 AB  zoned; 0 or more times
 varies          2  AC     length
 varies         0+  01 AC  wide text
Record length: 10 or more
""")

    def test_buffers(self):
        listing = """\
 OFFSET     LENGTH  ITEM  TYPE
      0          8  AA    text
      8          4  AB    float
Record length: 12
"""
        self.assert_lists("--format AA,8,A,AB,4,G.", listing)
        self.assert_lists("--search AA,8,A,D,AB,4,G.", listing)


class OptionTest(CommandTest):
    def setUp(self):
        super().setUp()
        self.write("c", KINDS)
        self.write("f", "1,AA,2,P,NC\n1,AB,1,U,TZ\n1,AC,1,A,MU\n")

    def test_an_option_of_another_kind_of_layout_is_refused(self):
        for command in ("layout", RECORDS):
            for option in ("--isn", "--count-size 1", "--null-indicators", "--dst"):
                self.assert_fails(f"{command} --copybook c {option}", b"", 2, "goes with --fdt")
            for option in ("--use A", "--odo slide"):
                self.assert_fails(f"{command} --fdt f {option}", b"", 2, "goes with --copybook")
            self.assert_fails(f"{command} --format AA,1,A --isn", b"", 2, "goes with --fdt")
            self.assert_fails(f"{command} --fdt f --copybook c", b"", 2, "one layout")
            self.assert_fails(command, b"", 2, "give the layout")
            self.assert_fails(f"{command} --fdt missing", b"", 2, "missing: cannot open")
        self.assert_fails(f"{RECORDS} --fdt f --define d", b"", 2, "goes with --format")
        self.assert_fails(f"{RECORDS} --fdt f --to-comp big", b"", 2, "goes with --copybook")
        self.assert_fails("layout c", b"", 2, "--copybook FILE")

    def test_a_refusal_shows_the_uses_to_write(self):
        self.assert_fails(f"{RECORDS} --copybook c", b"", 2, "c: line 4",
                          "--use 'WORD:FIELD=VALUE' --use 'NUMS:FIELD=VALUE'", "--use 'WORD'\n")

    def test_uses_add_up(self):
        self.assert_converts(f"{RECORDS} --copybook c --use WORD --use NUMS:KIND=N --use N:KIND=M",
                             "C1 C1C2 D5 0102 D4 0001", "41 4142 4E 0201 4D 0100")

    def test_each_option_of_an_fdt(self):
        self.assert_converts(
            f"{RECORDS} --fdt f --framing rdw --isn --null-indicators --dst --count-size 4",
            "00140000 00000102 0000 123F F1 0E10 00000001 C1",
            "00140000 02010000 0000 123C 31 100E 01000000 41")

    def test_national_items_stay_utf_16_unless_told(self):
        self.write("n", "05 N PIC N(2).")
        self.assert_converts(f"{RECORDS} --copybook n", "00C4 5C71", "00C4 5C71",
                             back="records -f latin1 -t ibm037 --copybook n")
        self.assert_converts(f"{RECORDS} --copybook n --to-wide utf-16le", "00C4 5C71", "C400 715C")

    def test_a_definition_straight_from_a_mainframe(self):
        cards = "".join(f"{line:72}{number:08}" for number, line in enumerate(KINDS.splitlines()))
        self.write("cards", cards.encode("cp037"))
        self.assert_converts("layout --copybook cards", b"",
                             self.xlat("layout --copybook c").stdout)


@needs_native
@needs_posix
class LimitTest(CommandTest):
    def test_the_largest_copybooks_fit_in_16_mib(self):
        name = "A-NAME-OF-30-CHARACTERS"
        for text in ("".join(f"05 {name}-{i:06} PIC X.".ljust(63) + "\n" for i in range(65535)),
                     "".join(f"05 F{i} PIC X(16).\n" for i in range(65535)),
                     "".join(f"05 A{i} PIC S9 COMP-3.\n05 {name} REDEFINES A{i} PIC X.\n"
                             for i in range(32767)),
                     "".join(f"{level} G OCCURS 2.\n" for level in range(1, 20))
                     + "20 F PIC S999 COMP-3."):
            self.write("c", text)
            with self.subTest(text[:70]), subprocess.Popen(
                    [*COMMAND, *RECORDS.split(), "--copybook", "c"], cwd=self.folder,
                    stdin=subprocess.PIPE, stdout=subprocess.DEVNULL) as process:
                process.stdin.write(bytes(4 << 20))
                with open(f"/proc/{process.pid}/status") as status:
                    peak_kib = int(status.read().split("VmHWM:")[1].split()[0])
                process.kill()
                self.assertLess(peak_kib, 16 * 1024)
