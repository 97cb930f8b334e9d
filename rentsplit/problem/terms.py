"""The parts of a set-up that no bid depends on, so that they can change without a new round."""

from dataclasses import replace
from datetime import date

from .types import Person, Setup

_OVER_TIME = ("period", "periods_from", "first_day", "last_day", "pay_to", "due_day")
_IN_ITS_CURRENCY = ("bills", "deposit")


def with_terms_of(setup: Setup, other: Setup) -> Setup:
    """`setup` with the dates, bills and deposit of `other`, and the dates of the people that both have."""
    names = _OVER_TIME + (_IN_ITS_CURRENCY if setup.currency == other.currency else ())
    dated = {person.id: person for person in other.people if person.id is not None}
    people = tuple(
        replace(person, first_day=dated[person.id].first_day, last_day=dated[person.id].last_day)
        if person.id in dated and _days(person) != _days(dated[person.id])
        else person
        for person in setup.people
    )
    return replace(setup, people=people, **{name: getattr(other, name) for name in names})


def with_found(setup: Setup, other: Setup) -> Setup:
    """`setup` without the vacancies for which `other` has somebody."""
    found = {person.id for person in other.people if person.id is not None and not person.vacant}
    return replace(
        setup,
        people=tuple(replace(one, vacant=False) if one.vacant and one.id in found else one for one in setup.people),
    )


def same_to_bidders(before: Setup, after: Setup) -> bool:
    """Whether they differ at most in spellings, notes, dates, bills, the deposit and who has been found."""
    return _unworded(with_found(with_terms_of(before, after), after)) == _unworded(after)


def _days(person: Person) -> tuple[date | None, date | None]:
    return person.first_day, person.last_day


def _unworded(setup: Setup) -> Setup:
    return replace(
        setup,
        name="",
        bid_by=None,
        rooms=tuple(replace(room, name="", note="") for room in setup.rooms),
        extras=tuple(replace(extra, name="") for extra in setup.extras),
        people=tuple(replace(person, name="", personal_reason="") for person in setup.people),
    )
