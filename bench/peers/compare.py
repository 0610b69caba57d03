#!/usr/bin/env python3
"""Times whole runs of arcguard and of its peers on the same files, and prints tables in Markdown.

A time is the median of user plus system time on one core, from the start of a process to its end.  The two sides take
turns.  Each member of a peer's answer must equal arcguard's, or the run fails.  Since a peer that always said yes would
pass that, each row first tries a small input whose answer is no.  `make peers` builds the programs.
"""
import argparse
import json
import math
import os
import random
import re
import resource
import statistics
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Sequence, Union

Command = Sequence[Union[str, Path]]
Answer = dict[str, Any]

STRAIGHT = ("coast", "jagged", "maze")
# These sizes keep each run of a peer to about ten seconds.
DECIMAL_VERTICES = {"coast": 1_000_000, "jagged": 400_000, "maze": 200_000}
VERIFIED_VERTICES = {"coast": 1500, "jagged": 2000, "maze": 20_000}
FAULTY_VERTICES = 100
# A row stops after FEWEST_RUNS once it has used ROW_SECONDS.
FEWEST_RUNS, MOST_RUNS, ROW_SECONDS = 3, 9, 3.0


class Failure(Exception):
    pass


@dataclass
class Run:
    seconds: float
    peak_bytes: int
    answer: Answer


def median_seconds(runs: list[Run]) -> float:
    return statistics.median(run.seconds for run in runs)


def figure(value: float) -> str:
    """Three digits, or all those before the point."""
    return f"{value:,.0f}" if value >= 100 else f"{value:#.3g}"


def print_row(*cells: str) -> None:
    print("|", " | ".join(cells), "|", flush=True)


def print_head(words: Sequence[str], numbers: Sequence[str]) -> None:
    print()
    print_row(*words, *numbers)
    print_row(*["---"] * len(words), *["---:"] * len(numbers))


def require_agreement(what: str, ours: Answer, theirs: Answer) -> None:
    for key, value in theirs.items():
        mine = ours.get(key)
        is_rounded = key == "unseen_area"  # by both sides
        if not (math.isclose(mine, value, rel_tol=1e-9) if is_rounded and mine is not None else mine == value):
            raise Failure(f"{what}: the answers disagree: arcguard has {ours}, the peer {theirs}")


def says_no(answer: Answer) -> bool:
    return answer.get("error") == "invalid" or any(answer.get(key) is False for key in ("valid", "covered", "tiles"))


