"""Requires the two checkers to agree on certificates that are changed at random: agreement.py [CHANGES [SEED]]"""

import importlib.util
import json
import random
import re
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Callable, Iterable
from fractions import Fraction
from itertools import product
from pathlib import Path
from typing import Any
from unittest.mock import patch

from program import PROGRAM, ROOT, Record

CHECKER = ROOT / "python" / "check.py"
STORED = [ROOT / "python" / "tests" / "certificates", ROOT / "tests" / "fixtures" / "certificates-2"]
# By its path, so that the script needs nothing installed.
SPEC = importlib.util.spec_from_file_location("second_checker", CHECKER)
assert SPEC is not None and SPEC.loader is not None
second = importlib.util.module_from_spec(SPEC)
SPEC.loader.exec_module(second)

Lines = list[str]

LARGEST = 10**400 - 1

THREE_WORDS = "delsarte,schrijver,schrijver-square,schrijver-trace,laurent,nplus,ntilde"
FOUR_WORDS = "quadruples,pairs-of-pairs,two-fixed"
COVERING = "linear,pairs-lp,pairs,triples,lasserre,quadruples"
INEQUALITIES = "pair-covering,induced(2*sphere@0+van-wee@1,5)"
REQUESTS = [
    f"bound A(5,3) A3(3,2) A4(3,2) avoid(4,2) avoid3(3,1,3) --method {THREE_WORDS},{FOUR_WORDS}",
    f"bound A(6,4,3) A(7,3,4) --method delsarte,schrijver,laurent,{FOUR_WORDS}",
    f"bound N(2,2,3) N(0,2,2) N(3,0,2) --method delsarte,laurent,{FOUR_WORDS}",
    "bound L5(2,3) L4(3,3) L6(2,2) L2(3,2) --method delsarte,laurent",
    "bound A(5,2) A7(2,2) --method quadruples",
    "bound cap(2) cap(3)",
    "bound alpha(pentagon.col) --method theta,theta-prime",
    f"bound K(3,1) K3(2,1) K5(2,1) --method {COVERING}",
    f"bound K(4,2) --method {COVERING} --inequalities {INEQUALITIES}",
    "bound K3(3,1) --method pairs,lasserre,quadruples --inequalities induced(sphere@0+2*sphere@2,4)",
    f"bound K3(2,1) --method {COVERING} --inequalities own(2,1>=2),induced(own(1,-1>=-3)@1,2)",
    "bound K(6,1) K(7,2) --method linear,pairs --inequalities pair-rank,induced(sphere@0+pair-rank@1,3)",
    f"bound A(5,3) A3(3,2) --method {THREE_WORDS},{FOUR_WORDS} --assume A_3+1/2<=2*A_2+3 --assume B_1=0",
    "bound A(6,3) A(7,4,3) K3(3,1) --size 4 --assume A_2>1/2 --assume A_3+B_1<=2 --dual-distance 1",
    "bound A(7,3) --method delsarte --assume x(4)=1/10",
    "best A(6,2) K(4,1) N(2,2,2) L5(2,2) --divisible 2 --effort quick",
    "best A(6,3) --assume A_3>=1 --effort rules",
    "best A(9..12,4) A(12,6,4..5) A4(7,4) K3(6,1..3) N(3,3,3) L5(4,3) --effort rules",
]
# A problem, a rule and its premises.
RULES = """
    A3(5,3) trivial; A(3,4) trivial; avoid3(4,2) trivial; cap(3) trivial; A4(6,3) singleton; A3(7,5) sphere-packing
    A(10,6) plotkin; A3(6,5) plotkin; A3(6,3) shorten A3(5,3); A3(6,3) puncture A3(5,2); A(7,3) parity A(8,4)
    A5(4,3) alphabet A3(4,3); A3(5,3) embed A4(6,2); A(9,4) bassalygo-elias A(9,4,4); A(9,3) bassalygo-elias A(9,3,6)
    A(9,4,4) trivial; A(9,6,3) trivial; A(9,7,3) trivial; A(9,4,4) johnson A(8,4,3); A(9,4,6) johnson A(8,3,3)
    A(9,4,3) split A(8,4,2) A(8,4,3); A(12,6,4) johnson-count; A(9,3,4) any-weight A(9,4); A(8,4,3) embed A(10,4,6)
    N(2,3,3) trivial; N(1,1,3) trivial; N(4,3,5) sphere-packing; N(1,3,2) shorten A3(3,2); N(3,1,2) shorten A(3,2)
    N(2,3,3) puncture N(1,3,2); N(2,3,3) puncture N(2,2,2); N(2,3,3) alphabet N(3,2,3); N(2,3,3) embed N(1,4,2)
    L5(3,4) trivial; L5(2,5) trivial; L5(3,3) shorten L5(2,3); L6(3,5) puncture L6(2,2); L5(3,3) embed L6(4,2)
    L5(3,3) embed A5(3,2); K3(4,2) trivial; K(3,3) trivial; K3(6,2) sphere-covering; K7(4,2) rodemich; K7(4,1) rodemich
    K3(5,1) project K3(4,1); K3(5,1) extend K3(6,1); K3(5,1) lengthen K3(6,2); K4(5,1) alphabet K3(5,1)
    K3(7,3) halves K3(3,1) K3(4,1); K5(3,1) rodemich; K5(5,3) rodemich; K4(2,1) rodemich; K12(5,3) rodemich
    K5(4,1) transversal; K6(5,2) transversal; K7(6,3) transversal; K5(8,5) transversal; K3(3,0) transversal
"""
WITNESSES = "A(6,3) A3(4,3) A(7,4,3) avoid3(3,2) cap(3) N(2,2,3) L5(3,3) L6(2,3) K(5,1) K3(4,2) K5(2,1)"
# For each method on A(6,4), the variable for two words at distance i.
SPHERES = {
    **dict.fromkeys(THREE_WORDS.split(","), "x({i},0,0,0)"),
    **dict.fromkeys(FOUR_WORDS.split(","), "x({rest},0,0,0,{i},0,0,0)"),
    **dict.fromkeys(["nplus", "ntilde"], "y({i},0,0,0)"),
    "delsarte": "x({i})",
}
SIZED = ["schrijver", "laurent", "lasserre", *FOUR_WORDS.split(",")]
RULE_NAMES = sorted({case.split()[1] for case in re.split(r"[;\n]", RULES.strip())})
METHOD_NAMES = f"{THREE_WORDS},{FOUR_WORDS},{COVERING},theta,theta-prime,simplex".split(",")


