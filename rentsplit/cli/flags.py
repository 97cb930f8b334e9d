"""Lays the options over a solve/ body. An option has the name of the schema's field, and wins over the file."""

from argparse import Namespace
from collections.abc import Callable
from typing import Any

from django.utils.translation import gettext as _

from rentsplit.money.errors import quote
from rentsplit.problem.errors import BadInput
from rentsplit.problem.fields import Amount
from rentsplit.problem.names import name_key
from rentsplit.problem.schema import BidderInput, ProblemInput, RoomInput

Body = dict[str, Any]
SETTINGS = {name: field for name, field in ProblemInput._declared_fields.items() if name not in ("rent", "currency")}


def apply(options: Namespace, body: Body, amount: Callable[[str, str], str]) -> None:
    """`amount` makes a plain decimal of what was typed for an option."""
    given = {key: value for key, value in vars(options).items() if value is not None}
    for key, field in SETTINGS.items():
        if key in given:
            body[key] = amount(option_for(key), given[key]) if isinstance(field, Amount) else given[key]
    for key in ("min", "max"):
        if f"extras_{key}" in given and isinstance(counts := body.get("extras_each") or {}, dict):
            body["extras_each"] = {**counts, key: given[f"extras_{key}"]}
    for rows, shape in (("rooms", RoomInput), ("people", BidderInput)):
        for key, field in shape._declared_fields.items():
            # A value for one wins over a value for all, in either order.
            for typed in sorted(given[key], key=lambda text: "=" in text) if isinstance(given.get(key), list) else ():
                name, equals, text = typed.rpartition("=")
                for row in _named(option_for(key), body.get(rows), name if equals else None):
                    row[key] = amount(option_for(key), text) if isinstance(field, Amount) else text


def option_for(key: str) -> str:
    return "--" + key.replace("_", "-")


def _named(option: str, rows: object, name: str | None) -> list[Body]:
    """The row called `name`, or all rows."""
    listed = rows if isinstance(rows, list) else []
    named = [row for row in listed if isinstance(row, dict) and isinstance(row.get("name"), str)]
    found = [row for row in named if name is None or name_key(row["name"]) == name_key(name)]
    if not named:
        raise BadInput.at(option, _("The file has nothing that this limit could apply to. Leave it out."))
    if not found:
        names = ", ".join(quote(row["name"], 80) for row in named[:12]) + (", …" if len(named) > 12 else "")
        message = _("There is no “%(name)s” in the file. Use one of: %(names)s.")
        raise BadInput.at(option, message % {"name": quote(name), "names": names})
    return found
