"""The second checker on version 4: its rows at real codes, and certificates made by hand."""

import random
from collections import Counter
from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import combinations, product
from math import comb, prod
from typing import Any

import check
import pytest

Word = tuple[int, ...]


def result(claim: str, *lines: str, earlier: Sequence[str] = (), version: int = 4) -> dict[str, Any]:
    """Of a program step that cites all the earlier steps."""
    steps = [f"step {k} {step}" for k, step in enumerate(earlier, 1)]
    last = f"step {len(steps) + 1} {claim} program {' '.join(str(k + 1) for k in range(len(steps)))}"
    head = [f"codebounds certificate {version}", f"claim {claim} conditional"]
    return check.check("\n".join([*head, *steps, last, *lines, "end"]))


def distance(p: check.Problem, u: Word, v: Word) -> int:
    return sum(min((a - b) % p.q, (b - a) % p.q) if p.kind == "L" else a != b for a, b in zip(u, v, strict=True))


def space(p: check.Problem) -> list[Word]:
    sizes = [2] * p.n + [3] * p.w if p.kind == "N" else [p.q] * p.n
    return [u for u in product(*map(range, sizes)) if p.kind != "W" or sum(u) == p.w]


def random_code(p: check.Problem, seed: int) -> list[Word]:
    code: list[Word] = []
    for u in random.Random(seed).sample(space(p), len(space(p))):
        if all(distance(p, u, v) >= (1 if p.kind == "K" else p.d) and distance(p, u, v) not in p.avoided for v in code):
            code.append(u)
    return code[:7]


def transform(p: check.Problem, code: list[Word]) -> list[Fraction]:
    """The B_j from the code's projections on j coordinates, with no orthogonal polynomial."""
    if p.kind != "W":
        # Each coordinate is the sum of two eigenspaces: the constants, and the rest.
        def kernel(j: int, u: Word, v: Word) -> int:
            return sum(prod(p.q * (u[i] == v[i]) - 1 for i in places) for places in combinations(range(p.n), j))

        return [Fraction(sum(kernel(j, u, v) for u in code for v in code), len(code) ** 2) for j in range(p.n + 1)]
    # The matrix of the inclusions of j-sets in words has the squared singular values C(w-i,j-i) C(n-j-i,w-j).
    n, w, letter = p.n, min(p.w, p.n - p.w), int(2 * p.w <= p.n)
    B: list[Fraction] = []
    for j in range(w + 1):
        counts = Counter(part for u in code for part in combinations([i for i in range(n) if u[i] == letter], j))
        norm = Fraction(comb(n, w) * sum(x * x for x in counts.values()), len(code) ** 2)
        values = [comb(w - i, j - i) * comb(n - j - i, w - j) for i in range(j + 1)]
        B.append((norm - sum(x * y for x, y in zip(B, values, strict=False))) / values[j])
    return B


