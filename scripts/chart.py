#!/usr/bin/env python3
"""Draws speed against length from the benchmark's output, as SVG on standard output.

    scripts/bench --benchmark_filter=^text-length/ --text FILE --benchmark_out=run.json
    scripts/chart.py run.json "NAME OF THE CPU" > docs/speed.svg

It shows the first --text, or generated text without one. Each kernel that was given a --peer gets
a dotted curve of the fastest peer at each length. Without that table, it shows 'length'.
"""
import json
import math
import re
import sys
from html import escape
from pathlib import Path
from typing import Dict, Iterator, List, NamedTuple, Tuple

Curves = Dict[str, Dict[int, float]]  # GB/s by contender and length

WIDTH, HEIGHT = 780, 400
LEFT, RIGHT, TOP, BOTTOM = 56, 670, 44, 360
UNITS = {"B": 1, "KiB": 2**10, "MiB": 2**20}
COLOURS = {"naive": "#777777", "memcpy": "#222222", "scalar": "#b07a00", "sse4": "#00876c",
           "avx2": "#0065bd", "avx512": "#c8321e", "neon": "#8a3ffc"}
BASELINES = ("naive", "memcpy")


class Scale(NamedTuple):
    """A logarithmic axis."""

    least: float
    most: float
    start: int
    end: int

    def at(self, value: float) -> float:
        share = math.log(value / self.least) / math.log(self.most / self.least)
        return round(self.start + share * (self.end - self.start), 1)


def read_curves(path: Path) -> Tuple[str, Curves]:
    """What was timed, and the best turn of each cell, as the benchmark's own tables take it."""
    charts: Dict[str, Curves] = {}
    for run in json.loads(path.read_text())["benchmarks"]:
        cell = re.match(r"(?:text-)?length/(\d+)(\w+),?([^/]*)/(peer )?(\w+)", run["name"])
        if cell:
            number, unit, material, peer, name = cell.groups()
            curves = charts.setdefault(material, {})
            curve = curves.setdefault(name + " peer" if peer else name, {})
            length = int(number) * UNITS[unit]
            curve[length] = max(curve.get(length, 0), run["bytes_per_second"] / 1e9)
    material = max(charts, default="")
    return material, charts.get(material, {})


def text(x: float, y: float, words: str, anchor: str, colour: str = "#444444") -> str:
    return f'<text x="{x}" y="{y}" text-anchor="{anchor}" fill="{colour}">{escape(words)}</text>'


def draw_grid(across: Scale, up: Scale) -> Iterator[str]:
    for length in (16**power for power in range(8) if 16**power <= across.most):
        size, unit = max((size, unit) for unit, size in UNITS.items() if size <= length)
        yield f'<path d="M{across.at(length)} {TOP}V{BOTTOM}" stroke="#e4e4e4"/>'
        yield text(across.at(length), BOTTOM + 20, f"{length // size} {unit}", "middle")
    for speed in (step * 10.0**power for power in range(-3, 4) for step in (1, 2, 5)):
        if up.least <= speed <= up.most:
            yield f'<path d="M{LEFT} {up.at(speed)}H{RIGHT}" stroke="#e4e4e4"/>'
            yield text(LEFT - 8, up.at(speed) + 4, f"{speed:g}", "end")


def draw_curves(curves: Curves, across: Scale, up: Scale) -> Iterator[str]:
    label_y = 0.0
    for name, curve in sorted(curves.items(), key=lambda item: -item[1][max(item[1])]):
        points = " ".join(f"{across.at(n)},{up.at(speed)}" for n, speed in sorted(curve.items()))
        colour = COLOURS[name.split()[0]]
        dashes = "6 4" if name in BASELINES else "2 3" if name.endswith(" peer") else "none"
        yield (f'<polyline points="{points}" fill="none" stroke="{colour}" '
               f'stroke-width="2" stroke-dasharray="{dashes}"/>')
        label_y = round(max(label_y + 15, up.at(curve[max(curve)]) + 4), 1)
        yield text(RIGHT + 8, label_y, name, "start", colour)


def draw(material: str, curves: Curves, cpu: str) -> Iterator[str]:
    speeds = [speed for curve in curves.values() for speed in curve.values()]
    across = Scale(1, max(max(curve) for curve in curves.values()), LEFT, RIGHT)
    up = Scale(min(speeds) / 1.2, max(speeds) * 1.2, BOTTOM, TOP)
    yield (f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {HEIGHT}" '
           f'width="{WIDTH}" font-family="sans-serif" font-size="13">')
    yield f'<rect width="{WIDTH}" height="{HEIGHT}" fill="white"/>'
    work = f"{material} by a prepared map" if material else "random table and bytes"
    yield text(LEFT, 26, f"GB/s by length of one call: {work}. {cpu}", "start")
    yield from draw_grid(across, up)
    yield from draw_curves(curves, across, up)
    yield "</svg>"


def main(arguments: List[str]) -> None:
    if len(arguments) not in (1, 2):
        sys.exit(__doc__)
    try:
        material, curves = read_curves(Path(arguments[0]))
    except (OSError, ValueError, KeyError) as error:
        sys.exit(f"{arguments[0]}: not the benchmark's JSON output: {error}")
    if not curves:
        sys.exit(f"{arguments[0]}: the run has no table 'text-length' or 'length'")
    print("\n".join(draw(material, curves, "".join(arguments[1:]))))


if __name__ == "__main__":
    main(sys.argv[1:])
