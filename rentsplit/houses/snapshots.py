"""Set-ups, splits and changes as stored JSON. The keys are a released format: add some, and change none.

Each table gives a field's name in code and its stored key, so that renaming the one leaves the other alone. A key that
older rows lack takes the field's default. Everything ordered is a list, because PostgreSQL reorders an object's keys.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from functools import partial
from typing import Any

from rentsplit.money.currency import Currency
from rentsplit.problem.shortlist import Flat
from rentsplit.problem.types import Bill, Extra, Person, Room, Setup, Share
from rentsplit.splits.shortlist import Ranking
from rentsplit.splits.split import Split
from rentsplit.tenancy.changes import KINDS, Change
from rentsplit.tenancy.changes.splits import Row


@dataclass(frozen=True)
class Form:
    """How one kind of value is written and read."""

    dump: Callable[[Any], Any]
    load: Callable[[Any], Any]


_PLAIN = Form(lambda value: value, lambda data: data)
_DAY = Form(date.isoformat, date.fromisoformat)
_DECIMAL = Form(str, Decimal)
_PERCENT = Form(lambda pair: [pair[0], str(pair[1])], lambda data: (data[0], Decimal(data[1])))


def _list(item: Form = _PLAIN) -> Form:
    return Form(lambda values: [item.dump(value) for value in values], lambda data: tuple(map(item.load, data)))


def _object(make: Callable[..., Any], **fields: str | tuple[str, Form]) -> Form:
    """Each field has its stored key, and its form unless it is plain JSON."""
    table = [(name, *((key, _PLAIN) if isinstance(key, str) else key)) for name, key in fields.items()]

    def dump(value: object) -> dict[str, Any]:
        return {key: _unless_none(form.dump, getattr(value, name)) for name, key, form in table}

    def load(data: Mapping[str, Any]) -> Any:
        return make(**{name: _unless_none(form.load, data[key]) for name, key, form in table if key in data})

    return Form(dump, load)


def _unless_none(convert: Callable[[Any], Any], value: Any) -> Any:
    return None if value is None else convert(value)


_ROOM = _object(
    Room,
    id="id",
    name="name",
    note="note",
    beds="beds",
    min_rent="min_rent",
    max_rent="max_rent",
    size=("size", _DECIMAL),
    adjust=("adjust", _DECIMAL),
    features=("features", _list()),
)
_EXTRA = _object(Extra, id="id", name="name", chore="chore")
_PERSON = _object(
    Person,
    id="id",
    name="name",
    heads="heads",
    cannot_take=("cannot_take", _list()),
    room="room",
    rent="rent",
    first_day=("first_day", _DAY),
    last_day=("last_day", _DAY),
    vacant="vacant",
    weight="weight",
    personal="personal",
    personal_reason="personal_reason",
    guest="guest",
)
_BILL = _object(Bill, name="name", amount="amount", by="by", payer="payer")
_SETUP = _object(
    Setup,
    name="name",
    currency=("currency", _object(Currency, code="code", digits="digits")),
    rent="rent",
    rooms=("rooms", _list(_ROOM)),
    people=("people", _list(_PERSON)),
    extras=("extras", _list(_EXTRA)),
    extras_min="extras_min",
    extras_max="extras_max",
    common_rent="common_rent",
    rule="rule",
    max_compensation="max_compensation",
    avoid_negative="avoid_negative",
    favourite="favourite",
    round_to="round_to",
    free_bids="free_bids",
    prefer_whole="prefer_whole",
    home_size=("home_size", _DECIMAL),
    size_unit="size_unit",
    feature_percents=("feature_percents", _list(_PERCENT)),
    period="period",
    periods_from=("periods_from", _DAY),
    first_day=("first_day", _DAY),
    last_day=("last_day", _DAY),
    bills=("bills", _list(_BILL)),
    deposit="deposit",
    pay_to="pay_to",
    due_day="due_day",
    bid_by=("bid_by", _DAY),
    by_weight="by_weight",
)
_SHARE = _object(
    Share,
    room="room",
    extras=("extras", _list()),
    room_part="room_part",
    common_part="common_part",
    whole="whole",
    personal_part="personal_part",
    stopped="stopped",
    nights="nights",
)
_SPLIT = _object(
    Split,
    setup=("setup", _SETUP),
    shares=("shares", _list(_SHARE)),
    max_envy="max_envy",
    limits_bind="limits_bind",
    claim_holds="claim_holds",
    rounded_up=("rounded_up", _list()),
    rounded_down=("rounded_down", _list()),
    basis="basis",
    absent=("absent", _list()),
    stay_envy="stay_envy",
    cut_short="cut_short",
    fell_back="fell_back",
    levelled="levelled",
    house_limits_bind="house_limits_bind",
    budgets_bind="budgets_bind",
    stretched="stretched",
    rearranged="rearranged",
    outlived="outlived",
    content="content",
    checked_up="checked_up",
    within_reach="within_reach",
    over_budget="over_budget",
)
_ROW = _object(Row, member="member", had="had", room="room", extras="extras", room_part="room_part")
# The fields of changes that are no plain JSON, by the keys that their kinds name in `stored`.
_OF_CHANGES = {
    "split": _SPLIT,
    "among": _list(_list()),
    "weights": _list(_list()),
    "weights_before": _list(),
    "rows": _list(_ROW),
    "bills": _list(_BILL),
    "last_day": _DAY,
}
_FLATS = _list(
    _object(Flat, id="id", name="name", rent="rent", rooms=("rooms", _list(_ROOM)), link="link", gone="gone")
)
_SPLIT_IF_ANY = Form(partial(_unless_none, _SPLIT.dump), partial(_unless_none, _SPLIT.load))
_RANKING = _object(Ranking, order=("order", _list()), splits=("splits", _list(_SPLIT_IF_ANY)), parts=("parts", _list()))
# The keys, at any depth, that hold amounts.
AMOUNTS = {
    "rent", "common_rent", "min_rent", "max_rent", "max_compensation", "round_to", "deposit", "amount", "personal",
    "room_part", "common_part", "personal_part", "stopped", "max_envy", "stay_envy", "rent_before", "gap",
}  # fmt: skip

dump_flats: Callable[[Sequence[Flat]], list[Any]] = _FLATS.dump
load_flats: Callable[[Sequence[Any]], tuple[Flat, ...]] = _FLATS.load
dump_ranking: Callable[[Ranking], dict[str, Any]] = _RANKING.dump
load_ranking: Callable[[Any], Ranking] = _RANKING.load
dump_setup: Callable[[Setup], dict[str, Any]] = _SETUP.dump
load_setup: Callable[[Mapping[str, Any]], Setup] = _SETUP.load
dump_split: Callable[[Split], dict[str, Any]] = _SPLIT.dump
load_split: Callable[[Mapping[str, Any]], Split] = _SPLIT.load


def dump_fields(change: Change) -> dict[str, Any]:
    """Those of its own kind."""
    return {key: _unless_none(_OF_CHANGES.get(key, _PLAIN).dump, getattr(change, key)) for key in change.stored}


def load_fields(kind: str, data: Mapping[str, Any], **common: Any) -> Change:
    stored = (key for key in KINDS[kind].stored if data.get(key) is not None)
    return KINDS[kind](**common, **{key: _OF_CHANGES.get(key, _PLAIN).load(data[key]) for key in stored})


def dump_pick(split: Split) -> dict[str, Any]:
    """What sets one pick at open rents apart from the others."""
    return {"shares": _list(_SHARE).dump(split.shares), "max_envy": split.max_envy}


def load_pick(held: Split, data: Mapping[str, Any]) -> Split:
    return replace(held, shares=_list(_SHARE).load(data["shares"]), max_envy=data["max_envy"])
