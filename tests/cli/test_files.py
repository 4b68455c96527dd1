"""Reading and writing: whatever goes wrong, nothing is lost."""
import os
import shutil
import signal
import stat
import struct
import threading
import time

from harness import PROGRAM, CommandTest, needs_native, needs_posix

PAGES = "-f ibm1140 -t latin1"
ACCESS_LIST = "system.posix_acl_access"
NOBODY = 65534


def access_list(group):
    """As Linux stores it: the owner and our own user may read and write, and others nothing."""
    entries = [(1, 6, -1), (2, 6, os.getuid()), (4, group, -1), (16, 6, -1), (32, 0, -1)]
    return struct.pack("<I", 2) + b"".join(struct.pack("<HHi", *entry) for entry in entries)


class FilesTest(CommandTest):
    def names(self):
        return sorted(path.name for path in self.folder.iterdir())

    def wait_for_temporary(self, count):
        deadline = time.monotonic() + 60
        while len(self.names()) < count:
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.01)

    def set_attribute(self, path, name, value):
        try:
            os.setxattr(path, name, value)
        except (AttributeError, OSError):
            self.skipTest("no access lists on this file system")

    def without_privilege(self):
        """Options for a run as an ordinary user, to whom the build folder may be closed."""
        if os.getuid() != 0:
            return {}
        self.folder.chmod(0o777)
        shutil.copy(PROGRAM, self.folder / "xlat")
        return {"executable": "./xlat", "user": NOBODY, "group": NOBODY, "extra_groups": []}

    def test_files_and_standard_input_are_joined(self):
        self.write("one", b"\xC1")
        self.write("two", b"\xC3")
        self.assert_converts(f"{PAGES} one - two", "C2", b"ABC")

    def test_output_may_be_the_input(self):
        file = self.write("file", b"\xC1" * 1_000_000)
        self.assert_converts(f"{PAGES} --output=file file", b"", b"")
        self.assertEqual(file.read_bytes(), b"A" * 1_000_000)
        self.assertEqual(self.names(), ["file"])

    def test_bad_data_leaves_the_output_as_it_was(self):
        bad = b"\xC1" * 1_000_000 + b"\x9F"
        file = self.write("file", bad)
        self.assert_fails(f"{PAGES} -o file file", b"", 1, "file: offset 1000000")
        self.assert_fails(f"{PAGES} -o new file", b"", 1)
        self.assertEqual(file.read_bytes(), bad)
        self.assertEqual(self.names(), ["file"])

    def test_a_missing_input_leaves_the_output_as_it_was(self):
        file = self.write("file", b"\xC1")
        self.assert_fails(f"{PAGES} -o file file absent", b"", 1, "absent", "No such file")
        self.assertEqual(file.read_bytes(), b"\xC1")
        self.assertEqual(self.names(), ["file"])

    def test_an_output_that_cannot_be_made(self):
        self.assert_fails(f"{PAGES} -o absent/out", b"", 1, "absent/out: cannot write")

    def test_a_folder_is_no_file(self):
        (self.folder / "sub").mkdir()
        self.assert_fails(f"{PAGES} sub", b"", 1, "sub: cannot")
        self.assert_fails(f"{PAGES} -o sub", b"", 1, "sub: cannot write")

    @needs_posix
    def test_the_mode_is_kept_or_follows_the_umask(self):
        file = self.write("file", b"\xC1")
        file.chmod(0o751)
        self.xlat(f"{PAGES} -o file file")
        self.assertEqual(stat.S_IMODE(file.stat().st_mode), 0o751)
        self.xlat(f"{PAGES} -o new", "C1", preexec_fn=lambda: os.umask(0o027))
        self.assertEqual(stat.S_IMODE((self.folder / "new").stat().st_mode), 0o640)

    @needs_posix
    def test_a_symbolic_link_stays_one(self):
        (self.folder / "sub").mkdir()
        link = self.folder / "sub/link"
        link.symlink_to("../file")
        for data, expected in (("C1", b"A"), ("C2", b"B")):
            self.assert_converts(f"{PAGES} -o sub/link", data, b"")
            self.assertTrue(link.is_symlink())
            self.assertEqual((self.folder / "file").read_bytes(), expected)

    @needs_posix
    def test_a_signal_leaves_no_temporary_file(self):
        file = self.write("file", b"old")
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP, signal.SIGVTALRM):
            def restore_default():
                signal.signal(number, signal.SIG_DFL)

            with self.start(f"{PAGES} -o file", preexec_fn=restore_default) as process:
                self.wait_for_temporary(2)
                process.send_signal(number)
                self.assertEqual(process.wait(60), -number)
            self.assertEqual(self.names(), ["file"])
            self.assertEqual(file.read_bytes(), b"old")

    @needs_posix
    def test_appending_to_the_input_is_refused(self):
        file = self.write("file", b"\xC1")
        with file.open("ab") as appending:
            self.assert_fails(f"{PAGES} file", b"", 1, "also the output", stdout=appending)
        self.assertEqual(file.read_bytes(), b"\xC1")

    @needs_posix
    def test_a_closed_descriptor_is_an_error_by_any_name(self):
        file = self.write("file", b"\xC1")
        for closed, args in [(0, "-o file"), (0, "-o file /dev/stdin"), (0, "-o file /dev/fd/0"),
                             (1, "file"), (1, "-o /dev/stdout file"), (1, "-o /dev/fd/1 file"),
                             (None, "-o file /dev/fd/3"), (None, "-o /dev/fd/99 file")]:
            with self.subTest(args):
                self.assert_fails(f"{PAGES} {args}", b"", 1, "Bad file descriptor",
                                  preexec_fn=lambda: closed is None or os.close(closed))
                self.assertEqual(file.read_bytes(), b"\xC1")

    @needs_posix
    def test_a_named_descriptor_keeps_its_position_and_access(self):
        file = self.folder / "file"
        with file.open("wb", buffering=0) as shared:
            shared.write(b"<")
            self.xlat(f"{PAGES} -o /dev/fd/{shared.fileno()}", "C1", pass_fds=[shared.fileno()])
            shared.write(b">")
        with file.open("rb") as shared:
            self.assert_fails(f"{PAGES} -o /dev/fd/{shared.fileno()}", "C1", 1, "Bad file",
                              pass_fds=[shared.fileno()])
        self.assertEqual(file.read_bytes(), b"<A>")

    @needs_posix
    def test_standard_output_under_another_name_is_not_renamed_over(self):
        (self.folder / "out").symlink_to("/dev/stdout")
        (self.folder / "chain").symlink_to("out")
        (self.folder / "fds").symlink_to("/dev/fd")
        log = self.folder / "log"
        for name in ("out", "chain", "fds/1", "/dev//stdout", "/dev/./fd/1", "theirs"):
            with self.subTest(name), log.open("wb", buffering=0) as shared:
                shared.write(b"<")
                if name == "theirs":
                    name = f"/proc/{os.getpid()}/fd/{shared.fileno()}"
                result = self.xlat(f"{PAGES} -o {name}", "C1", stdout=shared)
                self.assertEqual(result.returncode, 0, result.stderr)
                shared.seek(0, os.SEEK_END)
                shared.write(b">")
                self.assertEqual(log.read_bytes(), b"<A>")

    def test_an_input_that_changes_is_not_replaced(self):
        def append(file):
            with file.open("ab") as appending:
                appending.write(b"\xC2")

        def rewrite(file):
            file.write_bytes(b"\xC2")
            os.utime(file, (1e9, 1e9))

        def rotate(file):
            self.write("new", b"\xC3").replace(file)

        for change, left in [(append, b"\xC1\xC2"), (rewrite, b"\xC2"), (rotate, b"\xC3")]:
            file = self.write("file", b"\xC1")
            with self.start(f"{PAGES} --verbose -o file file -") as process:
                while process.stderr.readline().strip() not in (b"-:", b""):
                    pass
                change(file)
                self.assertIn(b"file: it changed", process.communicate()[1])
            self.assertEqual((process.returncode, file.read_bytes()), (1, left))
            self.assertEqual(self.names(), ["file"])

    @needs_posix
    def test_an_input_that_shrinks_is_an_error(self):
        for args in (PAGES, "--table adabas", f"records {PAGES} --format AA,8,A"):
            file = self.write("file", b"\xC1" * 2**26)
            with self.start(f"{args} file") as process:
                process.stdout.read(1)
                os.truncate(file, 8)
                self.assertIn(b"file: it shrank from 67108864 to 8", process.communicate()[1])
            self.assertEqual(process.returncode, 1)

    def test_a_slice_over_its_input_says_what_it_kept_and_never_skips_all(self):
        records = f"records {PAGES} --format AA,1,A -o file file"
        for skip in ("--skip 3", "--skip 4", f"--skip {10**12}", "--skip-head 3", "--skip-tail 3"):
            file = self.write("file", b"\xC1\xC2\xC3")
            self.assert_fails(f"{records} {skip}", b"", 1, "leaves no record")
            self.assertEqual((file.read_bytes(), self.names()), (b"\xC1\xC2\xC3", ["file"]))
        for args, kept, says in [("--skip 1", b"BC", "xlat: file: kept 2 records"),
                                 ("--skip 1 --count 1", b"B", "xlat: file: kept 1 record"),
                                 ("--skip-head 1 --skip-tail 1", b"B", "xlat: file: kept 1 record"),
                                 ("file --skip 2 --count 9", b"CABC", "xlat: file: kept 4 records"),
                                 ("-s --count 1", b"A", ""), ("", b"ABC", "")]:
            file = self.write("file", b"\xC1\xC2\xC3")
            said = self.assert_converts(f"{records} {args}", b"", b"").stderr.strip()
            self.assertEqual((said, file.read_bytes()), (says, kept))

    @needs_posix
    def test_a_signal_during_large_writes_leaves_no_temporary_file(self):
        file = self.write("file", b"old")
        with self.start(f"{PAGES} -o file /dev/zero") as process:
            try:
                self.wait_for_temporary(2)
                while (self.folder / self.names()[0]).stat().st_size < 2**21:
                    time.sleep(0.001)
            finally:
                process.terminate()
        self.assertEqual(process.returncode, -signal.SIGTERM)
        self.assertEqual(self.names(), ["file"])
        self.assertEqual(file.read_bytes(), b"old")

    @needs_posix
    def test_a_signal_after_the_replacement_is_no_failure(self):
        file = self.write("file", b"\xC1\x9F")
        unread, broken = os.pipe()
        os.close(unread)
        result = self.xlat(f"{PAGES} --substitute -o file file", stderr=broken)
        os.close(broken)
        self.assertEqual((result.returncode, file.read_bytes()), (0, b"A\x1A"))

    @needs_posix
    def test_the_access_list_is_kept_or_follows_the_folder(self):
        listed, plain = self.write("listed", b""), self.write("plain", b"")
        self.set_attribute(listed, ACCESS_LIST, access_list(group=0))
        self.set_attribute(self.folder, "system.posix_acl_default", access_list(group=4))
        for name in ("listed", "plain", "new"):
            self.xlat(f"{PAGES} -o {name}", "C1", preexec_fn=lambda: os.umask(0o022))
            self.assertEqual((self.folder / name).read_bytes(), b"A")
        self.assertEqual(os.getxattr(listed, ACCESS_LIST), access_list(group=0))
        self.assertNotIn(ACCESS_LIST, os.listxattr(plain))
        self.assertEqual(os.getxattr(self.folder / "new", ACCESS_LIST), access_list(group=4))

    @needs_posix
    @needs_native
    def test_write_protection_is_respected(self):
        user = self.without_privilege()
        file = self.write("file", b"old")
        file.chmod(0o444)
        self.assert_fails(f"{PAGES} -o file", "C1", 1, "file: cannot write: Permission", **user)
        file.chmod(0o666)
        self.folder.chmod(0o555)
        self.assert_fails(f"{PAGES} -o file", "C1", 1, "cannot make a temporary file", **user)
        self.assertEqual(file.read_bytes(), b"old")

    @needs_posix
    def test_a_fifo_is_written_directly(self):
        fifo = self.folder / "fifo"
        os.mkfifo(fifo)
        self.write("in", b"\xC1" * 200_000)
        with self.start(f"{PAGES} -o fifo in") as process:
            self.assertEqual(fifo.read_bytes(), b"A" * 200_000)
        self.assertEqual(process.returncode, 0)
        self.assertTrue(fifo.is_fifo())

    @needs_posix
    def test_a_full_device(self):
        self.assert_fails(f"{PAGES} -o /dev/full", "C1", 1, "/dev/full", "No space left")
        with open("/dev/full", "wb") as full:
            for args in (PAGES, "--help"):
                self.assert_fails(args, "C1", 1, "standard output", "No space left", stdout=full)

    @needs_posix
    def test_a_write_that_fails_midway_leaves_the_output_as_it_was(self):
        import resource

        def limit_file_size():
            resource.setrlimit(resource.RLIMIT_FSIZE, (300_000, 300_000))

        file = self.write("file", b"\xC1" * 1_000_000)
        self.assert_fails(f"{PAGES} -o file file", b"", 1, "file: cannot write: File too large",
                          preexec_fn=limit_file_size)
        self.assertEqual(file.read_bytes(), b"\xC1" * 1_000_000)
        self.assertEqual(self.names(), ["file"])

    @needs_posix
    def test_a_failed_write_is_reported_once_wherever_it_comes(self):
        for size in (1, 2**18, 2**22):
            self.write("in", b"\xC1" * size)
            result = self.assert_fails(f"{PAGES} -o /dev/full in in", b"", 1)
            self.assertEqual(result.stderr.count("No space left"), 1)

    def test_large_and_small_pieces_keep_their_order(self):
        pieces = [bytes([0xC1 + i]) * (700_000 if i % 3 == 1 else 5) for i in range(9)]
        names = " ".join(self.write(str(i), piece).name for i, piece in enumerate(pieces))
        self.assert_converts(f"{PAGES} {names}", b"", b"".join(pieces).decode("cp1140").encode())

    @needs_posix
    def test_a_new_file_takes_no_more_space_than_it_needs(self):
        self.assert_converts(f"{PAGES} -o new", b"\xC1" * 3_000_001, b"")
        new = self.folder / "new"
        self.assertEqual(new.read_bytes(), b"A" * 3_000_001)
        self.assertLess(new.stat().st_blocks * 512, 6_000_000)

    def test_each_short_read_is_passed_on_at_once(self):
        with self.start(PAGES, bufsize=0) as process:
            for byte, expected in zip(b"\xC1\xC2\xC3", b"ABC"):
                process.stdin.write(bytes([byte]))
                self.assertEqual(process.stdout.read(1), bytes([expected]))
        self.assertEqual(process.returncode, 0)

    @needs_posix
    def test_pipes_that_do_not_block_give_short_reads_and_writes(self):
        data = bytes(range(0xC1, 0xCA)) * 200_000
        their_input, our_output = os.pipe()
        our_input, their_output = os.pipe()
        os.set_blocking(their_input, False)
        os.set_blocking(their_output, False)

        def feed():
            with open(our_output, "wb") as pipe:
                pipe.write(data)

        with self.start(PAGES, stdin=their_input, stdout=their_output) as process:
            os.close(their_input)
            os.close(their_output)
            threading.Thread(target=feed).start()
            with open(our_input, "rb") as pipe:
                self.assertEqual(pipe.read(), b"ABCDEFGHI" * 200_000)
        self.assertEqual(process.returncode, 0)
