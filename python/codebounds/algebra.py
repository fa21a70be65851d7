"""Block diagonalisations, in integers. An invariant matrix is positive semidefinite exactly when its blocks are."""

from collections.abc import Sequence
from typing import NamedTuple, SupportsIndex

from . import _native
from ._progress import session

__all__ = ["Block", "Orbit", "TableauBlock", "Terwilliger", "Triple", "WordSpace"]

Triple = tuple[int, int, int, int]
"""The type (i, j, t, p) of two words, seen from the base word."""

Orbit = tuple[int, ...]
"""How many columns of each kind a list of words has."""


class Block:
    """One block of a Terwilliger algebra."""

    def __init__(self, native: _native.Terwilliger, number: int, shape: "_native.Shape") -> None:
        self._native, self._number = native, number
        self.indices: tuple[int, int] = shape[0]
        self.multiplicity: int = shape[1]
        self.rows: list[int] = [row for row, _ in shape[2]]
        # Dividing entry (i, j) by sqrt(norms[i] norms[j]) gives the full matrix's eigenvalues.
        self.norms: dict[int, int] = dict(shape[2])

    def entry(self, i: SupportsIndex, j: SupportsIndex) -> dict[Triple, int]:
        """The entry, as a combination of the coefficients of the basis matrices."""
        return dict(self._native.entry(self._number, i, j))

    def __repr__(self) -> str:
        return f"Block(indices={self.indices}, rows={self.rows}, multiplicity={self.multiplicity})"


class Terwilliger:
    """The matrices on a scheme's words that are invariant under the symmetries fixing one word."""

    def __init__(self, native: _native.Terwilliger) -> None:
        self._native = native

    @classmethod
    def hamming(cls, q: SupportsIndex, n: SupportsIndex) -> "Terwilliger":
        return cls(_native.Terwilliger.hamming(q, n))

    @classmethod
    def johnson(cls, n: SupportsIndex, w: SupportsIndex) -> "Terwilliger":
        return cls(_native.Terwilliger.johnson(n, w))

    def triples(self) -> dict[Triple, int]:
        """The basis matrices, each with its number of ones."""
        return dict(self._native.triples())

    def blocks(self) -> list[Block]:
        return [Block(self._native, number, shape) for number, shape in enumerate(self._native.shapes())]


class TableauBlock(NamedTuple):
    """`lower[r][c]`, for c <= r, is a combination of the matrix's entries at these orbits."""

    name: str
    rows: list[str]
    lower: list[list[dict[Orbit, int]]]


class WordSpace:
    """Lists of three or four words, up to the symmetries of their space."""

    def __init__(self, native: _native.WordSpace) -> None:
        self._native = native

    @classmethod
    def hamming(cls, q: SupportsIndex, n: SupportsIndex, words: SupportsIndex) -> "WordSpace":
        return cls(_native.WordSpace("hamming", q, n, words))

    @classmethod
    def constant_weight(cls, n: SupportsIndex, w: SupportsIndex, words: SupportsIndex) -> "WordSpace":
        return cls(_native.WordSpace("constant-weight", n, w, words))

    @classmethod
    def mixed(cls, n2: SupportsIndex, n3: SupportsIndex, words: SupportsIndex) -> "WordSpace":
        return cls(_native.WordSpace("mixed", n2, n3, words))

    @classmethod
    def lee(cls, q: SupportsIndex, n: SupportsIndex) -> "WordSpace":
        return cls(_native.WordSpace("lee", q, n, 3))

    def kinds(self) -> list[tuple[int, list[int]]]:
        """For each place of an orbit: the place of its alphabet in the product, and its least column."""
        return self._native.kinds()

    def orbits(self) -> list[Orbit]:
        with session() as run:
            return [tuple(orbit) for orbit in self._native.orbits(run)]

    def single(self) -> Orbit:
        """The list in which all words are the same."""
        return tuple(self._native.single())

    def size(self, orbit: Orbit) -> int:
        return self._native.size(orbit)

    def distance(self, orbit: Orbit, i: SupportsIndex, j: SupportsIndex) -> int:
        return self._native.distance(orbit, i, j)

    def select(self, orbit: Orbit, places: Sequence[SupportsIndex]) -> Orbit:
        """The list of the words at these places."""
        return tuple(self._native.select(orbit, places))

    def blocks(self, base: Orbit | None = None) -> list[TableauBlock]:
        """Of a matrix on words, around the words of `base` before its last two; with no base, of one on pairs."""
        with session() as run:
            blocks = self._native.blocks(run, base)
        return [
            TableauBlock(name, rows, [[{tuple(orbit): c for orbit, c in entry} for entry in row] for row in lower])
            for name, rows, lower in blocks
            if rows
        ]
