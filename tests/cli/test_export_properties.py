"""Seeded exports against exact arithmetic, and against a model of nested layouts."""
import csv
import io
import json
import math
import os
import random
import struct
from decimal import Decimal
from fractions import Fraction

from harness import CommandTest

SEED = int(os.environ.get("XLAT_TEST_SEED", "1"), 0)


class SeededTest(CommandTest):
    def setUp(self):
        super().setUp()
        self.random = random.Random(SEED)

    def lines(self, args, data):
        result = self.xlat(f"records {args}", data)
        self.assertEqual(result.returncode, 0, f"{args}: {result.stderr}")
        return result.stdout.decode().splitlines()


def spelled(number, scale):
    if scale <= 0:
        return str(number * 10**-scale)
    whole, part = divmod(abs(number), 10**scale)
    return f"{'-' * (number < 0)}{whole}.{part:0{scale}}"


def stored(magnitude, minus, digits, usage, page):
    text = f"{magnitude:0{digits}}"
    if usage == "COMP-3":
        return bytes.fromhex("0" * (1 - digits % 2) + text + "CD"[minus])
    if usage == "COMP-6":
        return bytes.fromhex("0" * (digits % 2) + text)
    if usage == "COMP":
        size = 2 << (digits > 4) + (digits > 9)
        return (-magnitude if minus else magnitude).to_bytes(size, "big", signed=minus)
    if "SEPARATE" in usage:
        return ("+-"[minus] + text if "LEADING" in usage else text + "+-"[minus]).encode(page)
    at = 0 if usage == "LEADING" else digits - 1
    punched = "}JKLMNOPQR"[int(text[at])] if minus else text[at]
    return (text[:at] + punched + text[at + 1:]).encode(page)


def pictures():
    """The clauses, digits, scale, usage and signedness of each."""
    for digits in range(1, 39):
        shapes = {scale: "9" * (digits - scale) + "V" + "9" * scale for scale in range(digits + 1)}
        if digits <= 16:
            shapes.update({-2: "9" * digits + "PP", digits + 2: "PP" + "9" * digits})
        for scale, shape in shapes.items():
            for sign, usage in [("", ""), ("S", ""), ("S", "LEADING"), ("S", "LEADING SEPARATE"),
                                ("S", "TRAILING SEPARATE"), ("", "COMP-3"), ("S", "COMP-3"),
                                ("", "COMP-6"), ("", "COMP"), ("S", "COMP")]:
                if usage != "COMP" or digits <= 18:
                    yield f"PIC {sign}{shape}\n {usage}", digits, scale, usage, bool(sign)


