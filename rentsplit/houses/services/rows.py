"""A set-up, written into a house's tables."""

from typing import Any

from rentsplit.problem import limits
from rentsplit.problem import types as problem
from rentsplit.problem.names import name_key
from rentsplit.problem.types import Setup

from ..models import Extra, House, Member, Room
from ..tokens import digest


def house_fields(setup: Setup) -> dict[str, Any]:
    same = (
        "name", "rent", "common_rent", "rule", "favourite", "extras_min", "extras_max", "max_compensation",
        "avoid_negative", "round_to", "free_bids",
    )  # fmt: skip
    currency = {"currency": setup.currency.code, "currency_digits": setup.currency.digits}
    return {field: getattr(setup, field) for field in same} | currency


def add_rows(house: House, setup: Setup) -> None:
    _add_rooms_and_extras(house, setup)
    Member.objects.bulk_create(_members(house, setup))


def replace_rows(house: House, setup: Setup) -> None:
    """Rows keep the ids that `setup` gives them; members keep their links and bids too."""
    house.rooms.all().delete()
    house.extras.all().delete()
    _add_rooms_and_extras(house, setup)
    members = _members(house, setup)
    kept = [member for member in members if member.pk]
    house.members.exclude(pk__in=[member.pk for member in kept]).delete()
    # Uniqueness is checked row by row, so two members who trade places or names step aside first.
    aside = [Member(pk=one.pk, position=limits.HOUSE_PEOPLE + one.position, name_digest=str(one.pk)) for one in kept]
    Member.objects.bulk_update(aside, ["position", "name_digest"])
    Member.objects.bulk_update(kept, ["position", "name", "name_digest", "heads"])
    Member.objects.bulk_create([member for member in members if not member.pk])


def _add_rooms_and_extras(house: House, setup: Setup) -> None:
    Room.objects.bulk_create(
        Room(**_named(house, at, room), note=room.note, beds=room.beds, min_rent=room.min_rent, max_rent=room.max_rent)
        for at, room in enumerate(setup.rooms)
    )
    Extra.objects.bulk_create(
        Extra(**_named(house, at, extra), chore=extra.chore) for at, extra in enumerate(setup.extras)
    )


def _members(house: House, setup: Setup) -> list[Member]:
    return [Member(**_named(house, at, person), heads=person.heads) for at, person in enumerate(setup.people)]


def _named(house: House, position: int, row: problem.Room | problem.Extra | problem.Person) -> dict[str, Any]:
    return {
        "pk": row.id,
        "house": house,
        "position": position,
        "name": row.name,
        "name_digest": digest(name_key(row.name)),
    }