class Bench:
    def __init__(self, build: Path, scratch: Path, is_small: bool) -> None:
        self.build, self.scratch, self.is_small = build, scratch, is_small
        self.missing: set[str] = set()

    # ---- Programs

    def arcguard(self, *words: Union[str, Path]) -> Command:
        return [self.build / "arcguard", *words, "--json", "--jobs", "1"]

    def peer(self, name: str, *words: Union[str, Path]) -> Command:
        return [self.build / "bench/peers" / name, *words]

    def has(self, name: str) -> bool:
        if not os.access(self.peer(name)[0], os.X_OK):
            self.missing.add(name)
        return name not in self.missing

    def run(self, command: Command, gallery: Path) -> Run:
        """The gallery is also the standard input."""
        with open(gallery, "rb") as source, tempfile.TemporaryFile(dir=self.scratch) as out, \
                tempfile.TemporaryFile(dir=self.scratch) as errors:
            process = subprocess.Popen(command, stdin=source, stdout=out, stderr=errors)
            _, status, usage = os.wait4(process.pid, 0)
            process.returncode = os.waitstatus_to_exitcode(status)
            out.seek(0)
            errors.seek(0)
            # A child's peak is at least that of this process, which therefore never reads a long list of guards.
            head = re.sub(r',"guards":\[.*', "}", out.readline(4096).decode())
            answer: Answer = json.loads(head) if head else {}
            if not answer or not (process.returncode == 0 or process.returncode > 0 and says_no(answer)):
                raise Failure(f"{' '.join(map(str, command))}: status {process.returncode}: {errors.read().decode()}")
        return Run(usage.ru_utime + usage.ru_stime, 1024 * usage.ru_maxrss, answer)

    def take_turns(self, *jobs: tuple[Command, Path]) -> list[list[Run]]:
        runs: list[list[Run]] = [[] for _ in jobs]
        for done in range(1 if self.is_small else MOST_RUNS):
            if done >= FEWEST_RUNS and sum(run.seconds for side in runs for run in side) > ROW_SECONDS:
                break
            for side, (command, gallery) in zip(runs, jobs):
                side.append(self.run(command, gallery))
                if says_no(side[-1].answer):
                    raise Failure(f"{' '.join(map(str, command))}: unexpected answer {side[-1].answer}")
        return runs

    # ---- Inputs

    def size(self, vertices: int) -> int:
        return max(vertices // 100, 200) if self.is_small else vertices

    def write(self, name: str, command: Command) -> Path:
        with open(self.scratch / name, "wb") as out:
            subprocess.run(command, stdout=out, check=True)
        return self.scratch / name

    def shape(self, shape: str, vertices: int, *style: str, name: str = "gallery.arcs") -> Path:
        if shape.startswith("random"):
            return self.write(name, [self.build / "arcguard", "generate", shape, str(vertices)])
        return self.write(name, [self.build / "bench/shapes", shape, str(vertices), *style])

    def crossed(self, shape: str, *style: str) -> Path:
        """Two vertices that are far apart change places."""
        gallery = self.shape(shape, FAULTY_VERTICES, *style)
        lines = gallery.read_text().splitlines(keepends=True)
        lines[1], lines[len(lines) // 2] = lines[len(lines) // 2], lines[1]
        gallery.write_text("".join(lines))
        return gallery

    def as_wkt(self, ring: Path) -> Path:
        with open(ring) as points, open(self.scratch / "gallery.wkt", "w") as out:
            first = points.readline().strip()
            out.write(f"POLYGON(({first}")
            out.writelines("," + point.strip() for point in points)
            out.write(f",{first}))\n")
        return self.scratch / "gallery.wkt"

    def as_pol(self, ring: Path) -> Path:
        points = ring.read_text()
        (self.scratch / "gallery.pol").write_text(f"{len(points.splitlines())}\n{points}")
        return self.scratch / "gallery.pol"

    def vertex_guards(self, gallery: Path, method: str, part: slice = slice(None)) -> Path:
        found = subprocess.check_output(self.arcguard("guard", gallery, "--guards", "vertex", "--method", method))
        guards = json.loads(found)["guards"][part]
        (self.scratch / "guards").write_text("".join(f"vertex {guard['at']}\n" for guard in guards))
        return self.scratch / "guards"

    # ---- Side by side

    def agree(self, what: str, gallery: Path, ours: Command, theirs: Command, is_no: bool) -> None:
        answer = self.run(theirs, gallery).answer
        require_agreement(what, self.run(ours, gallery).answer, answer)
        if says_no(answer) != is_no:
            raise Failure(f"{what}: unexpected answer {answer}")

    def race(self, work: str, against: str, gallery: Path, ours: Command, theirs: Command,
             same_question: bool = True) -> None:
        our_runs, their_runs = self.take_turns((ours, gallery), (theirs, gallery))
        for our_run, their_run in zip(our_runs, their_runs):
            if same_question:
                require_agreement(work, our_run.answer, their_run.answer)
        vertices = self.run(self.arcguard("check", gallery), gallery).answer["vertices"]
        our_time, their_time = median_seconds(our_runs), median_seconds(their_runs)
        print_row(work, against, f"{vertices:,}", figure(our_time), figure(their_time), figure(their_time / our_time))

    def race_guard(self, shape: str, vertices: int, kernel: str, *style: str) -> None:
        work = ", ".join(["`guard`", shape, *style])
        gallery = self.crossed(shape, *style)
        commands = self.arcguard("guard", gallery), self.peer("cgal_triangulate", kernel.lower(), gallery)
        self.agree(work, gallery, *commands, is_no=True)
        gallery = self.shape(shape, self.size(vertices), *style)
        self.race(work, f"CGAL {kernel}: simplicity, triangulation", gallery, *commands)

    def race_check(self, shape: str, vertices: int, traits: str) -> None:
        work = f"`check`, {shape}"
        gallery = self.crossed(shape)
        commands = self.arcguard("check", gallery), self.peer(f"cgal_{shape}", gallery)
        self.agree(work, gallery, *commands, is_no=True)
        self.race(work, f"CGAL: sweep, {traits} traits", self.shape(shape, self.size(vertices)), *commands)

    def race_geos(self, shape: str) -> None:
        work = f"`check`, {shape}, WKT"
        commands = self.arcguard("check", "-"), self.peer("geos_check")
        self.agree(work, self.as_wkt(self.crossed(shape)), *commands, is_no=True)
        self.race(work, "GEOS: validity", self.as_wkt(self.shape(shape, self.size(1_000_000))), *commands)

    def verifiers(self, gallery: Path, guards: Path, *flags: str) -> tuple[Command, Command]:
        return self.arcguard("verify", "guards", gallery, guards, *flags), self.peer("cgal_visibility", gallery, guards)

    def race_verify(self, shape: str) -> None:
        work = f"`verify guards`, {shape}"
        gallery = self.as_pol(self.shape(shape, FAULTY_VERTICES))
        too_few = self.vertex_guards(gallery, "greedy", slice(1, None))
        self.agree(work, gallery, *self.verifiers(gallery, too_few, "--all"), is_no=True)
        gallery = self.as_pol(self.shape(shape, self.size(VERIFIED_VERTICES[shape])))
        guards = self.vertex_guards(gallery, "dominance")
        self.race(work, "CGAL: visibility, union", gallery, *self.verifiers(gallery, guards))

    def race_minimum(self, gallery: Path) -> None:
        """CGAL finds no minimum, but it can confirm that the guards cover."""
        work = f"`guard --method minimum`, {gallery.name}"
        self.agree(work, gallery, *self.verifiers(gallery, self.vertex_guards(gallery, "minimum")), is_no=False)
        ours = self.arcguard("guard", gallery, "--guards", "vertex", "--method", "minimum")
        count = self.run(self.arcguard("check", gallery), gallery).answer["vertices"]
        everyone = self.scratch / "guards"
        everyone.write_text("".join(f"vertex {number}\n" for number in range(count)))
        self.race(work, "CGAL: visibility of each vertex, union", gallery, ours,
                  self.peer("cgal_visibility", gallery, everyone), same_question=False)
        self.race(work, "CGAL: visibility of each vertex", gallery, ours, self.peer("cgal_visibility", gallery))

    def race_delaunay(self, style: str) -> None:
        """arcguard judges the mesh that CGAL builds.  The second row leaves out CGAL's reading of the file."""
        work, count = f"`verify triangles --points --delaunay`, {style}", self.size(1_000_000)
        points, mesh, source = self.scratch / "points", self.scratch / "mesh", random.Random(1)
        with open(points, "w") as out:
            for _ in range(count):
                x, y = source.random(), source.random()
                out.write(f"{x!r} {y!r}\n" if style == "doubles" else f"{int(x * 1e9)} {int(y * 1e9)}\n")
        self.run(self.peer("cgal_delaunay", points, mesh), points)
        ours = self.arcguard("verify", "triangles", points, mesh, "--points", "--delaunay", "--binary64")
        our_runs, their_runs = self.take_turns((ours, points), (self.peer("cgal_delaunay", points), points))
        our_time = median_seconds(our_runs)
        building = statistics.median(run.answer["build_microseconds"] for run in their_runs) / 1e6
        for what, time in (("the mesh", median_seconds(their_runs)), ("the mesh, from memory", building)):
            print_row(work, f"CGAL Epick: {what}", f"{count:,}", *map(figure, (our_time, time, time / our_time)))

    def print_delaunay(self) -> None:
        if self.has("cgal_delaunay"):
            self.race_delaunay("doubles")
            self.race_delaunay("integers")

    def print_races(self, galleries: list[Path]) -> None:
        print_head(["work", "peer"], ["vertices", "arcguard, s", "peer, s", "peer / arcguard"])
        if self.has("cgal_triangulate"):
            for shape in STRAIGHT:
                self.race_guard(shape, 1_000_000, "Epick")
            for shape in STRAIGHT:
                self.race_guard(shape, DECIMAL_VERTICES[shape], "Epeck", "decimal")
        if self.has("cgal_circles"):
            self.race_check("circles", 100_000, "circle")
        if self.has("cgal_conics"):
            self.race_check("conics", 1500, "conic")
        if self.has("geos_check"):
            for shape in STRAIGHT:
                self.race_geos(shape)
        self.print_delaunay()
        if self.has("cgal_visibility"):
            for shape in STRAIGHT:
                self.race_verify(shape)
            for gallery in galleries:
                self.race_minimum(gallery)
        if self.missing:
            print("\nSkipped, since they are not built:", ", ".join(sorted(self.missing)))

    # ---- arcguard alone

    def print_growth(self) -> None:
        print_head(["`guard`"], ["vertices", "s", "ten times as many, s", "growth", "peak bytes a vertex"])
        sizes = {**dict.fromkeys(STRAIGHT, 1_000_000), **dict.fromkeys(("circles", "conics", "random-curved"), 100_000)}
        for shape, full_size in sizes.items():
            vertices = self.size(full_size)
            galleries = self.shape(shape, vertices), self.shape(shape, 10 * vertices, name="larger.arcs")
            few, many = self.take_turns(*((self.arcguard("guard", gallery), gallery) for gallery in galleries))
            short, long = median_seconds(few), median_seconds(many)
            peak = max(run.peak_bytes for run in many)
            is_hidden = peak <= 1024 * resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
            share = "too few to tell" if is_hidden else figure(peak / many[0].answer["vertices"])
            print_row(shape, f"{vertices:,}", figure(short), figure(long), figure(long / short), share)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("galleries", nargs="*", type=Path, metavar="FILE.pol",
                        help="also find the fewest vertex guards of these galleries, whose rings must not touch")
    parser.add_argument("--build", type=Path, default=Path(__file__).parent / "../../build", metavar="DIRECTORY")
    parser.add_argument("--small", action="store_true", help="one run on small inputs: a test, and no measurement")
    parser.add_argument("--only", choices=["peers", "delaunay", "growth"], help="print only these rows")
    options = parser.parse_args()
    for gallery in options.galleries:
        if not gallery.is_file():
            parser.error(f"{gallery} is no file")
    if not all((options.build / program).is_file() for program in ("arcguard", "bench/shapes")):
        parser.error(f"run `make peers` in {options.build} first")
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
    try:
        with tempfile.TemporaryDirectory() as scratch:
            bench = Bench(options.build.resolve(), Path(scratch), options.small)
            if options.only in (None, "peers"):
                bench.print_races(options.galleries)
            if options.only == "delaunay":
                bench.print_delaunay()
            if options.only in (None, "growth"):
                bench.print_growth()
    except (Failure, OSError, subprocess.CalledProcessError) as error:
        sys.exit(f"compare.py: {error}")


if __name__ == "__main__":
    main()
