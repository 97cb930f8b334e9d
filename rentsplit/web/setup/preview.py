"""The rents by size, for a form that is still being filled in."""

from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext as _

from rentsplit.money.currency import Currency
from rentsplit.problem.errors import BadInput
from rentsplit.splits.intake import read_setup
from rentsplit.splits.sizing import rents_by_size

from . import sizes
from .form import SetupForm


@dataclass(frozen=True)
class Preview:
    """Either the rents, or what is still needed for them."""

    needed: str = ""
    currency: Currency | None = None
    rents: tuple[tuple[str, int], ...] = ()
    common: int = 0
    with_common: bool = False  # there is one person to a room, and its rent includes their part of `common`


def preview(shown: SetupForm) -> Preview:
    form = SetupForm(shown.typed)  # complaints about a half-filled form must not reach the page
    rooms = form.filled("rooms")
    if not form.on("sizes") or form.rent is None or not rooms or not all(row.text("size") for row in rooms):
        return Preview(_("Type the total rent and each room’s size, and the rents appear here."))
    keys = {row.key: row.key for row in rooms}  # keys stand in for names, which may be missing or the same
    people = [{"name": row.key, **form.person(row, keys)} for row in form.people()]
    beds = [row.count("beds") if form.on("beds") else None for row in rooms]
    plain = {*beds} <= {None, 1} and all(person["heads"] in (None, 1) and not person["room"] for person in people)
    body: dict[str, Any] = {
        **sizes.of_the_home(form, {}),
        **{name: form.plain(name) for name in ("rent", "common_rent", "round_to")},
        "currency": form.text("currency"),
        "prefer_whole": True,
        "rooms": [
            {"name": row.key, "beds": count, **sizes.of_a_room(form, row, {})}
            for row, count in zip(rooms, beds, strict=True)
        ],
        "people": [{"name": key, "room": key} for key in keys] if plain else people or [{"name": "0"}],
    }
    try:
        if form.errors:
            raise BadInput(form.errors)
        setup = read_setup(body)
        found = rents_by_size(setup)
    except BadInput:
        return Preview(_("These rents cannot be worked out yet. Send the form to see what is in the way."))
    amounts = [share.rent for share in found.split.shares] if plain and found.split else found.parts
    rents = tuple(zip((row.label for row in rooms), amounts, strict=True))
    return Preview("", setup.currency, rents, found.common_rent, plain)
