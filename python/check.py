"""Checks certificates of codebounds in exact arithmetic: python3 check.py FILE_OR_FOLDER...

This is a second checker. It is written from the specification alone, shares no code with the first, and needs only the
standard library of Python 3.9. Each section names the page that it follows.

It prints a line of JSON for each certificate. The exit code is 0 if all are certified or conditional, 1 if one is
rejected or too large to check, and 2 if one cannot be read. From Python, call `check(text)`.
"""

# Python 3.9 has no zip(strict=...) and no pairwise.
# ruff: noqa: B905, RUF007

from __future__ import annotations

import gzip
import json
import re
import sys
import time
import zlib
from array import array
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from functools import cache, lru_cache, partial
from itertools import accumulate, combinations, permutations, product
from math import ceil, comb, factorial, floor, lcm, prod
from operator import mul
from pathlib import Path
from typing import Any, NamedTuple

Ints = tuple[int, ...]
Progress = Callable[[str], None]
Gram = Iterable[tuple[int, int, int]]  # (i, j, weight) for i <= j: Y[i,j], doubled off the diagonal

# ---- Arithmetic ----


class Refused(Exception):
    """The text does not prove its claim."""


def need(condition: object, reason: str) -> None:
    if not condition:
        raise Refused(reason)


def parts(pattern: str, text: str, what: str) -> tuple[str, ...]:
    """The groups of a pattern that must match the whole text."""
    match = re.fullmatch(pattern, text, re.ASCII)
    if not match:
        raise Refused(f"`{text[:100]}` is not {what}")
    return match.groups("")


def integer(text: str, digits: int = 400) -> int:
    return int(parts(rf"(-?\d{{1,{digits}}})", text, f"an integer of at most {digits} digits")[0])


def natural(text: str, digits: int = 400) -> int:
    return int(parts(rf"(\d{{1,{digits}}})", text, "a natural number")[0])


def named(name: str, numbers: Iterable[int]) -> str:
    return f"{name}({','.join(map(str, numbers))})"


def C(n: int, k: int) -> int:
    return comb(n, k) if 0 <= k <= n else 0


def sign(k: int) -> int:
    return -1 if k % 2 else 1


def least(holds: Callable[[int], bool], high: int) -> int:
    """The least number from 0 to high - 1 that passes a test which larger numbers pass too, or else high."""
    low = 0
    while low < high:
        middle = (low + high) // 2
        low, high = (low, middle) if holds(middle) else (middle + 1, high)
    return low


class Form(dict[Any, int]):
    """A sum of keys with integer coefficients. A key is the name of a variable, "1" for the constant, or a monomial."""

    def add(self, other: Form, factor: int = 1) -> Form:
        for key, coefficient in other.items():
            self[key] = self.get(key, 0) + factor * coefficient
        return self

    def add_product(self, f: Form, g: Form, factor: int = 1) -> Form:
        """Adds a product of polynomials. A monomial is an integer with a byte for each exponent."""
        for b, coefficient in g.items():
            coefficient *= factor
            for a, other in f.items():
                self[a + b] = self.get(a + b, 0) + coefficient * other
        return self

    def __add__(self, other: Form) -> Form:
        return Form(self).add(other)

    def __sub__(self, other: Form) -> Form:
        return Form(self).add(other, -1)

    def __rmul__(self, factor: int) -> Form:
        return Form().add(self, factor)


ZERO, ONE = Form(), Form({"1": 1})


def total(terms: Iterable[tuple[int, Form]]) -> Form:
    result = Form()
    for factor, form in terms:
        result.add(form, factor)
    return result


def nonzero(form: Form) -> Form:
    return Form({key: c for key, c in form.items() if c})


# ---- Problems (certificate.md) ----


class Problem(NamedTuple):
    kind: str  # A, W for constant weight, K, avoid, cap, alpha, N or L
    q: int = 2
    n: int = 0  # for N, the binary places
    d: int = 0  # for K, the radius
    w: int = 0  # the weight; for N, the ternary places
    avoided: Ints = ()
    name: str = ""  # left out when problems are compared


def shown_label(label: str) -> str:
    """By "A graph's label": the bound must not seem to be about anything but the graph."""
    depths = list(accumulate((c == "(") - (c == ")") for c in " " + label))
    signs = [i for i, c in enumerate(label) if c in "<=>"]
    related = signs and (")" in label[: signs[-1]] or "(" in label[signs[0] :])
    hidden = "()" if min(depths) < 0 or depths[-1] > 0 or related else ""

    def is_kept(c: str) -> bool:
        return c not in hidden and (
            c.isascii() or c.isalnum() or "\u0300" <= c <= "\u036f" or "\u2010" <= c <= "\u2019"
        )

    return "".join(c if is_kept(c) else f"[U+{ord(c):04X}]" for c in label)


def read_problem(name: str) -> Problem:
    if name.startswith("alpha("):
        label = parts(r"alpha\(([^\x00-\x1f\x7f-\x9f]*)\)", name, "a graph's name with no control character")[0]
        return Problem("alpha", name=f"alpha({shown_label(label.strip())})")
    kind, letters, inside = parts(r"(A|K|avoid|cap|N|L)(\d*)\((\d+(?:,\d+)*)\)", name, "a problem")
    q, numbers = natural(letters or "2"), [natural(x) for x in inside.split(",")]
    need(max(q, *numbers) <= 10**6, f"{name} has a number over 10^6")
    n, *rest = numbers
    if kind in ("A", "K", "L") and len(rest) == 1 and (letters or kind != "L"):
        p = Problem(kind, q, n, rest[0])
    elif kind == "A" and len(rest) == 2 and q == 2 and rest[1] <= n:
        p = Problem("W", 2, n, rest[0], rest[1])
    elif kind == "avoid" and 1 <= len(rest) <= 255 and all(1 <= x <= n for x in rest):
        p = Problem(kind, q, n, avoided=tuple(sorted(set(rest))))
        numbers = [n, *p.avoided]
    elif kind == "cap" and not rest and not letters:
        p = Problem(kind, 3, n)
    elif kind == "N" and len(rest) == 2 and not letters:
        p = Problem(kind, 2, n, rest[1], rest[0])
    else:
        raise Refused(f"{name} is not a problem")
    alphabet, length = (3, n + p.w) if kind == "N" else (p.q, n)
    need(q >= 2 and 1 <= length <= 256 and alphabet**length <= 2**256, f"{name} is too small or too large")
    need(p.d >= 1 or kind in ("K", "avoid", "cap"), f"{name} needs a distance of at least 1")
    return p._replace(name=named(kind + (str(q) if q != 2 or kind == "L" else ""), numbers))


def length_and_forbidden(p: Problem) -> tuple[int, Callable[[int], bool]]:
    """The length that a program works in, and a test for the forbidden Hamming or Lee distances."""
    if p.kind == "A" and p.q == 2:
        return p.n + p.d % 2, lambda i: 0 < i < p.d or i % 2 == 1
    return p.n, lambda i: i in p.avoided or (p.kind != "K" and 0 < i < p.d)


# ---- Covering inequalities (covering.md) ----

LONGEST_DERIVATION = 4000


class Inequality(NamedTuple):
    lam: list[int]
    beta: int


def sphere_size(q: int, n: int, i: int) -> int:
    return C(n, i) * int((q - 1) ** i)


def derive(text: str, q: int, n: int, r: int) -> Inequality:
    if text == "sphere":
        lam, beta = [1] * (r + 1), 1
    elif text == "van-wee" and q == 2:
        lam, beta = derive(f"induced(sphere@0+sphere@1,{r + 1})", q, n, r)
    elif text in ("pair-covering", "pair-rank") and q == 2:
        lam, beta = pair_covering(n, r, text == "pair-rank")
    elif text.startswith("own("):
        left, right = parts(r"own\((.*)>=(.*)\)", text, "an inequality")
        lam, beta = [integer(x, LONGEST_DERIVATION) for x in left.split(",")], integer(right, LONGEST_DERIVATION)
        need(len(lam) <= n + 1, "an inequality has more than n + 1 coefficients")
    else:
        terms, divisor = parts(r"induced\((.*),(\d+)\)", text, "a derivation that applies")
        lam, beta = induced(terms, natural(divisor, LONGEST_DERIVATION), q, n, r)
    while len(lam) > 1 and lam[-1] == 0:
        lam.pop()
    need(all(abs(x) < 2**600 for x in [*lam, beta]), "an inequality has a coefficient that is too large")
    return Inequality(lam, beta)


