"""Shows what a long call is doing, on one line of standard error."""

import operator
import sys
import time
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import SupportsIndex

from . import _native
from ._errors import CodeboundsWarning

Progress = bool | Callable[[str], object] | None

QUIET_SECONDS = 1.0
REDRAW_SECONDS = 0.2
WIDTH = 79


class Line:
    """Redraws itself, and stays away from a call that ends at once."""

    def __init__(self) -> None:
        self.due = time.monotonic() + QUIET_SECONDS
        self.is_shown = False

    def __call__(self, text: str) -> None:
        if time.monotonic() >= self.due:
            self.due, self.is_shown = time.monotonic() + REDRAW_SECONDS, True
            print(f"\r{text[:WIDTH]:{WIDTH}}", end="", file=sys.stderr, flush=True)

    def clear(self) -> None:
        if self.is_shown:
            print(f"\r{'':{WIDTH}}\r", end="", file=sys.stderr, flush=True)
        self.is_shown = False


def is_watched() -> bool:
    return "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())


@contextmanager
def session(jobs: SupportsIndex | None = None, progress: Progress = None) -> Iterator[_native.Session]:
    line, batch, cautions = Line(), "", []
    show = progress if callable(progress) else line if (is_watched() if progress is None else progress) else None

    def hear(kind: str, text: str) -> None:
        nonlocal batch
        if kind == "warning":
            cautions.append(text)
        elif kind == "note" and show is line:
            line.clear()
            print(f"note: {text}", file=sys.stderr)
        elif kind == "batch":
            batch = f"[{text}] "
        elif show is not None:
            show(batch + text)

    try:
        yield _native.Session(None if jobs is None else operator.index(jobs), hear)
    finally:
        line.clear()
    for text in cautions:
        # Past this function, contextlib and the command, to the caller's line.
        warnings.warn(text, CodeboundsWarning, stacklevel=4)
