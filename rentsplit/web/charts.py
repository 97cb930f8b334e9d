"""Geometry for the SVG bar chart. Widths are percentages and heights pixels, so text keeps its size on any screen."""

from collections.abc import Sequence
from dataclasses import dataclass

from rentsplit.money.currency import Currency
from rentsplit.responses.locale import signed
from rentsplit.wording.explanation import Option
from rentsplit.wording.labels import shorten

ROW_HEIGHT = 50
_LABEL_CELLS = 34
_PERCENT_PER_CHARACTER = 3  # of a value's text, on the narrowest phone


@dataclass(frozen=True)
class Bar:
    option: Option
    label: str
    text: str  # the difference, written
    top: int
    left: str
    width: str


@dataclass(frozen=True)
class Chart:
    bars: tuple[Bar, ...]
    zero: str
    height: int


def bar_chart(options: Sequence[Option], currency: Currency) -> Chart:
    """Each option's difference from a common zero, under its name, with the values in a column at the right."""
    amounts = [option.difference for option in options]
    low, high = min(0, *amounts), max(0, *amounts)
    room = max(96 - _PERCENT_PER_CHARACTER * max(len(signed(amount, currency)) for amount in amounts), 25)

    def percent(amount: int) -> float:
        return room * amount / ((high - low) or 1)

    bars = tuple(
        Bar(
            option,
            label=shorten(option.name, _LABEL_CELLS),
            text=signed(option.difference, currency),
            top=row * ROW_HEIGHT,
            left=f"{0.5 + percent(min(option.difference, 0) - low):.2f}%",
            width=f"{percent(abs(option.difference)):.2f}%",
        )
        for row, option in enumerate(options)
    )
    return Chart(bars, f"{0.5 + percent(-low):.2f}%", len(bars) * ROW_HEIGHT)
