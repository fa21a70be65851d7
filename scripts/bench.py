"""Times codebounds beside its peers, and prints Markdown tables. Arguments name the parts to run."""

import os
import random
import re
import sys
from collections.abc import Callable
from itertools import combinations
from pathlib import Path

from against_release import comparisons
from program import THESIS_CELLS, cell, table
from timing import WORK, Run, best, codebounds, csdp, csdp_within, generated, sdpa, sdpa_gmp_within, solution_of


def row(*cells: object) -> None:
    print("|", " | ".join(f"{c:.3g}" if isinstance(c, float) else str(c) for c in cells), "|", flush=True)


def heading(*names: str) -> None:
    print()
    row(*names)
    print("|---" * len(names) + "|")


def against(peer: Run, ours: Run) -> list[object]:
    never_moved = re.search(r"Iteration = 0$", peer.output, re.MULTILINE)
    return ["gives up", ""] if never_moved else [peer.seconds, peer.seconds / ours.seconds]


def release() -> None:
    heading("work", "the release, s", "now, s", "ratio", "weaker results")
    for work, old, new, weaker in comparisons():
        row(work, old, new, old / new, ", ".join(weaker) or "none")
    if "SDPLIB" not in os.environ:
        print("\nTo time `solve` too, set SDPLIB to a folder with SDPLIB's mcp250-1.dat-s and mcp500-1.dat-s.")


def solvers() -> None:
    heading("problem", "`bound`, s", "MB", "building", "scaling", "CSDP, s", "ratio", "SDPA, s", "ratio")
    for problem in ["A(25,8)", "A3(12,4)", "A3(14,4)", "A3(16,4)", "K4(9,4)", "K4(11,6)"]:
        (file,) = generated(problem)
        ours = codebounds("bound", problem, "--jobs", "1", "--verbose")
        details = ours.records()[0]["details"]
        shares = [f"{float(details[f'seconds_{step}']) / ours.seconds:.0%}" for step in ("building", "scaling")]
        peers = [figure for peer in (csdp(file), sdpa(file)) for figure in against(peer, ours)]
        row(problem, ours.seconds, round(ours.megabytes), *shares, *peers)


def peers() -> None:
    heading("program", "`bound`, s", "building", "peer", "s", "ratio")
    # A peer is stopped once it has taken so many times as long as `bound`.
    for problem, method, peer, patience in [
        ("A3(14,4)", "schrijver", "CSDP", 500),
        ("A3(12,4)", "schrijver", "SDPA-GMP", 500),
        ("A(19,8)", "quadruples", "CSDP", 20),
        ("A(18,8)", "quadruples", "SDPA-GMP", 70),
    ]:
        (file,) = generated(problem, "--method", method)
        ours = codebounds("bound", problem, "--method", method, "--jobs", "1", "--verbose")
        building = float(ours.records()[0]["details"]["seconds_building"]) / ours.seconds
        seconds = (csdp_within if peer == "CSDP" else sdpa_gmp_within)(file, patience * ours.seconds)
        figures = ["stopped", f"over {patience}"] if seconds is None else [seconds, seconds / ours.seconds]
        row(f"{problem} `{method}`", ours.seconds, f"{building:.0%}", peer, *figures)


def graphs() -> None:
    heading("graph", "edges", "`bound`, s", "`csdp-theta`, s", "`bound` / `csdp-theta`")
    cases = [("cycle", 256, [(u, u % 256 + 1) for u in range(1, 257)])]
    cases += [("random", n, random.Random(n).sample(list(combinations(range(1, n + 1), 2)), 3 * n)) for n in (128, 256)]
    for name, n, edges in cases:
        dimacs, plain = Path(WORK.name, "graph.col"), Path(WORK.name, "graph.txt")
        dimacs.write_text(f"p edge {n} {len(edges)}\n" + "".join(f"e {u} {v}\n" for u, v in edges))
        plain.write_text(f"{n}\n{len(edges)}\n" + "".join(f"{u} {v}\n" for u, v in edges))
        ours = codebounds("bound", "alpha(graph.col)", "--method", "theta", "--jobs", "1").seconds
        peer = best(["csdp-theta", plain.name]).seconds
        row(f"{name}, {n} vertices", len(edges), ours, peer, ours / peer)


