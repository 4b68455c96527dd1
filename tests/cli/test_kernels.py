"""xlat kernels, and XLAT_KERNEL."""
from harness import CommandTest

ALL = {"scalar", "sse4", "avx2", "avx512", "neon"}


class KernelsTest(CommandTest):
    def listing(self, forced=""):
        return self.xlat("kernels", env={"XLAT_KERNEL": forced}).stdout.decode().splitlines()

    def usable(self):
        return [line.split()[0] for line in self.listing()]

    def test_the_fastest_is_active(self):
        *slower, fastest = self.usable()
        self.assertEqual(self.listing(), [*slower, f"{fastest} (active)"])

    def test_each_can_be_forced(self):
        data = bytes(range(256)) * 5
        for name in self.usable():
            with self.subTest(name):
                self.assertIn(f"{name} (active)", self.listing(name.upper()))
                self.assert_converts("-f ibm500 -t utf-8", data, data.decode("cp500").encode(),
                                     back="-f utf-8 -t ibm500", env={"XLAT_KERNEL": name})

    def test_others_are_refused_with_the_usable_ones(self):
        usable = self.usable()
        for name in ["mmx", *ALL.difference(usable)]:
            with self.subTest(name):
                self.assert_fails("-f ibm037 -t latin1", "C1", 2, name, *usable,
                                  env={"XLAT_KERNEL": name})
