"""What `distribution` returns."""

from collections.abc import Iterable, Iterator, Mapping
from fractions import Fraction
from typing import NamedTuple

from . import _native
from ._results import Result

_Ends = tuple[int, Fraction, Fraction, _native.Outcome | None, _native.Outcome | None]


class Range(NamedTuple):
    """`lower <= A_i <= upper`."""

    lower: Fraction
    upper: Fraction


class Distribution(Mapping[int, Range]):
    """The proven range for each distance. If there is no such code it is empty, and `refutation` is the proof.

    `proofs` has the two results behind each range, with `None` for an end that holds by definition. `unproven` is a
    distribution that the solver found, which need not be that of a code. `settled` is false if the time ran out.
    """

    def __init__(
        self,
        ranges: Iterable[_Ends],
        refutation: _native.Outcome | None,
        unproven: Iterable[tuple[int, float]],
        settled: bool,
    ) -> None:
        self.ranges: dict[int, Range] = {}
        self.proofs: dict[int, tuple[Result | None, Result | None]] = {}
        for distance, lower, upper, below, above in ranges:
            self.ranges[distance] = Range(lower, upper)
            self.proofs[distance] = (_result(below), _result(above))
        self.refutation, self.unproven, self.settled = _result(refutation), dict(unproven), settled

    def __getitem__(self, distance: int) -> Range:
        return self.ranges[distance]

    def __iter__(self) -> Iterator[int]:
        return iter(self.ranges)

    def __len__(self) -> int:
        return len(self.ranges)

    def __repr__(self) -> str:
        """The distances that may occur."""
        lines = [
            f"A_{i} = {lower}" if lower == upper else f"{lower} <= A_{i} <= {upper}"
            for i, (lower, upper) in self.ranges.items()
            if upper > 0
        ]
        return "\n".join(lines) or f"no such code: {self.refutation}"


def _result(outcome: _native.Outcome | None) -> Result | None:
    return None if outcome is None else Result(outcome).proven()
