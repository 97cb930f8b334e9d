"""The one validation of set-ups and bids. Pages, API and command line all hand it data shaped like a solve/ body."""

from collections.abc import Mapping, Sequence
from typing import Any

from django.utils.translation import gettext as _

from allocation_engine import RULES
from rentsplit.money.currency import Currency, read_plain

from . import limits
from .errors import BadInput
from .fields import AmountReader, Fields, join
from .names import clean_name, clean_text, name_key
from .types import DEFAULT_RULE, UNBALANCED_RULE, Bid, Extra, Person, Room, Setup

DEFAULT_CURRENCY = "USD"
SETUP_KEYS = (
    "rent", "currency", "rule", "rooms", "people", "extras", "extras_each", "common_rent", "max_compensation",
    "avoid_negative", "favourite", "round_to", "name", "free_bids",
)  # fmt: skip
BID_KEYS = ("bids", "extra_bids", "budget")
_LARGEST_ID = 2**63 - 1


def read_setup(data: object, read: AmountReader = read_plain) -> Setup:
    """A house to store: a solve/ body without bids and budgets. Rows may carry the `id` of a row that they edit."""
    fields = Fields(read)
    setup, _people = _setup(fields, data, stored=True)
    fields.finish()
    return setup


def read_problem(data: object, read: AmountReader = read_plain) -> tuple[Setup, tuple[Bid, ...]]:
    """A solve/ body, with its bids taken as given."""
    fields = Fields(read)
    setup, people = _setup(fields, data, stored=False)
    countable = not {"rooms", "extras"} & fields.errors.keys()
    bids = tuple(_bid(fields, path, row, setup) for path, row in people if countable)
    fields.finish()
    return setup, bids


def read_bid(setup: Setup, data: object, read: AmountReader = read_plain) -> Bid:
    """One person's `bids`, `extra_bids` and `budget`. Their total is `bidding.check_total`'s concern."""
    fields = Fields(read, setup.currency)
    row = fields.mapping("", data, BID_KEYS)
    if row is None:
        raise BadInput(fields.errors)
    bid = _bid(fields, "", row, setup)
    fields.finish()
    return bid


Rows = list[tuple[str, Mapping[str, Any]]]


def _setup(fields: Fields, data: object, *, stored: bool) -> tuple[Setup, Rows]:
    body = fields.mapping("", data, SETUP_KEYS)
    if body is None:
        raise BadInput(fields.errors)
    code = DEFAULT_CURRENCY if body.get("currency") is None else body["currency"]
    fields.currency = fields.attempt("currency", lambda: Currency.of(code), None)
    rent = fields.amount("rent", body.get("rent"))
    common_rent = fields.optional_amount("common_rent", body.get("common_rent")) or 0
    rule = _rule(fields, body.get("rule"))

    most_people, most_places = (
        (limits.HOUSE_PEOPLE, limits.HOUSE_PLACES) if stored else (limits.SOLVE_PEOPLE, limits.SOLVE_PLACES)
    )
    own = ("id",) if stored else ()
    room_keys = ("name", "note", "beds", "min_rent", "max_rent", *own)
    room_rows = _rows(fields, "rooms", body.get("rooms"), most_places, room_keys)
    person_rows = _rows(fields, "people", body.get("people"), most_people, ("name", "heads", *(own or BID_KEYS)))
    extras_given = [] if body.get("extras") is None else body["extras"]
    extra_rows = _rows(fields, "extras", extras_given, limits.EXTRAS, ("name", "chore", *own))

    rooms = tuple(
        Room(
            name=name,
            note=_text(fields, join(path, "note"), row.get("note"), limits.NOTE_LENGTH),
            beds=fields.count(join(path, "beds"), row.get("beds"), 1, most_places, 1),
            min_rent=fields.optional_amount(join(path, "min_rent"), row.get("min_rent")),
            max_rent=fields.optional_amount(join(path, "max_rent"), row.get("max_rent")),
            id=_id(fields, path, row),
        )
        for (path, row), name in zip(room_rows, _names(fields, room_rows), strict=True)
    )
    people = tuple(
        Person(name, fields.count(join(path, "heads"), row.get("heads"), 1, limits.HEADS, 1), _id(fields, path, row))
        for (path, row), name in zip(person_rows, _names(fields, person_rows), strict=True)
    )
    extras = tuple(
        Extra(name, fields.flag(join(path, "chore"), row.get("chore"), False), _id(fields, path, row))
        for (path, row), name in zip(extra_rows, _names(fields, extra_rows), strict=True)
    )
    if not people and not any(path.startswith("people") for path in fields.errors):
        fields.complain("people", _("Add at least one person."))
    if (places := sum(room.beds for room in rooms)) > most_places:
        message = _("These rooms have %(count)d beds. Use at most %(most)d.")
        fields.complain("rooms", message % {"count": places, "most": most_places})

    counts = {} if body.get("extras_each") is None else body["extras_each"]
    each = fields.mapping("extras_each", counts, ("min", "max")) or {}
    extras_max = fields.count("extras_each.max", each.get("max"), 0, limits.EXTRAS, None)
    favourite = _favourite(fields, body.get("favourite"), people)
    setup = Setup(
        currency=fields.currency or Currency.of(DEFAULT_CURRENCY),
        rent=rent,
        rooms=rooms,
        people=people,
        extras=extras,
        extras_min=fields.count("extras_each.min", each.get("min"), 0, limits.EXTRAS, 0),
        extras_max=extras_max if extras else None,
        common_rent=common_rent,
        rule=rule,
        max_compensation=fields.optional_amount("max_compensation", body.get("max_compensation")),
        avoid_negative=fields.flag("avoid_negative", body.get("avoid_negative"), rent > common_rent and rent > 0),
        favourite=favourite if RULES[rule].needs_favourite else None,
        round_to=fields.optional_amount("round_to", body.get("round_to")),
        free_bids=fields.flag("free_bids", body.get("free_bids"), False),
        name=_text(fields, "name", body.get("name"), limits.NAME_LENGTH),
    )
    return setup, person_rows


