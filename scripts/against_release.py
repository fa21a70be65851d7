"""Times codebounds beside the release that scripts/baseline.sh builds, with one thread."""

import os
import random
from collections.abc import Iterator
from pathlib import Path

from program import PROGRAM, ROOT, Record
from tables import listed_cells
from timing import Run, best

BASELINE = str(ROOT / "target" / "baseline" / "codebounds")
SAMPLE = 200

# The work, the seconds of the release and ours, and the problems on which our bound is weaker.
Comparison = tuple[str, float, float, list[str]]


def both(*arguments: str) -> tuple[Run, Run]:
    old, new = (best([program, *arguments, "--jobs", "1", "--format", "json"]) for program in (BASELINE, PROGRAM))
    return old, new


def is_weaker(old: Record, new: Record) -> bool:
    sign = 1 if old["relation"] == "<=" else -1
    return "bound" not in new or sign * int(new["bound"]) > sign * int(old["bound"])


def proving(work: str, *arguments: str) -> Comparison:
    old, new = both(*arguments)
    ours = {record["problem"]: record for record in new.records()}
    weaker = [record["problem"] for record in old.records() if is_weaker(record, ours[record["problem"]])]
    return work, old.seconds, new.seconds, weaker


def solving(file: Path) -> Comparison:
    old, new = both("solve", str(file.resolve()), "--out", "solution")
    weaker = [] if new.records()[0]["status"] == "solved" else [file.stem]
    return f"`solve` {file.stem}", old.seconds, new.seconds, weaker


def building(problem: str) -> Comparison:
    runs = both("bound", problem, "--method", "quadruples", "--verbose")
    old, new = (run.records()[0] for run in runs)
    before, after = (float(record["details"]["seconds_building"]) for record in (old, new))
    return f"building {problem} `quadruples`", before, after, [problem] * is_weaker(old, new)


def comparisons() -> Iterator[Comparison]:
    for problem, method in [
        ("A3(14,4)", "schrijver"),
        ("K(24,8)", "lasserre"),
        ("K(10,1)", "quadruples"),
        ("K5(6,2)", "quadruples"),
    ]:
        yield proving(f"{problem} `{method}`", "bound", problem, "--method", method)
    if folder := os.environ.get("SDPLIB"):
        yield from (solving(Path(folder, f"{name}.dat-s")) for name in ["mcp250-1", "mcp500-1"])
    yield building("A(22,10,8)")
    cells = random.Random(1).sample(sorted(listed_cells()), SAMPLE)
    yield proving(f"`best` on {SAMPLE} problems of `make tables`", "best", *cells)
