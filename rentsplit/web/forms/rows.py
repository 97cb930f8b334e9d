"""Lists of rows in a form, which grow and shrink with or without JavaScript.

A row's fields are named like ``rooms.4.name``. The number orders the rows, and stays while others come and go.
"""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from .fields import Field, Form

IN_A_ROW = re.compile(r"(rooms|people|extras|flats)\.([0-9]+)\.([a-z_]+)(?:\.([0-9]+))?.*")  # a path into a body
_FIRST_FIELD = re.compile(r"([a-z]+)\.([0-9]{1,5})\.name")
_ORDER = re.compile(r"(add|remove)-([a-z]+)(?:-([a-z0-9]+))?")


@dataclass(frozen=True)
class Row:
    """``row["name"]`` is one of its fields."""

    form: Form
    side: str  # the name of its list
    key: str
    default: str = ""  # what it is called while its name is empty

    def __getitem__(self, part: str) -> Field:
        return self.form.field(f"{self.side}.{self.key}.{part}")

    def text(self, part: str) -> str:
        return self.form.text(f"{self.side}.{self.key}.{part}")

    def count(self, part: str) -> int | str | None:
        return self.form.count(f"{self.side}.{self.key}.{part}")

    @property
    def label(self) -> str:
        return self.text("name") or self.default

    @property
    def choice(self) -> tuple[str, str]:
        """As an option of a ``<select>``."""
        return self.key, self.label


def keys_of(form: Form, side: str) -> list[str]:
    found = (_FIRST_FIELD.fullmatch(name) for name in form.typed if name.startswith(side))
    return sorted((match[2] for match in found if match and match[1] == side), key=int)


def add_row(form: Form, side: str) -> str:
    """Gives its key."""
    key = str(max(map(int, keys_of(form, side)), default=-1) + 1)
    form.typed[f"{side}.{key}.name"] = ""
    return key


def resize(form: Form) -> bool:
    """Carry out a button such as ``add-rooms``, ``add-c-chore`` or ``remove-rooms-2``, if one was pressed."""
    if (order := _ORDER.fullmatch(form.text("do"))) is None:
        return False
    verb, side, detail = order.groups("")
    if verb == "remove":
        form.typed = {name: text for name, text in form.typed.items() if not name.startswith(f"{side}.{detail}.")}
        form.focus = next((f"{side}.{key}.name" for key in reversed(keys_of(form, side))), "")
    else:
        key = add_row(form, side)
        form.focus = f"{side}.{key}.name"
        form.typed[f"{side}.{key}.kind"] = detail
    return True


def flatten(side: str, rows: Iterable[Mapping[str, str]]) -> dict[str, str]:
    return {f"{side}.{key}.{part}": text for key, row in enumerate(rows) for part, text in row.items()}
