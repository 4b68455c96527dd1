"""--table, and xlat table show, check and export."""
import shutil
import subprocess
import unittest

from harness import CommandTest, needs_posix

ALL_BYTES = bytes(range(256))


class TableOptionTest(CommandTest):
    def test_built_in_tables(self):
        self.assert_converts("--table adabas", "C1 A9 4A E0 04 FA", "41 7A C4 D6 7F FA")
        self.assert_converts("--table adabas --reverse", "41 7A 5B 80", "C1 A9 4A FF")
        self.assert_converts("--table adabas-printed", "E0", "FC")
        self.assert_converts("--table adabas-printed --reverse", "7A", "9A")
        self.assert_converts("--table adabas --client ascii", "C1", "C1")

    def test_text_file_lists_only_differences(self):
        back = "--table trt.txt --reverse"
        self.write("trt.txt", "EBCDIC\n4A,5B ; bracket\n")
        self.assert_converts("--table trt.txt", "C1 4A", "41 5B", back)
        self.write("trt.txt", "ascii\n\n8e,c4\n")
        self.assert_converts("--table trt.txt", "41 8E", "41 C4", back)

    def test_any_encoding_and_line_end(self):
        for encoding in ("utf-8-sig", "cp1252", "utf-16", "utf-16-be", "utf-16-le", "utf-32"):
            for end in ("\r\n", "\r"):
                with self.subTest(encoding=encoding, end=end):
                    self.write("trt.txt", f"EBCDIC{end}4A,5B ; Ä{end}".encode(encoding))
                    self.assert_converts("--table trt.txt", "4A", "5B")

    def test_two_sections_need_a_client(self):
        self.write("trt.txt", "EBCDIC\n4A,5B\nASCII\n8E,C4\n")
        self.assert_converts("--table trt.txt --client ascii", "4A 8E", "4A C4")
        self.assert_fails("--table trt.txt", "4A", 2, "--client")

    def test_wrong_file_is_named(self):
        self.write("trt.txt", "EBCDIC\n4A,C4\nEO,D6\n")
        self.assert_fails("--table trt.txt", "4A", 2, "trt.txt: line 3:", "letter O")
        self.assert_fails("--table adabs", "4A", 2, "adabs: cannot open", "adabas-printed")

    def test_name_is_not_taken_for_a_similar_one(self):
        """Windows turns Łódź into Lódz for a program that runs in its code page 1252."""
        self.write("Łódź.txt", "EBCDIC\n4A,5B\n")
        self.write("Łódź.in", b"\x4A")
        others = [self.write(f"Lódz.{extension}", "other") for extension in ("txt", "in", "out")]
        self.assert_converts("--table Łódź.txt Łódź.in -o Łódź.out", b"", b"")
        self.assertEqual((self.folder / "Łódź.out").read_bytes(), b"[")
        self.assertEqual([path.read_text() for path in others], ["other"] * 3)

    def test_256_bytes_run_backwards_only_as_a_permutation(self):
        self.write("t.bin", ALL_BYTES[1:] + b"\0")
        self.assert_converts("--table t.bin", "00 FF", "01 00", "--table t.bin --reverse")
        self.write("t.bin", ALL_BYTES[1:] + b"\1")
        self.assert_converts("--table t.bin", "00 FF", "01 01")
        self.assert_fails("--table t.bin --reverse", "01", 2, "00 and FF both give 01")

    def test_options_that_do_not_go_together(self):
        for args, says in (("--table adabas -f 37", "one conversion"),
                           ("--table adabas --adatrt", "one conversion"),
                           ("-f 37 -t 819 --reverse", "--reverse goes with"),
                           ("--table adabas --node A", "--node goes with"),
                           ("--table adabas --dbid 1", "--dbid goes with"),
                           ("--table adabas --client vax", "ebcdic or ascii"),
                           ("table --table adabas", "show, check or export"),
                           ("table draw --table adabas", "not 'draw'"),
                           ("table show adabas", "--table"),
                           ("table show -f 37", "give -f and -t"),
                           ("table show -f 37 -t utf-8", "single-byte"),
                           ("table show --table adabas --as c", "--as goes with"),
                           ("table export --table adabas", "needs --as"),
                           ("table export --table adabas --as pdf", "txt, bin, c or asm")):
            with self.subTest(args):
                self.assert_fails(args, b"", 2, says)


