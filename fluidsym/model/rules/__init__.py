"""How the laws apply to each kind of thing. Importing this registers every rule."""

from fluidsym.model.rules import (
    cavitation,
    curves,
    fluid,
    friction,
    impellers,
    losses,
    machines,
    pipes,
    points,
    sections,
    statics,
    still,
    transients,
    walls,
)

__all__ = [
    "cavitation",
    "curves",
    "fluid",
    "friction",
    "impellers",
    "losses",
    "machines",
    "pipes",
    "points",
    "sections",
    "statics",
    "still",
    "transients",
    "walls",
]
