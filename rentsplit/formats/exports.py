"""A split as a file to keep. Like the split itself, it holds no bid."""

import csv
import io
import json
import re
import unicodedata
from collections.abc import Iterable, Mapping
from typing import Any

from django.utils.translation import gettext as _

from rentsplit.splits.split import Split

from .answers import answer

_FORMULA_START = ("=", "+", "-", "@", "\t", "\r")
# Where a list is separated by semicolons, Excel starts a new cell at one, whatever the quotes say.
_FORMULA_AFTER_SEMICOLON = re.compile(r';(?=[ "]*[-=+@])')
_LONGEST_STEM = 40


def csv_file(rows: Iterable[Iterable[object]]) -> bytes:
    """The byte-order mark is what makes Excel read UTF-8."""
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    return text.getvalue().encode("utf-8-sig")


def to_csv(split: Split) -> bytes:
    """A row per person."""
    setup, parts = split.setup, part_columns(split)
    rows = [[_("Person"), _("Room"), *([_("Extras")] if setup.extras else []), *parts, _("Rent"), _("Currency")]]
    for person, share, *amounts in zip(setup.people, split.shares, *parts.values(), strict=True):
        names = [person.name, "" if share.room is None else setup.rooms[share.room].name]
        if setup.extras:
            names.append(" + ".join(setup.extras[extra].name for extra in share.extras))
        rows.append([*map(as_text, names), *map(setup.currency.plain, [*amounts, share.rent]), setup.currency.code])
    return csv_file(rows)


def part_columns(split: Split) -> dict[str, list[int]]:
    """Everyone's parts by their heading, if a rent has more than one."""
    columns = {}
    if split.setup.common_rent:
        columns[_("Common part")] = [share.common_part for share in split.shares]
    if split.has_personal_parts:
        columns[_("Personal part")] = [share.personal_part for share in split.shares]
    return columns and {_("Room part"): [share.room_part for share in split.shares]} | columns


def rents_to_csv(found: Mapping[str, Any]) -> bytes:
    """A row per room, from the answer of solve/open/ or solve/by-size/."""
    rows = [[as_text(row["room"]), row["rent"]] for row in found["rents"]]
    if "common_rent" in found:
        rows.append([_("Common part"), found["common_rent"]])
    return csv_file([[_("Room"), _("Rent"), _("Currency")], *([*row, found["currency"]] for row in rows)])


def to_json(split: Split) -> bytes:
    """The answer of solve/."""
    return (json.dumps(answer(split), ensure_ascii=False, indent=2) + "\n").encode()


def file_name(split: Split, extension: str) -> str:
    """``rentsplit-elm-street.csv``: ASCII letters, digits and hyphens, safe in any header and on any disk."""
    letters = unicodedata.normalize("NFKD", split.setup.name.casefold())
    bare = "".join(char for char in letters if not unicodedata.combining(char))
    stem = "-".join(re.findall("[a-z0-9]+", bare))[:_LONGEST_STEM].strip("-")
    return f"rentsplit-{stem or 'result'}.{extension.lstrip('.')}"


def as_text(name: str) -> str:
    """A leading apostrophe keeps a spreadsheet from running a name as a formula."""
    name = _FORMULA_AFTER_SEMICOLON.sub(";'", name)
    return "'" + name if unicodedata.normalize("NFKC", name).lstrip(' "').startswith(_FORMULA_START) else name
