"""Whose the deposit is, as people come and go, and who gets what when it comes back."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date

from rentsplit.problem.types import Person
from rentsplit.splits.split import Split

from .apportioning import in_proportion


@dataclass(frozen=True)
class BuyOut:
    """A newcomer pays a leaver their stake, and holds it from then on."""

    day: date
    buyer: Person
    seller: Person
    amount: int

    @property
    def parties(self) -> tuple[int | None, int | None]:
        return self.buyer.id, self.seller.id

    @property
    def total(self) -> int:
        return self.amount


@dataclass(frozen=True)
class Stake:
    person: Person
    amount: int
    left: bool = False  # and nobody has bought them out yet


@dataclass(frozen=True)
class Deduction:
    amount: int
    note: str = ""
    member: int | None = None  # None: everyone's


@dataclass(frozen=True)
class Payout:
    person: Person
    stake: int
    general: int  # their part of what was kept back from all; negative if more came back, as with interest
    own: int

    @property
    def parties(self) -> tuple[int | None, int | None]:
        return None, self.person.id

    @property
    def total(self) -> int:
        return self.stake - self.general - self.own


def first_stakes(split: Split, deposit: int, paid: Sequence[Stake]) -> list[Stake]:
    """In proportion to what each really `paid`, if that is known, and otherwise to the rents of `split`."""
    held = [(one, share) for one, share in zip(split.setup.people, split.shares, strict=True) if not one.vacant]
    people = {one.id: one for one in (*(person for person, _share in held), *(stake.person for stake in paid))}
    weights = {stake.person.id: stake.amount for stake in paid}
    if not any(weights.values()):
        weights = {person.id: max(share.rent, 0) for person, share in held}
    amounts = [weights.get(member, 0) for member in people]
    return list(map(Stake, people.values(), in_proportion(deposit, amounts if any(amounts) else [1] * len(people))))


def handed_on(
    first: Sequence[Stake], households: Sequence[tuple[date, Sequence[Person]]]
) -> tuple[list[Stake], list[BuyOut]]:
    """The stakes after `households`, each the people in their places from a day on, and the buy-outs on the way.

    A newcomer buys out the one whose place they take, or else whoever has waited longest. If nobody is waiting, they
    have no stake.
    """
    stakes = {stake.person.id: stake for stake in first}
    places = {person.id: place for place, person in enumerate(households[0][1])}
    waiting: list[int | None] = []
    buy_outs = []
    for first_day, people in households[1:]:
        here = {person.id: place for place, person in enumerate(people) if not person.vacant}
        waiting = [one for one in waiting if one not in here] + [
            one for one in stakes if one not in here and one not in waiting
        ]
        for member, place in here.items():
            if member in stakes:
                continue
            buyer, amount = people[place], 0
            if waiting:
                leaver = next((one for one in waiting if places.get(one) == place), waiting[0])
                waiting.remove(leaver)
                sold = stakes.pop(leaver)
                amount = sold.amount
                buy_outs.append(BuyOut(first_day, buyer, sold.person, amount))
            stakes[member] = Stake(buyer, amount)
        places |= here
    return [Stake(one.person, one.amount, member in waiting) for member, one in stakes.items()], buy_outs


def payouts(
    stakes: Sequence[Stake], returned: int, deductions: Sequence[Deduction], people: Mapping[int, Person]
) -> list[Payout]:
    """They add up to `returned`. One person's deductions come off theirs; the rest of what is missing goes by stake."""
    staked = {stake.person.id for stake in stakes}
    charged = dict.fromkeys(one.member for one in deductions if one.member and one.member not in staked)
    stakes = [*stakes, *(Stake(people[member], 0) for member in charged)]
    own = [sum(one.amount for one in deductions if one.member == stake.person.id) for stake in stakes]
    amounts = [stake.amount for stake in stakes]
    general = in_proportion(sum(amounts) - returned - sum(own), amounts if any(amounts) else [1] * len(amounts))
    return [Payout(one.person, one.amount, part, alone) for one, part, alone in zip(stakes, general, own, strict=True)]
