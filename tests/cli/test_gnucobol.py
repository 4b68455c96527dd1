"""Seeded random copybooks, with GnuCOBOL as the judge of their layouts and of converted records.

The mainframe's records are made here, from IBM's rules and not from xlat's listing. The copybooks
keep clear of the places where GnuCOBOL does not store as IBM does, which docs/copybooks.md lists.
"""
import itertools
import os
import random
import re
import shutil
import struct
import subprocess
import textwrap
import unittest
from dataclasses import dataclass, field
from decimal import Decimal

from harness import EMULATOR, CommandTest

SEED = int(os.environ.get("XLAT_TEST_SEED", "12"), 0)
LETTERS = "ABCXYZabcxyz0189 #/"


@dataclass
class Item:
    name: str
    clauses: str = ""
    size: int = 0            # of a field
    pick: object = None      # of a field: gives a COBOL literal and its bytes on a mainframe
    # Without the sum, GnuCOBOL 3.1 takes a short cut that sometimes misjudges a COMP-6.
    check: str = "{0} NUMERIC AND {0} + 0 = {1}"
    alignment: int = 1
    members: list = field(default_factory=list)
    times: int = 0
    counter: str = ""
    redefines: str = ""


def zoned(number, digits, signed, leading, separate):
    data = bytearray(f"{abs(number):0{digits}}".encode("cp037"))
    if separate:
        sign = "+-"[number < 0].encode("cp037")
        return sign + data if leading else data + sign
    if signed:
        data[0 if leading else -1] &= 0xDF if number < 0 else 0xCF
    return data


def packed(number, size, sign):
    return bytes.fromhex(f"{abs(number)}{sign}".zfill(2 * size))


def hexadecimal_float(value, size):
    exponent, fraction = 64, abs(value)
    while fraction >= 1:
        exponent, fraction = exponent + 1, fraction / 16
    bits = 8 * size - 8
    return bytes([exponent | 128 * (value < 0)]) + int(fraction * 2**bits).to_bytes(size - 1, "big")