# ---- Seeds ----


def with_claim(lines: Lines, step: str, bound: int) -> Lines:
    """Changes the bound of a step, or of "the certificate", and keeps the claim of a derivation that of its last step."""
    steps = [line for line in lines if line.startswith("step ")]
    starts = (step + " ", "claim ") if not steps or steps[-1].startswith(step + " ") else (step + " ",)
    return [re.sub(r"(?<=[<>]= )\S+", str(bound), line) if line.startswith(starts) else line for line in lines]


def tightened(lines: Lines, beyond: int = 0) -> Lines:
    """Claims just what the second checker proves, or one more. That compares bounds which a derivation does not print."""
    if "witness" in lines:
        return with_claim(lines, "the certificate", sum(line.startswith("word") for line in lines) + beyond)
    last = next((line for line in reversed(lines) if line.startswith(("step ", "claim "))), "")
    step, lower = " ".join(last.split()[:2]), ">=" in last
    if re.search(r" (plotkin|johnson-count|transversal)", last):
        # These rules only test a claim, so the strongest has to be searched for.
        def past_the_edge(bound: int) -> bool:
            return ("reason" in second.check("\n".join(with_claim(lines, step, bound + lower)))) == lower

        return with_claim(lines, step, second.least(past_the_edge, 200) + (beyond if lower else -beyond))
    if " trust" not in last:
        lines = with_claim(lines, step, LARGEST if lower else -LARGEST)
    for _ in range(9):
        found = re.match(r"(.*) proves only .* ([<>])= (-?\d+),", second.check("\n".join(lines)).get("reason", ""))
        if not found:
            break
        is_last = found[1] == "the certificate" or last.startswith(found[1] + " ")
        lines = with_claim(lines, found[1], int(found[3]) + is_last * (beyond if found[2] == ">" else -beyond))
        if is_last:
            break
    return lines


