"""The command line."""
from harness import EMULATOR, CommandTest

RELEASED = """from-code to-code table adatrt client node dbid reverse output discard substitute
    silent shape format search framing to-framing allow-short on-invalid plus-sign from-order
    from-float from-wide to-order to-float to-wide skip count define file as list help
    version""".split()


class OptionsTest(CommandTest):
    def test_help_has_examples(self):
        for args, example in [("--help", b"xlat -f ibm037 -t utf-8"), ("-h", b"xlat -f ibm037"),
                              ("records -h", b"xlat records -f"),
                              ("-h table", b"xlat table check")]:
            result = self.xlat(args)
            self.assertEqual(result.returncode, 0)
            self.assertIn(example, result.stdout)

    def test_usage_is_the_start_of_the_help(self):
        for command in ("", "records"):
            self.assert_converts(f"{command} --usage", b"",
                                 self.xlat(f"{command} --help").stdout.split(b"\n\n")[0] + b"\n")

    def test_verbose_names_each_file_as_iconv_does(self):
        self.write("a", b"\xC1")
        result = self.assert_converts("--verbose -f 37 -t 819 a -", "C2", b"AB")
        self.assertEqual(result.stderr.split(), ["a:", "-:"])

    def test_released_abbreviations_keep_their_meaning(self):
        for name in RELEASED:
            prefixes = [name[:length] for length in range(1, len(name))]
            own = [p for p in prefixes if sum(other.startswith(p) for other in RELEASED) == 1]
            # Each start takes long under an emulator, and the shortest is the most exposed.
            for prefix in own[:1] if EMULATOR else own:
                with self.subTest(prefix):
                    said = self.xlat(f"kernels --{prefix}=1").stderr
                    self.assertRegex(said, f"^xlat: --{name} (belongs to|takes no value)")

    def test_a_later_option_has_the_abbreviations_that_were_free(self):
        self.assertIn("--verbose takes no value", self.xlat("--verb=1").stderr)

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
            ("--fr=37", "--from-code, --framing"),
            ("--=1", "unknown option"),
            ("-f 37 -t 819 records --format AA,1,A", "before the options: xlat records"),
            ("--table adabas table show", "before the options: xlat table"),
            ("-x", "'-x'"),
            ("-f ibm037 -t", "-t needs a value"),
            ("--silent=yes", "--silent takes no value"),
            ("-f 37 -t 819 --format AA,1,A", "xlat records"),
            ("-f 37 -t 819 -c --substitute", "--substitute"),
            ("kernels avx2", "no arguments"),
        ]:
            with self.subTest(args):
                self.assert_fails(args, b"", 2, says)
