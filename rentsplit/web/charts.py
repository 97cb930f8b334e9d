"""Geometry for the SVG bar chart. Widths are percentages and heights pixels, so text keeps its size on any screen."""

from collections.abc import Sequence
from dataclasses import dataclass

from rentsplit.wording.labels import shorten

ROW_HEIGHT = 50
_LABEL_CELLS = 34
_PERCENT_PER_CHARACTER = 3  # of a value's text, on the narrowest phone


@dataclass(frozen=True)
class Bar:
    label: str
    amount: int
    text: str  # the amount, written
    marked: bool = False


@dataclass(frozen=True)
class DrawnBar:
    bar: Bar
    label: str
    top: int
    left: str
    width: str


@dataclass(frozen=True)
class Chart:
    bars: tuple[DrawnBar, ...]
    zero: str
    height: int


def bar_chart(bars: Sequence[Bar]) -> Chart:
    """Bars from a common zero, each under its label, with the values in a column at the right."""
    low, high = min(0, *(bar.amount for bar in bars)), max(0, *(bar.amount for bar in bars))
    room = max(96 - _PERCENT_PER_CHARACTER * max(len(bar.text) for bar in bars), 25)

    def percent(amount: int) -> float:
        return room * amount / ((high - low) or 1)

    drawn = tuple(
        DrawnBar(
            bar,
            label=shorten(bar.label, _LABEL_CELLS),
            top=row * ROW_HEIGHT,
            left=f"{0.5 + percent(min(bar.amount, 0) - low):.2f}%",
            width=f"{percent(abs(bar.amount)):.2f}%",
        )
        for row, bar in enumerate(bars)
    )
    return Chart(drawn, f"{0.5 + percent(-low):.2f}%", len(bars) * ROW_HEIGHT)