def on_the_edge(lines: Lines, below: bool) -> Lines:
    """Assumes a constant that moves V of the last program to where its bound jumps, or a hair below.

    Checkers that agree on both sides have the same V, and not only the same integer.
    """
    calls, upper_value = [], second.upper_value

    def watched(program: Any, f: Any, rows: Any, body: Any, progress: Any) -> Any:
        calls.append((program, body, upper_value(program, f, rows, body, progress)))
        return calls[-1][2]

    with patch.object(second, "upper_value", watched):
        second.check("\n".join(lines))
    if not calls or calls[-1][1].lines["suppose"]:  # an `assume` line may not stand beside those on distances
        return lines
    program, body, value = calls[-1]
    edge = int(body.one("size")) if body.lines["size"] else 7**program.root
    shift = value - (-edge if body.lines["inequality"] else edge) + Fraction(below, 2**300)
    variable, k = max(program.objective), len(body.lines["assume"]) + 1
    added = [f"assume 0 {variable} >= {1 if shift > 0 else -1}"]
    added += [f"row assumption({k}) {abs(shift.numerator)}p{1 - shift.denominator.bit_length()}"]
    return [re.sub(r"^claim \S+ \S+ \S+$", r"\g<0> conditional", line) for line in lines[:-1]] + [*added, lines[-1]]


def spreads(problem: str, rng: random.Random) -> Lines:
    """Lines `cosets` or `subsets` that fit the problem, if any do."""
    p, count = second.read_problem(problem), rng.randint(1, 3)
    if p.kind == "W":
        return ["subsets " + ",".join(str(rng.randint(-3, 3)) for _ in range(rng.randint(2, 5))) for _ in range(count)]
    if p.kind != "K" and (p.kind != "A" or (p.q == 2 and p.d % 2)):
        return []
    words = ["".join(rng.choices("0123456789"[: p.q], k=p.n)) for _ in range(count)]
    return ["cosets " + ",".join(words[:k]) for k in range(1, count + 1)]


def body_of(lines: Lines) -> Lines:
    return [line for line in lines[1:-1] if not line.startswith(("problem", "claim", "step"))]


def derivation(problem: str, rule: str, premises: list[str], body: Iterable[str] = (), trust: bool = True) -> Lines:
    side, last = ">=" if problem[0] == "K" else "<=", len(premises) + 1
    by = "trust A table, 1990" if trust else "trivial"
    lines = ["codebounds certificate 2", f"claim {problem} {side} 30" + " conditional" * (trust and last > 1)]
    lines += [f"step {k} {premise} {side} {2 + 11 * k if trust else 3} {by}" for k, premise in enumerate(premises, 1)]
    return tightened(
        [*lines, f"step {last} {problem} {side} 30 {rule} {' '.join(map(str, range(1, last)))}", *body, "end"]
    )


def witness(problem: str, rng: random.Random) -> Lines:
    """A code that takes each word that fits, in a random order. A covering is such a code of distance r + 1."""
    p = second.read_problem(problem)

    def text(name: str, code: list[tuple[int, ...]]) -> Lines:
        head = ["codebounds certificate 3", "witness", f"problem {name}"]
        claim = f"claim {'<=' if name[0] == 'K' else '>='} {len(code)}"
        return [*head, claim, *(f"word {' '.join(map(str, word))}" for word in code), "end"]

    packing = f"A{p.q}({p.n},{p.d + 1})" if p.kind == "K" else problem
    space = list(product(*map(range, [2] * p.n + [3] * p.w if p.kind == "N" else [p.q] * p.n)))
    code: list[tuple[int, ...]] = []
    for word in rng.sample(space, len(space)):
        if "reason" not in second.check("\n".join(text(packing, [*code, word]))):
            code.append(word)
    return text(problem, code)


