"""xlat records with --search and --define."""
import shutil

from harness import BUILD, WINDOWS, CommandTest

SEARCH = "records -f latin1 -t ibm037 --search "
TO_PC = "records -f ibm037 -t latin1 "
TARGET = " --dbid 12 --file 3"
PLUS_ONE = bytes(range(1, 256)) + b"\0"


class Search(CommandTest):
    def test_the_high_value_is_kept_at_the_end_of_a_to_value(self):
        self.assert_converts(SEARCH + "AA,3,A,S,AA,3,A.", "41FFFF 42FFFF  414141 FF42FF",
                             "C1DFDF C2FFFF  C1C1C1 DFC2FF")
        self.assert_converts(SEARCH + "AA,2,A,LE.", "42FF", "C2DF")

    def test_the_high_value_is_kept_when_text_is_recoded(self):
        args = "records -f utf-8 -t ibm037 --search AA,1,A,S,AA,4,A,D,AW,2,W,S,AW,4,W"
        self.assert_converts(args, "41 C3A4FFFF 4120 42FFFFFF", "C1 43FFFFFF 0041 0042FFFF")

    def test_mixed_criteria_from_a_file(self):
        self.write("sb", "AA,1,A,D,\r\nAS,2,P,GT,R,\r\nAU,2,U.\r\n".encode("utf-16"))
        self.assert_converts(SEARCH + "@sb", "41 123C 3172", "C1 123F F1D2")

    def test_a_wrong_buffer_gives_its_response(self):
        self.assert_fails(SEARCH + "AA,1,A,AB,1,A.", "", 2, "field AA", "response 60")
        self.assert_fails(SEARCH + "AA,1,A,D,AB.", "", 2, "field AB", "response 229")

    def test_there_is_one_layout(self):
        self.assert_fails(SEARCH + "AA,1,A. --format AA,1,A.", "", 2, "--format or --search")


class Define(CommandTest):
    def defined(self, statements, layout):
        self.write("defs", statements)
        return f"{TO_PC} --format {layout} --define defs {TARGET}"

    def test_a_superfield(self):
        text = "TRANSLAT DEFINE ID=(12,3),-\n   FIELD=SF,-\n   FORMAT=(P,2,A,3)\n"
        for saved in (text, text.lower().replace("\n", "\r\n").encode("utf-16"),
                      text.replace("\n", "\r").encode("utf-8-sig")):
            self.assert_converts(self.defined(saved, "SF,5,A."), "123F C1C2C3", "123C 414243")
        self.assert_converts(self.defined("trans add id=(12,3),fi=SF,fo=(B,2,X,1)", "SF,3,A."),
                             "0102 C1", "0201 C1")

    def test_a_definition_that_does_not_apply(self):
        self.write("SITE.bin", PLUS_ONE)
        for text in ("TRANS DEF ID=(12,4),FI=SF,FO=(B,2)\n",
                     "TRANS DEF ID=(12,3),FI=SF,FO=(B,2)\nTRANS DELETE ID=(12,3),FI=SF\n",
                     "TRANS DEF ID=(12,3),FI=SG,FO=(B,2)\n", "TRANS DEF ID=(0,0),TOE=SITE\n", ""):
            args = self.defined(text, "SF,2,A.")
            self.assertIn("defs: no definition applies to these fields in database 12, file 3",
                          self.assert_converts(args, "C1C2", "4142").stderr)
        self.assertEqual(self.xlat(args + " -s").stderr, "")
        for text in ("TRANS DEF ID=(12,3),FI=SF,FO=(B,2)\n", "TRANS DEF ID=(0,0),TOA=SITE\n"):
            self.assertEqual(self.xlat(self.defined(text, "AA,1,A,SF,2,A.")).stderr, "")

    def test_tables_lie_beside_the_definitions(self):
        (self.folder / "site").mkdir()
        rows = "".join(f"  DC X'{PLUS_ONE[i:i + 16].hex()}'  row\n" for i in range(0, 256, 16))
        self.write("site/SITE.asm", "* site table\nSITE DS 0F\n" + rows + "  END\n")
        self.write("site/BACK.bin", bytes([255]) + bytes(range(255)))
        self.write("SITE.bin", bytes(256))
        self.write("site/defs", "TRANS DEF ID=(12,0),TOA=SITE,TOE=BACK\n")
        args = "records --table adabas --format AA,2,A. --define site/defs" + TARGET
        self.assert_converts(args, "C1C2", "C2C3", back=args + " --reverse")

    def test_a_superdescriptor_in_a_search(self):
        self.write("defs", "TRANS DEF ID=(12,3),FI=S1,FO=(A,2,B,2)")
        self.assert_converts(SEARCH + "S1,4,A,S,S1,4,A. --define defs" + TARGET,
                             "41FF0100 41FF0200", "C1DF0001 C1FF0002")

    def test_an_exit_from_a_library(self):
        modules = BUILD / "tests/adabas/calls/modules"
        shutil.copy(modules / ("blanks.dll" if WINDOWS else "blanks.so"),
                    self.folder)
        args = self.defined("TRANS DEF ID=(12,3),FI=AB,EXIT=BLANKS", "AA,1,P,AB,2,P.")
        self.assert_converts(args, "1F 4040 2F 123D" * 50000, "1C 000C 2C 123D" * 50000)
        self.assert_fails(args, "1F 4040 40 4040", 1, "record 2", "field AA", "response 52")

    def test_net_works_rules_come_with_the_definitions(self):
        self.assert_converts(TO_PC + "--format AA,254,A,AB,1,F.", "C1" * 255, "41" * 254 + "C1")
        self.assert_converts(self.defined("", "AA,254,A."), "C1" * 254, "C1" * 254)
        self.assert_fails(self.defined("", "AB,1,F."), "", 2, "field AB", "mainframe", "229")

    def test_display_stays_out_of_the_data(self):
        args = self.defined("trans add id=(12,3),fi=aa\ntrans list\n", "AA,1,A.")
        result = self.assert_converts(args, "C1", "41")
        self.assertEqual(result.stderr.splitlines(), ["TRANSLAT DEFINE ID=(12,3),FIELD=AA"])

    def test_wrong_definitions(self):
        for text, *says in (
            ("TRANS DEF ID=(12,3),FI=SF,FO=(B,2)\nTRANS DEF ID=(12,3),FI=SF,FO=(A,2)\n",
             "defs: line 2", "already defined"),
            ("TRANS DEF ID=(12,3),FO=(B,2)\n", "defs: line 1", "NET004I"),
            ("TRANS DEF ID=(12,0),FI=SF,FO=(B,2)\n", "defs: line 1", "a dbid and a file"),
            ("\nTRANS DEF ID=(12,0),TOA=SITE\n", "defs: line 2", "SITE.asm"),
            ("TRANS DEF ID=(12,3),FI=SF,FO=(B,3)\n", "field SF", "parts have 3"),
        ):
            self.assert_fails(self.defined(text, "SF,2,A."), "", 2, *says)

    def test_wrong_options(self):
        self.write("defs", "")
        for options, says in (("--define defs --file 3", "needs --dbid"),
                              ("--define defs --dbid 12", "needs --file"),
                              ("--define defs --dbid 12 --file x", "--file"),
                              ("--define defs --dbid 65536 --file 3", "--dbid"),
                              ("--file 3", "--file goes with --define"),
                              ("--define absent" + TARGET, "absent")):
            self.assert_fails(f"{TO_PC} --format AA,1,A. {options}", "", 2, says)