def proof() -> None:
    heading("work", "s", "MB", "peer", "s", "work / peer")
    (file,) = generated("A3(16,4)")
    peer = csdp(file).seconds
    steps = [("generate", "A3(16,4)", "--out", "again"), ("verify", file, solution_of(file))]
    runs = [codebounds(*step, "--jobs", "1") for step in steps]
    seconds, memory = sum(run.seconds for run in runs), max(run.megabytes for run in runs)
    row("`generate` and `verify` A3(16,4)", seconds, memory, "CSDP on that file", peer, seconds / peer)

    cuts = [*map(cell, table("gijswijt2005_matrix_cuts")), "--method", "delsarte,nplus,ntilde,laurent"]
    ours, peer = codebounds("bound", *cuts, "--jobs", "1"), sum(csdp(file, 1).seconds for file in generated(*cuts))
    row("`bound`, the matrix-cut table", ours.seconds, ours.megabytes, "CSDP on its files", peer, ours.seconds / peer)

    ours = codebounds("generate", *THESIS_CELLS, "--out", "range", "--jobs", "1")
    peer = csdp(generated("A3(14,4)")[0]).seconds
    row("`generate`, the thesis's range", ours.seconds, ours.megabytes, "CSDP on A3(14,4)", peer, ours.seconds / peer)

    if not (folder := os.environ.get("SDPLIB")):
        print("\nTo time `verify` too, set SDPLIB to a folder with SDPLIB's mcp100.dat-s and theta1.dat-s.")
        return
    for name in ["mcp100", "theta1"]:
        file = str(Path(folder, f"{name}.dat-s").resolve())
        peer = csdp(file).seconds
        ours = codebounds("verify", file, solution_of(file), "--jobs", "1")
        row(f"`verify` {name}", ours.seconds, ours.megabytes, "CSDP on that file", peer, ours.seconds / peer)


def threads() -> None:
    heading("`bound`", "one job, s", "two jobs, s", "speed-up", "MB with two")
    for name, problems in [
        ("A3(16,4)", "A3(16,4)"),
        ("100 cells", "A3..6(4..8,1..5)"),
        ("1000 cells", "A3..42(4..8,1..5)"),
    ]:
        one, two = (codebounds("bound", problems, "--jobs", jobs) for jobs in "12")
        row(name, one.seconds, two.seconds, one.seconds / two.seconds, two.megabytes)


def growth() -> None:
    heading("problem", "bound", "variables", "iterations", "gap", "s", "MB")
    binary = ["A(24,8)", "A(32,8)", "A(40,8)", "A(48,8)", "A(56,8)"]
    others = ["A3(12,7)", "A3(16,7)", "A3(20,7)", "A3(24,7)", "A4(16,8)", "A5(14,7)", "A7(10,5)"]
    for problem in [*binary, *others, "K(16,4)", "K(24,8)", "K3(14,4)"]:
        run = codebounds("bound", problem, "--jobs", "2", "--verbose")
        (result,) = run.records()
        size = [result["details"][key] for key in ("variables", "iterations")]
        row(problem, result["bound"], *size, result["gap"], run.seconds, round(run.megabytes))


PARTS: dict[str, Callable[[], None]] = {
    part.__name__: part for part in (release, solvers, peers, graphs, proof, threads, growth)
}

if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - set(PARTS):
        sys.exit(f"unknown part {', '.join(unknown)}; choose from {', '.join(PARTS)}")
    for part in sys.argv[1:] or PARTS:
        PARTS[part]()
