"""Runs the command as a user would, in a scratch folder of each test's own.

XLAT_COMMAND is the program and XLAT_EMULATOR what runs it, if anything: qemu or Wine.
"""
import os
import shlex
import subprocess
import tempfile
import unittest
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
PROGRAM = Path(os.environ.get("XLAT_COMMAND", SOURCE / "build/dev/xlat")).resolve()
BUILD = Path(os.environ.get("XLAT_BUILD", PROGRAM.parent))
EMULATOR = shlex.split(os.environ.get("XLAT_EMULATOR", ""))
COMMAND = [*EMULATOR, str(PROGRAM)]
WINDOWS = PROGRAM.suffix == ".exe"
HAVE_ICU = os.environ.get("XLAT_HAVE_ICU", "1") == "1"
SANITIZED = os.environ.get("XLAT_SANITIZED") == "1"

needs_icu = unittest.skipUnless(HAVE_ICU, "built without ICU")
needs_posix = unittest.skipIf(WINDOWS, "not on Windows")
needs_native = unittest.skipIf(EMULATOR or SANITIZED, "not under an emulator or a sanitizer")


def as_bytes(data):
    """Bytes as they are; a string is hex."""
    return bytes.fromhex(data) if isinstance(data, str) else data


class CommandTest(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def write(self, name, content):
        """Makes a file in the scratch folder, from bytes or from text as UTF-8."""
        path = self.folder / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def public_file(self, name):
        """A public mainframe file, which is not part of the project."""
        if "XLAT_TEST_DATA" not in os.environ:
            self.skipTest("XLAT_TEST_DATA does not name the folder of public mainframe files")
        return Path(os.environ["XLAT_TEST_DATA"], name).resolve()

    def start(self, args, env=None, **options):
        """Starts xlat with pipes. args is a list, or a string to split as a shell would."""
        words = shlex.split(args) if isinstance(args, str) else [str(word) for word in args]
        clean = {k: v for k, v in os.environ.items() if k not in ("ADATRT", "XLAT_TRT_RULES")}
        pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
        return subprocess.Popen(COMMAND + words, cwd=self.folder, env={**clean, **(env or {})},
                                **{**pipes, **options})

    def xlat(self, args, data=b"", env=None, **options):
        """Runs xlat to its end. The result's stdout is bytes, and its stderr text."""
        with self.start(args, env, **options) as process:
            try:
                out, err = process.communicate(as_bytes(data) if process.stdin else None, 120)
            finally:
                process.kill()
        messages = (err or b"").decode(errors="replace")
        return subprocess.CompletedProcess(args, process.returncode, out,
                                           messages.replace("\r\n", "\n") if WINDOWS else messages)

    def assert_converts(self, args, data, expected, back=None, env=None):
        """With back, those arguments must turn the output into the input again."""
        result = self.xlat(args, data, env)
        self.assertEqual(result.returncode, 0, result.stderr)
        self.assertEqual(result.stdout, as_bytes(expected))
        if back:
            self.assert_converts(back, expected, data, env=env)
        return result

    def assert_fails(self, args, data, status, *says, env=None, **options):
        result = self.xlat(args, data, env, **options)
        self.assertEqual(result.returncode, status, result.stderr)
        for words in says:
            self.assertIn(words, result.stderr)
        return result

    def assert_streams(self, args, chunk, repeats):
        """Pipes chunk through xlat many times over, and checks that it stays under 16 MiB."""
        with self.start(args, stdout=subprocess.DEVNULL) as process:
            for _ in range(repeats):
                process.stdin.write(chunk)
            process.stdin.flush()
            status = Path(f"/proc/{process.pid}/status").read_text()
            self.assertEqual(process.communicate()[1], b"")
        self.assertEqual(process.returncode, 0)
        peak_kib = int(status.split("VmHWM:")[1].split()[0])
        self.assertLess(peak_kib, 16 * 1024)
