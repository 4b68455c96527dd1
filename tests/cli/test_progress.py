"""The progress line. A slow reader of the output makes a run long."""
import os
import time

from harness import CommandTest, needs_posix

MIB = 2**20


@needs_posix
class ProgressTest(CommandTest):
    def run_slowly(self, args, **options):
        """Returns what a pipe on standard error got."""
        self.write("in", b"\xC1" * 2 * MIB)
        with self.start(f"-f ibm037 -t latin1 {args} in", **options) as process:
            first = process.stdout.read(1)
            time.sleep(1.1)
            self.assertEqual(first + process.stdout.read(), b"A" * 2 * MIB)
            return process.stderr and process.stderr.read()

    def on_terminal(self, args):
        screen, terminal = os.openpty()
        self.run_slowly(args, stderr=terminal)
        os.write(terminal, b"$")
        shown = b""
        while not shown.endswith(b"$"):
            shown += os.read(screen, 4096)
        os.close(terminal)
        os.close(screen)
        return shown[:-1].decode()

    def test_a_terminal_gets_rate_and_time_left_and_then_a_clean_line(self):
        self.assertRegex(self.on_terminal(""),
                         r"^xlat: [\d.]+ MiB at [\d.]+ MiB/s, \d+%, \d+:\d\d left(.*)\r +\r$")

    def test_silent_turns_it_off(self):
        self.assertEqual(self.on_terminal("-s"), "")

    def test_a_pipe_gets_none(self):
        self.assertEqual(self.run_slowly(""), b"")
