"""Lays the options over a solve/ body. An option has the name of the schema's field, and wins over the file."""

from argparse import Namespace
from collections.abc import Callable
from decimal import Decimal
from typing import Any

from django.utils.translation import gettext as _

from rentsplit.money.errors import quote
from rentsplit.problem.errors import BadInput
from rentsplit.problem.fields import Amount, Count
from rentsplit.problem.names import name_key
from rentsplit.problem.schema import BidderInput, BidInput, ProblemInput, RoomInput

Body = dict[str, Any]
SETTINGS = {name: field for name, field in ProblemInput._declared_fields.items() if name not in ("rent", "currency")}


def apply(options: Namespace, body: Body, amount: Callable[[str, str], str]) -> None:
    """`amount` makes a plain decimal of what was typed for an option."""
    given = {key: value for key, value in vars(options).items() if value is not None}
    for key, field in SETTINGS.items():
        if key in given:
            body[key] = _value(field, option_for(key), given[key], amount)
    for key in ("min", "max"):
        if f"extras_{key}" in given and isinstance(counts := body.get("extras_each") or {}, dict):
            body["extras_each"] = {**counts, key: given[f"extras_{key}"]}
    for rows, shape in (("rooms", RoomInput), ("people", BidderInput)):
        for key, field in shape._declared_fields.items():
            option = "keep" if key == "rent" else key
            # A value for one wins over a value for all, in either order.
            for typed in sorted(given.get(option, ()), key=lambda text: "=" in text):
                name, equals, text = typed.rpartition("=")
                for row in _named(option_for(option), body.get(rows), name if equals else None):
                    if key == "cannot_take":
                        row[key] = [*_listed(row.get(key)), text]
                    elif key != "strain" or equals or row.get("budget") is not None:
                        row[key] = _value(field, option_for(option), text, amount)
    if options.open is not None:
        _leave_open(body, options.open)
    if options.cannot_take or options.keep:
        _drop_closed_bids(body)


def _value(field: object, option: str, typed: Any, amount: Callable[[str, str], str]) -> object:
    if isinstance(field, Amount):
        return amount(option, typed)
    return Decimal(typed) if isinstance(field, Count) and typed.isdecimal() else typed


def _leave_open(body: Body, name: str) -> None:
    """Take this person's bids away, or add them without any."""
    rows = [row for row in _rows(body.get("people")) if name_key(row["name"]) == name_key(name)]
    for row in rows:
        _drop_bids(row)
    if not rows:
        body["people"] = [*_listed(body.get("people")), {"name": name}]


def _drop_closed_bids(body: Body) -> None:
    """A table has a bid in every cell, and the options have closed some of them."""
    people, rooms = _rows(body.get("people")), [name_key(room["name"]) for room in _rows(body.get("rooms"))]
    kept = [row.get("room") for row in people if row.get("rent") is not None]
    for row in people:
        if row.get("rent") is not None:
            _drop_bids(row)
        closed = {name_key(name) for name in [*kept, *_listed(row.get("cannot_take"))] if isinstance(name, str)}
        for key in ("bids", "whole_room_bids"):
            if len(bids := _listed(row.get(key))) == len(rooms):
                row[key] = [None if room in closed else bid for room, bid in zip(rooms, bids, strict=True)]


def _drop_bids(row: Body) -> None:
    row.update(dict.fromkeys(BidInput._declared_fields))


def _listed(value: object) -> list[Any]:
    return value if isinstance(value, list) else []


def _rows(value: object) -> list[Body]:
    """Those that have a name. The schema reports the others."""
    return [row for row in _listed(value) if isinstance(row, dict) and isinstance(row.get("name"), str)]


def option_for(key: str) -> str:
    return "--" + key.replace("_", "-")


def _named(option: str, rows: object, name: str | None) -> list[Body]:
    """The row called `name`, or all rows."""
    named = _rows(rows)
    found = [row for row in named if name is None or name_key(row["name"]) == name_key(name)]
    if not named:
        raise BadInput.at(option, _("The file has nothing that this could apply to. Leave it out."))
    if not found:
        names = ", ".join(quote(row["name"], 80) for row in named[:12]) + (", …" if len(named) > 12 else "")
        message = _("There is no “%(name)s” in the file. Use one of: %(names)s.")
        raise BadInput.at(option, message % {"name": quote(name), "names": names})
    return found
