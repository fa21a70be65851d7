"""The names of problems. Each number may be any kind of integer, or a `range`."""

import operator
import os
from collections.abc import Iterable
from typing import SupportsIndex

from . import _native
from ._errors import InputError

Number = SupportsIndex | range
Names = str | Iterable[str]


def _text(number: Number) -> str:
    if not isinstance(number, range):
        return str(operator.index(number))
    if number.step != 1 or not number:
        raise InputError(f"{number} is empty or has gaps; give a list of problems instead")
    return f"{number[0]}..{number[-1]}"


def _name(letter: str, q: Number, *numbers: Number) -> str:
    alphabet = _text(q)
    return f"{letter}{'' if alphabet == '2' and letter != 'L' else alphabet}({','.join(map(_text, numbers))})"


def A(n: Number, d: Number, w: Number | None = None, *, q: Number = 2) -> str:
    """The largest code of length n and distance d over q letters, or of constant weight w."""
    return _name("A", q, n, d) if w is None else _name("A", q, n, d, w)


def K(n: Number, r: Number, *, q: Number = 2) -> str:
    """The smallest code of length n and covering radius r."""
    return _name("K", q, n, r)


def N(n2: Number, n3: Number, d: Number) -> str:
    """The largest code with n2 binary and n3 ternary coordinates."""
    return _name("N", 2, n2, n3, d)


def L(n: Number, d: Number, *, q: Number) -> str:
    """The largest code modulo q with Lee distance d."""
    return _name("L", q, n, d)


def avoid(n: Number, *distances: SupportsIndex, q: Number = 2) -> str:
    """The largest code in which none of these distances occurs."""
    return _name("avoid", q, n, *distances)


def cap(n: Number) -> str:
    """The largest cap in AG(n,3)."""
    return _name("cap", 2, n)


def alpha(graph: str | os.PathLike[str]) -> str:
    """The largest stable set of the graph in this file."""
    return f"alpha({os.fspath(graph)})"


def listed(names: Names | None) -> list[str]:
    return [] if names is None else [names] if isinstance(names, str) else list(names)


def expand(problems: Names) -> list[str]:
    """The single problems that these names and ranges stand for."""
    return _native.expand(listed(problems))
