"""What the set-up form starts from: nothing much, or a stored house."""

from rentsplit.problem.types import Person, Setup
from rentsplit.responses.locale import field_text

from ..currencies import local_currency
from ..forms.options import typed_options, typed_room
from ..forms.rows import flatten
from . import personal, sizes
from .form import SetupForm

_BLANK = [{"name": ""}] * 3


def new_house_form(*, rooms: bool) -> SetupForm:
    lists = flatten("rooms", _BLANK) | flatten("extras", _BLANK[:1]) if rooms else flatten("extras", _BLANK)
    typed = {"currency": local_currency(), "size_unit": sizes.local_unit()}
    return SetupForm(typed | {"kind": "rooms" if rooms else "things"} | flatten("people", _BLANK) | lists)


def edit_form(setup: Setup) -> SetupForm:
    features = {
        "with_notes": any(room.note for room in setup.rooms),
        "with_extras": bool(setup.extras),
        "with_ruled": any(person.cannot_take for person in setup.people),
        "with_kept": setup.has_keepers,
        "with_rooms": any(person.room is not None and not person.keeps for person in setup.people),
        "with_vacant": any(person.vacant for person in setup.people),
        "free_bids": setup.free_bids,
    }
    typed = typed_options(setup) | sizes.typed_home(setup) | {name: "on" * ticked for name, ticked in features.items()}
    typed |= {
        "kind": "rooms" if setup.rooms else "things",
        "name": setup.name,
        "rent": field_text(setup.rent if setup.rooms else abs(setup.rent) or None, setup.currency),
        "direction": "pay" if setup.rent > 0 else "receive" if setup.rent < 0 else "none",
        "stored_period": setup.period,
        "bid_by": setup.bid_by.isoformat() if setup.bid_by else "",
    }
    if setup.rooms:
        del typed["direction"]
    rooms = [typed_room(room, setup.currency) | sizes.typed_size(setup, room) for room in setup.rooms]
    people = [_typed_person(setup, person) for person in setup.people]
    extras = [{"id": str(extra.id), "name": extra.name, "chore": "on" * extra.chore} for extra in setup.extras]
    typed |= flatten("rooms", rooms) | flatten("people", people) | flatten("extras", extras or _BLANK[:1])
    return SetupForm(typed | personal.typed_parts(setup))


def _typed_person(setup: Setup, person: Person) -> dict[str, str]:
    """A room's key in a fresh form is its index."""
    return {
        "id": str(person.id),
        "name": person.name,
        "heads": str(person.heads) if person.heads > 1 else "",
        "room": "" if person.room is None else str(person.room),
        "rent": field_text(person.rent, setup.currency),
        "vacant": "on" * person.vacant,
        **{f"no.{room}": "on" for room in person.cannot_take},
    }