class Author:
    """Makes up a record."""

    def __init__(self, rng, prefix):
        self.rng = rng
        self.names = (f"{prefix}-{i}" for i in itertools.count())

    def text(self):
        rng = self.rng
        length = rng.randint(1, 20)
        picture, size = rng.choice([(f"X({length})", length), ("X" * length, length),
                                    (f"A({length})", length), ("XXBXX/X0", 8), ("ZZ,ZZ9.99-", 10),
                                    ("$$$9.99CR", 9), ("+9(4)V9", 6), ("**9DB", 5)])

        def pick():
            value = "".join(rng.choices(LETTERS, k=size))
            return f'"{value}"', value.encode("cp037")
        return Item(next(self.names), f"PIC {picture}", size, pick, "{0} (1:) = {1}")

    def floating(self):
        usage, size = self.rng.choice([("COMP-1", 4), ("COMPUTATIONAL-2", 8)])

        def pick():
            value = self.rng.choice([-1, 1]) * self.rng.randint(4, 4000) / 4
            return str(value), hexadecimal_float(value, size)
        # GnuCOBOL 3.1 finds no float NUMERIC, not even its own.
        return Item(next(self.names), usage, size, pick, "{0} = {1}", size)

    def number(self, usage, sign_clause):
        """The arguments are the clauses of its group, if any."""
        rng = self.rng
        clauses = ""
        if not usage:
            usage = rng.choice(["DISPLAY", "DISPLAY", "COMP-3", "PACKED-DECIMAL", "COMP-6", "COMP",
                                "BINARY", "COMP-4", "COMP-5"])
            clauses = rng.choice([" ", " USAGE ", " USAGE IS "]) + usage
        is_binary = usage in ("COMP", "BINARY", "COMP-4", "COMP-5")
        digits = rng.randint(3 if usage == "COMP-5" else 1, 18 if is_binary else 38)
        signed = usage != "COMP-6" and rng.random() < 0.6
        scale = rng.choice([0, rng.randint(0, digits)])
        picture = "V".join(f"9({n})" if n else "" for n in (digits - scale, scale)).rstrip("V")
        if usage == "DISPLAY" and digits < 30 and rng.random() < 0.2:
            scale, picture = rng.choice([(-2, f"9({digits})PP"), (digits + 2, f"VPP9({digits})")])
        if usage == "DISPLAY" and signed and rng.random() < 0.5:
            sign_clause = self.sign_clause()
            clauses += " " + sign_clause
        leading, separate = (signed and word in sign_clause for word in ("LEADING", "SEPARATE"))
        size = (digits + separate if usage == "DISPLAY" else (digits + 1) // 2 if usage == "COMP-6"
                else digits // 2 + 1 if not is_binary
                else 2 if digits < 5 else 4 + 4 * (digits > 9))

        def pick():
            number = rng.randrange(10**rng.randint(1, digits)) * rng.choice([1, -1][:1 + signed])
            if is_binary:
                data = number.to_bytes(size, "big", signed=signed)
            elif usage == "DISPLAY":
                data = zoned(number, digits, signed, leading, separate)
            else:
                data = packed(number, size,
                              "" if usage == "COMP-6" else "CD"[number < 0] if signed else "F")
            return re.sub(r"^(-?)0\.", r"\1.", f"{Decimal(f'{number}e{-scale}'):f}"), data
        return Item(next(self.names), f"PIC {'S' * signed}{picture}{clauses}", size, pick,
                    alignment=size if is_binary and size < 8 else 1)

    def sign_clause(self):
        return "".join(map(self.rng.choice, (["", "SIGN ", "SIGN IS "], ["LEADING", "TRAILING"],
                                             ["", " SEPARATE", " SEPARATE CHARACTER"])))

    def item(self, depth, may_align, usage="", sign_clause=""):
        rng = self.rng
        times = rng.choice([0, 0, 0, 0, 2, 3])
        kind = rng.random()
        if kind < 0.25 and depth < 3 and not usage and not sign_clause:
            usage, sign_clause = rng.choice([("", ""), ("", ""), ("COMP-3", ""), ("COMP", ""),
                                             ("", self.sign_clause())])
            item = Item(next(self.names), usage + sign_clause)
            item.members = self.members(depth + 1, may_align and not times, usage, sign_clause)
        elif kind < 0.55 and not usage and not sign_clause:
            item = self.text() if kind < 0.48 else self.floating()
        else:
            item = self.number(usage, sign_clause)
        item.times = times
        return item

    def members(self, depth, may_align, usage="", sign_clause=""):
        items = []
        for _ in range(self.rng.randint(2, 9 if depth == 1 else 4)):
            item = self.item(depth, may_align, usage, sign_clause)
            if items and may_align and item.alignment > 1 and self.rng.random() < 0.7:
                item.clauses += " SYNC"
            items.append(item)
            if depth == 1 and may_align and self.rng.random() < 0.2:
                other = self.item(depth, False)
                length = len(fill(other, bytearray(), [], {}))
                items.append(Item(next(self.names), f"PIC X({length})", length))
                other.redefines = items[-1].name
                items.append(other)
        return items

    def record(self, varies):
        # To slide an item, GnuCOBOL 3.1 adds up what is before it, redefinitions too but no slack.
        record = Item(next(self.names), members=self.members(1, not varies))
        if varies:
            counter = Item(next(self.names), "PIC S9(3) COMP-3", 2)
            table = Item(next(self.names), members=self.members(3, False), times=4,
                         counter=counter.name)
            record.members += [counter, table, self.number("", "")]
        return record


def fill(item, data, checks, counts, subscripts=()):
    """Adds the item's bytes to data, and a condition on each of its fields to checks."""
    if item.clauses.endswith("SYNC"):
        data += b"\x40" * (-len(data) % item.alignment)
    for occurrence in range(counts[item.counter] if item.counter else item.times or 1):
        place = (*subscripts, occurrence + 1) if item.times else subscripts
        for member in item.members:
            fill(member, data, checks, counts, place)
        if item.name in counts:
            data += packed(counts[item.name], 2, "C")
        elif item.pick:
            literal, value = item.pick()
            data += value
            checks.append(item.check.format(subscripted(item.name, place), literal))
    return data


def subscripted(name, subscripts):
    return f"{name} ({' '.join(map(str, subscripts))})" if subscripts else name


def walk(item, level=1, tables=0):
    tables += item.times > 0
    yield item, level, tables
    for member in item.members:
        yield from walk(member, level + 4, tables)


def copybook(record):
    lines = []
    for item, level, _ in walk(record):
        occurs = f"OCCURS {'0 TO ' * bool(item.counter)}{item.times} TIMES" * bool(item.times)
        parts = [f"{level:02} {item.name}", item.redefines and f"REDEFINES {item.redefines}",
                 occurs, item.counter and f"DEPENDING ON {item.counter}", item.clauses]
        lines += textwrap.wrap(" ".join(filter(None, parts)), 60, subsequent_indent="    ",
                               break_on_hyphens=False)
        lines[-1] += "."
    return "".join(f"{number:06} {line:65}RANDOM{number % 100:02}\n"
                   for number, line in enumerate(lines))


