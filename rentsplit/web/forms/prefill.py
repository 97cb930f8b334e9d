"""What the set-up form starts from: nothing much, or a stored house."""

from rentsplit.problem.types import Setup
from rentsplit.responses.locale import field_text, reader_locale

from ..currencies import local_currency
from .rows import flatten
from .setup import SetupForm
from .terms import typed_room, typed_terms

_BLANK = [{"name": ""}] * 3


def new_house_form(*, rooms: bool) -> SetupForm:
    lists = flatten("rooms", _BLANK) | flatten("extras", _BLANK[:1]) if rooms else flatten("extras", _BLANK)
    typed = {"kind": "rooms" if rooms else "things", "currency": local_currency(reader_locale())}
    return SetupForm(typed | flatten("people", _BLANK) | lists)


def edit_form(setup: Setup) -> SetupForm:
    typed = typed_terms(setup) | {
        "kind": "rooms" if setup.rooms else "things",
        "name": setup.name,
        "rent": field_text(setup.rent if setup.rooms else abs(setup.rent) or None, setup.currency),
        "direction": "pay" if setup.rent > 0 else "receive" if setup.rent < 0 else "none",
        "with_extras": "on" * bool(setup.extras),
        "free_bids": "on" * setup.free_bids,
    }
    rooms = [typed_room(room, setup.currency) for room in setup.rooms]
    people = [{"id": str(person.id), "name": person.name, "heads": str(person.heads)} for person in setup.people]
    extras = [{"id": str(extra.id), "name": extra.name, "chore": "on" * extra.chore} for extra in setup.extras]
    typed |= flatten("rooms", rooms) | flatten("people", people) | flatten("extras", extras or _BLANK[:1])
    return SetupForm(typed)