def induced(text: str, divisor: int, q: int, n: int, r: int) -> Inequality:
    need(divisor > 0, "an induced inequality is divided by 0")
    terms: list[str] = []
    for piece in text.split("+"):
        inside_brackets = terms and terms[-1].count("(") > terms[-1].count(")")
        terms.append(f"{terms.pop()}+{piece}" if inside_brackets else piece)
    left, right = [0] * (n + 1), 0
    for term in terms:
        factor, inner, distance = parts(r"(?:(-?\d+)\*)?(.*)@(\d+)", term, "a term of an induced inequality")
        weight, radius = integer(factor or "1", LONGEST_DERIVATION), natural(distance, LONGEST_DERIVATION)
        need(weight >= 0, "a weight of an induced inequality is negative")
        need(radius <= min(n, 16), "a radius of an induced inequality is too large")
        lam, beta = derive(inner, q, n, r)
        right += weight * sphere_size(q, n, radius) * beta
        # Of the nonzero letters of w, `same` equal those of v, `other` replace them, and `new` lie elsewhere.
        for k, same, other in product(range(n + 1), range(radius + 1), range(radius + 1)):
            new = radius - same - other
            if new >= 0 and 0 <= k - same + new < len(lam):
                words = C(k, same) * C(k - same, other) * (q - 2) ** other * sphere_size(q, n - k, new)
                left[k] += weight * words * lam[k - same + new]
    return Inequality([-(-x // divisor) for x in left], -(-right // divisor))


def pair_covering(n: int, r: int, by_rank: bool) -> Inequality:
    def s(i: int) -> int:
        m = n + 1 - i * r
        e = ceil(Fraction(m - 1, r + 1))
        rank = Fraction(m * (e + 1), r + 3) if by_rank and e * (r + 1) - (m - 1) < e - 1 else 0
        return ceil(max(Fraction(m * e, r + 2), rank)) if m > 1 else 0

    m1 = max(Fraction(s(1) - s(i), i - 1) for i in range(2, n + 3))
    m0 = m1 + s(1)
    lam = [m0 if i <= r - 2 else m1 if i <= r else 1 for i in range(min(r + 2, n) + 1)]
    return Inequality([int(x * m1.denominator) for x in lam], int(m0 * m1.denominator))


def over_spheres(f: Form, lam: list[int], q: int, n: int, neighbours: Callable[[Any], Form]) -> Form:
    """In a sum f of lists of words, replaces each first word u by the sum of lambda_d(u,w) w over all words w.

    The sums A_i over the spheres obey (i+1) A_(i+1) = A_1 A_i - i (q-2) A_i - (n-i+1) (q-1) A_(i-1).
    """
    result, before = lam[0] * f, ZERO
    for i, weight in enumerate(lam[1:]):
        after = total((c, neighbours(key)) for key, c in f.items())
        after.add(f, -i * (q - 2)).add(before, -(n - i + 1) * (q - 1))
        before, f = f, Form({key: c // (i + 1) for key, c in after.items() if c})
        result.add(f, weight)
    return result


# ---- The programs (programs.md) ----


class Program:
    """Collects the sum of the constraints times their multipliers."""

    objective: Form
    root = 1  # the objective is this power of the code's size

    def __init__(self) -> None:
        self.sum = Form()
        self.variables: set[str] = set()
        self.rows: dict[str, Callable[[], Form]] = {}
        self.matrices: dict[str, tuple[set[str], Callable[[str, str], Form]]] = {}  # the labels, and the entries

    def has(self, variable: str) -> bool:
        return variable in self.variables

    def limits(self, variable: str) -> tuple[int, int]:
        return 0, 1

    def pair(self, i: int) -> Form:
        """The variable for two words at distance i, which for constant weight is half the Hamming distance."""
        raise NotImplementedError

    def distribution(self) -> dict[int, Form]:
        """The p_i of sizes.md, by the Hamming or Lee distance. Those that are 0 may be missing."""
        raise NotImplementedError

    def moments(self) -> tuple[Form, Form]:
        """m_1 and m_2 of sizes.md: a code's size and its square."""
        raise NotImplementedError

    def row(self, name: str) -> Form:
        need(name in self.rows, f"the program has no row {name}")
        return self.rows[name]()

    def add_matrix(self, name: str, labels: list[str], gram: Gram) -> None:
        need(name in self.matrices, f"the program has no matrix {name}")
        known, entry = self.matrices[name]
        need(known.issuperset(labels), f"the matrix {name} lacks one of these labels")
        for i, j, weight in gram:
            self.sum.add(entry(labels[i], labels[j]), weight)

    def finish(self, progress: Progress) -> Form:
        """The sum, in the variables alone."""
        return self.sum


@lru_cache(maxsize=1 << 20)
def beta(n: int, t: int, i: int, j: int, k: int) -> int:
    us = range(max(t, k), min(i, j, n - k) + 1)
    return sum(sign(u - t) * C(u, t) * C(n - 2 * k, u - k) * C(n - k - u, i - u) * C(n - k - u, j - u) for u in us)


class Hamming:
    def __init__(self, q: int, n: int) -> None:
        self.q, self.n, self.distances = q, n, range(n + 1)
        self.S = [sphere_size(q, n, i) for i in self.distances]

    def types(self, i: int, j: int) -> list[Ints]:
        ts = range(max(0, i + j - self.n), min(i, j) + 1)
        return [(i, j, t, p) for t in ts for p in range(t if self.q == 2 else 0, t + 1)]

    def K(self, i: int, j: int) -> int:
        return sum(sign(h) * C(j, h) * sphere_size(self.q, self.n - j, i - h) for h in range(i + 1))

    def blocks(self) -> Iterator[tuple[str, int, int, range]]:
        for a in self.distances if self.q > 2 else [0]:
            for k in range(a, (self.n + a) // 2 + 1):
                yield f"a={a},k={k}", a, k, range(k, self.n + a - k + 1)

    def alpha(self, a: int, k: int, i: int, j: int, t: int, p: int) -> int:
        if t < a:
            return 0
        q, gs = self.q, range(max(0, p - t + a), min(a, p) + 1)
        inner = sum(sign(a - g) * C(a, g) * C(t - a, p - g) * (q - 2) ** (t - a - p + g) for g in gs)
        return int(beta(self.n - a, t - a, i - a, j - a, k - a) * (q - 1) ** (i + j - t) * inner)

    def neighbours(self, T: Ints) -> Form:
        """The types of u and v around all words at distance 1 from the base word."""
        (i, j, t, p), q = T, self.q
        moves = [
            ((i + 1, j + 1, t + 1, p + 1), (self.n - i - j + t) * (q - 1)),  # in a place where all three agree
            ((i - 1, j + 1, t, p), i - t),  # where u alone differs
            ((i, j + 1, t + 1, p), (i - t) * (q - 2)),
            ((i + 1, j - 1, t, p), j - t),  # where v alone differs
            ((i + 1, j, t + 1, p), (j - t) * (q - 2)),
            ((i - 1, j - 1, t - 1, p - 1), p),  # where the base word alone differs
            ((i - 1, j, t - 1, p), t - p),  # where all three differ
            ((i, j - 1, t - 1, p), t - p),
            (T, p * (q - 2) + (t - p) * (q - 3)),  # to a letter that none has, in the last two cases
        ]
        return Form({key: count for key, count in moves if count})


class Johnson:
    def __init__(self, n: int, w: int) -> None:
        self.w, self.v = sorted([w, n - w])
        self.distances = range(self.w + 1)
        self.S = [C(self.w, i) * C(self.v, i) for i in self.distances]

    def types(self, i: int, j: int) -> list[Ints]:
        ts, ps = (range(max(0, i + j - m), min(i, j) + 1) for m in (self.w, self.v))
        return [(i, j, t, p) for t in ts for p in ps]

    def K(self, i: int, j: int) -> int:
        return sum(sign(h) * C(j, h) * C(self.w - j, i - h) * C(self.v - j, i - h) for h in range(i + 1))

    def blocks(self) -> Iterator[tuple[str, int, int, range]]:
        for k in range(self.w // 2 + 1):
            for m in range(min(self.v // 2, self.w - k) + 1):
                yield f"k={k},l={m}", k, m, range(max(k, m), min(self.w - k, self.v - m) + 1)

    def alpha(self, k: int, m: int, i: int, j: int, t: int, p: int) -> int:
        return beta(self.w, t, i, j, k) * beta(self.v, p, i, j, m)


def sides(T: Ints) -> Ints:
    """The distances i, j and e of a type."""
    return T[0], T[1], T[0] + T[1] - T[2] - T[3]


def reordered(T: Ints, i: int, j: int, e: int) -> Ints:
    """The type of the same three words, in an order that gives these distances."""
    p = (i + j - e - (T[2] - T[3])) // 2
    return i, j, p + T[2] - T[3], p


def e_type(T: Ints) -> Ints:
    return sides(T)[2], 0, 0, 0


class OnScheme(Program):
    """What the packing and covering programs share."""

    def __init__(self, p: Problem, method: str, inequalities: list[Inequality]) -> None:
        super().__init__()
        n, forbidden = length_and_forbidden(p)
        self.problem, self.method, self.inequalities = p, method, inequalities
        self.hamming = Hamming(p.q, n)
        self.scheme = Johnson(n, p.w) if p.kind == "W" else self.hamming
        self.S, self.N, self.distances = self.scheme.S, sum(self.scheme.S), self.scheme.distances
        self.forbidden = {i for i in self.distances if forbidden(2 * i if p.kind == "W" else i)}
        self.step = 2 if method == "laurent" and p[:2] == ("A", 2) else 1  # 2 if only the even words count
        self.letter = "y" if method in ("nplus", "ntilde") else "x"
        self.two_words = method in ("delsarte", "linear", "pairs-lp", "pairs")
        self.types: list[Ints] = [(i, 0, 0, 0) for i in ([0] if method == "linear" else self.distances)]
        if not self.two_words:
            longest = 64 if p.kind == "W" else (18, 40)[p.q == 2] if p.kind == "K" else (32, 128)[p.q == 2]
            need(p.n <= longest, f"{method} takes lengths up to {longest}")
            self.types = [T for i, j in product(self.distances, repeat=2) for T in self.scheme.types(i, j)]
        self.x = cache(self.variable)
        self.variables = {name for T in self.types for name in self.x(T)} - {"1"}
        self.x0 = self.pair(0)
        self.T = total((self.S[i], self.pair(i)) for i in self.distances)

    def variable(self, T: Ints) -> Form:
        """x at a type, or y for the matrix cuts."""
        i, j, e = sides(T)
        if self.forbidden & {i, j, e} or (self.problem.kind == "cap" and i > 0 and T == (i, i, i, 0)):
            return ZERO
        if i == j == 0 and self.method in ("delsarte", "schrijver"):
            return ONE
        if self.two_words:
            return Form({named("x", [max(i, j)]): 1})
        if self.letter == "y":
            return Form({named("y", (max(i, j), min(i, j), T[2], T[3]) if e else (i, 0, 0, 0)): 1})
        j, i, e = sorted([i, j, e])
        return Form({named("x", reordered(T, i, j, e)): 1})

    def pair(self, i: int) -> Form:
        return self.x((i, 0, 0, 0))

    def distribution(self) -> dict[int, Form]:
        return {2 * i if self.problem.kind == "W" else i: self.S[i] * self.pair(i) for i in self.distances}

    def limits(self, variable: str) -> tuple[int, int]:
        return 0, self.N if self.method == "schrijver-square" else 1

    def all_triples(self) -> Form:
        """The sum of gamma x. In both schemes, gamma is the alpha of the first block."""
        return total((self.scheme.alpha(0, 0, *T), self.x(T)) for T in self.types if self.x(T))

    def moments(self) -> tuple[Form, Form]:
        if self.method == "schrijver":
            return self.T, self.all_triples()
        return self.N // self.step * self.x0, self.N // self.step * self.T

    def rows_for_types(self, start: str, form: Callable[[Ints], Form]) -> None:
        self.rows.update({f"{start}{','.join(map(str, T))})": partial(form, T) for T in self.types})

    def eigenvalues(self) -> None:
        def form(j: int) -> Form:
            return total((self.scheme.K(i, j), self.pair(i)) for i in self.distances)

        self.rows.update({f"eigenvalue({j})": partial(form, j) for j in self.distances})

    def two_by_two(self, name: str, top: Form, side: Form, corner: Form) -> None:
        self.matrices[name] = {"0", "border"}, lambda u, v: side if u != v else top if u == "0" else corner

    def blocks(self, name: str, function: Callable[[Ints], Form], corner: Form | None = None, step: int = 1) -> None:
        c = cache(function)

        def entry(a: int, k: int, u: str, v: str) -> Form:
            if u == v == "border" and corner is not None:
                return corner
            if "border" in (u, v):
                i = int(v if u == "border" else u)
                return self.S[i] * c((i, i, i, i))
            return total((self.scheme.alpha(a, k, *T), c(T)) for T in self.scheme.types(int(u), int(v)) if c(T))

        for block, a, k, rows in self.scheme.blocks():
            border = ["border"] if corner is not None and a == k == 0 else []
            labels = {*border, *(str(i) for i in rows if i % step == 0)}
            self.matrices[f"{name}({block})"] = labels, partial(entry, a, k)

    def three_words(self, corner: Form | None = None, neither: bool = False) -> None:
        x, pair = self.x, self.pair
        self.rows_for_types("pair(", lambda T: pair(T[0]) - x(T))
        if neither:
            self.rows_for_types("neither(", lambda T: self.x0 - pair(T[0]) - pair(T[1]) + x(T))
        self.blocks("M'", x)
        self.blocks("M''", lambda T: x(e_type(T)) - x(T), corner, self.step)


class Packing(OnScheme):
    def __init__(self, p: Problem, method: str) -> None:
        super().__init__(p, method, [])
        x0, N, T = self.x0, self.N, self.T
        if method == "delsarte":
            self.objective = T
            self.eigenvalues()
        elif method == "schrijver":
            self.objective = T
            self.three_words(neither=p.kind == "W")
        elif method == "schrijver-square":
            self.objective = x0
            self.three_words()
            self.two_by_two("square", T, x0, ONE)
        elif method == "schrijver-trace":
            self.objective = self.all_triples()
            self.three_words()
            self.rows["trace"] = lambda: ONE - T
        elif method == "laurent":
            self.objective = N // self.step * x0
            self.three_words(ONE - x0)
        else:
            self.objective = N * x0
            self.blocks("Y", self.x)
            self.blocks("Z", self.z, ONE - x0)
            if method == "nplus":
                self.variables |= {name for T in self.types for name in self.z(T)}
                self.eigenvalues()
                self.two_by_two("R", T, N * x0, N * ONE)
            else:
                self.rows_for_types("third(", self.z)

    def z(self, T: Ints) -> Form:
        i, j, e = sides(T)
        if self.method == "ntilde" or e == 0:
            return self.pair(e) - self.x(T)
        if i == 0 or j == 0 or e in self.forbidden:
            return ZERO
        return Form({named("z", (max(i, j), min(i, j), T[2], T[3])): 1})


class Covering(OnScheme):
    def __init__(self, p: Problem, method: str, inequalities: list[Inequality]) -> None:
        super().__init__(p, method, inequalities)
        self.objective = self.N * self.x0
        if method in ("pairs-lp", "pairs"):
            self.eigenvalues()
        if method == "pairs":
            self.two_by_two("R", self.T, self.N * self.x0, self.N * ONE)
        if method in ("triples", "lasserre"):
            need(len(inequalities) * len(self.types) <= 50_000, "the program has too many rows")
            self.three_words(ONE - self.x0, neither=True)
        if method == "lasserre":
            self.objective, self.root = self.N * self.all_triples(), 3
        for m in range(1, len(inequalities) + 1):
            self.constraints(m)

    def constraints(self, m: int) -> None:
        lam, right = self.inequalities[m - 1]
        E = sum(map(mul, lam, self.S)) * self.x0 - right * ONE

        def around_base(T: Ints) -> Form:
            """The sum of lambda_|w| x(u,v,w), less beta x_e. The key (m, T) stands for that sum until `finish`."""
            return Form({(m, T): 1}) - right * self.x(e_type(T))

        def one(k: int) -> Form:
            return around_base((k, k, k, k))

        def both(T: Ints) -> Form:
            i, j, e = sides(T)
            return around_base(reordered(T, j, e, i))

        if self.method == "linear":
            self.rows[f"count({m})"] = lambda: E
        elif self.two_words:
            self.rows.update({f"in({m};{k})": partial(one, k) for k in self.distances})
            self.rows.update({f"out({m};{k})": partial(lambda k: E - one(k), k) for k in self.distances})
        else:
            self.rows_for_types(f"in-in({m};", both)
            self.rows_for_types(f"in-out({m};", lambda T: one(T[1]) - both(T))
            self.rows_for_types(f"out-in({m};", lambda T: one(sides(T)[2]) - both(T))
            self.rows_for_types(f"out-out({m};", lambda T: E - one(T[1]) - one(sides(T)[2]) + both(T))
        if self.method == "lasserre":
            self.blocks(f"N{m}", around_base, E)

    def finish(self, progress: Progress) -> Form:
        result = Form({key: c for key, c in self.sum.items() if isinstance(key, str)})
        for m, (lam, _) in enumerate(self.inequalities, 1):
            f = Form({key[1]: c for key, c in self.sum.items() if key[0] == m})
            for T, c in over_spheres(f, lam, self.hamming.q, self.hamming.n, self.hamming.neighbours).items():
                result.add(self.x(T), c)
        return result


class StableSet(Program):
    def __init__(self, method: str, vertices: int, edges: set[Ints]) -> None:
        super().__init__()
        self.theta, every = method == "theta", range(1, vertices + 1)

        def entry(u: str, v: str) -> Form:
            ends = sorted(int(x) for x in (u, v) if x != "border")
            return ONE if not ends else ZERO if tuple(ends) in edges else Form({f"x({ends[0]},{ends[-1]})": 1})

        self.trace = Form({f"x({u},{u})": 1 for u in every})
        rest = Form({named("x", ends): 2 for ends in combinations(every, 2) if ends not in edges})
        self.variables = {*self.trace, *rest}
        self.matrices["X"] = {*map(str, every), *(["border"] if self.theta else [])}, entry
        self.objective = self.trace if self.theta else self.trace + rest
        if not self.theta:
            self.rows["trace"] = lambda: ONE - self.trace

    def limits(self, variable: str) -> tuple[int, int]:
        return -1 if self.theta and variable not in self.trace else 0, 1


# ---- Programs on sets of words (tableaux.md) ----

Vector = dict[Ints, int]  # on a letter or a pair of letters; only those below 16 can occur
Tableau = tuple[str, ...]
Move = tuple[range, range]  # the bytes of two rows of some A, or of two columns


class Lists:
    """The orbits of lists of k words. An orbit is a monomial with a byte for each kind, the first kind highest."""

    def __init__(self, kind: str, alphabets: Ints, k: int) -> None:
        self.lee, self.fixed, self.alphabets, self.k = kind == "L", kind == "W", alphabets, k
        self.kinds = self.kinds_of(k)
        self.unit = {kind: 1 << 8 * i for i, kind in enumerate(reversed(self.kinds))}
        self.images, self.gaps, self.components = cache(self._images), cache(self._gaps), cache(self._components)

    def kind(self, q: int, column: Ints) -> tuple[int, Ints]:
        if self.lee:
            return q, min(tuple(s * (a - column[0]) % q for a in column) for s in (1, -1))
        letters = [0, 1] if self.fixed else list(dict.fromkeys(column))
        return q, tuple(map(letters.index, column))

    def kinds_of(self, k: int) -> list[tuple[int, Ints]]:
        return sorted({self.kind(q, column) for q in self.alphabets for column, _ in self.columns(q, (), k)})

    def columns(self, q: int, start: Ints, k: int) -> Iterator[tuple[Ints, int]]:
        """The columns of k letters that begin so, each with the number that it stands for.

        No vector tells the letters from 4 on apart, except for Lee codes, so the first unused one stands for them all.
        """
        if len(start) == k:
            yield start, 1
            return
        unused = q if self.lee else max(3, *start, 0) + 1
        for a in range(min(q, unused + 1)):
            for column, count in self.columns(q, (*start, a), k):
                yield column, count * (q - a if a == unused else 1)

    def counts(self, orbit: int) -> bytes:
        return orbit.to_bytes(len(self.kinds), "big")

    def _images(self, places: Ints) -> list[int]:
        """What each kind becomes in the list of the words at these places, filled up with the first of them."""
        places += places[:1] * (self.k - len(places))
        return [self.unit[self.kind(q, tuple(column[i] for i in places))] for q, column in self.kinds]

    def _gaps(self, i: int, j: int) -> list[int]:
        """What each kind adds to the distance of two words."""
        steps = [(q, abs(column[i] - column[j])) for q, column in self.kinds]
        return [min(step, q - step if self.lee else 1) for q, step in steps]

    def select(self, counts: bytes, places: Ints) -> int:
        return sum(map(mul, counts, self.images(places)))

    def distance(self, counts: bytes, i: int, j: int) -> int:
        return sum(map(mul, counts, self.gaps(i, j)))

    def _components(self, base: int) -> list[Component]:
        """The components of all classes, for a base of this many words."""
        components: list[Component] = []
        for q, start in self.kinds_of(base):
            for us in filter(None, self.vectors(q, start)):
                components.append(Component(self, q, start, us, sum(c.m**2 for c in components)))
        return components

    def vectors(self, q: int, base: Ints) -> list[list[Vector]]:
        if self.fixed:
            return [[{(0,): 1}, {(1,): 1}]] if base else [[{(0, 1): 1}, {(1, 0): 1}, {(0, 0): 1}, {(1, 1): 1}]]
        if self.lee:
            even: list[Vector] = [{(j,): 1, (-j % q,): 1} for j in range(q // 2 + 1)]
            return [even, [{(j,): 1, (q - j,): -1} for j in range(1, (q + 1) // 2)]]
        letters = range(min(q, 16))
        if base:
            h = max(base) + 1
            first: list[Vector] = [{(a,): 1} for a in range(h)]
            rest: Vector = {(a,): 1 for a in letters[h:]}
            return [[*first, rest] if rest else first, [{(h,): 1, (h + 1,): -1}] if q >= h + 2 else []]

        def on_pairs(*functions: Callable[[int, int], int]) -> list[Vector]:
            vectors: list[Vector] = [{(a, b): f(a, b) for a in letters for b in letters if f(a, b)} for f in functions]
            return [u for u in vectors if u]

        s, t = [1, -1] + [0] * 14, [0, 0, 1, -1] + [0] * 12
        return [
            on_pairs(lambda a, b: int(a == b), lambda a, b: int(a != b)),
            on_pairs(lambda a, b: s[a] * (a == b), lambda a, b: s[a] - s[b], lambda a, b: (s[a] + s[b]) * (a != b)),
            [{(0, 1): 1, (1, 2): 1, (2, 0): 1, (1, 0): -1, (2, 1): -1, (0, 2): -1}] if q > 2 else [],
            on_pairs(lambda a, b: s[a] * t[b] + s[b] * t[a]) if q > 3 else [],
        ]


class Component:
    def __init__(self, lists: Lists, q: int, base: Ints, vectors: list[Vector], first_byte: int) -> None:
        self.q, self.base, self.m, width = q, base, len(vectors), 1 if base else 2
        # In a monomial in the unknowns A_ij, the exponent of A_ij is the byte rows[i][j], which is columns[j][i].
        block = range(first_byte, first_byte + self.m**2)
        self.rows = [block[i * self.m : (i + 1) * self.m] for i in range(self.m)]
        self.columns = [block[j :: self.m] for j in range(self.m)]
        self.odd = [all(u.get(a[::-1]) == -c for a, c in u.items()) for u in vectors]
        self.own = [min(u) for u in vectors]
        # A row's own list is the base, its own words, and those again.
        self.own_kind = [lists.unit[lists.kind(q, base + a + a)] for a in self.own]
        columns = list(lists.columns(q, base, lists.k))
        self.support = [sum(k for c, k in lists.columns(q, base, lists.k - width) if c[-width:] in u) for u in vectors]
        self.A: list[Form] = []  # in the order of the bytes
        for u, v in product(vectors, repeat=2):
            terms = ((k * u.get(c[len(base) : -width], 0) * v.get(c[-width:], 0), c) for c, k in columns)
            A = total((k, Form({lists.unit[lists.kind(q, c)]: 1})) for k, c in terms if k)
            self.A.append(nonzero(A))

    def minor(self, size: int) -> Form:
        """The leading minor of A."""
        orders = ((sum(a > b for a, b in combinations(js, 2)), js) for js in permutations(range(size)))
        return Form({sum(1 << 8 * row[j] for row, j in zip(self.rows, js)): sign(swaps) for swaps, js in orders})


def moves_of(lines: list[list[range]], tableaux: list[Tableau]) -> tuple[Move, ...]:
    """A move from line r to line j for each letter j > r in row r of a tableau, the lowest row first."""
    letters = [(r, int(j), line) for line, tau in zip(lines, tableaux) for r, row in enumerate(tau) for j in row]
    return tuple((line[r], line[j]) for r, j, line in sorted(letters, key=lambda x: -x[0]) if j > r)


def moved(f: Form, move: Move) -> Form:
    """The derivative of f as one line of A moves in the direction of another."""
    result = Form()
    for source, target in zip(*move):
        shift, change = 8 * source, (1 << 8 * target) - (1 << 8 * source)
        for monomial, c in f.items():
            if exponent := monomial >> shift & 255:
                result[monomial + change] = result.get(monomial + change, 0) + exponent * c
    return nonzero(result)


class Matrix(NamedTuple):
    """L(p [v] [v']), times g for an inequality. The words of a list have the places 0 to k - 1, the base first."""

    bases: str  # "none", "u", "pair" or "u pair"
    p: dict[Ints, int]  # the coefficient of the product of the words at these places
    border: bool = False
    left_out: str = ""  # of "code" for no code, "u" for v = u and "a" for v = a
    first_block_only: bool = False
    g: Inequality | None = None


P = {"P": Matrix("none", {(): 1}, True, "code")}
M = {"M": Matrix("pair", {(0, 1): 1}, False, "code a")}
ONE_FIXED = {"M'": Matrix("u", {(0,): 1}, False, "code"), "M''": Matrix("u", {(): 1, (0,): -1}, True, "u")}
PACKING_MATRICES = {
    "quadruples": {**P, **M},
    "pairs-of-pairs": P,
    "two-fixed": {**ONE_FIXED, **M},
    "laurent": ONE_FIXED,
    "delsarte": {"M": Matrix("u", {(): 1}, True, first_block_only=True)},
}
COVERING_MATRICES = {
    **P,
    "both": Matrix("pair", {(0, 1): 1}, False, "a"),
    "one": Matrix("pair", {(0,): 1, (0, 1): -1}, False, "a"),
    "neither": Matrix("pair", {(): 1, (0,): -1, (1,): -1, (0, 1): 1}, True, "u a"),
}
lists_of = lru_cache(maxsize=32)(Lists)


class OnSets(Program):
    """Each step from the blocks to the variables is linear, so it is taken once, on the sum of a matrix's blocks."""

    def __init__(self, p: Problem, method: str, inequalities: list[Inequality], words: int) -> None:
        super().__init__()
        self.problem, self.method, k = p, method, 3 if method in ("laurent", "delsarte") else 4
        n, self.forbidden = length_and_forbidden(p)
        self.lengths = {2: n, 3: p.w} if p.kind == "N" else {p.q: n}
        self.n = sum(self.lengths.values())
        binary = p.kind == "W" or (p.q == 2 and p.kind != "N")
        longest = (32 if binary else 15) if k == 4 else (64 if p.kind == "W" else 32)
        need(self.n - (n - p.n) <= longest and (p.kind != "L" or p.q <= 15), f"{p.name} is too large for {method}")
        self.lists = lists_of(p.kind, tuple(self.lengths), k)
        kinds = len(self.lists.kinds)
        need(
            p.kind != "L" or (kinds * n.bit_length() <= 128 and C(n + kinds - 1, n) <= 10**8), f"{p.name} is too large"
        )
        # A true certificate grows with its program. A short one must not be able to fill the memory.
        self.room = 2_000_000 + 2000 * words
        self.variable = cache(self._variable)
        self.families = dict(COVERING_MATRICES if p.kind == "K" else PACKING_MATRICES[method])
        for m, g in enumerate(inequalities, 1):
            self.families[f"in{m}"] = Matrix("u pair", {(1,): 1}, g=g)
            self.families[f"out{m}"] = Matrix("u pair", {(): 1, (1,): -1}, True, "a", g=g)
        self.in_A: dict[str, Form] = defaultdict(Form)  # for each matrix, the sum of its blocks' polynomials in A
        self.root = 4 if p.kind == "K" else 1
        self.objective = self.all_lists(self.root)

    def all_lists(self, words: int) -> Form:
        """The sum of x over all lists of so many words, which at a code is that power of its size."""
        lists, f = self.lists, Form({0: 1})
        for q, n in self.lengths.items():
            columns = ((c + c[:1] * (lists.k - words), count) for c, count in lists.columns(q, (), words))
            column = total((count, Form({lists.unit[lists.kind(q, c)]: 1})) for c, count in columns)
            self.fits(C(n + len(column) - 1, n))
            for _ in range(n):
                f = Form().add_product(f, column)
        return total((c, self.variable(o)) for o, c in f.items() if not lists.fixed or self.in_space(lists.counts(o)))

    def moments(self) -> tuple[Form, Form]:
        return self.all_lists(1), self.all_lists(2)

    def distribution(self) -> dict[int, Form]:
        (m1, m2), p = self.moments(), defaultdict[int, Form](Form)
        for name, pairs in m2.items():
            counts = self.lists.counts(self.read_variable(name)[0])
            p[self.lists.distance(counts, 0, 1)][name] = pairs // sum(m1.values())
        return p

    def fits(self, terms: int) -> None:
        if terms > self.room:
            raise MemoryError

    def _variable(self, orbit: int) -> Form:
        counts, words = self.lists.counts(orbit), []
        for j in range(self.lists.k):
            distances = [self.lists.distance(counts, i, j) for i in range(j)]
            if any(map(self.forbidden, distances)):
                return ZERO
            if all(distances):
                words.append(j)
        greatest = max(self.lists.select(counts, order) for order in permutations(words))
        return Form({named("x", self.lists.counts(greatest)): 1})

    def x(self, f: Form, places: Ints) -> Form:
        """Replaces each list in the sum f by x of its words at these places."""
        if not places:
            return sum(f.values()) * ONE
        if places == tuple(range(self.lists.k)):
            return total((c, self.variable(orbit)) for orbit, c in f.items())
        return total((c, self.variable(self.lists.select(self.lists.counts(orbit), places))) for orbit, c in f.items())

    def pair(self, i: int) -> Form:
        """Mixed and Lee codes have no one such variable, and nothing asks for it."""
        q, n, w, lists = self.problem.q, self.n, self.problem.w, self.lists
        counts = {(0, 0): n - i, (0, 1): i}
        if lists.fixed:
            counts = {(0, 0): n - w - i, (0, 1): i, (1, 0): i, (1, 1): w - i}
        return self.variable(sum(c * lists.unit[q, (u, a) + (u,) * (lists.k - 2)] for (u, a), c in counts.items()))

    def in_space(self, counts: Sequence[int]) -> bool:
        """Whether a list's words have the right length and weight."""
        kinds = list(zip(counts, self.lists.kinds))
        weights = {sum(c * column[i] for c, (_, column) in kinds) for i in range(self.lists.k)}
        lengths = {q: sum(c for c, kind in kinds if kind[0] == q) for q in self.lengths}
        return lengths == self.lengths and (self.problem.kind != "W" or weights == {self.problem.w})

    def read_variable(self, name: str) -> tuple[int, int]:
        """The orbit of a variable's list, and its number of different words."""
        counts = [natural(c) for c in parts(r"x\((.*)\)", name, "a variable")[0].split(",")]
        need(len(counts) == len(self.lists.kinds) and self.in_space(counts), f"the program has no variable {name}")
        orbit = int.from_bytes(bytes(counts), "big")
        need(name in self.variable(orbit), f"the program has no variable {name}")
        new = [all(self.lists.distance(bytes(counts), i, j) for i in range(j)) for j in range(self.lists.k)]
        return orbit, sum(new)

    def has(self, variable: str) -> bool:
        self.read_variable(variable)  # which refuses any other name
        return True

    def row(self, name: str) -> Form:
        need(self.method == "laurent", f"the program has no row {name}")
        variable, place = parts(r"within\((.*);([012])\)", name, "a row of the program")
        orbit, words = self.read_variable(variable)
        need(words >= 2 and int(place) < words, f"the program has no row {name}")
        return self.x(Form({orbit: 1}), tuple(i for i in range(words) if i != int(place))) - self.variable(orbit)

    def components(self, matrix: Matrix) -> list[Component]:
        return self.lists.components(0 if matrix.bases == "none" else self.lists.k - 2)

    def read_block(self, name: str) -> tuple[str, list[Ints], int, bool]:
        """A block's matrix, its shapes, a list that begins with its base, and whether it is the first block."""
        part = r"(?:[1-9]\d?(?:\+[1-9]\d?)*)?"
        family, inside = parts(rf"([\w']+)\(({part}(?:;{part})*)\)", name, "a matrix of the program")
        lacking = f"the program has no matrix {name}"
        need(family in self.families, lacking)
        matrix, lists = self.families[family], self.lists
        components = self.components(matrix)
        shapes = [tuple(int(x) for x in shape.split("+") if x) for shape in inside.split(";")]
        need(len(shapes) == len(components) and sum(map(sum, shapes)) == self.n, lacking)
        base, first = 0, True
        for i, (c, shape) in enumerate(zip(components, shapes)):
            need(len(shape) <= c.m and list(shape) == sorted(shape, reverse=True), lacking)
            base += sum(shape) * lists.unit[c.q, c.base + (c.base[:1] or (0,)) * (lists.k - len(c.base))]
            leads_its_class = i == 0 or (c.q, c.base) != (components[i - 1].q, components[i - 1].base)
            first = first and len(shape) <= leads_its_class
        if matrix.bases != "none":
            distance = lists.distance(lists.counts(base), 0, 1)
            need(("pair" if distance else "u") in matrix.bases.split() and not self.forbidden(distance), lacking)
        elif self.problem[:2] == ("A", 2):
            need((sum(shapes[0]), shapes[0]) >= (sum(shapes[1]), shapes[1]), lacking)
        need(self.in_space(lists.counts(base)) or (lists.fixed and matrix.bases == "none"), lacking)
        need(first or not matrix.first_block_only, lacking)
        return family, shapes, base, first

    def read_row(self, label: str, matrix: Matrix, shapes: list[Ints]) -> tuple[list[Tableau], int]:
        """A row's tableaux, and the orbit of its own list."""
        lacking, lists = f"the matrix has no row {label}", self.lists
        texts = parts(r"\[([\d/;]*)\]", label, "a label of the matrix")[0].split(";")
        tableaux = [tuple(text.split("/")) if text else () for text in texts]
        need([tuple(map(len, tau)) for tau in tableaux] == shapes, lacking)
        own = odd = 0
        for c, tau in zip(self.components(matrix), tableaux):
            need(all(list(row) == sorted(row) and int(row[-1]) < c.m for row in tau), lacking)
            need(all(a < b for above, below in zip(tau, tau[1:]) for a, b in zip(above, below)), lacking)
            own += sum(c.own_kind[int(a)] for row in tau for a in row)
            odd += "".join(tau[1:2]).count("1") if lists.fixed else sum(c.odd[int(a)] for row in tau for a in row)
        counts, v, left_out = lists.counts(own), lists.k - 1, matrix.left_out.split()
        need(self.in_space(counts) and (matrix.bases != "none" or odd % 2 == 0), lacking)
        need("code" not in left_out or self.variable(own), lacking)
        need(all(lists.distance(counts, i, v) for i, word in enumerate("ua") if word in left_out), lacking)
        return tableaux, own

    def add_matrix(self, name: str, labels: list[str], gram: Gram) -> None:
        family, shapes, base, first = self.read_block(name)
        matrix = self.families[family]
        components = self.components(matrix)
        border = labels.index("border") if first and matrix.border and "border" in labels else None
        rows = {i: self.read_row(label, matrix, shapes) for i, label in enumerate(labels) if i != border}
        diagonal, inner = Form(), []
        for i, j, weight in gram:
            if i == j == border:
                self.sum.add(self.entry(matrix, Form({base: weight}), ()))
            elif border in (i, j):
                tableaux, own = rows[j if i == border else i]
                diagonal.add(Form({own: weight}), self.orbit_size(components, tableaux))
            else:
                inner.append((i, j, weight))
        if diagonal:
            self.sum.add(self.entry(matrix, diagonal, tuple(range(len(components[0].base), self.lists.k))))
        if inner:
            self.in_A[family].add(self.polynomials(components, shapes, {i: rows[i][0] for i in rows}, inner))
            self.fits(len(self.in_A[family]))

    def polynomials(self, cs: list[Component], shapes: list[Ints], rows: dict[int, list[Tableau]], gram: Gram) -> Form:
        """The weighted sum of a block's entries, in the unknowns A_ij, by "Computing the polynomials"."""

        @cache
        def after(moves: tuple[Move, ...]) -> Form:
            if moves:
                f = moved(after(moves[:-1]), moves[-1])
                self.fits(len(f))
                return f
            f = Form({0: 1})
            for c, shape in zip(cs, shapes):
                for column in range(max(shape, default=0)):
                    f = Form().add_product(f, c.minor(sum(part > column for part in shape)))
                    self.fits(len(f))
            return f

        left = {i: moves_of([c.rows for c in cs], tableaux) for i, tableaux in rows.items()}
        right = {i: after(moves_of([c.columns for c in cs], tableaux)) for i, tableaux in rows.items()}
        after.cache_clear()
        # n! over the factorials of the repeated moves is an integer, so the division can wait until the end.
        whole = factorial(self.n)
        share = {i: whole // prod(map(factorial, Counter(moves).values())) for i, moves in left.items()}
        waiting: dict[tuple[Move, ...], Form] = defaultdict(Form)  # sums, by the moves that they have yet to make
        for i, j, weight in gram:
            waiting[left[i]].add(right[j], weight * share[i] * share[j])
        for length in range(self.n, 0, -1):
            for moves in [moves for moves in waiting if len(moves) == length]:
                self.fits(len(waiting[moves[1:]].add(moved(waiting.pop(moves), moves[0]))))
        return Form({monomial: c // whole**2 for monomial, c in waiting[()].items()})

    def orbit_size(self, components: list[Component], tableaux: list[Tableau]) -> int:
        """The number of rows of the matrix that a row of the first block adds up."""
        size = 1
        for c, tau in zip(components, tableaux):
            for row in tau:
                size *= factorial(len(row)) // prod(factorial(row.count(a)) for a in set(row))
                size *= prod(c.support[int(a)] for a in row)
        return size

    def substitute(self, f: Form, values: list[Form]) -> Form:
        """Puts the i-th linear form in d for the unknown whose exponent is byte i, by Horner's rule."""
        low = len(self.lists.kinds)
        f = Form({monomial << 8 * low: c for monomial, c in f.items() if c})
        # Taking forms in the same d one after another keeps the terms few.
        for i in sorted(range(len(values)), key=lambda i: sorted(values[i], reverse=True)):
            shift, powers = 8 * (low + i), defaultdict[int, Form](Form)
            for monomial, c in f.items():
                exponent = monomial >> shift & 255
                powers[exponent][monomial - (exponent << shift)] = c
            f = Form()
            for exponent in range(max(powers, default=0), -1, -1):
                f = powers.pop(exponent, Form()).add_product(f, values[i])
                self.fits(len(f))
        return f

    def entry(self, matrix: Matrix, f: Form, row_words: Ints) -> Form:
        """Replaces each list in the sum f by L of p, of g if there is one, and of the words at these places."""
        lists, q, result = self.lists, self.problem.q, Form()
        if matrix.g is None:
            return total((c, self.x(f, places + row_words)) for places, c in matrix.p.items())
        # The new letter of the first word is each letter in turn, less the old one.
        moves = [
            total(
                (k, Form({lists.unit[lists.kind(q, (c[4], *c[1:4]))] - unit: 1}))
                for c, k in lists.columns(q, column, 5)
            )
            - Form({0: 1})
            for (_, column), unit in reversed(lists.unit.items())
        ]

        def neighbours(orbit: int) -> Form:
            return Form({orbit + move: k for move, k in total(zip(lists.counts(orbit), moves)).items() if k})

        around = over_spheres(f, matrix.g.lam, q, self.n, neighbours)
        for places, c in matrix.p.items():
            result.add(self.x(around, (0, *places, *row_words)), c)
            result.add(self.x(f, places + row_words), -c * matrix.g.beta)
        return result

    def finish(self, progress: Progress) -> Form:
        for family, in_A in self.in_A.items():
            progress(f"summing the matrix {family}")
            matrix = self.families[family]
            components = self.components(matrix)
            in_d = self.substitute(in_A, [A for c in components for A in c.A])
            self.sum.add(self.entry(matrix, in_d, tuple(range(len(components[0].base), self.lists.k))))
        return self.sum


# ---- One size at a time (sizes.md) ----

# The number N of boxes, the sum P that a word adds to them, and for each i the coefficient of pair(i) in c_i p_i.
Spread = tuple[int, int, list[int]]


def cosets(text: str, p: Problem) -> Spread:
    q, n, words, letters = p.q, p.n, text.split(","), "0123456789abcdefghijklmnopqrstuvwxyz"[: p.q]
    need(q <= 36 and (p.kind == "K" or (p.kind == "A" and (q > 2 or p.d % 2 == 0))), f"{p.name} takes no cosets")
    need(len(words) <= 12 and all(len(w) == n and set(w) <= set(letters) for w in words), "these are not 1 to 12 words")
    D = {(0,) * n}
    for word in words:
        D = {tuple((a + m * int(b, 36)) % q for a, b in zip(c, word)) for c in D for m in range(q)}
        need(len(D) <= 4096, "the words have more than 4096 combinations")
    weights, K = Counter(n - c.count(0) for c in D if any(c)), Hamming(q, n).K
    return len(D), 1, [sum(count * K(i, j) for j, count in weights.items()) for i in range(n + 1)]


def subsets(text: str, p: Problem) -> Spread:
    H = [int(parts(r"(0|-?[1-9]\d{0,2})", h, "a small integer")[0]) for h in text.split(",")]
    n, w, k = p.n, p.w, len(H) - 1
    need(p.kind == "W", f"{p.name} takes no subsets")
    need(1 <= k <= min(n, 16) and all(-128 <= h <= 127 for h in H), "the subsets are out of range")
    boxes, added = C(n, k), sum(C(w, j) * C(n - w, k - j) * H[j] for j in range(k + 1))

    def c(i: int) -> int:
        shares = (x for x in product(range(k + 1), repeat=3) if sum(x) <= k)
        sets = ((C(w - i, a) * C(i, b) * C(i, e) * C(n - w - i, k - a - b - e), a + b, a + e) for a, b, e in shares)
        return boxes * sum(count * H[u] * H[v] for count, u, v in sets) - added**2

    return boxes, added, [c(i) * S for i, S in enumerate(Johnson(n, w).S)]


def spread_row(line: str, p: Problem, program: Program, size: int) -> Form:
    keyword, _, text = line.partition(" ")
    boxes, added, c = cosets(text, p) if keyword == "cosets" else subsets(text, p)
    rho = size * added % boxes
    return total((size * c_i, program.pair(i)) for i, c_i in enumerate(c)) - rho * (boxes - rho) * program.pair(0)


# ---- Assumptions on the distance distribution (assumptions.md) ----

TERM = r"(?=\w)(?:(\d+)(?: ?/ ?(\d+))?)?(?: ?\*? ?([AB]_\d+|[xyz]\(\d+(?:,\d+)*\))(?: ?/ ?(\d+))?)?"


class Supposition(NamedTuple):
    """The statement g >= 0, g = 0 or g > 0. Each symbol that occurs is a key, even with the coefficient 0."""

    relation: str
    c: int
    a: dict[int, int]
    b: dict[int, int]
    variables: dict[str, int]

    def forbidden(self) -> set[int]:
        signs = {a > 0 for a in self.a.values() if a}
        vanish = (self.relation == ">=" and signs == {False}) or (self.relation == "=" and len(signs) == 1)
        return {i for i, a in self.a.items() if i and a} if vanish and not self.c and not self.b else set()


def read_comparison(text: str) -> Supposition:
    left, between, right = parts(r"([^<=>]*)([<>]=?|=)([^<=>]*)", text, "a statement with one relation")
    g: dict[str, Fraction] = defaultdict(Fraction)
    for factor, side in zip((-1, 1) if "<" in between else (1, -1), (left.strip(), right.strip())):
        for operator, term in re.findall(r"([-+])([^-+]*)", side if side.startswith("-") else "+" + side):
            top, bottom, symbol, divisor = parts(TERM, term.strip(), "a term")
            denominator = int(bottom or 1) * int(divisor or 1)
            need(denominator, "a denominator is 0")
            key = re.sub(r"_0+(?=\d)", "_", symbol) or "1"
            g[key] += Fraction(factor * int(operator + (top or "1")), denominator)
    multiple = lcm(*(x.denominator for x in g.values()))
    whole = {key: int(x * multiple) for key, x in g.items()}
    a, b = ({int(key[2:]): x for key, x in whole.items() if key[0] == letter} for letter in "AB")
    variables = {key: x for key, x in whole.items() if key[0] in "xyz"}
    need(a or b or variables, "a statement has no symbol")
    return Supposition(between.replace("<", ">"), whole.get("1", 0), a, b, variables)


def read_supposition(text: str, p: Problem) -> Supposition:
    need(len(text) <= 10_000 and not re.search(r"\d{201}", text), "a statement or one of its numbers is too long")
    longest = p.n * (p.q // 2) if p.kind == "L" else p.n + p.w if p.kind == "N" else p.n
    D = -1 if p.kind in ("N", "L") else min(p.w, p.n - p.w) if p.kind == "W" else p.n
    # In the short forms, the keys 0 make a symbol occur whatever the number is.
    if match := re.fullmatch(r"distances divisible by 0*([1-9]\d*)", text):
        s = Supposition(">=", 0, {i: -(i % int(match[1]) > 0) for i in range(longest + 1)}, {}, {})
    elif match := re.fullmatch(r"dual distance >= 0*([1-9]\d*)", text):
        s = Supposition(">=", 0, {}, {j: -(j > 0) for j in range(min(int(match[1]), D + 2))}, {})
    else:
        s = read_comparison(text)
    need(all(i <= longest for i in s.a) and all(j <= D for j in s.b), f"{p.name} lacks a symbol of `{text[:100]}`")
    return s


def supposed_problem(p: Problem, supposed: Iterable[Supposition]) -> Problem:
    """The problem whose program speaks of the named code. It keeps d, which still forbids the smaller distances."""
    avoided = set(p.avoided).union(*(s.forbidden() for s in supposed))
    return p._replace(kind="avoid", avoided=tuple(sorted(avoided))) if p.kind in ("A", "avoid") else p


def supposed_rows(supposed: dict[int, Supposition], problem: Problem, program: Program, M: int) -> dict[str, Form]:
    """The rows of the lines with these numbers. M is 0 if there is no `size` line."""
    n, p = problem.n, defaultdict(Form, program.distribution() if any(s.a or s.b for s in supposed.values()) else {})
    scheme = Johnson(n, problem.w) if problem.kind == "W" else Hamming(problem.q, n)

    @cache
    def t(j: int) -> Form:
        mu = C(n, j) - C(n, j - 1) if problem.kind == "W" else scheme.S[j]
        return total((mu * scheme.K(h, j), program.pair(h)) for h in scheme.distances)

    def row(s: Supposition) -> Form:
        if s.relation == ">":
            i, a = next(iter(s.a.items()), (0, 0))
            need(M and i and a and len(s.a) == 1 and not s.b, "a strict relation needs a size, and one A_i alone")
            return (M if a > 0 else -M) * p[i] - 2 * (-s.c * M // (2 * abs(a)) + 1) * p[0]
        if s.variables:
            for variable in s.variables:
                need(program.has(variable), f"the program has no variable {variable}")
            return s.c * ONE + Form(s.variables)
        primal, dual = s.c * p[0] + total((a, p[i]) for i, a in s.a.items()), total((b, t(j)) for j, b in s.b.items())
        if s.a and s.b:
            need(M, "a statement on both A_i and B_j needs a size")
            return M * primal + dual
        return primal if s.a else total((s.c, p_i) for p_i in p.values()) + dual

    rows = {f"assumption({k})": row(s) for k, s in supposed.items()}
    return rows | {f"converse({k})": -1 * rows[f"assumption({k})"] for k, s in supposed.items() if s.relation == "="}


# ---- Rules (rules.md) ----

# A rule is its name, its premises, its further condition, and the bound that it gives. In each table, p is the first
# cited problem, b its bound, c the bound of the second, and M is the nearest size that the step's claim excludes.
Rules = list[tuple[str, list[Problem], bool, Callable[[], "int | Fraction"]]]


def A(q: int, n: int, d: int) -> Problem:
    return Problem("A", q, n, d)


def W(n: int, d: int, w: int) -> Problem:
    return Problem("W", 2, n, d + d % 2, min(w, n - w))


def N(n2: int, n3: int, d: int) -> Problem:
    return Problem("N", 2, n2, d, n3)


def compared(p: Problem) -> Problem:
    return W(p.n, p.d, p.w) if p.kind == "W" else p._replace(name="")


def ball(q: int, n: int, r: int) -> int:
    return sum(sphere_size(q, n, i) for i in range(min(r, n) + 1))


def shared(things: int, boxes: int) -> int:
    a, b = divmod(things, boxes)
    return b * C(a + 1, 2) + (boxes - b) * C(a, 2)


def code_rules(s: Problem, p: Problem, b: int, c: int, M: int) -> Rules:
    q, n, d, countable = s.q, s.n, s.d, 1 <= M < 2**32
    return [
        ("trivial", [], True, lambda: 1 if d > n else q**n),
        ("singleton", [], d <= n, lambda: q ** (n - d + 1)),
        ("sphere-packing", [], True, lambda: Fraction(q**n, ball(q, n, (d - 1) // 2))),
        ("plotkin", [], countable and n * (C(M, 2) - shared(M, q)) < d * C(M, 2), lambda: M - 1),
        ("shorten", [A(q, n - 1, d)], True, lambda: q * b),
        ("puncture", [A(q, n - 1, d - 1)], True, lambda: b),
        ("parity", [A(2, n + 1, d + 1)], q == 2 and d % 2 == 1, lambda: b),
        ("alphabet", [A(p.q, n, d)], p.q < q, lambda: Fraction(q, p.q) ** n * b),
        ("embed", [A(p.q, p.n, p.d)], p.q >= q and p.n >= n and p.d <= d, lambda: b),
        ("bassalygo-elias", [W(n, d, p.w)], q == 2, lambda: Fraction(2 ** (n - 1 + d % 2) * b, C(n, p.w))),
    ]


def weight_rules(s: Problem, p: Problem, b: int, c: int, M: int) -> Rules:
    n, d, w, countable = s.n, s.d, s.w, 1 <= M < 2**32
    return [
        ("trivial", [], True, lambda: 1 if d > 2 * w else n // w if d == 2 * w else C(n, w)),
        ("johnson", [W(n - 1, d, w - 1)], True, lambda: Fraction(n * b, w)),
        ("johnson", [W(n - 1, d, w)], True, lambda: Fraction(n * b, n - w)),
        ("split", [W(n - 1, d, w - 1), W(n - 1, d, w)], True, lambda: b + c),
        ("johnson-count", [], countable and shared(w * M, n) > (w - d // 2) * C(M, 2), lambda: M - 1),
        ("any-weight", [A(2, n, d)], True, lambda: b),
        ("embed", [W(p.n, p.d, p.w)], p.w >= w and p.n - p.w >= n - w and p.d <= d, lambda: b),
    ]


def mixed_rules(s: Problem, p: Problem, b: int, c: int, M: int) -> Rules:
    n2, n3, d, words, r = s.n, s.w, s.d, 2**s.n * 3**s.w, (s.d - 1) // 2
    spheres = (C(n2, i) * ball(3, n3, r - i) for i in range(n2 + 1))
    return [
        ("trivial", [], True, lambda: 1 if d > n2 + n3 else words),
        ("sphere-packing", [], True, lambda: Fraction(words, sum(spheres))),
        ("shorten", [N(n2 - 1, n3, d)], True, lambda: 2 * b),
        ("shorten", [N(n2, n3 - 1, d)], True, lambda: 3 * b),
        ("puncture", [N(n2 - 1, n3, d - 1)], True, lambda: b),
        ("puncture", [N(n2, n3 - 1, d - 1)], True, lambda: b),
        ("alphabet", [N(n2 + 1, n3 - 1, d)], True, lambda: Fraction(3 * b, 2)),
        ("embed", [N(p.n, p.w, p.d)], p.w >= n3 and p.n + p.w >= n2 + n3 and p.d <= d, lambda: b),
    ]


def lee_rules(s: Problem, p: Problem, b: int, c: int, M: int) -> Rules:
    q, n, d, h = s.q, s.n, s.d, s.q // 2
    return [
        ("trivial", [], True, lambda: 1 if d > n * h else q**n),
        ("shorten", [Problem("L", q, n - 1, d)], True, lambda: q * b),
        ("puncture", [Problem("L", q, n - 1, d - h)], True, lambda: b),
        ("embed", [Problem("L", p.q, p.n, p.d)], p.q >= q and p.n >= n and p.d <= d, lambda: b),
        ("embed", [A(q, n, -(-d // h))], True, lambda: b),
    ]


def squares(q: int, n: int) -> int:
    even_parts = [(q + i) // (n - 1) for i in range(n - 1)]
    return sum(c * c for c in even_parts) + (2 <= max(even_parts) <= n - 2)


def transversal(q: int, n: int, M: int) -> int:
    """M + 1, if the test excludes M words."""

    def fails(s: int, left: int, b: int, a: int) -> bool:
        costs = [max(s, t, limit(s, left - 1, b + t) - a + 2 * t) for t in range(min(a, q - b) + 1)]
        useful = [(t, cost) for t, cost in enumerate(costs) if all(cost < other for other in costs[:t])]
        # At x, the fewest words in the classes so far, if their t add up to x at most.
        fewest = [0] * (min(a, (q - b) * useful[-1][0]) + 1)
        for _ in range(q - b):
            fewest = [min([fewest[x - t] + cost for t, cost in useful if t <= x]) for x in range(len(fewest))]
        return b * max(s, 1) + fewest[-1] <= M

    @cache
    def limit(s: int, left: int, b: int) -> int:
        """W_left(b)."""
        return 0 if b >= q else M + 1 if left == 1 else least(partial(fails, s, left, b), M + 1)

    s = 0
    while s <= M // q:
        need(s < limit(s, n - 1, 0), f"the test of transversal does not exclude {M} words")
        s = limit(s, n - 1, 0)
    return M + 1


def covering_rules(s: Problem, p: Problem, b: int, c: int, M: int) -> Rules:
    q, n, r, K = s.q, s.n, s.d, partial(Problem, "K")
    return [
        ("trivial", [], True, lambda: 1 if r >= n else q),
        ("sphere-covering", [], True, lambda: Fraction(q**n, ball(q, n, r))),
        ("rodemich", [], r == n - 2, lambda: squares(q, n)),
        ("rodemich", [], r == 1 and (n == 2 or n >= 4), lambda: Fraction(q ** (n - 1), n - 1)),
        ("transversal", [], r == n - 3 and q <= 24 and n <= 12 and 0 <= M <= q**3, lambda: transversal(q, n, M)),
        ("project", [K(q, n - 1, r)], True, lambda: b),
        ("extend", [K(q, n + 1, r)], True, lambda: Fraction(b, q)),
        ("lengthen", [K(q, n + 1, r + 1)], True, lambda: b),
        ("alphabet", [K(p.q, n, r)], p.q < q, lambda: b),
        ("halves", [K(q, p.n, p.d), K(q, n - p.n, r - p.d - 1)], p.n < n and p.d < r, lambda: min(b, c)),
    ]


def space_rules(s: Problem, p: Problem, b: int, c: int, M: int) -> Rules:
    return [("trivial", [], True, lambda: s.q**s.n)]


RULES = {"A": code_rules, "W": weight_rules, "N": mixed_rules, "L": lee_rules, "K": covering_rules}


def by_rule(rule: str, problem: Problem, claim: int, cited: list[Step]) -> int:
    premises, bounds = [compared(step.problem) for step in cited], [step.bound for step in cited] + [0, 0]
    if problem.kind == "N":
        premises = [{A(2, p.n, p.d): N(p.n, 0, p.d), A(3, p.n, p.d): N(0, p.n, p.d)}.get(p, p) for p in premises]
    table, first = RULES.get(problem.kind, space_rules), (premises or [problem])[0]
    excluded = claim - 1 if problem.kind == "K" else claim + 1
    for name, wanted, applies, value in table(compared(problem), first, bounds[0], bounds[1], excluded):
        if name == rule and wanted == premises and applies:
            return ceil(value()) if problem.kind == "K" else floor(value())
    raise Refused(f"there is no rule {rule} for {problem.name} with these premises")


def sphere_rows(problem: Problem, program: Program, step: Step) -> list[Form]:
    """The rows that a step on A(n,d,w) proves: both forms, for i = w and i = n - w."""
    n, d, w = problem.n, problem.d, step.problem.w
    need(problem[:2] == ("A", 2) and d % 2 == 0 and compared(step.problem) == W(n, d, w), "a cited step is no sphere")
    rows = []
    for i in (w, n - w):
        plain = step.bound * program.pair(0) - C(n, i) * program.pair(i)
        far = total((C(n, j), program.pair(j)) for j in range(i + 1, n + 1) if 2 * n - i - j < d)
        rows += [nonzero(plain), nonzero(plain - step.bound * far)]
    return rows


# ---- Codes (witness.md) ----


def need_distances(code: list[bytes], q: int, is_lee: bool, forbids: Callable[[int], bool], progress: Progress) -> None:
    """The distances from one word to all words are added up at once, in an integer with 16 bits for each."""
    columns, size = [bytes(column) for column in zip(*code)], 2 * len(code)

    @lru_cache(maxsize=1024)
    def apart(place: int, a: int) -> int:
        gaps = [min(abs(a - b), q - abs(a - b)) if is_lee else int(a != b) for b in range(q)]
        spaced = bytearray(size)
        spaced[sys.byteorder == "big" :: 2] = columns[place].translate(bytes(gaps).ljust(256))
        return int.from_bytes(spaced, sys.byteorder)

    for done, u in enumerate(code):
        progress(f"{done} of {len(code)} words")
        earlier = array("H", sum(map(apart, range(len(u)), u)).to_bytes(size, sys.byteorder))[:done]
        for distance in filter(forbids, set(earlier)):
            raise Refused(f"the words {list(code[earlier.index(distance)])} and {list(u)} are at distance {distance}")


def need_no_line(code: list[bytes], progress: Progress) -> None:
    points, n, negated = set(code), len(code[0]), bytes(-total % 3 for total in range(256))
    numbers = [int.from_bytes(word, "big") for word in code]
    for done, u in enumerate(numbers):
        progress(f"{done} of {len(code)} words")
        for third in points.intersection((u + v).to_bytes(n, "big").translate(negated) for v in numbers[:done]):
            raise Refused(f"the words {list(code[done])} and {list(third)} are on a line with a third")


def need_covering(code: list[bytes], q: int, n: int, r: int, progress: Progress) -> None:
    """A set of words is an integer, with a bit for each. The code grows r times by the neighbours of its words."""
    strides, bits = [q**k for k in range(n)], bytearray(q**n // 8 + 1)
    for place in (sum(map(mul, word, strides)) for word in code):
        bits[place // 8] |= 1 << place % 8
    covered, space = int.from_bytes(bits, "little"), (1 << q**n) - 1
    for radius in range(min(r, n)):
        inner = covered
        for stride in strides:
            progress(f"radius {radius} of {r}")
            # The words with the letter 0 in this coordinate.
            zeros, period = (1 << stride) - 1, q * stride
            while period < q**n:
                zeros, period = zeros | zeros << period, 2 * period
            met = 0
            for a in range(q):
                met |= inner >> a * stride & zeros
            for a in range(q):
                covered |= met << a * stride
    place = (space ^ covered).bit_length() - 1
    need(covered == space, f"the word {[place // stride % q for stride in strides]} is not covered")


def need_code(p: Problem, words: list[Ints], progress: Progress) -> None:
    """For any problem but alpha."""
    sizes, M = [2] * p.n + [3] * p.w if p.kind == "N" else [p.q] * p.n, len(words)
    fits = {"K": p.q**p.n <= 2**28 and M <= 2**20, "cap": M <= 2**13}.get(p.kind, len(sizes) * M**2 <= 2**36)
    need(fits and p.q <= 256, "the witness is beyond the limits")
    for word in words:
        if len(word) != len(sizes) or any(letter >= size for letter, size in zip(word, sizes)):
            raise Refused(f"{list(word)} is no word of {p.name}")
        if p.kind == "W" and sum(word) != p.w:
            raise Refused(f"the word {list(word)} has weight {sum(word)}")
    code = [bytes(word) for word in words]
    if p.kind == "K":
        need_covering(code, p.q, p.n, p.d, progress)
    elif p.kind == "cap":
        need_no_line(code, progress)
    else:
        need_distances(code, max(sizes), p.kind == "L", lambda i: i < p.d or i in p.avoided, progress)


# ---- Certificates (certificate.md) ----

THREE_WORDS = ["delsarte", "schrijver", "schrijver-square", "schrijver-trace", "laurent", "nplus", "ntilde"]
FOUR_WORDS = ["quadruples", "pairs-of-pairs", "two-fixed"]
# For each kind of problem, the methods of programs.md and those of tableaux.md.
METHODS: dict[str, tuple[list[str], list[str]]] = {
    "A": (THREE_WORDS, FOUR_WORDS),
    "avoid": (THREE_WORDS, FOUR_WORDS),
    "W": (["delsarte", "schrijver"], ["laurent", *FOUR_WORDS]),
    "cap": (["schrijver"], []),
    "K": (["linear", "pairs-lp", "pairs", "triples", "lasserre"], ["quadruples"]),
    "alpha": (["theta", "theta-prime"], []),
    "N": ([], ["delsarte", "laurent", *FOUR_WORDS]),
    "L": ([], ["delsarte", "laurent"]),
}
SHARED = ["method", "inequality", "assume", "solver", "row", "matrix", "vector"]
KEYWORDS = {1: [*SHARED, "problem", "claim", "vertices", "edges"], 2: [*SHARED, "size", "cosets", "subsets"]}
KEYWORDS |= {3: KEYWORDS[2], 4: [*KEYWORDS[2], "suppose"]}
NUMBER = re.compile(r"(-?\d{1,400})(?:p(-?\d{1,400}))?", re.ASCII)


class Step(NamedTuple):
    problem: Problem
    bound: int
    conditions: list[str]


def relation(problem: Problem) -> str:
    return ">=" if problem.kind == "K" else "<="


def need_claim(who: str, problem: Problem, claim: int, proven: int) -> None:
    holds = claim <= proven if problem.kind == "K" else claim >= proven
    need(holds, f"{who} proves only {problem.name} {relation(problem)} {proven}, which is weaker than its claim")


class Body:
    """The lines of a certificate of version 1, or of a program step."""

    def __init__(self, lines: list[str], version: int, keywords: Sequence[str] = ()) -> None:
        self.version = version
        self.lines: dict[str, list[str]] = defaultdict(list)
        self.vectors: list[list[str]] = []  # for each matrix
        self.assumptions: dict[int, tuple[str, str]] = {}  # the keyword and the text, by number
        for line in lines:
            keyword, _, rest = line.partition(" ")
            need(keyword in (keywords or KEYWORDS[version]), f"`{keyword[:100]}` is not a keyword here")
            need(keyword != "edges" or self.lines["vertices"], "edges come before vertices")
            need(keyword != "vector" or self.vectors, "a vector comes before any matrix")
            need(keyword != "solver" or (rest and " " not in rest), "a solver's name is one word")
            self.lines[keyword].append(rest)
            if keyword in ("cosets", "subsets"):
                need(self.lines["size"], f"`{keyword}` comes before `size`")
                self.lines["spread"].append(line)
            if keyword in ("assume", "suppose"):
                self.assumptions[len(self.assumptions) + 1] = keyword, rest
            if keyword == "matrix":
                self.vectors.append([])
            elif keyword == "vector":
                self.vectors[-1].append(rest)
        numbers = self.lines["row"] + self.lines["vector"]
        counted = ("claim", "solver", "row", "matrix", "vector")
        self.words = sum(line.count(" ") + 1 for keyword in counted for line in self.lines[keyword] if line)
        # Every number times 2^scale is an integer.
        self.scale = max((int(e) for line in numbers for e in re.findall(r"p-0*(\d{1,4})", line)), default=0)

    def one(self, keyword: str) -> str:
        need(len(self.lines[keyword]) == 1, f"there must be one `{keyword}` line")
        return self.lines[keyword][0]

    def scaled(self, word: str) -> int:
        match = NUMBER.fullmatch(word)
        if not match or abs(exponent := int(match[2] or 0)) > 2000:
            raise Refused(f"`{word[:100]}` is not a number")
        return int(match[1]) << exponent + self.scale

    def gram(self, lines: list[str], size: int) -> Gram:
        vectors = [[self.scaled(word) for word in line.split()] for line in lines]
        need(len(vectors) <= size, "a matrix has more vectors than labels")
        need(
            all(len(v) == size or (self.version >= 2 and len(v) < size) for v in vectors),
            "a vector has the wrong length",
        )
        columns = list(enumerate(zip(*([0] * (size - len(v)) + v for v in vectors))))
        entries = ((i, j, sum(map(mul, a, b))) for i, a in columns for j, b in columns[i:])
        return ((i, j, y if i == j else 2 * y) for i, j, y in entries if y)


def read_inequality(line: str, p: Problem) -> Inequality:
    derivation, result = parts(rf"(\S{{1,{LONGEST_DERIVATION}}}) gives (\S+)", line, "an inequality with its result")
    need(derivation.count("@") <= 32 and derivation.count("(") <= 64, "a derivation has too many terms")
    lam, right = derive(derivation, p.q, p.n, min(p.d, p.n))
    need(result == f"{','.join(map(str, lam))}>={right}", f"{derivation} does not give {result}")
    return Inequality(lam, right)


def read_assumption(line: str, program: Program) -> Form:
    need(len(line) <= 1_000_000, "an assumption is too long")
    left, side, right = parts(r"(\S+ \S+(?: [-+] \d+ \S+)*) ([<>]=) (\S+)", line, "an assumption")
    words, form = ["+", *left.split()], -integer(right, 200) * ONE
    for operator, coefficient, variable in zip(words[::3], words[1::3], words[2::3]):
        need(program.has(variable), f"the program has no variable {variable}")
        form.add(Form({variable: integer(coefficient, 200)}), 1 if operator == "+" else -1)
    return nonzero(form if side == ">=" else -1 * form)


def read_graph(body: Body) -> tuple[int, set[Ints]]:
    vertices = natural(body.one("vertices"))
    words = [word for line in body.lines["edges"] for word in line.split()]
    edges = {tuple(sorted(map(natural, parts(r"(\d+)-(\d+)", word, "an edge")))) for word in words}
    need(1 <= vertices <= 1000 and all(1 <= u < v <= vertices for u, v in edges), "the graph is not valid")
    return vertices, edges


class Unbuilt(Program):
    """Stands in for the program of a step that cites its own problem, so that its lines are read like any others."""

    objective = ZERO

    def has(self, variable: str) -> bool:
        return True

    def pair(self, i: int) -> Form:
        return ZERO

    def distribution(self) -> dict[int, Form]:
        return {}

    def moments(self) -> tuple[Form, Form]:
        return ZERO, ZERO


def build(p: Problem, body: Body, is_needed: bool) -> Program:
    method, version, (on_schemes, on_sets) = body.one("method"), body.version, METHODS[p.kind]
    need(method in on_schemes or (method in on_sets and version >= 2), f"{method} is no method for {p.name} here")
    count = len(body.lines["inequality"])
    need(1 <= count <= 16 if p.kind == "K" else count == 0, "K has 1 to 16 inequalities, and other problems have none")
    need(version >= 2 or "pair-rank" not in "".join(body.lines["inequality"]), "pair-rank needs version 2")
    inequalities = [read_inequality(line, p) for line in body.lines["inequality"]]
    if not is_needed:
        need(not body.lines["row"] and " " not in "".join(body.lines["matrix"]), "the step can have no multipliers")
        return Unbuilt()
    if p.kind == "alpha":
        return StableSet(method, *read_graph(body))
    need(not body.lines["vertices"], "only alpha has a graph")
    if method in on_sets:
        return OnSets(p, method, inequalities, body.words)
    return Covering(p, method, inequalities) if p.kind == "K" else Packing(p, method)


def upper_value(program: Program, f: Form, rows: dict[str, Form], body: Body, progress: Progress) -> Fraction:
    """V of "Checking", with some further rows. Every coefficient of L is an integer, 4^scale times its value."""
    multipliers = dict(line.partition(" ")[::2] for line in body.lines["row"])
    matrices = [(line.split(), vectors) for line, vectors in zip(body.lines["matrix"], body.vectors)]
    need(all(words for words, _ in matrices), "a matrix has no name")
    # A line with no labels is passed over, unless it has vectors, which are then too many.
    matrices = [(words, vectors) for words, vectors in matrices if words[1:] or vectors]
    need(len(multipliers) == len(body.lines["row"]), "a row is named twice")
    need(len({words[0] for words, _ in matrices}) == len(matrices), "a matrix is named twice")
    for name, word in multipliers.items():
        y = body.scaled(word)
        need(y >= 0, f"the multiplier of {name} is negative")
        program.sum.add(rows[name] if name in rows else program.row(name), y << body.scale)
    for done, ((name, *words), vectors) in enumerate(matrices):
        progress(f"{done} of {len(matrices)} blocks")
        labels = [str(natural(word)) if word.isdigit() else word for word in words]
        need(len(set(labels)) == len(labels) <= 1001, f"{name} repeats a label, or has too many")
        program.add_matrix(name, labels, body.gram(vectors, len(labels)))
    L = program.finish(progress).add(f, 4**body.scale)
    constant = L.pop("1", 0)
    return Fraction(constant + sum(max(e * end for end in program.limits(x)) for x, e in L.items()), 4**body.scale)


def by_program(p: Problem, body: Body, cited: list[Step], progress: Progress) -> Step:
    need(body.words <= (4_000_000 if body.version == 1 else 40_000_000), "there are too many numbers")
    need(len(body.lines["row"]) + len(body.lines["matrix"]) <= 2_000_000, "there are too many multipliers")
    need(len(body.assumptions) <= 1000 and len(body.lines["spread"]) <= 100, "there are too many further rows")
    method, covering, Q = body.one("method"), p.kind == "K", 3 ** (p.n + p.w) if p.kind == "N" else p.q**p.n
    size = natural(body.one("size")) if body.lines["size"] else 0
    need(1 <= size <= Q or not body.lines["size"], "the size is out of range")
    repeats = body.version >= 4 and any(step.problem == p for step in cited)
    need(not repeats or len(cited) == 1, "a step that cites its own problem can cite nothing else")
    need(not (repeats and size), "a step that cites its own problem takes no size")

    supposed = {k: read_supposition(text, p) for k, (word, text) in body.assumptions.items() if word == "suppose"}
    on_distances = any(s.a or s.b for s in supposed.values())
    on_variables = body.lines["assume"] or any(s.variables for s in supposed.values())
    need(not (on_distances and on_variables), "a program mixes its variables with A_i or B_j")
    need(not (on_distances and method == "linear"), "linear takes no A_i or B_j")
    program = build(supposed_problem(p, supposed.values()) if on_distances else p, body, not repeats)
    assumed = {k: read_assumption(text, program) for k, (_, text) in body.assumptions.items() if k not in supposed}
    spheres = [] if repeats else [sphere_rows(p, program, step) for step in cited]
    need(all(any(row in assumed.values() for row in rows) for rows in spheres), "a cited step proves no assumption")
    rows = {f"assumption({k})": row for k, row in assumed.items()} | supposed_rows(supposed, p, program, size)

    is_longer = on_variables and length_and_forbidden(p)[0] > p.n
    remark = " (for the code with a parity check added)" if is_longer else ""
    unproven = [text for k, (_, text) in body.assumptions.items() if all(assumed.get(k) not in s for s in spheres)]
    conditions = [line for line in body.lines["inequality"] if "own(" in line] + [text + remark for text in unproven]
    objective = (-1 if covering else 1) * program.objective
    if not size:
        V = upper_value(program, objective, rows, body, progress)
        # No claim is that weak, and Python may refuse to print such a number.
        need(covering or V < 10**400, "the program proves only a bound of over 400 digits")
        bound = least(lambda m: bool(m**program.root >= -V), Q + 1) if covering else max(0, floor(V))
        return Step(p, cited[0].bound if repeats else bound, conditions)

    linear = method in ["delsarte", "pairs-lp"] and p.kind not in ["N", "L"]
    need(linear or method in ["schrijver", "laurent", "lasserre", *FOUR_WORDS], "this method takes no size")
    need(not linear or body.version >= 3, "a size in a linear program needs version 3")
    rows.update({f"spread({j})": spread_row(line, p, program, size) for j, line in enumerate(body.lines["spread"], 1)})
    target = -size if covering else size
    if linear:
        excess = total((1, p_i) for p_i in program.distribution().values()) - size * program.pair(0)
        if covering:
            rows["size"] = excess
        if on_distances:
            rows["at-most"] = -1 * excess
    else:
        m1, m2 = program.moments()
        objective = (target - size**2) * ONE + 2 * size * m1 - m2
    excluded = upper_value(program, objective, rows, body, progress) < target
    bound = (size + 1 if excluded else 0) if covering else (size - 1 if excluded else Q)
    conditions = [f"{condition} (for every code of {size} words)" for condition in conditions]
    return Step(p, cited[0].bound if repeats else bound, conditions)


def version_1(lines: list[str], progress: Progress) -> Step:
    body = Body(lines, 1)
    problem = read_problem(body.one("problem"))
    claim = integer(parts(rf"{relation(problem)} (\S+)", body.one("claim"), f"a claim on {problem.name}")[0])
    result = by_program(problem, body, [], progress)
    need_claim("the certificate", problem, claim, result.bound)
    return result


def derivation(version: int, lines: list[str], progress: Progress) -> Step:
    starts = [i for i, line in enumerate(lines) if line.startswith("step ")]
    need(starts[:1] == [1] and len(starts) <= 100_000, "a derivation is a claim and then 1 to 100,000 steps")
    claimed = parts(r"claim (\S+) ([<>]=) (\S+)( conditional)?", lines[0], "a claim")
    steps: list[Step] = []
    uncited: set[int] = set()
    for number, (start, end) in enumerate(zip(starts, [*starts[1:], len(lines)]), 1):
        k, name, side, bound, rule, rest = parts(r"step (\S+) (\S+) (\S+) (\S+) (\S+) ?(.*)", lines[start], "a step")
        problem, claim, body = read_problem(name), integer(bound), lines[start + 1 : end]
        need(natural(k) == number, f"step {number} has the number {k}")
        need(problem.kind != "alpha" and side == relation(problem), f"step {k} cannot state {name} {side} {bound}")
        need(rule == "program" or not body, f"step {k} is no program, but has lines")
        numbers = [] if rule == "trust" else [natural(word) for word in rest.split()]
        need(all(1 <= i < number for i in numbers), f"step {k} cites a step that does not come before it")
        cited = [steps[i - 1] for i in numbers]
        if rule == "trust":
            parts(r"[A-Za-z0-9 .,'_-]*", rest, "a source")
            proven, conditions = claim, [f"{problem.name} {side} {claim} ({rest})"]
        elif rule == "program":
            program = Body(body, version)
            _, proven, conditions = by_program(problem, program, cited, progress)
            if number < len(starts):
                conditions = [
                    f"{condition} (in {program.one('method')} for {problem.name})" for condition in conditions
                ]
        else:
            proven, conditions = by_rule(rule, problem, claim, cited), []
        need_claim(f"step {k}", problem, claim, proven)
        uncited.difference_update(numbers)
        uncited.add(number)
        steps.append(Step(problem, claim, conditions))
    need(len(uncited) == 1, f"no step cites step {min(uncited)}")
    last, conditions = steps[-1], [condition for step in steps for condition in step.conditions]
    stated = read_problem(claimed[0]), claimed[1], integer(claimed[2])
    need(stated == (last.problem, relation(last.problem), last.bound), "the claim is not that of the last step")
    need(claimed[3] or not conditions, "the claim has conditions, but does not say `conditional`")
    return Step(last.problem, proven if len(steps) == 1 and rule == "program" else last.bound, conditions)


def witness(lines: list[str], progress: Progress) -> dict[str, Any]:
    """By witness.md. Its result is no Step, since it has the other relation."""
    body = Body(lines, 3, ["problem", "vertices", "edges", "claim", "word"])
    p = read_problem(body.one("problem"))
    side = "<=" if p.kind == "K" else ">="
    claim = integer(parts(rf"{side} (\S+)", body.one("claim"), f"the claim of a witness for {p.name}")[0])
    need(1 <= claim == len(body.lines["word"]), "the claim is not the number of words, or there are none")
    letter = cache(natural)
    words = [tuple(map(letter, line.split())) for line in body.lines["word"]]
    need(len(set(words)) == claim, "a word is listed twice")
    if p.kind == "alpha":
        vertices, edges = read_graph(body)
        need(all(len(word) == 1 and 1 <= word[0] <= vertices for word in words), "a word is not one vertex")
        for edge in edges.intersection(combinations(sorted(word[0] for word in words), 2)):
            raise Refused(f"an edge joins the vertices {edge}")
    else:
        need(not body.lines["vertices"], "only alpha has a graph")
        need_code(p, words, progress)
    proven = {"relation": side, "bound": str(claim), "conditions": [], "method": "witness"}
    return {"problem": p.name, "status": "certified", **proven}


def read_lines(text: str) -> list[str]:
    """The lines that count, with one space between words."""
    lines = []
    for number, line in enumerate(re.split(r"\r\n?|\n", text.lstrip("\ufeff")), 1):
        line = line.strip(" \t")
        if re.match(r"problem[ \t]+alpha\(", line):
            lines.append("problem " + line.removeprefix("problem").lstrip(" \t"))
        elif line and not line.startswith("#"):
            # From here on, Python's wider notions of a digit and a space cannot matter.
            need(line.isascii() and line.replace("\t", " ").isprintable(), f"line {number} is not printable ASCII")
            lines.append(" ".join(line.split()))
    return lines


def check(text: str, progress: Progress = lambda message: None) -> dict[str, Any]:
    """The result for a certificate's text: its `status`, and either what it proves or a `reason`."""
    versions = {f"codebounds certificate {version}": version for version in KEYWORDS}
    try:
        lines = read_lines(text) or [""]
        need(not lines[0].startswith("codebounds interval"), "this is an interval certificate: use `codebounds check`")
        need(lines[0] in versions, "this is not a certificate of version 1 to 4")
        need(lines[-1] == "end", "the last line is not `end`")
        version, body = versions[lines[0]], lines[1:-1]
        if version == 3 and body[:1] == ["witness"]:
            return witness(body[1:], progress)
        problem, bound, conditions = version_1(body, progress) if version == 1 else derivation(version, body, progress)
    except Refused as refusal:
        return {"problem": None, "status": "rejected", "bound": None, "reason": str(refusal)[:5000]}
    except MemoryError:
        return {"problem": None, "status": "failed", "bound": None, "reason": "the program is too large to check"}
    status = "conditional" if conditions else "certified"
    proven = {"relation": relation(problem), "bound": str(bound), "conditions": conditions}
    return {"problem": problem.name, "status": status, **proven}


# ---- The command ----


def read_file(path: Path) -> str:
    with path.open("rb") as file:
        most = 1 << 30
        packed = file.peek(2)[:2] == b"\x1f\x8b"
        if packed:
            most = min(256 << 20, (16 << 20) + 50 * path.stat().st_size)
        source, data = gzip.GzipFile(fileobj=file) if packed else file, bytearray()
        # In pieces, since `read` sets aside all the memory that it is asked for.
        while piece := source.read(1 << 20):
            data += piece
            if len(data) > most:
                raise OSError(f"it is larger than the limit of {most >> 20} MiB")
    return decoded(data)


def decoded(data: bytearray) -> str:
    """By "Files"."""
    even, odd, quarter = data[0:4096:2].count(0), data[1:4096:2].count(0), min(len(data), 4096) // 4
    if data.startswith((b"\xff\xfe", b"\xfe\xff")):
        text = data.decode("utf-16")
    elif min(even, odd) == 0 and max(even, odd) > quarter:
        text = data.decode("utf-16-le" if odd else "utf-16-be")
    else:
        try:
            text = data.decode("utf-8")
        except UnicodeDecodeError:
            text = data.removeprefix(b"\xef\xbb\xbf").decode("latin-1")
    if "\0" in text:
        raise OSError("it holds NUL bytes, so it is damaged or not text")
    return text.rstrip("\x1a")


def reporter(path: Path) -> Progress:
    """Says every five seconds how far a check has come."""
    last = time.monotonic()

    def report(message: str) -> None:
        nonlocal last
        if time.monotonic() - last > 5:
            last = time.monotonic()
            print(f"{path}: {message}", file=sys.stderr)

    return report


def main(arguments: Sequence[str]) -> int:
    if not arguments or arguments[0] in ("-h", "--help"):
        print(__doc__, file=sys.stdout if arguments else sys.stderr)
        return 0 if arguments else 2
    code = 0
    for given in map(Path, arguments):
        for path in sorted(p for p in given.glob("*") if re.search(r".\.cert(\.gz)?$", p.name.lower())) or [given]:
            try:
                text = read_file(path)
            except (OSError, EOFError, MemoryError, UnicodeError, zlib.error) as error:
                known = {
                    IsADirectoryError: "it holds no *.cert or *.cert.gz",
                    MemoryError: "there is too little memory",
                }
                reason = known.get(type(error), error)
                print(f"error: cannot read {path}: {reason}", file=sys.stderr)
                code = 2
                continue
            result = check(text, reporter(path))
            print(json.dumps({**result, "certificate": str(path)}), flush=True)
            code = max(code, 1 if "reason" in result else 0)
    return code


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
