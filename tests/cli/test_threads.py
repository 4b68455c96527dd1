"""--threads: the output, the first error and the counts are the same for any number."""
import os
import random
import struct
import threading
import time
import unittest

from harness import CommandTest, needs_icu, needs_native, needs_posix

RECORDS = "records -f ibm037 -t latin1 --format AA,6,A,AB,2,P,AC,3,U,AD,60,A."
SIZE = 1600000  # threads start after 512 KiB


def rdw(record, flags=0):
    return struct.pack(">HBB", len(record) + 4, flags, 0) + record


def records_of(count, lengths=(71,), odd=None):
    """One record in 100 is odd, if that is given."""
    rng = random.Random(count)
    usual = [f"{i:06}".encode("cp037") + b"\x12\x3c\xf1\xf2\xc3" + b"\xc1" * 60 for i in range(99)]
    return [record[:length] for record, length in
            zip(rng.choices(usual + [odd or usual[0]], k=count), rng.choices(lengths, k=count))]


def blocks_of(records, size, spanned):
    """With spanned, every block is full, so almost none ends with a record."""
    blocks, block = [], b""
    for record in records:
        flags = 0
        while len(block) + len(record) + 8 > size:
            room = size - len(block) - 8
            if spanned and room > 0:
                block, record, flags = block + rdw(record[:room], flags | 1), record[room:], 2
            blocks.append(rdw(block))
            block = b""
        block += rdw(record, flags)
    return b"".join(blocks) + rdw(block)