def seeds(program: str, folder: Path) -> dict[str, Lines]:
    """Small certificates that hold, of every method and every rule, and witnesses of every family."""

    def solve(request: str, out: str) -> dict[str, Lines]:
        command = [program, *request.split(), "--jobs", "1", "--timeout", "20", "--out", out]
        subprocess.run(command, cwd=folder, check=True, capture_output=True)
        return read(folder / out)

    def read(source: Path) -> dict[str, Lines]:
        texts = {path.stem: path.read_text(encoding="utf-8") for path in sorted(source.glob("*.cert"))}
        return {name: [line for line in text.splitlines() if line[:1] != "#"] for name, text in texts.items()}

    (folder / "pentagon.col").write_text("p edge 5 5\ne 1 2\ne 2 3\ne 3 4\ne 4 5\ne 5 1\n", encoding="utf-8")
    found: dict[str, Lines] = {}
    for request in REQUESTS:
        found.update(solve(request, "seeds"))
    solved, rng = solve(f"bound A(6,4) --method {','.join(SPHERES)}", "spheres"), random.Random(0)
    for name, lines in {**found, **solved}.items():
        if name.split(".")[1] in SIZED and lines[0] != "codebounds certificate 4":
            problem = next(line.split()[1] for line in lines if line.startswith(("problem", "claim")))
            added = spreads(problem, rng)
            added += [f"row spread({j}) {rng.randrange(1, 99)}p-9" for j in range(1, len(added) + 1)]
            sized = derivation(problem, "program", [], [*body_of(lines), "size 5", *added])
            found[f"sized {name}"] = tightened(on_the_edge(sized, below=True))
    for name, lines in solved.items():
        method = name.split(".")[1]
        one, near, far = (SPHERES[method].format(i=i, rest=6 - i) for i in (0, 4, 6))
        right = "<= 3" if method in ("delsarte", "schrijver") else f"- 3 {one} <= 0"
        for form, left in [("first", f"15 {near}"), ("second", f"15 {near} + 3 {far}")]:
            body = [*body_of(lines), f"assume {left} {right}", "row assumption(1) 1p-3"]
            found[f"{form} sphere {name}"] = derivation("A(6,4)", "program", ["A(6,4,2)"], body, trust=False)
        head = [lines[0], lines[1] + " conditional" * lines[0].endswith("2")]
        found[f"assumed {name}"] = tightened([*head, *lines[2:-1], *body[-2:], "end"])
    for case in re.split(r"[;\n]", RULES.strip()):
        problem, rule, *premises = case.split()
        found[case.strip()] = derivation(problem, rule, premises)
    found.update({f"witness {problem}": witness(problem, rng) for problem in WITNESSES.split()})
    graph = ["problem alpha(pentagon)", "vertices 5", "edges 1-2 2-3 3-4 4-5 5-1"]
    found["witness alpha"] = ["codebounds certificate 3", "witness", *graph, "claim >= 2", "word 1", "word 3", "end"]
    for source in STORED:
        found.update({f"stored {name}": lines for name, lines in read(source).items()})
    return found


# ---- Changes ----

Change = Callable[[Lines, random.Random], Lines]


def edit(starts: str, pattern: str, new: Callable[[str, random.Random], object]) -> Change:
    """Replaces one match of the pattern, in a line that starts with one of these words."""

    def change(lines: Lines, rng: random.Random) -> Lines:
        places = [
            i for i, line in enumerate(lines) if line.startswith(tuple(starts.split())) and re.search(pattern, line)
        ]
        if not places:
            return lines
        i = rng.choice(places)
        found = rng.choice(list(re.finditer(pattern, lines[i])))
        line = f"{lines[i][: found.start()]}{new(found[0], rng)}{lines[i][found.end() :]}"
        return [*lines[:i], line, *lines[i + 1 :]]

    return change


def near(text: str, rng: random.Random) -> int:
    return int(text) + rng.choice([-2, -1, -1, 1, 1, 2])


def any_line(lines: Lines, rng: random.Random) -> int:
    """Each keyword is as likely as any other, however many vectors there are."""
    keyword = rng.choice(sorted({line.split(" ")[0] for line in lines}))
    return rng.choice([i for i, line in enumerate(lines) if line.split(" ")[0] == keyword])


def drop(lines: Lines, rng: random.Random) -> Lines:
    i = any_line(lines, rng)
    return lines[:i] + lines[i + 1 :]


def repeat(lines: Lines, rng: random.Random) -> Lines:
    i = any_line(lines, rng)
    return lines[: i + 1] + lines[i:]


def swap(lines: Lines, rng: random.Random) -> Lines:
    lines, i, j = list(lines), any_line(lines, rng), any_line(lines, rng)
    lines[i], lines[j] = lines[j], lines[i]
    return lines


def other_problem(lines: Lines, rng: random.Random) -> Lines:
    """Changes a problem in every line that names it."""
    names = re.findall(r"(?<= )(?:A|K|N|L|avoid|cap)\d*\([\d,]+\)", "\n".join(lines))
    if not names:
        return lines
    name = rng.choice(names)
    if rng.random() < 0.8:
        new = edit(name[0], r"\d+", near)([name], rng)[0]
    else:
        new = rng.choice(["A", "A3", "K", "K3", "N", "L4", "avoid", "B"]) + name[name.index("(") :]
    return [line.replace(f" {name}", f" {new}") for line in lines]


