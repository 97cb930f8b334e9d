"""What the set-up form starts from: nothing much, or a stored house."""

from rentsplit.problem.types import DEFAULT_RULE, Setup
from rentsplit.responses.locale import field_text, reader_locale

from ..currencies import local_currency
from .rows import flatten
from .setup import SetupForm

_FIRST_ROWS = 3


def new_house_form(*, rooms: bool) -> SetupForm:
    typed = {
        "kind": "rooms" if rooms else "things",
        "currency": local_currency(reader_locale()),
        "rule": DEFAULT_RULE,
        "avoid_negative": "on",
        "direction": "none",
        "counts": "any",
    }
    blank = {"name": ""}
    typed |= flatten("people", [blank] * _FIRST_ROWS) | flatten("rooms", [blank] * _FIRST_ROWS * rooms)
    return SetupForm(typed | flatten("extras", [blank] * (1 if rooms else _FIRST_ROWS)))


def edit_form(setup: Setup) -> SetupForm:
    def amount(value: int | None) -> str:
        return field_text(value, setup.currency)

    ticked = {
        "with_beds": setup.places > len(setup.rooms),
        "with_couples": setup.heads > len(setup.people) or setup.common_rent > 0,
        "with_extras": bool(setup.extras),
        "with_limits": any(room.min_rent is not None or room.max_rent is not None for room in setup.rooms),
        "avoid_negative": setup.avoid_negative,
        "free_bids": setup.free_bids,
    }
    typed = {name: "on" for name, on in ticked.items() if on} | {
        "kind": "rooms" if setup.rooms else "things",
        "name": setup.name,
        "currency": setup.currency.code,
        "rent": amount(setup.rent if setup.rooms else abs(setup.rent) or None),
        "direction": "pay" if setup.rent > 0 else "receive" if setup.rent < 0 else "none",
        "common_rent": amount(setup.common_rent or None),
        "rule": setup.rule,
        "favourite": "" if setup.favourite is None else setup.people[setup.favourite].name,
        "max_compensation": amount(setup.max_compensation),
        "round_to": amount(setup.round_to),
        "counts": _counts(setup),
        "extras_each.min": str(setup.extras_min or ""),
        "extras_each.max": "" if setup.extras_max is None else str(setup.extras_max),
    }
    rooms = [
        {
            "id": str(room.id),
            "name": room.name,
            "note": room.note,
            "beds": str(room.beds),
            "min_rent": amount(room.min_rent),
            "max_rent": amount(room.max_rent),
        }
        for room in setup.rooms
    ]
    people = [{"id": str(person.id), "name": person.name, "heads": str(person.heads)} for person in setup.people]
    extras = [{"id": str(extra.id), "name": extra.name, "chore": "on" * extra.chore} for extra in setup.extras]
    typed |= flatten("rooms", rooms) | flatten("people", people) | flatten("extras", extras or [{"name": ""}])
    return SetupForm(typed, editing=True)


def _counts(setup: Setup) -> str:
    fewest, odd = divmod(len(setup.extras), len(setup.people))
    counts = (setup.extras_min, setup.extras_max)
    return "any" if counts == (0, None) else "equal" if counts == (fewest, fewest + (odd > 0)) else "between"