class ViewTest(CommandTest):
    def lines(self, args, status=0):
        result = self.xlat("table " + args)
        self.assertEqual((result.returncode, result.stderr), (status, ""))
        return result.stdout.decode().splitlines()

    def test_show_marks_what_differs_from_the_default(self):
        lines = self.lines("show --table adabas-printed")
        self.assertIn("E_  FC*7F 53 54 55 56 57 58 59 5A 7F 7F 7F 7F 7F 7F  "
                      "|ü   S T U V W X Y Z            |", lines)
        self.assertEqual(lines[-1], "* differs from the default, adabas: 1 of 256")
        self.assertIn("A8 9A*C0", self.lines("show --table adabas-printed --reverse")[10])
        self.assertIn("identity: 0 of", self.lines("show -f 819 -t 819")[-1])

    def test_show_gives_the_whole_map(self):
        rows = self.lines("show -f ibm037 -t latin1")[3:19]
        shown = bytes.fromhex("".join(row[4:52] for row in rows).replace("*", " "))
        self.assertEqual(shown, ALL_BYTES.decode("cp037").encode("latin1"))
        self.assertTrue(rows[12].endswith("|{ A B C D E F G H I   ô ö ò ó õ|"))

    def test_show_keeps_marks_and_arabic_in_their_columns(self):
        self.assertIn("\u25cc\u064b\u200e ", self.lines("show -f 1256 -t 1256")[18])

    def test_check_lists_what_is_lost(self):
        lines = self.lines("check --table adabas", status=1)
        self.assertIn("  5B '[', C4 'Ä' give 4A", lines)
        for before, after in zip("[\\]{|}~", "ÄÖÜäöüß"):
            line = f"  {ord(before):02X} '{before}' comes back as {ord(after):02X} '{after}'"
            self.assertIn(line, lines)
        self.assertIn("  FA comes back as FF", lines)
        self.assertIn("127 of the client's bytes and 127 of the server's", lines[-1])
        self.assertIn("  7A 'z' comes back as 7F", self.lines("check --table adabas-printed", 1))

    def test_check_passes_two_pages(self):
        lines = self.lines("check -f ibm1141 -t latin1")
        self.assertIn("  9F '€' is kept as A4 '¤'", lines)
        self.assertIn("All 256 bytes survive", lines[-1])

    def test_check_of_a_one_way_table_is_kept_in_a_file(self):
        self.write("t.bin", ALL_BYTES[1:] + b"A")
        self.assertEqual(self.lines("check --table t.bin -o report", status=1), [])
        self.assertIn("  40, FF give 41 'A'\n", (self.folder / "report").read_text("utf-8"))


class ExportTest(CommandTest):
    def export(self, args):
        return self.assert_converts(f"table export {args} -o out", b"", b"").stderr

    def test_each_form_reads_back(self):
        latin1 = ALL_BYTES.decode("cp500").encode("latin1")
        for form in ("txt", "bin", "c", "asm"):
            with self.subTest(form):
                self.assertEqual(self.export(f"-f ibm500 -t latin1 --as {form}"), "")
                self.assert_converts("--table out", ALL_BYTES, latin1, "--table out --reverse")

    def test_text_is_in_the_strict_form_and_serves_as_adatrt(self):
        self.export("-f ibm1141 -t latin1 --as txt")
        path = (self.folder / "out").rename(self.folder / "trt.txt")
        self.assertRegex(path.read_bytes(), rb"\AEBCDIC\n;.*\n([0-9A-F]{2},[0-9A-F]{2}\n)+\Z")
        self.assert_converts("--adatrt", "63 4A 9F", "5B C4 A4", "--adatrt --reverse",
                             env={"ADATRT": "trt.txt"})

    def test_ascii_client_gets_an_ascii_section(self):
        self.export("-f ibm850 -t latin1 --as txt")
        self.assert_converts("--table out --client ascii", "8E", "C4")

    def test_what_text_cannot_express_leaves_the_old_file(self):
        old = self.write("out", "old")
        for args, says in (("--table adabas-printed", "7A goes to 9A"),
                           ("--table adabas --reverse", "leave out --reverse"),
                           ("-f latin1 -t ibm037", "exchange -f and -t"),
                           ("-f ibm273 -t ibm037", "-t must be an ASCII page")):
            self.assert_fails(f"table export {args} --as txt -o out", b"", 2,
                              "cannot express", says)
        self.assertEqual(old.read_text(), "old")

    def test_table_for_an_ebcdic_server_comes_with_a_warning(self):
        self.assertIn("exchange -f and -t", self.export("-f latin1 -t ibm273 --as c"))
        self.assertIn("leave out --reverse", self.export("--table adabas --reverse --as bin"))
        self.assertEqual(self.export("-f latin1 -t ibm273 --as asm"), "")

    @needs_posix
    def test_file_name_stays_text(self):
        name = "*\n DC X'00'\x1b[1m??)\\"
        self.write(name, "ASCII\n")
        for args, first in (("export --as c", "/* __ DC X_00___1m__)_, client to server */\n"),
                            ("export --as asm", "* __ DC X_00___1m__)_, client to server\n"),
                            ("export --as txt", "ASCII\n; __ DC X_00___1m__)_, client to server\n"),
                            ("check", "*? DC X'00'?[1m??)\\, client to server;")):
            text = self.xlat(["table", *args.split(), "--table", name]).stdout.decode()
            self.assertEqual(text[:len(first)], first)

    def test_assembler_says_that_it_holds_one_direction(self):
        self.assertIn("with --reverse", self.export("--table adabas --as asm"))
        self.assertIn("without --reverse", self.export("--table adabas --reverse --as asm"))
        self.assert_converts("--table out", "41 5B", "C1 4A")

    @unittest.skipUnless(shutil.which("cc"), "there is no C compiler called cc")
    def test_c_form_compiles_to_the_same_bytes(self):
        self.export("--table adabas --as c")
        self.write("main.c", '#include <stdio.h>\n#include "out"\n'
                             "int main(void) { fwrite(trt_table, 1, sizeof trt_table, stdout); }\n")
        compiled = subprocess.check_output("cc -Wall -Werror main.c && ./a.out", shell=True,
                                           cwd=self.folder)
        self.assert_converts("table export --table adabas --as bin", b"", compiled)
