"""The look of every figure. Lines differ by their dashes and liquids by their shade, so colour is never needed."""

from dataclasses import dataclass

BLACK, WHITE, GREY, BLUE, RED, GREEN = "#16191d", "#ffffff", "#7c838c", "#1f4f8f", "#a3261d", "#23683a"
WATER, GAS, METAL = "#dbe9f6", "#f1f3f5", "#c9ccd1"
LIQUIDS = ("#f7efd4", WATER, "#b3c6d9", "#8d949d")  # from the lightest to the heaviest
TEXT_SIZE = 10.0  # points, like every length on a figure


@dataclass(frozen=True)
class Pen:
    width: float = 1.0
    colour: str = BLACK
    dashes: tuple[float, ...] = ()


OUTLINE = Pen()
FINE = Pen(0.5)
GUIDE = Pen(0.6, GREY, (2.5, 2))
GRID = Pen(0.4, "#d9dce0")
FAINT = Pen(0.6, GREY)
WALL = Pen(1.3)
FLOW = Pen(1.1, BLUE)
FORCE = Pen(1.5)
# For the curves of one chart, in this order.
CURVES = (
    Pen(1.8, BLUE),
    Pen(1.6, RED, (7, 3)),
    Pen(1.3, GREEN, (8, 2.5, 1.5, 2.5)),
    Pen(1.4, BLACK, (1.4, 2.2)),
    Pen(1.1, GREY, (4, 2.5)),
    Pen(0.8, BLACK),
)
