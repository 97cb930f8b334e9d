"""The drawn house as a file. SVG cannot wrap or arrange, so every place is worked out here."""

from collections.abc import Iterator
from dataclasses import dataclass

from django.template.loader import render_to_string
from django.utils.translation import get_language_bidi

from rentsplit.houses.models import House
from rentsplit.splits.split import Split
from rentsplit.wording.labels import shorten

from .drawing import Bed, Floor, floors_of

# The people's colours of site.css.
PALETTE = (
    "#ffd9a0", "#a8e3d7", "#d9ccf5", "#ffc2cd", "#b3d9ff", "#d4eb9a", "#ffab8a",
    "#f7ec8b", "#e9a8e6", "#7fd0e0", "#8fd49b", "#a9b1f7", "#d8bfa0", "#c5cfd6",
)  # fmt: skip
_LEFT, _TOP, _WIDTH, _HEIGHT, _WALL = 60, 230, 600, 150, 10
_ACROSS = 3


@dataclass(frozen=True)
class Box:
    bed: Bed
    x: int
    y: int
    width: int
    height: int = _HEIGHT

    @property
    def fill(self) -> str:
        return "#faf8f4" if self.bed.colour is None else PALETTE[self.bed.colour]

    def fitted(self, text: str, size: int) -> str:
        return shorten(text, int((self.width - 16) / (size * 0.56)))


def picture(split: Split, house: House) -> bytes:
    boxes = list(_boxes(floors_of(split, house)))
    context = {"split": split, "boxes": boxes, "ground": boxes[-1].y + _HEIGHT + _WALL, "shorten": shorten}
    return render_to_string("house/picture.html", context).encode()


def _boxes(floors: list[Floor]) -> Iterator[Box]:
    beds = [[bed for room in floor for bed in room] for floor in floors]
    rows = [floor[start : start + _ACROSS] for floor in beds for start in range(0, len(floor), _ACROSS)]
    for level, row in enumerate(rows):
        step = (_WIDTH + _WALL) / len(row)
        for at, bed in enumerate(row[::-1] if get_language_bidi() else row):
            yield Box(bed, round(_LEFT + at * step), _TOP + level * (_HEIGHT + _WALL), round(step - _WALL))