def _rows(fields: Fields, path: str, value: object, most: int, keys: Sequence[str]) -> Rows:
    found = [
        (join(path, index), fields.mapping(join(path, index), item, keys))
        for index, item in enumerate(fields.items(path, value, most))
    ]
    if any(row is None for _path, row in found):
        fields.finish()
    return [(where, row) for where, row in found if row is not None]


def _names(fields: Fields, rows: Rows) -> list[str]:
    names: list[str] = []
    seen: set[str] = set()
    for path, row in rows:
        name = _name(fields, join(path, "name"), row.get("name"))
        if name and name_key(name) in seen:
            message = _("“%(name)s” is there twice. Add a letter or a number to tell them apart.")
            fields.complain(join(path, "name"), message % {"name": name})
        seen.add(name_key(name))
        names.append(name)
    return names


def _name(fields: Fields, path: str, value: object) -> str:
    return fields.attempt(path, lambda: clean_name(value), "")


def _text(fields: Fields, path: str, value: object, most: int) -> str:
    return "" if value is None else fields.attempt(path, lambda: clean_text(value, most), "")


def _id(fields: Fields, path: str, row: Mapping[str, Any]) -> int | None:
    return fields.count(join(path, "id"), row.get("id"), 1, _LARGEST_ID, None)


def _rule(fields: Fields, value: object) -> str:
    if isinstance(value, str) and value in RULES:
        return value
    if value is not None:
        fields.complain("rule", _("Choose one of: %(rules)s.") % {"rules": ", ".join(RULES)})
    return DEFAULT_RULE


def _favourite(fields: Fields, value: object, people: Sequence[Person]) -> int | None:
    if value is None:
        return None
    index = find_named(people, value)
    if index is None:
        fields.complain("favourite", _("Give the name of one of the people, as it is in the list."))
    return index


def find_named(rows: Sequence[Person | Room | Extra], name: object) -> int | None:
    """The index of the row called `name`, in any case or spacing."""
    if not isinstance(name, str) or len(name) > 20 * limits.NAME_LENGTH:
        return None
    key = name_key(name)
    return next((index for index, row in enumerate(rows) if name_key(row.name) == key), None)


def _bid(fields: Fields, path: str, row: Mapping[str, Any], setup: Setup) -> Bid:
    budget = fields.optional_amount(join(path, "budget"), row.get("budget"))
    if budget is not None and setup.rule == UNBALANCED_RULE:
        message = _("This rule takes no budgets: with one, lying could pay. Leave the budget out.")
        fields.complain(join(path, "budget"), message)
    return Bid(
        _amounts(fields, join(path, "bids"), row.get("bids"), len(setup.rooms), _("room")),
        _amounts(fields, join(path, "extra_bids"), row.get("extra_bids"), len(setup.extras), _("extra")),
        budget,
    )


def _amounts(fields: Fields, path: str, value: object, count: int, noun: str) -> tuple[int, ...]:
    value = [] if value is None else value
    if not isinstance(value, list | tuple) or len(value) != count:
        message = _("Give a list of %(count)d amounts: one for each %(noun)s, in order.")
        fields.complain(path, message % {"count": count, "noun": noun})
        return ()
    return tuple(fields.amount(f"{path}.{index}", item) for index, item in enumerate(value))
