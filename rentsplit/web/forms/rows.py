"""Lists of rows in a form, named ``rooms.0.name``, that grow and shrink with or without JavaScript."""

import re
from collections.abc import Collection, Iterable, Mapping

Row = dict[str, str]
_ROW_FIELD = re.compile(r"([a-z]+)\.([0-9]{1,5})\.([a-z_]+)")


def take_rows(typed: dict[str, str], name: str, keys: Collection[str]) -> list[Row]:
    """Remove a list's fields from `typed`, and give its rows in order. Their numbers may have gaps."""
    rows: dict[int, Row] = {}
    for field in list(typed):
        match = _ROW_FIELD.fullmatch(field)
        if match and match[1] == name and match[3] in keys:
            rows.setdefault(int(match[2]), {})[match[3]] = typed.pop(field)
    return [rows[number] for number in sorted(rows)]


def flatten(name: str, rows: Iterable[Mapping[str, str]]) -> dict[str, str]:
    return {f"{name}.{number}.{key}": text for number, row in enumerate(rows) for key, text in row.items()}


def is_blank(row: Row) -> bool:
    """Whether nothing was typed. Counts start at 1."""
    return not any(text.strip() for key, text in row.items() if (key, text) not in (("beds", "1"), ("heads", "1")))
