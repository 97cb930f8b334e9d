"""Which places are free, since when, and what that costs the others."""

from dataclasses import dataclass
from datetime import date

from rentsplit.problem.types import Person, Share
from rentsplit.splits.split import Split
from rentsplit.tenancy import statements
from rentsplit.tenancy.changes import vacancies
from rentsplit.tenancy.lease import Spell, present
from rentsplit.tenancy.periods import nearest_day, period_of

from ..models import Standing
from ..snapshots import load_places
from ..state import HouseState
from .statements import bills_on, members_in


@dataclass(frozen=True)
class Vacancy:
    split: Split
    share: Share
    first_day: date
    empty_day: list[tuple[Person, int]]  # what each day costs each of those present
    has_bills: bool

    @property
    def unfound(self) -> int | None:
        """The member, if the place was set up for a housemate not yet found."""
        held = zip(self.split.setup.people, self.split.shares, strict=True)
        return next((person.id for person, share in held if person.vacant and share == self.share), None)

    @property
    def room(self) -> str:
        return self.split.setup.rooms[self.share.room or 0].name


def vacancies_of(state: HouseState) -> list[Vacancy]:
    """The places that nobody has once every change has taken effect."""
    setup, house = state.setup, state.house
    if setup.first_day is None or (last := house.standings.last()) is None or not vacancies(last.split):
        return []
    stays, _names = members_in(house, [Spell(last.first_day, last.split)])
    empty_since = _empty_since(last)
    found = []
    for place in vacancies(last.split):
        first_day = max(empty_since[last.split.shares[place].room] or setup.first_day, setup.first_day)
        day = nearest_day(setup, max(last.first_day or first_day, first_day, house.today))
        if setup.last_day and max(first_day, house.today) > setup.last_day:
            continue
        payers = present(last.split, stays, day)
        costs = statements.empty_day(last.split, place, payers, period_of(setup, day).length)
        people = last.split.setup.people
        each = [(people[payer], cost) for payer, cost in zip(payers, costs, strict=True)]
        found.append(Vacancy(last.split, last.split.shares[place], first_day, each, bool(bills_on(house, day))))
    return found


def _empty_since(last: Standing) -> dict[int | None, date | None]:
    """For each room with a vacant place. It looks back only as far as one of them has been empty."""
    since: dict[int | None, date | None] = {}
    rooms = {place.room for place in load_places(last.places)}
    newest_first = last.house.standings.filter(round_id=last.round_id).reverse().values_list("first_day", "places")
    for first_day, places in newest_first.iterator(chunk_size=4):
        if not (rooms := rooms & {place.room for place in load_places(places) if place.vacant}):
            break
        since |= dict.fromkeys(rooms, first_day)
    return since
