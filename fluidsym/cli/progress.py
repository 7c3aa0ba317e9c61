"""A progress bar for long runs."""

import sys
from collections.abc import Iterator, Sequence
from time import monotonic
from typing import TypeVar

Each = TypeVar("Each")
_PATIENCE = 1.0  # seconds before a progress bar appears
_BAR = 30


def with_progress(items: Sequence[Each]) -> Iterator[Each]:
    """A bar on a terminal, once the run proves long."""
    start, shown = monotonic(), ""
    try:
        for done, item in enumerate(items):
            elapsed = monotonic() - start
            if done and elapsed > _PATIENCE and sys.stderr.isatty():
                filled, left = _BAR * done // len(items), elapsed * (len(items) - done) / done
                bar = f"[{'#' * filled:.<{_BAR}}] {done}/{len(items)}  {left:.0f} s"
                shown = bar.ljust(len(shown))
                print(f"\r{shown}", end="", file=sys.stderr, flush=True)
            yield item
    finally:
        if shown:
            print(f"\r{' ' * len(shown)}\r", end="", file=sys.stderr, flush=True)
