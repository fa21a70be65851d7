"""The blocks, against matrices that are written out in full."""

from itertools import product

import numpy
import pytest
from codebounds import InputError
from codebounds.algebra import Terwilliger, WordSpace


def distance(u, v):
    return sum(a != b for a, b in zip(u, v, strict=True))


def entry(i, j, third):
    """Any symmetric function of the distances among three words."""
    return (i * j + 3 * third) % 5 - 2


def spectrum(q, n):
    words = list(product(range(q), repeat=n))
    base = words[0]
    return numpy.linalg.eigvalsh(
        [[entry(distance(base, u), distance(base, v), distance(u, v)) for v in words] for u in words]
    )


def test_the_blocks_have_the_full_matrixs_eigenvalues():
    found = []
    for block in Terwilliger.hamming(3, 3).blocks():

        def value(r, c, block=block):
            total = sum(factor * entry(i, j, i + j - t - p) for (i, j, t, p), factor in block.entry(r, c).items())
            return total / (block.norms[r] * block.norms[c]) ** 0.5

        found += (
            list(numpy.linalg.eigvalsh([[value(r, c) for c in block.rows] for r in block.rows])) * block.multiplicity
        )
    assert numpy.allclose(sorted(found), spectrum(3, 3))


def test_the_first_block_of_tableaux_sums_the_full_matrix():
    space = WordSpace.hamming(3, 3, 3)
    assert sum(map(space.size, space.orbits())) == 27**3
    words = list(product(range(3), repeat=3))
    first = space.blocks(space.single())[0]
    # The entry at an orbit is the distance of its last two words.
    sums = [
        [sum(c * space.distance(orbit, 1, 2) for orbit, c in terms.items()) for terms in row] for row in first.lower
    ]
    assert sum(2 * sum(row) - row[-1] for row in sums) == sum(distance(u, v) for u in words for v in words)


def test_what_is_no_orbit_is_refused():
    space = WordSpace.mixed(2, 1, 4)
    for call in [
        lambda: space.size((9, 9)),
        lambda: space.distance(space.single(), 0, 4),
        lambda: space.select(space.single(), []),
    ]:
        with pytest.raises(InputError):
            call()
