"""xlat records on public mainframe files, from the folder that XLAT_TEST_DATA names."""
import csv
import struct

from harness import CommandTest

DALYTRAN = ("AA,16,A,AB,2,A,AC,4,U,AD,10,A,AE,100,A,AF,11,U,AG,9,U,AH,50,A,AI,50,A,AJ,10,A,"
            "AK,16,A,AL,26,A,AM,26,A,AN,20,A.")
ACCOUNTS = "AA,8,A,AB,5,P,AC,5,P,AD,20,A,AE,15,A,AF,25,A,AG,20,A,AH,15,A,AI,7,A,AJ,50,A."
COBVBFM2 = "AA,2,A,AB,2,U,AC,2,P" + ",AD,9,U,AE,21,A" * 10


def unpacked(field):
    sign = {3: 1, 7: -1}[field[-1] >> 4]
    return sign * int(field[:-1] + b"%d" % (field[-1] & 15))


def packed(field):
    return {"c": 1, "d": -1}[field.hex()[-1]] * int(field.hex()[:-1])


def cut(data, length):
    return [data[at:at + length] for at in range(0, len(data), length)]


class PublicFilesTest(CommandTest):
    def convert(self, name, layout, *options):
        result = self.xlat(["records", "-f", "ibm037", "-t", "latin1", "--format", layout, *options,
                            self.public_file(name)])
        self.assertEqual((result.returncode, result.stderr), (0, ""))
        return result.stdout

    def test_card_transactions(self):
        records = cut(self.convert("dalytran.ebc", DALYTRAN), 350)
        amounts = [unpacked(record[132:143]) for record in records]
        self.assertEqual((len(amounts), sum(a < 0 for a in amounts), sum(amounts)),
                         (300, 50, 10480154))
        lines = self.public_file("dalytran.txt").read_bytes().splitlines()
        self.assertEqual([r[:142] + r[143:] for r in records], [t[:142] + t[143:] for t in lines])

    def test_card_transactions_as_csv(self):
        result = self.xlat(["records", "-f", "ibm037", "--format", DALYTRAN, "--as", "csv",
                            self.public_file("dalytran.ebc")])
        rows = list(csv.DictReader(result.stdout.decode().splitlines()))
        self.assertEqual(sum(int(row["AF"]) for row in rows), 10480154)
        lines = self.public_file("dalytran.txt").read_text().splitlines()
        self.assertEqual([row["AE"] for row in rows], [line[32:132].rstrip() for line in lines])

    def test_card_transactions_as_lines_of_text(self):
        self.assertEqual(self.convert("dalytran.ebc", "AA,350,A.", "--to-framing", "newline"),
                         self.public_file("dalytran.txt").read_bytes())

    def test_accounts(self):
        output = self.convert("accounts.ebc", ACCOUNTS)
        records = cut(output, 170)
        self.assertEqual(len(records), 45)
        self.assertEqual(sum(packed(record[8:13]) for record in records), 4750000000)
        self.assertEqual(sum(packed(record[13:18]) for record in records), 2300420747)
        self.assert_converts(f"records -f latin1 -t ibm037 --format {ACCOUNTS} --plus-sign c",
                             output, self.public_file("accounts.ebc").read_bytes())

    def test_variable_records(self):
        output = self.convert("cobvbfm2.ebc", COBVBFM2, "--framing", "rdw", "--allow-short")
        lines = []
        while output:
            length, = struct.unpack_from(">H", output)
            record, output = output[4:length], output[length:]
            values = [record[:2], record[2:4], b"%03d" % packed(record[4:6])]
            for repeat in cut(record[6:], 30):
                values += [repeat[:9], repeat[9:].rstrip(b"\0")]
            lines.append(b"|".join(values))
        wanted = self.public_file("cobvbfm2.txt").read_bytes().splitlines()
        self.assertEqual(lines, [line.rstrip(b"|") for line in wanted])

    def test_variable_records_read_as_fixed_get_a_hint(self):
        self.assert_fails(["records", "-f", "37", "-t", "latin1", "--format", COBVBFM2,
                           self.public_file("cobvbfm2.ebc")], b"", 1,
                          "framing rdw", "--allow-short")
