"""What may be said about a split to anyone: what is promised, and what to watch for.

Only `warnings`, when it is given the bids, tells of a budget. All else reads the same whether or not one moved a rent.
"""

from collections.abc import Iterator, Sequence

from django.utils.translation import gettext as _

from rentsplit.money.currency import Write
from rentsplit.problem.bidding import falls_short
from rentsplit.problem.names import listed
from rentsplit.problem.types import Bid
from rentsplit.splits import claims
from rentsplit.splits.split import Split

from .labels import bundle_name, few
from .rules import rule_name


def guarantee(split: Split) -> str:
    """The promise that holds for this split, and no more."""
    if split.by_size:
        return _("These rents go by size, so they carry no promise about who would swap.")
    if split.basis == "even":
        return _("Nobody had to bid: you share the home equally, and the rest is as you agreed.")
    if split.outlived:
        return _("The house has changed since the bids, so we no longer promise that nobody would swap.")
    if not split.setup.seekers:
        return _("Every rent was agreed, and nobody bid.")
    if split.by_hand:
        return _("These amounts were adjusted, so they carry no promise about who would swap.")
    return " ".join([_promise(split), *_scope(split)])


def _promise(split: Split) -> str:
    setup = split.setup
    if claims.as_close_as_we_can_get(split):
        return _(
            "With everyone staying put, somebody would swap at any rents, going by the bids alone. "
            "These come as close as we can get."
        )
    if not claims.nobody_would_swap(split):
        return _("We cannot promise that nobody would swap at these amounts.")
    if split.absent:
        return _("Rounding aside, nobody who bid would swap.") if split.max_envy else _("Nobody who bid would swap.")
    if split.content is None and not split.leans_on_budgets:  # amounts have changed, and may pass a soft budget
        rounded = _("Rounding aside, nobody would swap, going by their own bids.")
        return rounded if split.max_envy else _("Nobody would swap, going by their own bids.")
    if split.max_envy:
        return _("Rounding aside, nobody would swap.")
    if not setup.rooms:
        return _("Nobody would swap: by their own bids and budgets, nobody would rather take another share.")
    if setup.extras:
        return _("Nobody would swap: by their own bids and budgets, nobody would rather take another room and extras.")
    if split.has_personal_parts or (setup.common_rent and any(person.heads > 1 for person in setup.people)):
        return _(
            "Nobody would swap: by their own bids and budgets, nobody would rather take another room "
            "at what they would pay there."
        )
    return _("Nobody would swap: by their own bids and budgets, nobody would rather take another room at its rent.")


def check_up_answer(split: Split) -> str:
    """For a check-up that found nothing to change."""
    if claims.as_close_as_we_can_get(split):
        return _("Your rents are as fair as they can be with nobody moving")
    return _("Yes, your rents are fair") if claims.nobody_would_swap(split) else _("We found no fairer rents")


def about_offer(split: Split) -> str:
    """For all who are asked to accept the closest split."""
    return " ".join([_("It is over at least one budget.")] * split.over_budget + [_promise(split)])


def _scope(split: Split) -> Iterator[str]:
    setup = split.setup
    if absent := [setup.people[person].name for person in split.absent if not setup.people[person].has_left]:
        names = {"names": few(absent)}
        if split.basis == "open":
            yield _("That holds whichever room %(names)s takes.") % names
        else:
            yield _("The starting prices stood in for %(names)s, with no promise to them.") % names
    if setup.has_keepers:
        yield _("This leaves out the rooms that are kept at an agreed rent.")
    if any(person.cannot_take for person in setup.people):
        yield _("A room that somebody cannot take does not count for them.")
    if split.stayed_put:
        yield _("This relies on honest bids, since nobody risked being moved.")
    elif not setup.balanced:
        # Under the other rules a budget can leave a better room empty, and a promise that came and went would tell.
        if split.empty_beds and not split.cut_short and claims.nobody_would_swap(split):
            yield _("Nobody would take an empty place, even at its minimum rent.")
        yield _("Nobody could have gained by lying alone.")


def imbalance(split: Split, write: Write) -> str:
    """The surplus or shortfall of a rule that does not add up to the rent; empty if there is none."""
    if not split.surplus:
        return ""
    if split.surplus > 0:
        message = _("Surplus of %(gap)s: these rents add up to %(total)s, and the rent is %(rent)s.")
    else:
        message = _("Shortfall of %(gap)s: these rents add up to %(total)s, and the rent is %(rent)s.")
    return message % {"total": write(split.total), "gap": write(abs(split.surplus)), "rent": write(split.setup.rent)}


