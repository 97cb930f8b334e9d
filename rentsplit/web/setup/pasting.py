"""A pasted list of names or rooms becomes rows of the set-up form."""

import re

from rentsplit.problem import limits

from ..forms.rows import add_row
from .form import SetupForm
from .sizes import UNIT, unit_in

_BULLET = re.compile(r"^(?:[-*•–]|[0-9]{1,3}[.)])\s+")
_WITH_SIZE = re.compile(rf"(.*?\w.*?)(?:\t+([0-9][0-9.,]*)|[\s,;:(–-]+([0-9][0-9.,]*) ?({UNIT})\)?)", re.IGNORECASE)
_LONGEST = 4 * limits.NAME_LENGTH


def take_lists(form: SetupForm) -> bool:
    """Move what is in the paste boxes to the empty rows, and to new ones. False if nothing was pasted."""
    pasted = {side: form.typed.pop(f"paste.{side}", "") for side in ("rooms", "people", "extras")}
    for side, text in pasted.items():
        empty = [row.key for row in form.rows(side) if not any(map(row.text, ("name", "id", "size", "vacant")))]
        for item in _items(text):
            key = empty.pop(0) if empty else add_row(form, side)
            form.focus = f"{side}.{key}.name"
            form.typed[form.focus] = item
            if side == "rooms":
                _take_size(form, key, item)
    return any(text.strip() for text in pasted.values())


def _items(text: str) -> list[str]:
    """One to a line, or all on one line with commas between."""
    lines = text.strip().splitlines()
    parts = re.split(r"(?<![0-9]),|,(?![0-9])|[;\t，、،]", lines[0]) if len(lines) == 1 else lines
    # One more than a house holds, so that the form refuses the list and does not cut it in silence.
    return [item for part in parts if (item := _BULLET.sub("", part.strip()))][: limits.HOUSE_PLACES + 1]


def _take_size(form: SetupForm, key: str, item: str) -> None:
    """As in ``Attic 12 m²``, or with the size in a spreadsheet's next cell."""
    if len(item) <= _LONGEST and (found := _WITH_SIZE.fullmatch(item.replace("²", "2") if "²" in item[-2:] else item)):
        form.typed |= {f"rooms.{key}.name": found[1], f"rooms.{key}.size": found[2] or found[3], "with_sizes": "on"}
        if found[4]:  # the size keeps its unit, since the next may have another
            form.typed[f"rooms.{key}.size"] += " " + found[4].replace("2", "²")
            form.typed["size_unit"] = unit_in(found[4])
