"""Runs `codebounds best` on every cell of the record tables, and counts how its bounds stand against them.

It keeps its results in target/tables, and goes on from there. Further arguments go to `codebounds best`."""

import json
import re
import subprocess
import sys
from collections import Counter, defaultdict

from program import PROGRAM, ROOT, Record, table

FOLDER = ROOT / "target" / "tables"
STANDINGS = ["beats", "meets", "weaker"]


def family(problem: str) -> str | None:
    """None for a cell beyond the reference range."""
    match = re.fullmatch(r"([AK])(\d*)\((\d+),\d+(,\d+)?\)", problem)
    if not match:
        return None
    letter, q, n = match[1], int(match[2] or 2), int(match[3])
    if match[4]:
        return "A(n,d,w), n <= 32" if n <= 32 else None
    if letter == "A":
        return "A(n,d)" if q == 2 else "Aq(n,d), q = 3 to 5"
    if q == 2:
        return "K(n,r), n <= 18" if n <= 18 else None
    return None if n > 8 else "Kq(n,r), q = 3 to 5, n <= 8" if q <= 5 else "Kq(n,r), q >= 6, n <= 8"


def standing(result: Record, row: dict[str, str]) -> str:
    """Against the record table alone. The result's own `standing` counts the unchecked claims too."""
    if result["status"] != "certified":
        return "failed"
    sign, listed, code = (1, "upper", "lower") if result["relation"] == "<=" else (-1, "lower", "upper")
    bound = int(result["bound"])
    if row[code] and sign * bound < sign * int(row[code]):
        return "contradicts"
    gain = sign * (int(row[listed]) - bound)
    return "beats" if gain > 0 else "meets" if gain == 0 else "weaker"


def listed_cells() -> dict[str, dict[str, str]]:
    rows = [row for name in ["records_nonbinary", "records_other", "records_more"] for row in table(name)]
    bounded = (row for row in rows if row["upper" if row["problem"].startswith("A") else "lower"])
    return {row["problem"]: row for row in bounded if family(row["problem"])}


def main() -> int:
    cells = listed_cells()
    FOLDER.mkdir(parents=True, exist_ok=True)
    command = [PROGRAM, "best", *cells, "--out", str(FOLDER), "--format", "json", *sys.argv[1:]]
    counts: dict[str | None, Counter[str]] = defaultdict(Counter)
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        assert process.stdout is not None
        for result in map(json.loads, process.stdout):
            verdict = standing(result, cells[result["problem"]])
            for name in [family(result["problem"]), "all"]:
                counts[name].update([verdict, "cells"] + ["new"] * (result.get("standing") == "beats"))
            if result.get("standing") == "beats" or verdict not in STANDINGS:
                print(result["problem"], result.get("relation"), result.get("bound"), verdict, flush=True)
    print("\n| family | cells | beaten | met | weaker | met or beaten | beyond the claims too |\n" + "|---" * 7 + "|")
    for name, count in sorted(counts.items(), key=lambda item: str(item[0])):
        good = count["beats"] + count["meets"]
        numbers = [count["cells"], *(count[key] for key in STANDINGS), f"{good}, {good / count['cells']:.0%}"]
        print("|", " | ".join(map(str, [name, *numbers, count["new"]])), "|")
    return 1 if process.returncode or counts["all"]["contradicts"] else 0


if __name__ == "__main__":
    sys.exit(main())