def ways_to_close(split: Split, write: Write) -> list[str]:
    """What a house can do about a surplus or a shortfall."""
    if not split.surplus:
        return []
    each = {"each": write(abs(split.surplus) // max(len(split.setup.seekers), 1))}
    if split.surplus > 0:
        ways = [
            _("Propose about %(each)s less each. Somebody who expected that could have gained by lying.") % each,
            _("Give the surplus to somebody outside the house."),
        ]
        if any(room.min_rent for room in split.setup.rooms):
            ways.append(_("Lower the minimum rents, and bid again."))
    else:
        ways = [
            _("Propose about %(each)s more each. Somebody who expected that could have gained by lying.") % each,
            _("Set minimum rents that add up to the rent, and bid again. That never leaves a shortfall."),
        ]
    if any(room.min_rent is not None for room in split.setup.rooms):
        return [*ways, _("Choose a rule whose rents add up, clear the minimum rents, and bid again.")]
    return [*ways, _("Choose a rule whose rents add up, and bid again.")]


def remarks(split: Split, write: Write) -> list[str]:
    """Negative rents, the house's limits where they bind, what rounding costs, and what was not tried."""
    return list(_remarks(split.shared(), write))


def _remarks(split: Split, write: Write) -> Iterator[str]:
    setup = split.setup
    for person, share in zip(setup.people, split.shares, strict=True):
        if share.rent < 0 <= setup.rent and setup.rooms:
            if split.surplus:
                message = _("%(name)s is paid %(amount)s instead of paying rent. The total counts that as a minus.")
            else:
                message = _("%(name)s is paid %(amount)s instead of paying rent, and the others cover it.")
            yield message % {"name": person.name, "amount": write(-share.rent)}
    rule = rule_name(setup.rule, rooms=bool(setup.rooms))
    if split.fell_back:
        message = _("The rule “%(rule)s” could not be carried out here, so “%(used)s” was used.")
        yield message % {"rule": rule, "used": rule_name(split.rule, rooms=bool(setup.rooms))}
    if split.limits_bind and not split.claim_holds:
        yield _("A limit moved these amounts, so the aim of the rule “%(rule)s” is not fully met.") % {"rule": rule}
    elif split.limits_bind:
        yield _("A limit moved these amounts.")
    if split.max_envy and claims.nobody_would_swap(split) and (setup.round_to or 1) > 1:
        message = _("Rounding to %(step)s has a price: somebody may prefer another share, by at most %(envy)s.")
        yield message % {"step": write(setup.round_to or 1), "envy": write(split.max_envy)}
    if split.cut_short:
        yield _("There were too many ways to hand things out to try them all, so a better one may exist.")
    for room, taker in () if split.max_envy is None or split.stayed_put else setup.foregone:
        message = _("Only %(name)s can end up in %(room)s, so bids on it are easy to game. Give it an agreed rent.")
        yield message % {"name": setup.people[taker].name, "room": setup.rooms[room].name}


def warnings(split: Split, write: Write, bids: Sequence[Bid] | None = None) -> list[str]:
    """Everything that a reader should know beside the shares. Pass `bids` only where the reader has seen them all."""
    gap = " ".join([imbalance(split, write), *ways_to_close(split, write)])
    return [*filter(None, [gap]), *remarks(split, write), *(() if bids is None else _on_bids(split, bids, write))]


def over_budgets(split: Split, bids: Sequence[Bid], write: Write) -> Iterator[str]:
    """For a reader who has seen all the bids."""
    for person, share, bid in zip(split.setup.people, split.shares, bids, strict=True):
        if excess := claims.over_budget(share.rent, bid):
            yield _("%(name)s is %(excess)s over budget.") % {"name": person.name, "excess": write(excess)}


def _on_bids(split: Split, bids: Sequence[Bid], write: Write) -> Iterator[str]:
    setup = split.setup
    if split.stretched:
        why = _("The budgets did not all fit, so this split counts what going over costs each person.")
        yield " ".join([why, *over_budgets(split, bids, write)])
    elif split.within_reach:
        yield _("Budgets are tight, so somebody may like another room better, but only one that they cannot afford.")
    elif split.budgets_bind and not split.claim_holds:
        yield _("A budget moved these amounts, so the aim of the rule is not fully met.")
    elif split.budgets_bind:
        yield _("A budget moved these amounts.")
    for person in setup.seekers if split.content is False else ():
        own, *others = claims.options(split, person, bids[person])
        for other in others:
            if other.holders and not claims.only_rounding(split, bids[person], gain := claims.envy(own, [other])):
                words = {
                    "name": setup.people[person].name,
                    "share": bundle_name(setup, other.share),
                    "gain": write(gain),
                }
                yield _("%(name)s would rather have %(share)s: it is %(gain)s better.") % words
                break
    if split.rearranged:
        yield _("The hand-out that the bids like best did not fit the limits, so this is the next best that does.")
    if setup.rooms and setup.balanced:
        short = [setup.people[person].name for person in setup.seekers if falls_short(setup, bids[person])]
        if short:
            message = _("The bids of %(names)s add up to less than the rent, so they may pay more than they bid.")
            yield message % {"names": listed(short)}
