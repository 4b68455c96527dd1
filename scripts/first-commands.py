#!/usr/bin/env python3
"""Keeps each file's first entry in a compile_commands.json.

Most files are built two or three times over, and clang-tidy would check each of them as often.
"""
import json
import sys
from pathlib import Path


def main(path: Path) -> None:
    first = {entry["file"]: entry for entry in reversed(json.loads(path.read_text()))}
    path.write_text(json.dumps(list(first.values()), indent=1))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
