"""Set-ups and bids from data shaped like a solve/ body, which pages, API and command line all send, and back."""

from collections.abc import Mapping, Sequence
from dataclasses import fields, replace
from typing import Any, TypeVar

from django.utils.translation import gettext as _

from allocation_engine import RULES
from rentsplit.money.currency import Currency, read_plain

from . import limits
from .conflicts import bid_complaints, holding_complaints
from .errors import BadInput, refuse
from .fields import AmountReader, Input
from .names import name_key
from .schema import BidInput, HouseInput, ProblemInput
from .types import Bid, Bill, Extra, Person, Room, Setup
from .weights import proportions

DEFAULT_CURRENCY = "USD"
Values = Mapping[str, Any]
Row = TypeVar("Row", Setup, Room, Person, Extra, Bill)


def read_setup(data: object, shape: type[Input] = HouseInput, known: Currency | None = None) -> Setup:
    """A house to store: a solve/ body without bids and budgets. Rows may carry the `id` of a row that they edit.

    A house keeps the decimals that its currency is `known` with.
    """
    return _setup(shape.read(data, currency=Currency.of(DEFAULT_CURRENCY), extras=[], known=known), limits.HOUSE_PLACES)


def read_problem(data: object, shape: type[Input] = ProblemInput) -> tuple[Setup, tuple[Bid, ...]]:
    """A solve/ body, with its bids taken as given. Whoever keeps a room gets `no_bid`."""
    setup, bids = read_some_bids(data, shape)
    refuse(
        (f"people.{person}.{field}", message)
        for person in (() if setup.needs_no_bids and not any(bids) else setup.seekers)
        if bids[person] is None
        for field, message in bid_complaints(setup, Bid(()), person)
    )
    return setup, tuple(bid or no_bid(setup) for bid in bids)


def read_some_bids(data: object, shape: type[Input] = ProblemInput) -> tuple[Setup, tuple[Bid | None, ...]]:
    """As `read_problem`, with None for whoever sent no bid."""
    values = read_values(shape, data)
    setup = _setup(values, limits.SOLVE_PLACES)
    refuse(holding_complaints(setup))  # who bids on what depends on these
    bids = tuple(
        bid
        if any(amount is not None for amount in bid.rooms + bid.extras + bid.whole_rooms)
        or (setup.needs_no_bids and bid.budget is not None)
        else None
        for bid in map(_bid, values["people"])
    )
    refuse(
        (f"people.{person}.{field}", message)
        for person, bid in enumerate(bids)
        if bid is not None
        for field, message in bid_complaints(setup, bid, person)
    )
    return setup, bids


def read_bid(setup: Setup, data: object, shape: type[Input] = BidInput, *, person: int | None = None) -> Bid:
    """The bid of `person`, or of anyone who can take every open room. Its total is `bidding.check_total`'s concern."""
    bid = _bid(read_values(shape, data, setup=setup))
    refuse(bid_complaints(setup, bid, person))
    return bid


def no_bid(setup: Setup) -> Bid:
    """What stands in a list of everyone's bids for somebody who keeps a room."""
    return Bid((None,) * len(setup.rooms), (0,) * len(setup.extras))


def read_values(
    shape: type[Input], data: object, read: AmountReader = read_plain, setup: Setup | None = None
) -> dict[str, Any]:
    """The fields of `shape` that `data` gives. Amounts and names are those of `setup`, unless `data` has its own."""
    context = _context(setup) if setup else {"currency": Currency.of(DEFAULT_CURRENCY), "rooms": [], "extras": []}
    return shape.read(data, read, **context)


def write_setup(setup: Setup) -> dict[str, Any]:
    """The body that `read_setup` reads back to `setup`, with every field spelled out."""
    return HouseInput(context=_context(setup)).to_representation(setup)


def write_bid(bid: Bid) -> dict[str, Any]:
    """A bid under the names that `read_bid` takes, in minor units."""
    return {
        "bids": bid.rooms,
        "whole_room_bids": bid.whole_rooms or (None,) * len(bid.rooms),
        "extra_bids": bid.extras,
        "budget": bid.budget,
        "strain": bid.strain,
    }


def find_named(rows: Sequence[Person | Room | Extra], name: object) -> int | None:
    """The index of the row called `name`, in any case or spacing."""
    if not isinstance(name, str) or len(name) > 20 * limits.NAME_LENGTH:
        return None
    key = name_key(name)
    return next((index for index, row in enumerate(rows) if name_key(row.name) == key), None)


def _context(setup: Setup) -> dict[str, Any]:
    names = {rows: [row.name for row in getattr(setup, rows)] for rows in ("rooms", "extras", "people")}
    return {"currency": setup.currency, **names}


def made_of(kind: type[Row], values: Values) -> Row:
    return kind(**{field.name: values[field.name] for field in fields(kind) if field.name in values})


def _setup(given: Values, most_places: int) -> Setup:
    weights = proportions([row.get("weight") for row in given["people"]])
    values = {
        "currency": Currency.of(DEFAULT_CURRENCY),
        "avoid_negative": given["rent"] > given.get("common_rent", 0),
        **given,
        "rooms": tuple(made_of(Room, row) for row in given.get("rooms", ())),
        "people": tuple(
            made_of(Person, {**row, "weight": weight, "cannot_take": tuple(sorted({*row.get("cannot_take", ())}))})
            for row, weight in zip(given["people"], weights, strict=True)
        ),
        "extras": tuple(made_of(Extra, row) for row in given.get("extras", ())),
        "bills": tuple(made_of(Bill, row) for row in given.get("bills", ())),
    }
    if not values["extras"]:
        values.pop("extras_max", None)
    if not RULES[values.get("rule", Setup.rule)].needs_favourite:
        values.pop("favourite", None)
    setup = made_of(Setup, values)
    if setup.has_personal_parts and not setup.rooms and not setup.extras:
        setup = replace(setup, rooms=(Room(_("Our home"), beds=len(setup.people)),))
    may_pay = any((setup.floor_of(room) or 0) < 0 for room in setup.rooms)
    if may_pay and not setup.balanced and "avoid_negative" not in given:
        setup = replace(setup, avoid_negative=False)  # under such a rule it would cancel a negative floor
    if setup.places > most_places:
        message = _("These rooms have %(count)d beds. Use at most %(most)d.")
        raise BadInput.at("rooms", message % {"count": setup.places, "most": most_places})
    return setup


def _bid(values: Values) -> Bid:
    whole = values.get("whole_room_bids", ())
    return Bid(
        values.get("bids", ()),
        values.get("extra_bids", ()),
        values.get("budget"),
        whole if any(amount is not None for amount in whole) else (),
        values.get("strain"),
    )