class NumbersTest(SeededTest):
    def test_every_picture_to_38_digits(self):
        fields = list(pictures())
        self.write("c", "".join(f"05 F{i} {field[0]}.\n" for i, field in enumerate(fields)))
        for page, codec in [("ibm037", "cp037"), ("latin1", "latin1")]:
            data, wanted = [], []
            for record in range(6):
                for clauses, digits, scale, usage, signed in fields:
                    limit = 10**self.random.randint(1, digits)
                    magnitude = [0, 10**digits - 1, limit // 10][record] if record < 3 else (
                        self.random.randrange(limit))
                    minus = signed and self.random.random() < 0.5
                    data.append(stored(magnitude, minus, digits, usage, codec))
                    wanted.append((clauses, spelled(-magnitude if minus else magnitude, scale)))
            lines = self.lines(f"-f {page} --copybook c --as csv --no-header", b"".join(data))
            cells = ",".join(lines).split(",")
            self.assertEqual(len(cells), len(wanted))
            self.assertEqual([pair for pair in zip(cells, wanted) if pair[0] != pair[1][1]][:5], [])

    def test_binaries_to_their_limits(self):
        for length, letter in [(n, "B") for n in range(1, 9)] + [(n, "F") for n in (1, 2, 4, 8)]:
            bits = 8 * length
            words = [0, 2**bits - 1, 2**(bits - 1), 2**(bits - 1) - 1]
            words += [(sign * 10**n + step) % 2**bits for n in range(20) for sign in (1, -1)
                      for step in (-1, 0)]
            values = [word.to_bytes(length, "big") for word in words]
            for order in ("big", "little"):
                self.assertEqual(
                    self.lines(f"-f latin1 --from-order {order} --format AA,{length},{letter}. "
                               "--as csv --no-header", b"".join(values)),
                    [str(int.from_bytes(value, order, signed=letter == "F")) for value in values])

    def test_doubles_are_as_python_has_them(self):
        values = [0.0, -0.0, 5e-324, 2.2250738585072014e-308, 1.7976931348623157e308, 1e23, 0.3]
        values += [2.0**n for n in range(-1074, 1024)] + [10.0**n for n in range(-30, 30)]
        values += struct.unpack("3000d", self.random.getrandbits(64 * 3000).to_bytes(24000, "big"))
        values += [self.random.randrange(10**9) / 10**self.random.randrange(14)
                   for _ in range(3000)]
        values += [self.random.random() * 2.0**self.random.randint(-80, 80) for _ in range(3000)]
        values = [value for value in values if math.isfinite(value)]
        lines = self.lines("-f latin1 --format AA,8,G. --as csv --no-header",
                           struct.pack(f"<{len(values)}d", *values))
        wanted = [text[:-2] if text.endswith(".0") and text != "-0.0" else text
                  for text in map(repr, values)]
        self.assertEqual([pair for pair in zip(lines, wanted) if pair[0] != pair[1]][:5], [])
        self.assertEqual(len(lines), len(wanted))
        self.assert_fails("records -f latin1 --format AA,8,G. --as jsonl",
                          struct.pack("<d", math.nan), 1, "NaN")

    def assert_shortest(self, text, below, value, above, is_even):
        def reads_back(number):
            low, high = (below + value) / 2, (value + above) / 2
            return low < number < high or (is_even and number in (low, high))
        self.assertTrue(reads_back(Fraction(text)), text)
        unit = Fraction(10)**(Decimal(text).normalize().as_tuple().exponent + 1)
        self.assertFalse(reads_back(value // unit * unit) or reads_back(-(-value // unit) * unit),
                         text)

    def test_other_floats_have_the_fewest_digits_that_read_back(self):
        for name, size, bits, radix, bias in [("ibm", 4, 24, 16, 64), ("ibm", 8, 56, 16, 64),
                                              ("vax-d", 4, 24, 2, 128), ("vax-d", 8, 56, 2, 128),
                                              ("vax-g", 8, 53, 2, 1024), ("ieee", 4, 24, 2, 126)]:
            least = 2**bits // radix
            pairs = [(self.random.choice([self.random.randrange(2, 2 * bias - 1),
                                          bias + self.random.randint(-12, 14)]),
                      self.random.choice([least, 2**bits - 1, 2 * least % 2**bits or least] +
                                         [self.random.randrange(least, 2**bits)] * 5))
                     for _ in range(400)]
            words = [e << bits | f if radix == 16 else (e << bits - 1) + f - least
                     for e, f in pairs]
            data = bytearray(b"".join(word.to_bytes(size, "big") for word in words))
            if name.startswith("vax"):
                data[::2], data[1::2] = data[1::2], data[::2]
            lines = self.lines(f"-f ibm037 --from-float {name} --format AA,{size},G. --as csv "
                               "--no-header", bytes(data))
            self.assertEqual(len(lines), len(pairs))
            for text, (exponent, fraction) in zip(lines, pairs):
                step = Fraction(radix)**(exponent - bias) / 2**bits
                value = fraction * step
                self.assert_shortest(text, value - (step / radix if fraction == least else step),
                                     value, value + step, fraction % 2 == 0)


class Item:
    """A digit, a group, or a choice of two items that the record's KIND decides."""

    def __init__(self, rng, names, depth, is_member=False):
        self.name = f"I{len(names)}"
        names.append(self.name)
        kinds = ["digit"] * 2 + ["group", "group", "choice"][:0 if depth > 3 else 3 - is_member]
        self.kind = rng.choice(kinds)
        self.is_filler = not is_member and self.kind != "choice" and rng.random() < 0.2
        is_table = self.kind != "choice" and not is_member and rng.random() < 0.4
        self.most = (300 if self.kind == "digit" and depth < 2 else 2) * is_table
        self.most *= not (self.is_filler and self.kind == "group")
        self.varies = self.most and rng.random() < 0.6
        count = {"digit": 0, "group": rng.randint(1, 3), "choice": 2}[self.kind]
        self.members = [Item(rng, names, depth + 1, self.kind == "choice") for _ in range(count)]
        for item in self.all() if is_member else []:
            item.varies = False

    def all(self):
        return [self] + [item for member in self.members for item in member.all()]

    def size(self):
        sizes = [member.size() * (member.most or 1) for member in self.members]
        return max(sizes) if self.kind == "choice" else sum(sizes) or 1

    def source(self, level, clause=""):
        if self.kind == "choice":
            first, second = self.members
            return first.source(level) + second.source(level, f"REDEFINES {first.name}")
        if self.most:
            clause += f" OCCURS 0 TO {self.most} DEPENDING N" if self.varies else (
                f" OCCURS {self.most}")
        name = "FILLER" if self.is_filler else self.name
        return (f"{level:02} {name} {clause} {'PIC 9' * (self.kind == 'digit')}.\n" +
                "".join(member.source(level + 1) for member in self.members))

    def columns(self, suffix=""):
        for place in [f"{suffix}_{i + 1}" for i in range(self.most)] or [suffix]:
            if self.kind == "digit" and not self.is_filler:
                yield self.name + place
            for member in self.members:
                yield from member.columns(place)

    def fill(self, record, parent, suffix=""):
        """Adds to the record's bytes and cells, and to the object around the item."""
        if self.kind == "choice":
            end = len(record.text) + self.size()
            self.members[record.kind].fill(record, parent, suffix)
            record.text = record.text.ljust(end)
            return
        values = []
        for i in range(record.count if self.varies else self.most or 1):
            place = f"{suffix}_{i + 1}" if self.most else suffix
            values.append(record.rng.randrange(10) if self.kind == "digit" else
                          parent if self.is_filler else {})
            if self.kind == "digit":
                record.text += str(values[-1])
                record.cells[self.name + place] = str(values[-1])
            for member in self.members:
                member.fill(record, values[-1], place)
        if not self.is_filler:
            parent[self.name] = values if self.most else values[0]


class Record:
    def __init__(self, rng, items):
        self.rng, self.kind, self.count = rng, rng.randrange(2), rng.randrange(3)
        self.text = f"{self.kind}{self.count}"
        self.object = {"KIND": self.kind, "N": self.count}
        self.cells = {name: str(value) for name, value in self.object.items()}
        for item in items:
            item.fill(self, self.object)


class LayoutsTest(SeededTest):
    def test_nested_layouts(self):
        for _ in range(40):
            names = []
            items = [Item(self.random, names, 1) for _ in range(self.random.randint(1, 4))]
            source = "01 R.\n02 KIND PIC 9.\n02 N PIC 9.\n" + "".join(i.source(2) for i in items)
            self.write("c", source)
            choices = [i.members for item in items for i in item.all() if i.kind == "choice"]
            uses = " ".join(f"--use {b.name}:KIND=1 --use {a.name}" for a, b in choices)
            records = [Record(self.random, items) for _ in range(30)]
            data = b"".join(struct.pack("<I", len(r.text)) + r.text.encode() for r in records)
            args = f"-f ascii --copybook c {uses} --framing e4length --as"
            self.assertEqual(self.lines(f"{args} jsonl", data),
                             [json.dumps(r.object, separators=",:") for r in records], source)
            columns = ["KIND", "N"] + [name for item in items for name in item.columns()]
            rows = list(csv.reader(io.StringIO("\n".join(self.lines(f"{args} csv", data)))))
            wanted = [[r.cells.get(name, "") for name in columns] for r in records]
            self.assertTrue(rows == [columns] + wanted, source)
