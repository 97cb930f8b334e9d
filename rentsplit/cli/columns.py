"""Text that is safe in a terminal, in columns that line up."""

import unicodedata
from collections.abc import Sequence

from wcwidth import wcswidth

_DIRECTION_CONTROLS = set("\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069")
_LEFT_TO_RIGHT = "\u200e"


def printable(text: str) -> str:
    """`text` without anything that a terminal would obey. Line breaks stay."""
    return "".join(
        "\ufffd"
        if char in _DIRECTION_CONTROLS or (unicodedata.category(char) in ("Cc", "Cs") and char != "\n")
        else char
        for char in text
    )


def width(text: str) -> int:
    return max(wcswidth(text), 0)


def align(rows: Sequence[Sequence[str] | None], *, words: int) -> list[str]:
    """The first `words` columns go left and the amounts after them right. None is a rule."""
    cells = [row and [_kept_in_place(printable(cell)) for cell in row] for row in rows]
    widths = [max(map(width, column)) for column in zip(*filter(None, cells), strict=True)]
    lines = []
    for row in cells:
        padded = [
            cell + " " * (room - width(cell)) if index < words else " " * (room - width(cell)) + cell
            for index, (cell, room) in enumerate(zip(row or ["-" * room for room in widths], widths, strict=True))
        ]
        lines.append("  ".join(padded).rstrip())
    return lines


def _kept_in_place(cell: str) -> str:
    """Without a mark after it, a Hebrew or Arabic name pulls the columns that follow it to its left."""
    return cell + _LEFT_TO_RIGHT if any(unicodedata.bidirectional(char) in ("R", "AL") for char in cell) else cell
