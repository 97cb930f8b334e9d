"""Words for personal parts: what each is for, and what it does to a price."""

from collections.abc import Callable, Iterator
from fractions import Fraction

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from rentsplit.money.currency import Write
from rentsplit.problem.ballots import Ballot
from rentsplit.problem.names import in_a_row
from rentsplit.problem.types import Setup, Share


def nights(count: int) -> str:
    return ngettext("%(count)d night", "%(count)d nights", count) % {"count": count}


def purpose(setup: Setup, person: int, stay: int | None = None) -> str:
    """What this person's part is for. Everyone has a part in what is agreed for one."""
    found = [_("For income")] if setup.people[person].weight and setup.by_weight else []
    if stay:
        found.append(ngettext("For %(count)d night", "For %(count)d nights", stay) % {"count": stay})
    if agreed := [one for one in setup.people if one.personal]:
        reasons = list(dict.fromkeys(one.personal_reason for one in agreed))
        named = all(reasons) and len(reasons) <= 3
        found.append(_("As agreed: %(reason)s") % {"reason": in_a_row(reasons)} if named else _("As agreed"))
    return " · ".join(found) or _("As agreed")


def parts_of_share(setup: Setup, person: int, share: Share) -> list[tuple[str, int]]:
    """What a share is made of, if more than its room."""
    parts = [(_("Common part"), share.common_part), (purpose(setup, person, share.nights), share.personal_part)]
    parts = [part for part in parts if part[1]]
    return [(_("Room part") if setup.rooms else _("What you get"), share.room_part), *parts] if parts else []


def on_top_of_prices(ballot: Ballot, write: Write) -> list[str]:
    """For the bid form, and beside what a bid promises."""
    part, setup = ballot.personal_part, ballot.setup
    if not part:
        return []
    stay = setup.nights_of(setup.people[ballot.person]) if setup.by_nights else None
    words = {"amount": write(abs(part)), "purpose": purpose(setup, ballot.person, stay)}
    if part > 0:
        return [_("%(purpose)s: you pay %(amount)s more than these prices.") % words]
    cheapest = min(ballot.open_amounts(ballot.start.rooms), default=0)
    if (least := setup.personal.least_rents[ballot.person]) and ballot.would_pay(cheapest) < 2 * least:
        message = _("%(purpose)s: you pay %(amount)s less than these prices, down to %(least)s.")
        return [message % (words | {"least": write(least)})]
    return [_("%(purpose)s: you pay %(amount)s less than these prices.") % words]


def _proportions(setup: Setup, percent: Callable[[Fraction], str]) -> str:
    whole = sum(one.weight or 0 for one in setup.people)
    return in_a_row(f"{one.name} {percent(Fraction(one.weight, whole))}" for one in setup.people if one.weight)


def incomes_in_words(setup: Setup, percent: Callable[[Fraction], str]) -> Iterator[str]:
    if proportions := _proportions(setup, percent):
        yield _("The proportions are: %(proportions)s.") % {"proportions": proportions}
        if setup.by_weight < 100:
            yield _("Incomes count for %(percent)s.") % {"percent": percent(Fraction(setup.by_weight, 100))}


def personal_conditions(setup: Setup, write: Write, percent: Callable[[Fraction], str]) -> Iterator[tuple[str, str]]:
    """Labels and values, for what a bidder should know and what a result was made with."""
    if proportions := _proportions(setup, percent):
        yield _("Incomes"), proportions
        yield _("How much incomes count"), percent(Fraction(setup.by_weight, 100))
    yield from agreed_amounts(setup, write)


def agreed_amounts(setup: Setup, write: Write) -> Iterator[tuple[str, str]]:
    for one in setup.people:
        if one.personal:
            if one.personal > 0:
                message = _("Pays %(amount)s more than another would in their place.")
            else:
                message = _("Pays %(amount)s less than another would in their place.")
            yield one.name, f"{message % {'amount': write(abs(one.personal))}} {one.personal_reason}".strip()
