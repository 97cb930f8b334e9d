"""The flats of a shortlist in order, each with its split. The choice has passed the engine's independent check."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from allocation_engine import Infeasible, check_flat_choice, choose_flat
from rentsplit.problem import limits
from rentsplit.problem.bidding import starting_bid
from rentsplit.problem.errors import BadInput, Complaints, refuse
from rentsplit.problem.shortlist import Answer, Flat, Shortlist
from rentsplit.problem.types import Bid, Setup

from .errors import NoSplitFits
from .feasibility import check_workable
from .personal import with_personal_parts
from .solving import solve, whole_step
from .split import Split


@dataclass(frozen=True)
class Ranking:
    """It holds no bid, and does not say why a flat is out."""

    order: tuple[int, ...]  # the flats that are in, best first
    splits: tuple[Split | None, ...]  # per flat, without any evening out; None if it is out
    parts: tuple[int, ...] = ()  # per person, of the evening out in the best flat

    def split_of(self, flat: int) -> Split | None:
        """What the group would pay there: in the best flat, with the evening out as agreed amounts."""
        split = self.splits[flat]
        if split is None or flat != self.order[0] or not any(self.parts):
            return split
        reason, held = _("choosing this flat"), zip(split.setup.people, self.parts, strict=True)
        people = (replace(one, personal=part, personal_reason=reason) if part else one for one, part in held)
        setup = replace(split.setup, people=tuple(people))
        return replace(split, setup=setup, shares=with_personal_parts(setup, split.shares))


class _Priced(NamedTuple):
    values: list[list[int | None]]
    bundle_rents: list[int]
    rents: list[int]


def check_flats(group: Setup, flats: Sequence[Flat]) -> None:
    """Refuse those in which the group could not live, whatever it bids."""
    refuse((f"flats.{at}.{field}", text) for at, flat in enumerate(flats) for field, text in flat_faults(group, flat))


def flat_faults(group: Setup, flat: Flat) -> Complaints:
    setup = flat.for_group(group)
    words = {"flat": flat.name, "places": setup.places, "people": len(group.people), "most": limits.FLAT_PLACES}
    if setup.places < len(group.people):
        message = _(
            "“%(flat)s” is too small: you need %(people)d beds, and it has %(places)d. "
            "Add a room, give a room more beds, or leave the flat out."
        )
        yield "rooms", message % words
    elif setup.places > limits.FLAT_PLACES:
        yield "rooms", _("These rooms have %(count)d beds. Use at most %(most)d.") % (words | {"count": setup.places})
    else:
        try:
            check_workable(setup)
        except BadInput as error:
            yield from (("rooms", message) for messages in error.errors.values() for message in messages)


def bid_for(setup: Setup, person: int, answer: Answer, budget: int | None) -> Bid:
    return Bid(answer.rooms or starting_bid(setup, person).rooms, budget=budget)


def rank(shortlist: Shortlist) -> Ranking:
    """Its `order` is empty if every flat is out."""
    solved = [_solved(shortlist, flat) for flat in range(len(shortlist.flats))]
    splits, priced = tuple(split for split, _priced in solved), [priced for _split, priced in solved]
    worth = [[answer.worth for answer in row] for row in shortlist.answers]
    options: dict[str, Any] = {"budgets": shortlist.budgets, "even_out": shortlist.even_out}
    try:
        choice = choose_flat(priced, worth, **options)
    except Infeasible:
        return Ranking((), splits)
    if step := whole_step(shortlist.flats[choice.best].for_group(shortlist.group)):
        options["unit"] = step
        choice = choose_flat(priced, worth, **options)
    check_flat_choice(choice, priced, worth, **options)
    return Ranking(choice.order, splits, choice.parts)


def _solved(shortlist: Shortlist, flat: int) -> tuple[Split, _Priced] | tuple[None, None]:
    setup, answers = shortlist.flats[flat].for_group(shortlist.group), [row[flat] for row in shortlist.answers]
    people = range(len(answers))
    if all(answer.worth is not None for answer in answers):
        bids = [bid_for(setup, person, answers[person], shortlist.budgets[person]) for person in people]
        with suppress(NoSplitFits):
            split = solve(setup, bids)
            shares = split.shares
            values = [[bids[i].worth(shares[j]) if split.can_have(i, j) else None for j in people] for i in people]
            return split, _Priced(values, [share.room_part for share in shares], [share.rent for share in shares])
    return None, None
