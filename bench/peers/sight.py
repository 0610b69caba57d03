#!/usr/bin/env python3
"""Times point location beside GEOS, views beside CGAL, round pillars against square ones, and `guard` on turned plans.

A time is the median of three turns, in processor time.  Both sides of a race get the same doubles, and must agree on
the sum of their answers.  `make bench-sight` builds the programs and runs this.
"""
import argparse
import json
import math
import os
import random
import resource
import statistics
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from compare import Command, Failure, figure, print_head, print_row

Point = tuple[float, float]
TURNS = 3


@dataclass
class Plan:
    name: str
    rings: list[list[Point]]  # a ring of two points is a circle on that diameter

    def mapped(self, xx: float, xy: float, yx: float, yy: float) -> "Plan":
        return Plan(self.name, [[(xx * x + xy * y, yx * x + yy * y) for x, y in ring] for ring in self.rings])

    def arcs(self) -> str:
        return "hole\n".join(lines_of(ring, " bulge 1" * (len(ring) == 2)) for ring in self.rings)

    def wkt(self) -> str:
        rings = (",".join(f"{x!r} {y!r}" for x, y in ring + ring[:1]) for ring in self.rings)
        return f"POLYGON(({'),('.join(rings)}))\n"

    def pol(self) -> str:
        outer, *holes = (f"{len(ring)}\n{fractions_of(ring)}" for ring in self.rings)
        return f"{outer}{len(holes)}\n{''.join(holes)}"


def lines_of(points: list[Point], edge: str = "") -> str:
    return "".join(f"{x!r} {y!r}{edge}\n" for x, y in points)


def fractions_of(points: list[Point]) -> str:
    return "".join("{}/{} {}/{}\n".format(*x.as_integer_ratio(), *y.as_integer_ratio()) for x, y in points)


def rectangle(x: float, y: float, width: float, height: float) -> list[Point]:
    return [(x, y), (x + width, y), (x + width, y + height), (x, y + height)]


def hall(side: int, is_round: bool = False) -> Plan:
    """A grid of pillars, 6 wide and 80 apart."""
    places = [(80.0 * column - 3, 80.0 * row) for row in range(1, side + 1) for column in range(1, side + 1)]
    pillars = [[(x, y), (x + 6, y)] if is_round else rectangle(x, y - 3, 6, 6) for x, y in places]
    return Plan(f"{side * side:,} {'round' if is_round else 'square'} pillars",
                [rectangle(0.0, 0.0, 80 * side + 80, 80 * side + 80), *pillars])


def offices(count: int) -> Plan:
    """Rooms with a door each, along one corridor."""
    room = [(24, 20), (24, 22), (39, 22), (39, 70), (1, 70), (1, 22), (15, 22), (15, 20)]
    ring = [(40.0 * index + x, float(y)) for index in reversed(range(count)) for x, y in room]
    return Plan(f"{count:,} offices", [[(0.0, 20.0), (0.0, 0.0), (40.0 * count, 0.0), (40.0 * count, 20.0), *ring]])


def seconds_of_children() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


