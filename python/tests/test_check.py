"""The second checker: what it accepts, what it refuses, and that it agrees with the first."""

import ast
import gzip
import json
import random
import sys
from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from itertools import combinations, permutations, product
from pathlib import Path

import agreement
import check
import pytest
from program import PROGRAM, ROOT

FIXTURES = ROOT / "tests" / "fixtures"

PLAIN = """codebounds certificate 1
problem A3(4,3)
method delsarte
claim <= 9
row eigenvalue(1) 8
end
"""
# At a variable's upper limit of 1, the objective is 49.
MATRIX = """codebounds certificate 1
problem A3(4,3)
method schrijver
claim <= 49
matrix M'(a=0,k=0) 0 3
vector 0 0
end
"""
COVERING = """codebounds certificate 1
problem K(3,1)
method linear
inequality sphere gives 1,1>=1
claim >= 2
row count(1) 2
end
"""
DERIVED = """codebounds certificate 2
claim A3(5,3) <= 27
step 1 A3(4,3) <= 9 program
method delsarte
row eigenvalue(1) 8
step 2 A3(5,3) <= 27 shorten 1
end
"""
TRUSTED = """codebounds certificate 2
claim A3(5,3) <= 27 conditional
step 1 A3(4,3) <= 9 trust A table, 1990
step 2 A3(5,3) <= 27 shorten 1
end
"""
SPHERE = """codebounds certificate 2
claim A(6,4) <= 4
step 1 A(6,4,2) <= 3 trivial
step 2 A(6,4) <= 4 program 1
method delsarte
assume 15 x(4) + 3 x(6) <= 3
row assumption(1) 1
end
"""
# A size that is not excluded leaves the bound Q.
SIZED = """codebounds certificate 2
claim A(4,2) <= 16
step 1 A(4,2) <= 16 program
method schrijver
size 3
cosets 1100,0110
row spread(1) 0
end
"""
SUBSETS = SIZED.replace("A(4,2)", "A(4,2,2)").replace("cosets 1100,0110", "subsets 0,1,0")
TABLEAUX = """codebounds certificate 2
claim A(4,2) <= 16
step 1 A(4,2) <= 16 program
method quadruples
matrix P(4;) border [0011;]
vector 0
end
"""
STORED = (ROOT / "python" / "tests" / "certificates" / "A_17_6.cosets.cert").read_text(encoding="utf-8")


def verdict(text: str) -> tuple[str, str]:
    result = check.check(text)
    return result["status"], result["bound"]


def one_step(statement: str, rule: str) -> str:
    return f"codebounds certificate 2\nclaim {statement}\nstep 1 {statement} {rule}\nend\n"


@pytest.mark.parametrize("folder", ["certificates-1", "certificates-2", "certificates-4"])
def test_fixtures_prove_what_they_always_did(folder: str) -> None:
    expected = [line.split() for line in (FIXTURES / folder / "expected.txt").read_text(encoding="utf-8").splitlines()]
    columns = (0, 2, 4) if folder == "certificates-1" else (0, 2, 1)
    results = [check.check(check.read_file(path)) for path in (FIXTURES / folder).glob("*.cert")]
    found = Counter((result["problem"], result["status"], result["bound"]) for result in results)
    assert found == Counter(tuple(words[i] for i in columns) for words in expected)


@pytest.mark.parametrize(
    ("text", "status", "bound"),
    [
        (PLAIN, "certified", "9"),
        (PLAIN.replace("<= 9", "<= 12"), "certified", "9"),
        ("\ufeff# remark\r\n\r\n" + PLAIN.replace("\n", " \r") + "# lead\n", "certified", "9"),
        (PLAIN.replace("end", "assume 1 x(3) <= 1\nend"), "conditional", "9"),
        (MATRIX, "certified", "49"),
        (COVERING, "certified", "2"),
        (COVERING.replace("sphere", "induced(own(1,1>=1)@0,1)"), "conditional", "2"),
        (DERIVED, "certified", "27"),
        (TRUSTED, "conditional", "27"),
        (SPHERE, "certified", "4"),
        (SIZED, "certified", "16"),
        (SUBSETS, "certified", "16"),
        (TABLEAUX, "certified", "16"),
        (STORED, "certified", "350"),
    ],
    ids=lambda value: value if len(value) < 12 else "",
)
def test_accepts(text: str, status: str, bound: str) -> None:
    assert verdict(text) == (status, bound)