def text_of(letters, end="\n"):
    rng = random.Random(1)
    lines = ["".join(rng.choices(letters, k=rng.randint(0, 40))) + end for _ in range(500)]
    return "".join(rng.choices(lines, k=SIZE // 25))


class Threads(CommandTest):
    def assert_same(self, args, data, *says, status=0, files="in"):
        self.write("in", data)
        one = self.xlat(f"{args} --threads 1 {files}")
        self.assertEqual(one.returncode, status, one.stderr)
        self.assertTrue(one.stdout)
        for words in says:
            self.assertIn(words, one.stderr)
        for threads in (2, 5):
            many = self.xlat(f"{args} --threads {threads} {files}")
            self.assertEqual((many.returncode, many.stderr), (status, one.stderr))
            self.assertTrue(many.stdout == one.stdout, f"{args}: {threads} threads differ")
        return one.stdout

    def test_counts_of_each_field(self):
        odd = b"\xdc" * 6 + b"\xff\x00\x40\x40\x40" + b"\x40" * 60
        records = records_of(SIZE // 71, odd=odd)
        count = 2 * records.count(odd)
        self.assert_same(RECORDS + " -t ascii --substitute --on-invalid zero --on-empty keep",
                         b"".join(records), f"AA ({6 * count})", f"AB ({count})", f"AC ({count})",
                         files="in in")

    def test_export(self):
        odd = b"\x7e\xdc" * 3 + b"\x12\x3c\xf1\xf2\xf3" + b"\x7f" * 60
        records = records_of(SIZE // 71, odd=odd)
        export = RECORDS + " -t utf-8 --as "
        out = self.assert_same(export + "csv", b"".join(records), f"{2 * records.count(odd)} texts",
                               files="in in")
        self.assertEqual(out.count(b"AA,AB"), 1)
        self.assert_same(export + "jsonl --skip 9000 --count 11111", b"".join(records))

    def test_the_first_error_wins(self):
        records = [rdw(record) for record in records_of(SIZE // 40, (6, 8, 71, 71))]
        args = RECORDS + " --framing rdw --allow-short"
        records[31000] = records[39000] = rdw(b"\xc1" * 8)
        self.assert_same(args, b"".join(records) + b"\xff", "record 31001: field AB", status=1)
        records[30990] = b"\x00\x08\x40\x40"
        self.assert_same(args, b"".join(records), "record 30991", "descriptor", status=1)

    def test_a_late_error_has_its_hint(self):
        self.assert_same("-f latin1 -t ascii --lrecl 7", rdw(b"a" * 90) * 15000 + rdw(b"\xff" * 90),
                         "record 201430", "fit the framing rdw", status=1)

    def test_blocks_and_spans(self):
        records = records_of(SIZE // 50, (6, 11, 71, 71))
        args = RECORDS + " --allow-short --framing "
        for size, spanned in ((3000, False), (3000, True), (60, True), (32760, True)):
            data = blocks_of(records, size, spanned)
            self.assertEqual(len(self.assert_same(args + "bdw", data)), len(data))
            self.assert_same(args + "bdw --to-framing rdw --skip-tail 9", data + b"123456789")
        self.assert_same(args + "bdw --skip 5 --count 25000", data)
        self.assert_same(args + "bdw", data[:-3], "ends", status=1)
        self.assert_same(args + "rdw --to-framing bdw", b"".join(map(rdw, records)), files="in in")

    def test_records_that_give_their_own_length(self):
        self.write("c", "01 R. 05 N PIC 9. 05 T PIC X(9) OCCURS 0 TO 9 DEPENDING ON N.\n")
        counts = random.Random(1).choices(range(10), k=SIZE // 40)
        self.assert_same("records -f ibm037 -t latin1 --copybook c --framing none",
                         b"".join(bytes([0xF0 + n]) + b"\xc1" * 9 * n for n in counts))

    def test_text_data_sets(self):
        text = text_of("abc ü€", "\r\n")
        cards = self.assert_same("-f utf-16 -t ibm037 --substitute --to-lrecl 40",
                                 text.encode("utf-16"), f"substituted {text.count('€')} ")
        self.assert_same("-f ibm037 -t utf-16 --lrecl 40", cards, files="in in")
        self.assert_same("-f utf-8 -t ibm1140 --to-lrecl 40", (text + "x" * 41).encode(),
                         f"line {SIZE // 25 + 1}:", status=1)

    def test_a_result_far_larger_than_its_input(self):
        data = b"a" * 99 + b"\n"
        self.assert_same("-f ascii -t ascii --to-lrecl 100", data * 9000)
        self.assert_same("-f ascii -t ascii -c --to-lrecl 700000",
                         (b"\xff" * 99999 + b"\n") * 12, "dropped 1199988")

    def test_plain_text(self):
        text = text_of("abcЖ\ufeff😀")
        self.write("empty", "")
        self.assertEqual(self.assert_same("-f utf-8 -t utf-16", b"a" + text.encode(),
                                          files="empty in empty in"),
                         b"\xff\xfe" + 2 * ("a" + text).encode("utf-16-le"))
        for order in ("le", "be"):
            self.assertEqual(self.assert_same("-f utf-16 -t utf-8",
                                              ("\ufeff" + text).encode("utf-16-" + order)),
                             text.encode())
        self.assert_same("-f utf-8 -t ibm1025 -c", text.encode(), "dropped")
        self.assert_same("-f utf-8 -t utf-16", text.encode() + b"\xe2\n" + text.encode(),
                         f"offset {len(text.encode())}:", status=1)

    @needs_icu
    def test_double_bytes(self):
        for end in ("\n", " "):
            text = text_of("ab山田 ", end).encode()
            host = self.assert_same("-f utf-8 -t ibm939", text)
            self.assertEqual(self.assert_same("-f ibm939 -t utf-8", host), text)
            self.assert_same("-f ibm939 -t ibm930", host + b"\x0e\x45\x65\x25\x25" + host,
                             f"offset {len(host) + 3}:", status=1)
        self.assert_same("-f utf-8 -t utf-32", text_of("ab山").encode())
        self.assert_same("-f utf-8 -t iso-2022-jp", text_of("a¥山").encode())

    def feed_slowly(self, process, data):
        for at in range(0, len(data), 333333):
            process.stdin.write(data[at:at + 333333])
            process.stdin.flush()
            time.sleep(0.02)

    def test_a_slow_pipe_gets_all_that_it_has_given(self):
        for args, data in ((RECORDS, b"".join(records_of(SIZE // 71))),
                           ("-f utf-8 -t ibm1025", text_of("abЖ").encode() + b"prompt")):
            expected = self.xlat(args + " --threads 1", data).stdout
            with self.start(args + " --threads 3") as process:
                alarm = threading.Timer(60, process.kill)
                alarm.start()
                feeder = threading.Thread(target=self.feed_slowly, args=(process, data))
                feeder.start()
                self.assertTrue(process.stdout.read(len(expected)) == expected)
                feeder.join()
                alarm.cancel()

    def test_an_error_does_not_wait_for_a_pipe(self):
        with open(self.folder / "out", "wb") as out, \
                self.start(RECORDS + " --threads 3", stdout=out) as process:
            process.stdin.write(b"".join(records_of(20000)) + b"\xc1" * 71)
            process.stdin.flush()
            self.assertEqual(process.wait(60), 1)
            self.assertIn(b"record 20001", process.stderr.read())

    @needs_posix
    @unittest.skipUnless(os.path.exists("/dev/full"), "needs /dev/full")
    def test_a_failed_write_is_reported_once(self):
        self.write("in", b"".join(records_of(SIZE // 71)))
        result = self.assert_fails(RECORDS + " --threads 3 --skip 9000 -o /dev/full in", "", 1)
        self.assertEqual(result.stderr.count("\n"), 1)
        self.assertIn("cannot write", result.stderr)

    @needs_native
    def test_the_default_stays_small_when_records_grow(self):
        short = rdw(b"\xc1" * 100) * 30000
        longest = rdw(b"\xc1" * 32768, 1) + rdw(b"\xc1" * 32768, 3) * 30 + rdw(b"\xc1" * 32768, 2)
        self.assert_streams("-f ibm037 -t latin1 --framing rdw", short + longest * 8, 3)

    def test_wrong_numbers(self):
        for number in ("0", "65", "x"):
            self.assert_fails(f"-f ascii -t ascii --threads {number}", "", 2, "--threads")