@unittest.skipIf(EMULATOR, "not under an emulator")
@unittest.skipUnless(shutil.which("cobc"), "no cobc; Debian has it in gnucobol3")
class GnuCobolTest(CommandTest):
    def make_records(self, count):
        print(f"XLAT_TEST_SEED={SEED}")
        self.rng = random.Random(SEED)
        records = [Author(self.rng, f"R{i}").record(i % 3 == 0) for i in range(count)]
        for record in records:
            self.write(f"{record.name}.cpy", copybook(record))
        return records

    def run_cobol(self, records, statements, data=b""):
        """The program has the records, and takes data on its standard input."""
        statements = [f"SET ADDRESS OF {record.name} TO ADDRESS OF STORAGE-AREA"
                      for record in records] + statements
        lines = ["IDENTIFICATION DIVISION.", "PROGRAM-ID. JUDGE.", "DATA DIVISION.",
                 "WORKING-STORAGE SECTION.", "01 STORAGE-AREA PIC X(99999).", "01 SHOWN PIC 9(7).",
                 "01 PLACES.", "05 P1 POINTER.", "05 N1 REDEFINES P1 BINARY-C-LONG.",
                 "05 P2 POINTER.", "05 N2 REDEFINES P2 BINARY-C-LONG.", "LINKAGE SECTION.",
                 *(f'COPY "{record.name}.cpy".' for record in records), "PROCEDURE DIVISION.",
                 *re.findall(r'".*?"|\S+', " ".join(statements)), "STOP RUN."]
        self.write("judge.cbl", "".join(f"       {line}\n" for line in lines))
        for command in (["cobc", "-x", "-std=ibm", "-fodoslide", "judge.cbl"], ["./judge"]):
            result = subprocess.run(command, cwd=self.folder, input=data, capture_output=True)
            self.assertEqual(result.returncode, 0, result.stderr.decode(errors="replace"))
        return result.stdout.decode().splitlines()

    def test_offsets_and_lengths(self):
        records = self.make_records(25)
        statements, listed = [], []
        for record in records:
            listing = self.xlat(f"layout --copybook {record.name}.cpy")
            self.assertEqual(listing.returncode, 0, listing.stderr)
            listed += [f"{name} {int(offset):07} {int(length):07}" for offset, length, name in
                       re.findall(r"(\d+)\*? +(?:\d+-)?(\d+) +\d\d (\S+)", listing.stdout.decode())]
            statements += [f"MOVE {item.times} TO {item.counter}" for item, _, _ in walk(record)
                           if item.counter]
            for item, _, tables in walk(record):
                name = subscripted(item.name, [1] * tables)
                statements.append(f"SET P1 TO ADDRESS OF {record.name} SET P2 TO ADDRESS OF {name} "
                                  f"SUBTRACT N1 FROM N2 MOVE N2 TO SHOWN "
                                  f'DISPLAY "{item.name} " SHOWN " " NO ADVANCING '
                                  f"MOVE LENGTH OF {name} TO SHOWN DISPLAY SHOWN")
        self.assertGreater(len(listed), 250)
        self.assertEqual(listed, self.run_cobol(records, statements))

    def test_converted_values(self):
        records = self.make_records(12)
        statements, checks, converted = [], [], b""
        for record in records:
            counts = {item.counter: self.rng.randint(0, item.times) for item, _, _ in walk(record)
                      if item.counter}
            known = len(checks)
            data = fill(record, bytearray(), checks, counts)
            uses = [f"--use={item.name}" for item, _, _ in walk(record) if item.redefines]
            options = ["records", "--copybook", f"{record.name}.cpy", "--framing", "rdw", *uses]
            framed = struct.pack(">HH", len(data) + 4, 0) + data
            result = self.xlat([*options, "-f", "ibm037", "-t", "latin1"], framed)
            self.assertEqual((result.returncode, result.stderr), (0, ""))
            self.assert_converts([*options, "-f", "latin1", "-t", "ibm037"], result.stdout, framed)
            converted += result.stdout[4:]
            statements.append(f'CALL "read" USING BY VALUE 0 BY REFERENCE {record.name} '
                              f"BY VALUE {len(data)} RETURNING OMITTED")
            statements += [f'IF {check} DISPLAY "right" ELSE DISPLAY "wrong" END-IF'
                           for check in checks[known:]]
        verdicts = self.run_cobol(records, statements, converted)
        self.assertGreater(len(checks), 150)
        self.assertEqual(list(zip(checks, verdicts)), [(check, "right") for check in checks])