def shifted_problems(lines: Lines, rng: random.Random) -> Lines:
    """Moves one number of all problems alike, so that a rule may still apply."""
    pattern, step = rf"( (?:A|K|N|L)\d*\((?:\d+,){{{rng.randrange(3)}}})(\d+)", rng.choice([-3, -2, -1, 1, 2])
    return [re.sub(pattern, lambda found: f"{found[1]}{int(found[2]) + step}", line) for line in lines]


def other_inequality(lines: Lines, rng: random.Random) -> Lines:
    """Changes a derivation, and gives it the result that the second checker derives."""
    names = ["van-wee", "pair-covering", "pair-rank"]
    term = f"{rng.randrange(4)}*{rng.choice([*names, 'sphere', 'own(3,-1,2>=1)'])}@{rng.randrange(4)}"
    text = rng.choice([*names, f"induced(sphere@{rng.randrange(3)}+{term},{rng.randrange(6)})"])
    try:
        p = second.read_problem("".join(re.findall(r"K\d*\(\d+,\d+\)", "\n".join(lines))[:1]))
        lam, beta = second.derive(text, p.q, p.n, min(p.d, p.n))
    except second.Refused:
        lam, beta = [1, 1], 1
    return edit("inequality", r" .*", lambda *_: f" {text} gives {','.join(map(str, lam))}>={beta}")(lines, rng)


def magnified(lines: Lines, rng: random.Random) -> Lines:
    """Makes every multiplier large, so that each coefficient of the program shows in the bound."""

    def large(_: re.Match[str]) -> str:
        return f" {rng.randrange(1, 1000)}p60"

    return [re.sub(r" -?\d+(p-?\d+)?", large, line) if line.startswith(("row", "vector")) else line for line in lines]


def insertion(lines: Lines, rng: random.Random) -> Lines:
    i = rng.randrange(len(lines) + 1)
    new = ["# remark", "", "solver x", "solver a b", "end", "why", "vertices 5", "edges 1-3", "edges 2-2"]
    new += ["vector", "vector 1", "matrix R border", "matrix X", "assume 1 x(1) >= 0", "assume 2 x(2,0,0,0) <= 1"]
    new += ["row trace 1", "size 2", "size 9", "cosets 101", "cosets 11,01", "subsets 0,1,0", "row spread(1) 1"]
    new += ["matrix", "matrix P(1+1;2)", "matrix M''(a=0,k=3)", "edges", "\x0c", "\u00a0# remark", "#\u00a0\x1b"]
    new += ["witness", "word 0 0 0", "word 2"]
    # For `delsarte` on N(2,2,3), variables on one word and on three.
    new += ["assume 1 x(2,0,0,0,2,0,0,0,0) <= 1", "assume 1 x(0,1,1,0,0,0,0,0,2) <= 1"]
    return [*lines[:i], rng.choice(new), *lines[i:]]


def respelled(pattern: str, *spellings: str) -> Change:
    """Writes one match in any kind of line in another way. In a spelling, `{}` is the match."""

    def change(lines: Lines, rng: random.Random) -> Lines:
        keyword = lines[any_line(lines, rng)].split(" ")[0]
        return edit(keyword, pattern, lambda text, rng: rng.choice(spellings).format(text))(lines, rng)

    return change


def other_label(_: str, rng: random.Random) -> str:
    pieces = ["G", "A(8,4)", "(", ")", " <= 15", "=", " ", "\t", "#", '"', "\\", *"\u00e9\u00a0\u0085\u2028\uff09\x1b"]
    return "".join(rng.choices(pieces, k=rng.randrange(5)))


