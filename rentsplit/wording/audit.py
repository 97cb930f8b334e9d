"""The audit of a split that a house already has, in words. They disclose everybody's bids."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from rentsplit.problem.types import Bid
from rentsplit.splits.audit import Audit, Swap, audit
from rentsplit.splits.claims import envy_is_known
from rentsplit.splits.split import Split

from . import Write, bundle_name, listed
from .summary import over_budgets


@dataclass(frozen=True, repr=False)
class Check(Audit):
    headline: str
    lines: tuple[str, ...]  # a sentence per swap
    remedy: str
    notes: tuple[str, ...]


def check(given: Split, bids: Sequence[Bid], write: Write) -> Check:
    found = audit(given, bids)
    return Check(
        **vars(found),
        headline=_headline(given, found.swaps),
        lines=tuple(_swap_line(given, swap, write) for swap in found.swaps),
        remedy=_remedy(found, bids, write),
        notes=tuple(_notes(given, bids, write)),
    )


def _headline(given: Split, swaps: Sequence[Swap]) -> str:
    if not swaps:
        return _("Nobody would swap.")
    names = listed(given.setup.people[swap.person].name for swap in swaps)
    return ngettext("%(names)s would swap.", "%(names)s would swap.", len(swaps)) % {"names": names}


def _swap_line(given: Split, swap: Swap, write: Write) -> str:
    setup = given.setup
    words = {"name": setup.people[swap.person].name, "amount": write(swap.amount)}
    if swap.other is None:
        message = _("%(name)s would rather have the empty place in %(room)s at the same rent: it is %(amount)s better.")
        return message % {**words, "room": setup.rooms[swap.room or 0].name}
    if not given.can_have(swap.person, swap.other):
        message = _("%(name)s would rather have all of %(room)s, at the sum of its rents: it is %(amount)s better.")
        return message % {**words, "room": setup.rooms[swap.room or 0].name}
    words |= {"other": setup.people[swap.other].name, "share": bundle_name(setup, given.shares[swap.other])}
    line = _("%(name)s would rather have the deal of %(other)s (%(share)s): it is %(amount)s better.") % words
    return line + " " + _("%(other)s would gladly trade.") % words if swap.mutual else line


def _remedy(found: Audit, bids: Sequence[Bid], write: Write) -> str:
    verdict, has_rooms = found.verdict, bool(found.given.setup.rooms)
    sentences = []
    if verdict == "rounding":
        sentences.append(_("That is only rounding: the rule does no better."))
    elif verdict == "unknown":
        sentences.append(_("These amounts are too large to tell whether other rents could fix it."))
    elif verdict == "rooms" and not _all_amounts_tried(found.given, bids):
        sentences.append(_("We cannot try all amounts in this house, but none were found that fix it as it is."))
    elif verdict == "rooms" and has_rooms:
        sentences.append(_("No rents can fix this: the rooms themselves are wrong, so somebody has to move."))
    elif verdict == "rooms":
        sentences.append(_("No amounts can fix this: something has to change hands."))
    elif verdict == "rents":
        sentences.append(
            _("Nobody has to move: other rents would fix it.")
            if has_rooms
            else _("Nothing has to change hands: other amounts would fix it.")
        )
        if not found.within_limits:
            sentences.append(_("They come from the bids alone, without any limits, budgets or rounding."))
    if found.missed:
        message = _("Handed out in the best way, everything would be worth %(amount)s more to you all together.")
        sentences.append(message % {"amount": write(found.missed)})
    return " ".join(sentences)


def _all_amounts_tried(given: Split, bids: Sequence[Bid]) -> bool:
    return all(bid.budget is None for bid in bids) and envy_is_known(replace(given, max_envy=0))


def _notes(given: Split, bids: Sequence[Bid], write: Write) -> Iterator[str]:
    setup = given.setup
    amounts = {"total": write(given.total), "rent": write(setup.rent), "gap": write(abs(given.surplus))}
    if given.surplus > 0:
        yield _("These amounts add up to %(total)s, which is %(gap)s more than the total of %(rent)s.") % amounts
    elif given.surplus < 0:
        yield _("These amounts add up to %(total)s, which is %(gap)s short of the total of %(rent)s.") % amounts
    yield from over_budgets(given, bids, write)
