"""Runs `codebounds best` stage by stage, and enters each better bound in data/atlas: atlas_sweep.py [STAGE...]

It goes on from target/tables and from the atlas, so it may be stopped at any time."""

import json
import re
import subprocess
import sys
from pathlib import Path

from atlas_files import CERTIFICATES, Entry, pack, read_entries, write_entries
from program import PROGRAM, Record, table
from tables import FOLDER, family

EFFORTS = ["rules", "quick", "normal", "deep"]
SOURCES = ["records_nonbinary", "records_other", "records_more", "claims", "published_quadruples"]
LISTED = list(dict.fromkeys(row["problem"] for name in SOURCES for row in table(name)))


def cells(pattern: str, *ranges: range) -> list[str]:
    names = [pattern]
    for numbers in ranges:
        names = [name.replace("#", str(number), 1) for name in names for number in numbers]
    return names


def by_length(problems: list[str]) -> list[str]:
    return sorted(problems, key=lambda problem: numbers_in(problem.partition("(")[2]))


def numbers_in(text: str) -> list[int]:
    return [int(number) for number in re.findall(r"\d+", text)]


PAST_THE_EDGE = [
    *cells("A(29,#)", range(4, 17, 2)),
    *cells("A3(17,#)", range(3, 14)),
    *cells("A4(13,#)", range(3, 12)),
    *cells("A5(12,#)", range(3, 12)),
    *cells("K22(#,#)", range(5, 8), range(1, 5)),
    *cells("L#(#,#)", range(5, 8), range(3, 6), range(3, 7)),
]
SMALL_ON_FOUR_WORDS = [
    *("K3(5,1)", "K4(4,1)", "K5(4,1)", "K4(5,2)", "K5(5,2)", "K5(5,1)", "K6(5,1)", "K7(5,1)", "K6(5,2)", "K(9,1)"),
    *("A4(6,3)", "A5(7,5)", "A(21,10)", "A(22,10)", "A(18,6)", "A(20,8)", "A4(7,4)", "A(19,6)", "K(10,1)"),
]
LARGE_ON_FOUR_WORDS = [
    *("K3(6,1)", "K3(6,2)", "K4(6,1)", "K4(6,2)", "K5(6,1)", "K5(6,2)", "K6(6,1)", "K7(6,1)", "K6(6,2)"),
    *("K(10,2)", "K(11,1)", "K(11,2)", "K(12,1)", "K(12,2)", "K3(7,1)", "K3(7,2)"),
    *(row["problem"] for row in table("published_quadruples")),
]

# The cheapest first.
STAGES = {
    "tables": ("normal", [problem for problem in LISTED if family(problem)]),
    "rest": ("quick", by_length(LISTED + PAST_THE_EDGE)),
    "four-words": ("deep", SMALL_ON_FOUR_WORDS),
    "long": ("normal", by_length(LISTED + PAST_THE_EDGE)),
    "large": ("deep", LARGE_ON_FOUR_WORDS),
}


def effort_of(entry: Entry) -> int:
    return EFFORTS.index(entry["command"].split()[-1])


def proof_of(result: Record) -> str:
    """The programs, rules and rows that it uses, each once."""
    lines = Path(result["certificate"]).read_text().splitlines()
    extras = (word for line in lines if (word := line.partition(" ")[0]) in ("size", "cosets", "subsets", "assume"))
    names = [step["by"] for step in result["steps"]] + [word.replace("assume", "spheres") for word in extras]
    return " ".join(dict.fromkeys(names))


def enter(entries: dict[str, Entry], result: Record, effort: str) -> None:
    problem, is_upper = result["problem"], result.get("relation") == "<="
    if result["status"] != "certified":
        print(f"{problem}: {result.get('reason')}", flush=True)
        return
    if result["standing"] is None:
        sys.exit(f"{problem} {result['relation']} {result['bound']} contradicts a listed code")
    old = entries.get(problem)
    if old and (int(old["bound"]) - int(result["bound"])) * (1 if is_upper else -1) < 0:
        return
    listed = result["known_upper" if is_upper else "known_lower"]
    certificate = pack(Path(result["certificate"])) if result["standing"] == "beats" else ""
    entries[problem] = {
        "problem": problem,
        "bound": result["bound"],
        "listed": listed or "",
        "standing": result["standing"],
        "proof": proof_of(result),
        "certificate": certificate,
        "command": f"codebounds best '{problem}' --effort {effort}",
    }
    if old and old["certificate"] not in ("", certificate):
        (CERTIFICATES / old["certificate"]).unlink()
    write_entries(sorted(entries.values(), key=lambda entry: (entry["problem"][0], numbers_in(entry["problem"]))))
    if certificate:
        print(problem, result["relation"], result["bound"], "for", listed, flush=True)


def run(effort: str, problems: list[str]) -> int:
    entries = read_entries()
    left = [name for name in problems if name not in entries or effort_of(entries[name]) < EFFORTS.index(effort)]
    if not left:
        return 0
    command = [PROGRAM, "best", *left, "--effort", effort, "--out", str(FOLDER), "--format", "json"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        assert process.stdout is not None
        for result in map(json.loads, process.stdout):
            if result.get("settled") is not False:
                enter(entries, result, effort)
    return process.returncode


if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - set(STAGES):
        sys.exit(f"unknown stage {', '.join(unknown)}; choose from {', '.join(STAGES)}")
    sys.exit(max(run(*STAGES[stage]) for stage in sys.argv[1:] or STAGES))