CHANGES: dict[str, Change] = {
    "number": edit("row vector", r"(?<= )-?\d+", lambda text, rng: int(text) * rng.randrange(200) // 100),
    "sign": edit("row vector assume claim step", r"(?<= )-?\d+", lambda text, _: -int(text)),
    "exponent": edit("row vector", r"(?<=\dp)-?\d+", lambda _, rng: rng.choice([-2001, -2000, -90, 0, 40, 2001])),
    "bad number": edit(
        "row vector", r"\S+$", lambda _, rng: rng.choice(["1.5", "1e3", "p3", "1p", "--1", "\u0663", ""])
    ),
    "short vector": edit("vector", r" \S+", lambda *_: ""),
    "label": edit("matrix", r"(?<= )\d+|\d(?=[\d/;]*\])", lambda text, rng: abs(near(text, rng))),
    "border": edit("matrix", r" \S+$", lambda text, rng: rng.choice([" border", text + " border", text + " 1", ""])),
    "name": edit("row matrix", r"\d+(?=\S*\) )", lambda text, rng: abs(near(text, rng))),
    "row family": edit(
        "row", r"(?<=row )[a-z-]+", lambda _, rng: rng.choice(["pair", "neither", "third", "in", "out"])
    ),
    "matrix family": edit(
        "matrix",
        r"(?<=matrix )[\w']+",
        lambda _, rng: rng.choice(
            ["M", "M'", "M''", "P", "Y", "Z", "N1", "N2", "both", "one", "neither", "in1", "out2"]
        ),
    ),
    "method": edit("method", r"\S+$", lambda _, rng: rng.choice(METHOD_NAMES)),
    "version": edit("codebounds", r"\d", near),
    "claim": edit("claim step", r"(?<== )-?\d+", near),
    "relation": edit("claim step assume", r"[<>]=", lambda text, _: "<=" if text == ">=" else ">="),
    "conditional": edit("claim", r" conditional$|(?<=\d)$", lambda text, _: "" if text else " conditional"),
    "citation": edit(
        "step", r"(?<![=]) \d+(?= |$)", lambda text, rng: rng.choice(["", text * 2, f" {near(text, rng)}"])
    ),
    "rule": edit(
        "step", r"(?<=\d )[a-z-]+(?= |$)", lambda _, rng: rng.choice([*RULE_NAMES, "trust", "program", "guess"])
    ),
    "source": edit("step", r"A table", lambda _, rng: rng.choice(["", "O'Neil_2-b.", "a/b", "(a)", "\u00e9"])),
    "assumption": edit("assume", r"\d+", lambda text, rng: abs(near(text, rng))),
    "inequality": edit("inequality", r"\d+", near),
    "size": edit("size", r"\d+", lambda text, rng: rng.choice([near(text, rng), 0, 1, 8, 9, 27, 64, 65, 129])),
    "word": edit("cosets", r"(?<=[ ,\d])\d", lambda _, rng: rng.choice([*"0011234aA,", ""])),
    "subset": edit(
        "subsets",
        r"-?\d+",
        lambda text, rng: rng.choice([near(text, rng), -129, -128, 127, 128, "+1", "01", "1,0", ""]),
    ),
    "code letter": edit("word", r"\d+", lambda text, rng: abs(near(text, rng))),
    "code length": edit("word", r" \d+$", lambda text, rng: rng.choice(["", text * 2])),
    "graph": edit("edges vertices", r"\d+", near),
    "derivation": other_inequality,
    "problem": other_problem,
    "all problems": shifted_problems,
    "magnified": magnified,
    "drop": drop,
    "repeat": repeat,
    "swap": swap,
    "insertion": insertion,
}
# These keep the meaning, so the grammar alone decides.
SPELLINGS: dict[str, Change] = {
    "digits": respelled(r"\d+", "0{}", "00{}", "+{}", "-{}", "{:0>200}", "{:0>201}", "{:0>400}", "{:0>401}", "0_{}"),
    "blank": respelled(" ", "  ", "\t", " \t ", "", "\u00a0", "\u2003", "\x0b", "\x0c", "\x1f", "\u0085"),
    "margin": respelled("^|$", " ", "\t", "\r", "\u00a0", "\x0c", "\ufeff", "\u2028", " # remark"),
    "sign in a field": respelled(r"[(),*@+]|[<>]=", " {}", "{} ", "{0}{0}", "_{}", "2{}"),
    "letter": edit(
        "codebounds problem method claim step inequality assume row matrix cosets",
        "[A-Za-z]",
        lambda text, _: text.swapcase(),
    ),
    "alias": edit(
        "inequality",
        "sphere|van-wee|pair-covering",
        lambda text, _: {"sphere": "sphere-covering", "van-wee": "vanwee", "pair-covering": "pair"}[text],
    ),
    "coefficient": edit("assume", r"\d+ (?=[xyz])", lambda text, rng: rng.choice(["", text[:-1], text[:-1] + "*"])),
    "alphabet": edit("problem claim step", r"(?<= [AK])(?=\()", lambda _, rng: rng.choice(["2", "02", "_2", "{2}"])),
    "graph's label": edit("problem", r"(?<=alpha\().*(?=\))", other_label),
    "no labels": edit("matrix", r"(?<=\)) .*", lambda *_: ""),
}
# These mostly leave a certificate that passes, which is where a wrong coefficient or rule would show.
GENTLE = ["number", "magnified", "derivation", "all problems", "word", "subset", "assumption", "code letter"]


def changed(originals: list[Lines], rng: random.Random) -> tuple[str, Lines]:
    if rng.random() < 0.3:
        name = rng.choice([*SPELLINGS, "digits", "digits"])
        for original in rng.choices(originals, k=100):
            if (lines := SPELLINGS[name](original, rng)) != original:
                return name, lines
    while True:
        lines = original = rng.choice(originals)
        names = rng.choices([*CHANGES, *GENTLE * 3], k=rng.choice([1, 1, 1, 2]))
        for name in names:
            before, lines = lines, CHANGES[name](lines, rng)
            if lines == before:
                break
        else:
            # Most changes weaken the bound, and would else all be refused for that one reason.
            if "claim" not in names and rng.random() < 0.85:
                if rng.random() < 0.5:
                    lines = on_the_edge(lines, below=rng.random() < 0.5)
                lines = tightened(lines, beyond=rng.random() < 0.15)
            if lines != original:
                return ", ".join(names), lines


# ---- Comparing ----


def results(command: list[str], paths: list[Path]) -> list[Record]:
    found: dict[str, Record] = {}
    for start in range(0, len(paths), 500):
        done = subprocess.run([*command, *map(str, paths[start : start + 500])], capture_output=True, check=False)
        if done.returncode not in (0, 1) or b"Traceback" in done.stderr:
            raise SystemExit(f"{command[0]} ended with exit code {done.returncode}: {done.stderr.decode()}")
        found.update({record["certificate"]: record for record in map(json.loads, done.stdout.splitlines())})
    return [found[str(path)] for path in paths]


def verdict(record: Record) -> tuple[str, ...]:
    keys = ["status"] if "reason" in record else ["status", "problem", "relation", "bound"]
    return tuple(record[key] for key in keys)


def compare(program: str, paths: list[Path]) -> tuple[Counter[str], list[str]]:
    """How often both checkers give each status, and where they differ."""
    first = results([program, "check", "--jobs", "1", "--format", "json"], paths)
    pairs = list(zip(first, results([sys.executable, str(CHECKER)], paths), strict=True))
    agreed = Counter(a["status"] for a, b in pairs if verdict(a) == verdict(b))
    return agreed, [f"{json.dumps(a)}\n{json.dumps(b)}" for a, b in pairs if verdict(a) != verdict(b)]


def write(folder: Path, certificates: Iterable[tuple[str, Lines]]) -> list[Path]:
    paths = []
    for number, (remark, lines) in enumerate(certificates):
        paths.append(folder / f"{number}.cert")
        paths[-1].write_text("\n".join([*lines, f"# {remark}", ""]), encoding="utf-8")
    return paths


def changes(originals: dict[str, Lines], count: int, seed: int) -> Iterable[tuple[str, Lines]]:
    rng, choices = random.Random(seed), list(originals.values())
    return (changed(choices, rng) for _ in range(count))


def main(count: int = 10_000, seed: int = 1) -> None:
    folder = Path(tempfile.mkdtemp(prefix="codebounds-agreement-"))
    originals = seeds(PROGRAM, folder)
    agreed, differences = compare(PROGRAM, write(folder, originals.items()))
    print(f"{len(originals)} seeds: {dict(agreed)}", flush=True)
    if not differences and not agreed["rejected"]:
        agreed, differences = compare(PROGRAM, write(folder, changes(originals, count, seed)))
        print(f"{count} changes: {dict(agreed)}, and {len(differences)} disagreements")
        if not differences:
            shutil.rmtree(folder)
            return
    raise SystemExit("\n\n".join([*differences, f"The certificates are in {folder}."]))


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
