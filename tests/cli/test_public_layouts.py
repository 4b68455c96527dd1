"""Public copybooks and FDTs, from the folder that XLAT_TEST_DATA names."""
import json
import struct

from harness import CommandTest

CLIENT_USES = ["--use=CLIENT-HEADER:CLIENT-TYPE=0", "--use=CLIENT-MAIN:CLIENT-TYPE=1",
               "--use=CLIENT-ADDRESS:CLIENT-TYPE=2"]
COMPANIES = ["--framing=rdw-exclusive", "--use=STATIC-DETAILS:SEGMENT-ID=C", "--use=CONTACTS",
             "--use=TAXPAYER-NUM:TAXPAYER-TYPE=N", "--use=TAXPAYER-STR"]


class PublicLayoutsTest(CommandTest):
    def length_of(self, option, name):
        result = self.xlat(["layout", option, self.public_file(name)])
        self.assertEqual(result.returncode, 0, result.stderr)
        return result.stdout.decode().splitlines()[-1].split(": ")[1]

    def convert(self, name, data, *options, pages=("ibm037", "latin1")):
        result = self.xlat(["records", "-f", pages[0], "-t", pages[1], "--copybook",
                            self.public_file(f"copybooks/{name}.cpy"), *options], data)
        self.assertEqual(result.returncode, 0, result.stderr)
        return result.stdout

    def read(self, name):
        return self.public_file(name).read_bytes()

    def test_record_lengths(self):
        for name, length in dict(client="500", cobrix1="42 to 2202", cobrix13b="60 to 64",
                                 cobrix21="1 to 9", cobvbfm2="36 to 306", dalytran="350",
                                 dtar107="54", orders="88 to 151").items():
            self.assertEqual(self.length_of("--copybook", f"copybooks/{name}.cpy"), length)
        for name, length in dict(albums=94, designer=27, employees11=167, employees9=277).items():
            self.assertEqual(self.length_of("--fdt", f"fdts/{name}.fdt"), f"{length} or more")

    def test_a_ddm_is_refused(self):
        self.assert_fails(["layout", "--fdt", self.public_file("fdts/cruise.nsd")], b"", 2, "DDM")

    def test_card_transactions_equal_their_owners_text(self):
        self.assertEqual(self.convert("dalytran", self.read("dalytran.ebc"), "--to-sign",
                                      "overpunch", "--to-framing", "newline"),
                         self.read("dalytran.txt"))

    def test_three_kinds_of_client_record(self):
        output = self.convert("client", self.read("copybooks/client.ebc"), *CLIENT_USES)
        rows = []
        for client, kind, rest in struct.iter_unpack(">IH494s", output):
            number = str(int.from_bytes(rest[:4], "big")).encode()
            income = rest[50:55].hex().encode()
            main = [rest[:30], rest[30:40], rest[40:50], income[:7] + b"." + income[7:9]]
            values = [value.strip(b" \0") for value in [[number], main, [number, rest[4:44]]][kind]]
            rows.append(b"%d|%d|%s|" % (client, kind, b"|".join(values)))
        self.assertEqual(rows, self.read("copybooks/client.txt").splitlines())

    def test_amounts_with_no_level_01(self):
        output = self.convert("dtar107", self.read("copybooks/dtar107.ebc"))
        owners = json.loads(self.read("copybooks/dtar107.json"))["DTAR107"]
        self.assertEqual([(int(number), int(amount.hex()[:-1]) * {12: 1, 13: -1}[amount[-1] & 15])
                          for number, amount in struct.iter_unpack("6x16s5s27x", output)],
                         [(row["DTAR107_CUST_NO"], round(row["DTAR107_AMOUNT"] * 100))
                          for row in owners])

    def test_short_lines_of_three_kinds(self):
        """Some of its numbers have blanks after their digits."""
        lines = self.read("copybooks/orders.txt").splitlines()
        output = self.convert("orders", self.read("copybooks/orders.txt"), "--framing=newline",
                              "--allow-short",
                              "--use=PO-Record:Record-Type=H1",
                              "--use=Product-Record:Record-Type=D1",
                              "--use=Location-Record:Record-Type=S1", pages=("latin1", "ibm037"))
        self.assertEqual(len(lines), 70)
        self.assertEqual(output,
                         b"".join(line.decode().encode("cp037") + b"\x15" for line in lines))

    def test_a_file_with_a_header_and_a_trailer(self):
        data = self.read("copybooks/cobrix13b.ebc")
        self.assertEqual(
            self.convert("cobrix13b", data, *COMPANIES, "--skip-head=100", "--skip-tail=120"),
            self.convert("cobrix13b", data[100:-120], *COMPANIES))

    def test_there_and_back(self):
        host, text = ("ibm037", "latin1"), ("latin1", "ibm037")
        for name, data, pages, options in (
                ("cobvbfm2", self.read("cobvbfm2.ebc"), host, ["--framing=rdw"]),
                ("cobrix1", self.read("copybooks/cobrix1.ebc"), host, []),
                ("cobrix13b", self.read("copybooks/cobrix13b.ebc")[100:-120], host, COMPANIES),
                ("cobrix21", self.read("copybooks/cobrix21.dat"), text, ["--framing=none"])):
            with self.subTest(name):
                there = self.convert(name, data, *options, pages=pages)
                self.assertNotEqual(there, data)
                self.assertEqual(self.convert(name, there, *options, pages=pages[::-1]), data)