def at_code(p: check.Problem, program: check.Program, code: list[Word]) -> Callable[[check.Form], Fraction]:
    """Evaluates a row on pairs at the code's point, scaled so that p_0 = 1."""

    def variable(u: Word, v: Word) -> str:
        if isinstance(program, check.OnSets):
            lists, sizes = program.lists, [q for q, n in program.lengths.items() for _ in range(n)]
            columns = [lists.kind(q, (a, b) + (a,) * (lists.k - 2)) for q, a, b in zip(sizes, u, v, strict=True)]
            return next(iter(program.variable(sum(lists.unit[column] for column in columns))), "")
        return next(iter(program.pair(distance(p, u, v) // (2 if p.kind == "W" else 1))), "")

    inside, around = (
        Counter(variable(u, v) for u in code for v in code),
        Counter(variable(code[0], v) for v in space(p)),
    )
    assert "" not in inside, "the program forbids a distance of the code"
    return lambda row: sum((Fraction(c * inside[x], len(code) * around[x]) for x, c in row.items() if c), Fraction())


@pytest.mark.parametrize(
    ("name", "method"),
    [
        *product(["A(6,3)", "A(5,2)", "A3(4,3)", "avoid(5,2)"], [*check.THREE_WORDS, "quadruples"]),
        *product(["A(7,3,3)", "A(7,2,5)", "A(8,4,3)"], ["delsarte", "schrijver", "laurent", "two-fixed"]),
        *product(["K(4,1)", "K3(3,1)"], ["pairs-lp", "pairs", "triples", "lasserre", "quadruples"]),
        *product(["N(3,2,3)", "N(0,3,2)", "L5(3,3)", "L6(2,1)"], ["delsarte", "laurent"]),
        ("cap(3)", "schrijver"),
    ],
)
def test_rows_have_their_values_at_real_codes(name: str, method: str) -> None:
    p = check.read_problem(name)
    body = check.Body([f"method {method}", *["inequality sphere gives 1,1>=1"] * (p.kind == "K")], 4)
    program = check.build(check.supposed_problem(p, []), body, True)
    code = random_code(p._replace(d=max(p.d, 1)), 1)
    M, value, pairs = len(code), at_code(p, program, code), Counter(distance(p, u, v) for u in code for v in code)
    A = [Fraction(pairs[i], M) for i in range(max(distance(p, code[0], v) for v in space(p)) + 1)]
    B = [] if p.kind in ("N", "L") else transform(p, code)
    assert p.kind == "W" or any(A[1::2])

    def row(text: str, name: str = "assumption(1)") -> Fraction:
        return value(check.supposed_rows({1: check.read_supposition(text, p)}, p, program, M)[name])

    for i, a in enumerate(A):
        assert row(f"A_{i}/2 <= 1/3") == 2 - 3 * a == row(f"3 A_{i} = 2", "converse(1)")
        if i:
            # A strict row fails at the true value, and is tight just beside it.
            assert row(f"A_{i} > {a}") == row(f"A_{i} < {a}") == -2
            assert row(f"A_{i} > {a} - 1/99") == row(f"A_{i} < {a} + 2/{M}") == 0
    for j, b in enumerate(B):
        assert row(f"2 B_{j} >= 3") == M * (2 * b - 3)
        assert row(f"B_{j} + 5 <= 2 A_{len(A) - 1}") == M * (2 * A[-1] - b - 5)
        assert row(f"dual distance >= {j + 1}") == -M * sum(B[1 : j + 1])
    assert row("distances divisible by 3") == sum(A[::3]) - M


def test_a_line_forbids_only_distances_that_its_codes_lack() -> None:
    p, codes = check.read_problem("A(3,1)"), [code for M in range(1, 9) for code in combinations(range(8), M)]
    counts = {tuple(sum((u ^ v).bit_count() == i for u in code for v in code) for i in range(3)) for code in codes}
    forbidding = 0
    for c, *a in product((-1, 0, 1), repeat=4):
        left = f"{c} " + " ".join(f"{x:+} A_{i}" for i, x in enumerate(a))
        for relation, signs in {"<=": (-1, 0), ">=": (0, 1), "=": (0,), "<": (-1,), ">": (1,)}.items():
            forbidden = check.read_supposition(f"{left} {relation} 0", p).forbidden()
            forbidding += bool(forbidden)
            for pairs in counts:
                g = c * pairs[0] + sum(x * y for x, y in zip(a, pairs, strict=True))
                assert (g > 0) - (g < 0) not in signs or not any(pairs[i] for i in forbidden)
    assert forbidding == 24


# Each is a claim, its lines, and a change after which they no longer prove it.
PROOFS = [
    ("A3(4,3) <= 0", "method delsarte;suppose A_3 >= 9;row eigenvalue(1) 80;row assumption(1) 9", ">= 9", ">= 8"),
    ("A3(4,3) <= 0", "method delsarte;suppose A_0 <= 0;row assumption(1) 1000", "<= 0", "<= 1"),
    # The code {0000, 1110} has A_2 = A_4 = 0, though no code of two words of even weight has.
    ("A(4,2) <= 1", "method delsarte;suppose A_2 + A_3 + A_4 = 0", " + A_3", ""),
    ("avoid(4,1,2) <= 2", "method schrijver;suppose distances divisible by 2", "by 2", "by 3"),
    ("A(7,4,3) <= 7", "method delsarte;suppose A_4 + A_6 <= 6;row assumption(1) 1", "A_4 + A_6", "A_2 + A_3"),
    ("A(2,2) <= 1", "method delsarte;suppose 2 = B_1;row converse(1) 1", "converse", "assumption"),
    ("A(3,3) <= 1", "method delsarte;size 2;suppose A_3 < 1;row assumption(1) 1", "< 1", "<= 1"),
    ("A(3,3) <= 1", "method delsarte;size 2;suppose A_3 >= 2;row assumption(1) 1;row at-most 2", ">= 2", ">= 1"),
    ("K(2,1) >= 5", "method linear;inequality sphere gives 1,1>=1;suppose x(0) >= 9;row assumption(1) 4", "9", "1"),
]


@pytest.mark.parametrize(("claim", "lines", "old", "new"), PROOFS)
def test_a_proof_needs_its_assumption(claim: str, lines: str, old: str, new: str) -> None:
    found = result(claim, *lines.split(";"))
    assert (found["status"], found["bound"]) == ("conditional", claim.split()[-1])
    assert "proves only" in result(claim, *lines.replace(old, new).split(";"))["reason"]
    assert "not a keyword" in result(claim, *lines.split(";"), version=3)["reason"]


@pytest.mark.parametrize(
    ("claim", "lines", "old", "new", "reason"),
    [
        ("A(7,4,4) <= 999", "method delsarte;suppose A_7 <= 1;suppose B_3 <= 1", "B_3", "B_4", "lacks a symbol"),
        ("N(2,1,2) <= 999", "method delsarte;suppose A_3 <= 1", "A_3", "A_4", "lacks a symbol"),
        ("A(4,3) <= 16", "method delsarte;suppose dual distance >= 5", "5", "9" * 200, "lacks a symbol"),
        ("A(4,3) <= 16", "method delsarte;size 2;suppose A_3 <= 1;solver 1100", "solver", "cosets", "no cosets"),
        ("A(4,2) <= 16", "method delsarte;size 2;suppose A_3 <= 1;cosets 1100", "size 2", "size 17", "out of range"),
        (
            "A(4,2) <= 16",
            "method delsarte;assume 1 x(2) <= 1" + ";suppose x(2) <= 1" * 999,
            "e;",
            "e;suppose 0;",
            "many",
        ),
        ("K(3,1) >= 0", "method pairs;inequality sphere gives 1,1>=1;suppose A_1 <= 1", "pairs", "linear", "takes no"),
    ],
    ids=lambda value: value[:20],
)
def test_limits(claim: str, lines: str, old: str, new: str, reason: str) -> None:
    assert result(claim, *lines.split(";"))["status"] == "conditional"
    assert reason in result(claim, *lines.replace(old, new).split(";"))["reason"]


def test_a_huge_common_denominator_is_no_crash() -> None:
    tiny = "+".join(f"1/{10**199 + k}" for k in range(40))
    lines = ["method delsarte", "row assumption(1) 1"]
    assert result("A(4,3) <= 0", f"suppose A_0 <= {tiny}", *lines)["bound"] == "0"
    assert "proves only" in result("A(4,3) <= 16", f"suppose A_0 >= {tiny}", *lines)["reason"]


def test_how_conditions_are_shown() -> None:
    def shown(problem: str, *lines: str, version: int = 4) -> list[str]:
        return list(result(f"{problem} <= 16", "method delsarte", *lines, version=version)["conditions"])

    parity, sized = " (for the code with a parity check added)", " (for every code of 2 words)"
    assert shown("A(4,3)", "suppose  A_03\t<=1") == ["A_03 <=1"]
    assert shown("A(4,3)", "assume 1 x(4) <= 1", version=2) == ["1 x(4) <= 1" + parity]
    assert shown("A(4,3)", "size 2", "suppose x(4) <= 1") == ["x(4) <= 1" + parity + sized]
    assert shown("A(4,4)", "suppose x(4) <= 1", "assume 1 x(4) >= 0") == ["x(4) <= 1", "1 x(4) >= 0"]
    assert shown("A3(3,3)", "suppose x(3) <= 1") == ["x(3) <= 1"]


def test_no_cited_step_proves_a_supposition() -> None:
    sphere, earlier = "15 x(4) + 3 x(6) <= 3", ["A(6,4,2) <= 3 trivial"]
    lines = ["method delsarte", f"suppose {sphere}", "row assumption(1) 1"]
    assert result("A(6,4) <= 4", *lines, f"assume {sphere}", earlier=earlier)["conditions"] == [sphere]
    assert "proves no assumption" in result("A(6,4) <= 4", *lines, earlier=earlier)["reason"]


def test_a_step_may_repeat_a_bound_on_its_own_problem() -> None:
    lines, earlier = ["method quadruples", "suppose A_4 <= 1"], ["A(99,4,2) <= 49 trust a table"]
    found = result("A(99,4,2) <= 49", *lines, earlier=earlier)
    assert (found["bound"], found["conditions"]) == ("49", ["A(99,4,2) <= 49 (a table)", "A_4 <= 1"])
    for claim, line, reason in [
        ("A(99,4,2) <= 48", "", "proves only"),
        ("A(99,4,2) <= 48", "size 49", "takes no size"),
        ("A(99,4,97) <= 49", "", "too large"),
        ("A(99,4,2) <= 49", "row assumption(1) 0", "no multipliers"),
        ("A(99,4,2) <= 49", "suppose A_100 <= 1", "lacks a symbol"),
        ("A(99,4,2) <= 49", "suppose A_4 < 1", "needs a size"),
    ]:
        assert reason in result(claim, *lines, line, earlier=earlier)["reason"]
