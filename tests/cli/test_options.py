"""The command line."""
from harness import CommandTest


class OptionsTest(CommandTest):
    def test_help_has_examples(self):
        for args in ("--help", "-h", "kernels --help"):
            result = self.xlat(args)
            self.assertEqual(result.returncode, 0)
            self.assertIn(b"xlat -f ibm037 -t utf-8", result.stdout)

    def test_version(self):
        self.assertRegex(self.xlat("--version").stdout, rb"^xlat \d+\.\d+\.\d+\n$")

    def test_options_may_follow_files_and_be_joined(self):
        self.write("in", b"\xC1\x9F")
        self.assert_converts("in -csf1140 -tlatin1", b"", b"A")

    def test_the_abbreviations_of_iconv(self):
        for args in ("--from=37 --to=819", "--from 37 --to 819 --out -", "--from-c 37 --to-c 819"):
            self.assert_converts(args, "C1", b"A")

    def test_a_file_may_look_like_an_option_or_a_subcommand(self):
        self.write("-c", b"\xC1")
        self.write("kernels", b"\xC2")
        self.assert_converts("-f 37 -t 819 kernels -- -c", b"", b"BA")

    def test_mistakes_are_named(self):
        for args, says in [
            ("", "--help"),
            ("--colour", "unknown option '--colour'"),
            ("--s", "ambiguous option '--s'"),
            ("-x", "'-x'"),
            ("-f ibm037 -t", "-t needs a value"),
            ("--silent=yes", "--silent takes no value"),
            ("-f 37 -t 819 --format AA,1,A", "xlat records"),
            ("-f 37 -t 819 -c --substitute", "--substitute"),
            ("kernels avx2", "no arguments"),
        ]:
            with self.subTest(args):
                self.assert_fails(args, b"", 2, says)
