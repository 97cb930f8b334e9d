"""A house as it is on one day: who has which share, the bills, who pays them, and who is away."""

from dataclasses import dataclass
from datetime import date
from math import lcm
from typing import NamedTuple

from rentsplit.problem.names import name_key
from rentsplit.problem.types import Bill, Person
from rentsplit.splits.split import Split


class Absence(NamedTuple):
    member: int
    first_day: date
    last_day: date


@dataclass(frozen=True)
class Household:
    split: Split
    bills: tuple[Bill, ...] = ()
    payer: int | None = None  # the member who pays the landlord for all
    absences: tuple[Absence, ...] = ()

    def present(self, day: date) -> list[int]:
        """The places in `split` of those who live there on `day`."""
        return [place for place, person in enumerate(self.split.setup.people) if person.lives_there(day)]

    def weights(self, by: str, day: date) -> dict[int, int]:
        """For each place of `present`, its part of what goes `by` head, use or rent on that day."""
        split = self.split
        heads = {place: split.setup.people[place].heads for place in self.present(day)}
        weights: dict[int, int] = {}
        if by == "use":
            away = {one.member for one in self.absences if one.first_day <= day <= one.last_day}
            weights = {place: 0 if split.setup.people[place].id in away else own for place, own in heads.items()}
        elif by == "rent" and split.setup.by_nights:
            unit = lcm(*(share.nights or 1 for share in split.shares))
            weights = {at: max(split.shares[at].rent, 0) * unit // (split.shares[at].nights or 1) for at in heads}
        elif by == "rent":
            # Empty rooms count as rent. Somebody who is paid to live there gets no part of a bill paid out as well.
            unpaid, everyone = self.unpaid(day), sum(heads.values())
            weights = {at: max(split.shares[at].rent * everyone + unpaid * own, 0) for at, own in heads.items()}
        return weights if any(weights.values()) else heads

    def unpaid(self, day: date) -> int:
        """The rent of the places that are empty on `day`. On a holiday nobody pays for one."""
        held = zip(self.split.setup.people, self.split.shares, strict=True)
        return sum(share.rent for person, share in held if share.nights is None and not person.lives_there(day))

    def payer_of(self, day: date, bill: Bill | None = None) -> Person | None:
        """Who pays a bill, or else the rent, for all. The role ends with their last day.

        A holiday is paid once, by any of its guests.
        """
        setup = self.split.setup
        people = [one for one in setup.people if (not one.vacant if setup.by_nights else one.lives_there(day))]
        own = (one for one in people if bill and bill.payer and name_key(one.name) == name_key(bill.payer))
        return next(own, None) or next((one for one in people if one.id == self.payer), None)