FAULTS = [
    (PLAIN, "certificate 1", "certificate 5", "version 1 to 4"),
    (PLAIN, "codebounds certificate 1", "codebounds interval certificate 1", "interval"),
    (PLAIN, "end\n", "", "`end`"),
    (PLAIN, "end", "proof obvious\nend", "not a keyword"),
    (PLAIN, "end", "size 10\nend", "not a keyword"),
    (PLAIN, "A3(4,3)", "B3(4,3)", "not a problem"),
    (PLAIN, "A3(4,3)", "A3(257,3)", "too large"),
    (PLAIN, "delsarte", "simplex", "no method"),
    (PLAIN, "delsarte", "quadruples", "no method"),
    (PLAIN, "claim <= 9", "claim <= 8", "proves only"),
    (PLAIN, "claim <= 9", "claim >= 9", "not a claim"),
    (PLAIN, "claim <= 9", "claim <= 9\nclaim <= 9", "one `claim`"),
    (PLAIN, " 8\n", " -8\n", "negative"),
    (PLAIN, " 8\n", " 8.0\n", "not a number"),
    (PLAIN, " 8\n", " 1p2001\n", "not a number"),
    (PLAIN, " 8\n", " \u0668\n", "ASCII"),
    (PLAIN, "eigenvalue(1)", "eigenvalue(5)", "no row"),
    (PLAIN, "end", "row eigenvalue(1) 0\nend", "twice"),
    (PLAIN, "end", "assume 1 x(2) <= 1\nend", "no variable"),
    (MATRIX, "k=0", "k=3", "no matrix"),
    (MATRIX, "0 3", "0 border", "lacks"),
    (MATRIX, "0 3", "3 3", "repeats"),
    (MATRIX, "vector 0 0", "vector 0", "wrong length"),
    (MATRIX, "vector 0 0", "vector 0 0\nvector 0 0\nvector 0 0", "more vectors"),
    (MATRIX, "end", "matrix M'(a=0,k=0) 4\nend", "twice"),
    (COVERING, "claim >= 2", "claim >= 3", "proves only"),
    (COVERING, "1,1>=1", "1,1>=2", "does not give"),
    (COVERING, "sphere", "hearsay", "not a derivation"),
    (COVERING, "sphere gives 1,1>=1", "pair-rank gives 1,1,1,1>=2", "version 2"),
    (COVERING, "inequality sphere gives 1,1>=1\n", "", "1 to 16"),
    (DERIVED, "27", "26", "proves only"),
    (DERIVED, "claim A3(5,3) <= 27", "claim A3(5,3) <= 28", "last step"),
    (DERIVED, "shorten 1", "guess 1", "no rule"),
    (DERIVED, "shorten 1", "puncture 1", "no rule"),
    (DERIVED, "shorten 1", "shorten 2", "before it"),
    (DERIVED, "shorten 1", "singleton", "no step cites"),
    (DERIVED, "step 2", "step 3", "number"),
    (DERIVED, "end", "row eigenvalue(1) 8\nend", "has lines"),
    (TRUSTED, " conditional", "", "`conditional`"),
    (TRUSTED, "A table", "A <table>", "not a source"),
    (SPHERE, "A(6,4,2) <= 3", "A(6,4,2) <= 4", "proves no assumption"),
    (SPHERE, "+ 3 x(6)", "+ 4 x(6)", "proves no assumption"),
    (SPHERE, "A(6,4,2) <= 3", "A(6,6,2) <= 3", "no sphere"),
    (SPHERE, "end", "assume 1 x(6) <= 0\nend", "`conditional`"),
    (SIZED, "<= 16", "<= 2", "proves only"),
    (SIZED, "size 3", "size 17", "out of range"),
    (SIZED, "size 3", "size 3\nsize 3", "one `size`"),
    (SIZED, "size 3\n", "", "before `size`"),
    (SIZED, "schrijver", "delsarte", "needs version 3"),
    (SIZED, "schrijver", "nplus", "takes no size"),
    (SIZED, "A(4,2)", "A(4,3)", "takes no cosets"),
    (SIZED, "1100", "1200", "words"),
    (SIZED, "1100", "110", "words"),
    (SIZED, "spread(1)", "spread(2)", "no row"),
    (SUBSETS, "A(4,2,2)", "A(4,2)", "takes no subsets"),
    (SUBSETS, "0,1,0", "0,128,0", "out of range"),
    (SUBSETS, "0,1,0", "0,1,0,1,0,1", "out of range"),
    (TABLEAUX, "P(4;)", "P(3;)", "no matrix"),
    (TABLEAUX, "[0011;]", "[0101;]", "no row"),
    (TABLEAUX, "[0011;]", "[0001;]", "no row"),
    (STORED, "350", "349", "proves only"),
    (STORED, "size 351", "size 300", "proves only"),
]


@pytest.mark.parametrize(("text", "old", "new", "reason"), FAULTS, ids=[fault[3] for fault in FAULTS])
def test_refuses(text: str, old: str, new: str, reason: str) -> None:
    assert old in text
    result = check.check(text.replace(old, new))
    assert (result["status"], result["bound"]) == ("rejected", None)
    assert reason in result["reason"]


