"""Which clamps are held at a limit and which are free. That is guessed, and mended as Newton's method goes on."""

import numpy as np

from fluidsym.algebra.arrays import Array
from fluidsym.solver.sparse.system import Batch, Clamp

_EAGER_STEPS = 16  # every clamp is first changed as soon as it seems wrong, which is fast but may go round in circles
_SETTLED_WITHIN = 1e-4


class Clamps:
    """The copies of one shape. `held` is the limit that each is held at, or NaN.

    A clamp with no upper limit is a stop on the flow that is its second variable: free, it holds that flow at zero.
    """

    def __init__(self, batch: Batch, start: Array) -> None:
        clamp = batch.shape.equation
        assert isinstance(clamp, Clamp)
        self.batch, self.low, self.high = batch, clamp.limits.low, clamp.limits.high
        self.own, self.start = batch.ids[0], start
        self.held = start[self.own]
        self._met: set[bytes] = set()

    @property
    def is_stop(self) -> bool:
        return self.high == np.inf

    def confine(self, values: Array) -> None:
        """One that a step took past a limit is held there. A stop is given time, since its first values are rough."""
        values[self.own] = np.where(np.isnan(self.held), values[self.own], self.held)
        if not self.is_stop:
            own = values[self.own]
            values[self.own] = confined = np.clip(own, self.low, self.high)
            self.held = np.where(np.isnan(self.held) & (confined != own), confined, self.held)

    def revise(self, values: Array, step: int, error: float) -> bool:
        """`error` is that of the other equations. Return whether any clamp changed."""
        pushed = values[self.own] + self.batch.formula(values[self.batch.ids])
        wanted = np.where(pushed <= self.low, self.low, np.where(pushed >= self.high, self.high, np.nan))
        wrong = (wanted != self.held) & ~(np.isnan(wanted) & np.isnan(self.held))
        if error > _SETTLED_WITHIN:
            wrong &= np.isnan(wanted) if self.is_stop else step < _EAGER_STEPS
        elif wrong.any():
            if self.held.tobytes() in self._met:
                wrong[np.flatnonzero(wrong)[1:]] = False
            self._met.add(self.held.tobytes())
        self.held = np.where(wrong, wanted, self.held)
        moved = wrong & ~np.isnan(wanted)
        values[self.own[moved]] = wanted[moved]
        if self.is_stop:
            flows = self.batch.ids[1, wrong]
            values[flows] = np.where(moved[wrong], self.start[flows], 1e-14 * self.start[flows])
        return bool(wrong.any())