class Bench:
    def __init__(self, build: Path, scratch: Path, scale: int) -> None:
        self.build, self.scratch, self.scale = build, scratch, scale

    def save(self, name: str, text: str) -> Path:
        (self.scratch / name).write_text(text)
        return self.scratch / name

    def run(self, command: Command, given: str = "") -> str:
        done = subprocess.run([self.build / command[0], *command[1:]], input=given, capture_output=True, text=True)
        if done.returncode != 0:
            raise Failure(f"{' '.join(map(str, command))}: status {done.returncode}: {done.stderr}")
        return done.stdout

    def has(self, peer: str) -> bool:
        is_built = os.access(self.build / "bench/peers" / peer, os.X_OK)
        if not is_built:
            print(f"\nskipped: {peer} is not built")
        return is_built

    def load(self, path: Path) -> Plan:
        collection = json.loads(self.run(["arcguard", "convert", path, "--gallery", "1", "--to", "geojson"]))
        rings = collection["features"][0]["geometry"]["coordinates"]
        return Plan(path.stem, [[(float(x), float(y)) for x, y in ring[:-1]] for ring in rings])

    def scatter(self, plan: Plan, count: int) -> list[Point]:
        """Over the plan's box."""
        source, (xs, ys) = random.Random(1), zip(*plan.rings[0])
        left, right, bottom, top = min(xs), max(xs), min(ys), max(ys)
        return [(source.uniform(left, right), source.uniform(bottom, top)) for _ in range(count // self.scale)]

    def viewpoints(self, plan: Plan, count: int) -> list[Point]:
        points, path = self.scatter(plan, count), self.save("inside.arcs", plan.arcs())
        words = self.run(["arcguard", "locate", path, "-", "--binary64"], lines_of(points)).split()
        return [point for point, word in zip(points, words) if word == "inside"]

    def ours(self, query: str, plan: Plan, points: list[Point]) -> tuple[Command, str]:
        return ["bench/queries", query, self.save(f"{plan.name}.arcs", plan.arcs()), "/dev/stdin"], lines_of(points)

    def race(self, name: str, count: int, *sides: tuple[Command, str], must_agree: bool = True) -> None:
        """Prints the microseconds of a query on both sides, and the second over the first."""
        turns = [[json.loads(self.run(*side)) for side in sides] for _ in range(TURNS)]
        if must_agree and not math.isclose(turns[0][0]["sum"], turns[0][1]["sum"], rel_tol=1e-9):
            raise Failure(f"{name}: the answers disagree: {turns[0]}")
        first, second = (1e6 * statistics.median(turn["seconds"] for turn in side) / count for side in zip(*turns))
        print_row(name, figure(first), figure(second), figure(second / first))

    def location(self, plans: list[Plan]) -> None:
        print_head(["locate"], ["arcguard, µs", "GEOS, µs", "times as fast"])
        for plan in plans:
            points = self.scatter(plan, 100_000)
            self.race(plan.name, len(points), self.ours("locate", plan, points),
                      (["bench/peers/geos_locate"], plan.wkt() + lines_of(points)))

    def views(self, plans: list[Plan]) -> None:
        print_head(["a view"], ["arcguard, µs", "CGAL, µs", "times as fast"])
        for plan in plans:
            points = self.viewpoints(plan, 500 if plan.name.endswith("pillars") else 10_000)
            peer: Command = ["bench/peers/cgal_visibility", self.save("peer.pol", plan.pol()), "--each",
                             self.save("peer.txt", fractions_of(points))]
            self.race(plan.name, len(points), self.ours("views", plan, points), (peer, ""))

    def pillars(self) -> None:
        print_head(["a view among pillars"], ["square, µs", "round, µs", "times as long"])
        for side in (10, 32):
            points = self.viewpoints(hall(side), 2000)
            self.race(f"{side * side:,}", len(points), self.ours("views", hall(side), points),
                      self.ours("views", hall(side, is_round=True), points), must_agree=False)

    def guard_seconds(self, plan: Plan) -> float:
        path = self.save("guarded.arcs", plan.arcs())
        before = seconds_of_children()
        self.run(["arcguard", "guard", path, "--binary64", "--json"])
        return seconds_of_children() - before

    def axes(self, plans: list[Plan]) -> None:
        print_head(["`guard`"], ["as drawn, s", "x and y swapped, s", "turned by 7°, s", "slowest over fastest"])
        cos, sin = math.cos(math.radians(7)), math.sin(math.radians(7))
        for plan in plans:
            copies = plan, plan.mapped(0, 1, 1, 0), plan.mapped(cos, -sin, sin, cos)
            turns = [[self.guard_seconds(copy) for copy in copies] for _ in range(TURNS)]
            times = [statistics.median(column) for column in zip(*turns)]
            print_row(plan.name, *map(figure, times), figure(max(times) / min(times)))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("galleries", nargs="*", type=Path, help="further straight galleries, whose rings do not touch")
    parser.add_argument("--build", type=Path, default=Path("build"), help="the build directory")
    parser.add_argument("--small", action="store_true", help="a short run, to see that all works")
    arguments = parser.parse_args()
    side, rooms = (10, 100) if arguments.small else (32, 1000)
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(arguments.build.resolve(), Path(scratch), 10 if arguments.small else 1)
        try:
            plans = [*map(bench.load, arguments.galleries), offices(rooms), hall(side)]
            if bench.has("geos_locate"):
                bench.location(plans)
            if bench.has("cgal_visibility"):
                bench.views(plans)
            bench.pillars()
            bench.axes([offices(rooms), hall(side), hall(side, is_round=True)])
        except Failure as failure:
            print(failure, file=sys.stderr)
            return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
