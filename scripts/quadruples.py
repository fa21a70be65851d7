"""Holds the programs on four words against the reference optima and the published bounds.

With no argument it does the optima. `published MINUTES` runs each published cell for at most so long, and keeps its
certificates and checkpoints in target/quadruples. Problems after that pick the cells."""

import sys
from fractions import Fraction

from program import PROGRAM, ROOT, table
from timing import Run, once

FOLDER = ROOT / "target" / "quadruples"
TOLERANCE = Fraction(1, 10**9)
# The optima have 14 digits.
ROUNDING = Fraction(1, 10**13)


def prove(problem: str, method: str, *options: str) -> Run:
    command = [PROGRAM, "bound", problem, "--method", method, "--verbose", "--format", "json", *options]
    return once(command, must_succeed=False)


def show(run: Run, *cells: object) -> None:
    details = run.records()[0].get("details", {})
    building = float(details.get("seconds_building", 0)) / run.seconds
    cost = [details.get("variables", ""), f"{run.seconds:.1f}", f"{building:.0%}", round(run.megabytes)]
    print("|", " | ".join(map(str, [*cells, *cost])), "|", flush=True)


def optima() -> int:
    print("| problem | method | excess | variables | s | building | MB |\n" + "|---" * 7 + "|")
    misses = 0
    for row in table("optima_quadruples"):
        run = prove(row["problem"], row["method"])
        (result,) = run.records()
        excess = Fraction(result.get("value", 0)) / Fraction(row["optimum"]) - 1
        excess *= -1 if row["problem"].startswith("K") else 1
        is_met = result["status"] == "certified" and -ROUNDING <= excess <= TOLERANCE
        misses += not is_met
        show(run, row["problem"], row["method"], f"{float(excess):.0e}" + " MISSED" * (not is_met))
    return misses


def published(minutes: str, *problems: str) -> int:
    print("| problem | method | published | proven | variables | s | building | MB |\n" + "|---" * 8 + "|")
    misses = 0
    for row in table("published_quadruples"):
        if problems and row["problem"] not in problems:
            continue
        method = row["method"] or "quadruples"
        run = prove(row["problem"], method, "--out", str(FOLDER), "--timeout", str(60 * float(minutes)))
        (result,) = run.records()
        misses += "bound" not in result or int(result["bound"]) > int(row["bound"])
        show(run, row["problem"], method, row["bound"], result.get("bound", "none"))
    return misses


if __name__ == "__main__":
    match sys.argv[1:]:
        case []:
            sys.exit(1 if optima() else 0)
        case ["published", minutes, *problems]:
            sys.exit(1 if published(minutes, *problems) else 0)
    sys.exit(__doc__)