@pytest.mark.parametrize(
    ("problem", "rule", "proven", "smallest"),
    [
        ("K3(4,2)", "rodemich", 3, 3),
        ("K4(4,2)", "rodemich", 7, 7),
        ("K5(3,1)", "rodemich", 13, 13),
        ("K5(4,2)", "rodemich", 10, 11),
        ("K3(4,1)", "rodemich", 9, 9),
        ("K3(3,0)", "transversal", 27, 27),
        ("K3(4,1)", "transversal", 9, 9),
        ("K4(4,1)", "transversal", 22, 24),
        ("K4(5,2)", "transversal", 12, 16),
    ],
)
def test_large_radii_stop_at_the_smallest_code(problem: str, rule: str, proven: int, smallest: int) -> None:
    assert verdict(one_step(f"{problem} >= {proven}", rule)) == ("certified", str(proven))
    assert verdict(one_step(f"{problem} >= {smallest + 1}", rule))[0] == "rejected"


def over_pairs(code: Sequence[tuple[int, ...]], c: list[int], sizes: list[int], unit: int) -> Fraction:
    distances = (sum(a != b for a, b in zip(u, v, strict=True)) // unit for u, v in product(code, repeat=2))
    return sum((Fraction(c[i], sizes[i]) for i in distances), Fraction())


@pytest.mark.parametrize("w", [2, 3, 5])
def test_subsets_count_what_is_in_the_boxes(w: int) -> None:
    code, H = random.Random(w).sample([u for u in product((0, 1), repeat=7) if sum(u) == w], 6), [2, -1, 0, 3]
    boxes, added, c = check.subsets("2,-1,0,3", check.read_problem(f"A(7,2,{w})"))
    held = [sum(H[sum(u[i] for i in places)] for u in code) for places in combinations(range(7), 3)]
    assert (len(held), sum(held)) == (boxes, len(code) * added)
    assert over_pairs(code, c, check.Johnson(7, w).S, 2) == boxes * sum(x * x for x in held) - sum(held) ** 2


def test_cosets_count_what_is_in_the_boxes_on_average() -> None:
    """Modulo 4, where the letters are no field."""
    code, found = [(0, 0), (0, 1), (2, 3), (1, 1), (3, 2)], []
    boxes, _, c = check.cosets("12,02", check.read_problem("K4(2,1)"))
    for (i, j), f, g in product([(0, 1), (1, 0)], permutations(range(4)), permutations(range(4))):
        held = Counter(((f[u[i]] + 2 * g[u[j]]) % 4, 2 * g[u[j]] % 4) for u in code)
        found.append(boxes * sum(x * x for x in held.values()) - len(code) ** 2)
    assert boxes == 8
    assert over_pairs(code, c, check.Hamming(4, 2).S, 1) == Fraction(sum(found), len(found))


def test_command(tmp_path: Path, capsys: pytest.CaptureFixture[str]) -> None:
    def run(*paths: Path) -> tuple[int, list[tuple[str, str, str]]]:
        code = check.main([str(path) for path in paths])
        records = map(json.loads, capsys.readouterr().out.splitlines())
        return code, [(record["problem"], record["status"], record["bound"]) for record in records]

    assert run(tmp_path) == run(tmp_path / "missing.cert") == run() == (2, [])
    (tmp_path / "a.cert").write_text(PLAIN, encoding="utf-8")
    (tmp_path / "b.cert.gz").write_bytes(gzip.compress(TRUSTED.encode()))
    (tmp_path / "notes.txt").write_bytes(b"\xff\x00")
    assert run(tmp_path) == (0, [("A3(4,3)", "certified", "9"), ("A3(5,3)", "conditional", "27")])
    assert run(tmp_path / "notes.txt", tmp_path / "a.cert")[0] == 1
    (tmp_path / "b.cert.gz").write_bytes(gzip.compress(TRUSTED.encode())[:-9])
    assert run(tmp_path) == (2, [("A3(4,3)", "certified", "9")])


def test_needs_only_the_standard_library_and_old_syntax() -> None:
    nodes = list(ast.walk(ast.parse(Path(check.__file__).read_text(encoding="utf-8"), feature_version=(3, 9))))
    modules = [alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names]
    modules += [node.module or "" for node in nodes if isinstance(node, ast.ImportFrom)]
    assert {module.split(".")[0] for module in modules} <= sys.stdlib_module_names


def test_agrees_with_the_first_checker(tmp_path: Path) -> None:
    seeds = agreement.seeds(PROGRAM, tmp_path)
    agreed, differences = agreement.compare(PROGRAM, agreement.write(tmp_path, seeds.items()))
    assert not differences
    assert set(agreed) == {"certified", "conditional"}
    agreed, differences = agreement.compare(PROGRAM, agreement.write(tmp_path, agreement.changes(seeds, 300, 2)))
    assert not differences
    assert min(agreed[status] for status in ("certified", "conditional", "rejected")) >= 20
