"""Events in words. They are worded when read, so each reader gets their own language."""

from collections.abc import Mapping
from datetime import date
from functools import partial
from typing import Any

from babel.dates import format_date
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from rentsplit.infra.locales import date_locale, reader_locale
from rentsplit.money.currency import Currency
from rentsplit.wording import tenancy
from rentsplit.wording.labels import few
from rentsplit.wording.obstacles import why_nothing_fits

from ..models import Event, EventKind, Kind, Standing
from ..snapshots import load_change
from . import differences

# The kinds in the `history` of the API's result, which programs expect to stay as they are.
IN_RESULT = (
    EventKind.SPLIT, EventKind.INFEASIBLE, EventKind.NEW_ROUND, EventKind.RESTART, EventKind.ONE_TABLE,
    EventKind.RESET, EventKind.RENAMED, EventKind.NOTE_CHANGED, EventKind.DECLINED, EventKind.WITHDRAWN,
    EventKind.RENT_REFUSED, EventKind.SWAP_REFUSED,
)  # fmt: skip
_OVER_TIME = (EventKind.TERMS, EventKind.CHANGE, EventKind.CHANGE_TAKEN_BACK, EventKind.DEPOSIT)
_WITHOUT_A_BID = (
    EventKind.AHEAD_PROPOSED, EventKind.AHEAD_DECLINED, EventKind.AHEAD_LAPSED, EventKind.WENT_AHEAD,
    EventKind.FOUND, EventKind.PICKED, EventKind.CHOICE_CLOSED,
)  # fmt: skip
_OF_LINKS = (
    EventKind.GAVE_UP, EventKind.LINK_REPLACED, EventKind.MANAGE_LINK_REPLACED, EventKind.JOIN_LINK_REPLACED,
    EventKind.SHARED_LINKS_REPLACED,
)  # fmt: skip
# The kinds that pages list. The rest is routine.
NOTABLE = (
    *IN_RESULT,
    EventKind.REMOVED,
    EventKind.ROUND_CANCELLED,
    EventKind.IMPOSED,
    *_OVER_TIME,
    *_OF_LINKS,
    *_WITHOUT_A_BID,
)

_SENTENCES: dict[str, str] = {
    EventKind.CREATED: gettext_noop("The house was set up."),
    EventKind.ONE_TABLE: gettext_noop(
        "The organiser typed everyone’s bids into one table. They were not made in private."
    ),
    EventKind.EDITED: gettext_noop("The organiser edited the house."),
    EventKind.RENAMED: gettext_noop("The organiser renamed “%(before)s” to “%(name)s”."),
    EventKind.TERMS: gettext_noop("The organiser changed the dates, the bills or the deposit."),
    EventKind.DEPOSIT: gettext_noop("The organiser entered figures for the deposit."),
    EventKind.FURNITURE: gettext_noop("The organiser listed the furniture to share out."),
    EventKind.JOINED: gettext_noop("%(name)s joined."),
    EventKind.RESET: gettext_noop("The organiser reset the link of %(name)s. The old one no longer works."),
    EventKind.GAVE_UP: gettext_noop("Somebody had taken the name %(name)s by mistake, and gave it back."),
    EventKind.HANDED_OVER: gettext_noop("%(name)s had a turn on a shared phone."),
    EventKind.LINK_REPLACED: gettext_noop("The link of %(name)s was replaced by somebody who had it."),
    EventKind.MANAGE_LINK_REPLACED: gettext_noop("The manage link was replaced."),
    EventKind.JOIN_LINK_REPLACED: gettext_noop("The organiser replaced the join link."),
    EventKind.SHARED_LINKS_REPLACED: gettext_noop("The organiser replaced the join link and the result link."),
    EventKind.REMOVED: gettext_noop("The organiser took %(name)s out of the house."),
    EventKind.BID: gettext_noop("%(name)s sent a bid."),
    EventKind.ROUND_CLOSED: gettext_noop("Bidding ended in round %(round)d."),
    EventKind.FAILED: gettext_noop("We could not work out the result of round %(round)d."),
    EventKind.RETRIED: gettext_noop("Round %(round)d is being worked out again."),
    EventKind.NEW_ROUND: gettext_noop("The organiser opened round %(round)d."),
    EventKind.RESTART: gettext_noop("The organiser changed the set-up, so bidding began again with round %(round)d."),
    EventKind.ROUND_CANCELLED: gettext_noop("The organiser cancelled round %(round)d. The split stays as it was."),
    EventKind.BOOKS: gettext_noop("Bids opened so far: %(opened)d."),
    EventKind.REMINDED: gettext_noop("Those who have not bid were reminded by mail."),
    EventKind.AHEAD_PROPOSED: gettext_noop("%(name)s proposed going ahead without %(without)s."),
    EventKind.AHEAD_ANSWERED: gettext_noop("Yeses to going ahead so far: %(acceptances)d."),
    EventKind.AHEAD_DECLINED: gettext_noop("A bidder said no to going ahead."),
    EventKind.AHEAD_LAPSED: gettext_noop("Who is missing has changed, so the proposal to go ahead ended."),
    EventKind.WENT_AHEAD: gettext_noop("The bidders agreed to go ahead without %(without)s."),
    EventKind.FOUND: gettext_noop("The organiser named the new housemate: %(name)s."),
    EventKind.PICKED: gettext_noop("%(name)s picked %(room)s."),
    EventKind.CHOICE_CLOSED: gettext_noop("The organiser closed the choice of rooms, so %(name)s keeps %(room)s."),
    EventKind.PROPOSED: gettext_noop("A split was proposed."),
    EventKind.ANSWERED: gettext_noop("Yeses to the proposal so far: %(acceptances)d."),
    EventKind.IMPOSED: gettext_noop(
        "Nobody declined within a week, so the organiser put the change into effect. "
        "Accepted by: %(acceptances)d of %(people)d."
    ),
    EventKind.RENT_REFUSED: gettext_noop(
        "The organiser tried a total of %(rent)s %(currency)s. No split was found for it, so nothing changed."
    ),
    EventKind.SWAP_REFUSED: gettext_noop("Somebody asked for a swap. None was found that keeps to the limits."),
    EventKind.AGREED: gettext_noop("%(name)s agreed to the split."),
}
_ENDINGS: dict[tuple[str, str], str] = {
    (EventKind.DECLINED, Kind.CLOSEST): gettext_noop("The closest split was declined."),
    (EventKind.DECLINED, Kind.ADJUSTED): gettext_noop("An adjustment was declined."),
    (EventKind.DECLINED, Kind.NEW_RENT): gettext_noop("A split at a new total was declined."),
    (EventKind.DECLINED, Kind.SWAP): gettext_noop("The swap was declined."),
    (EventKind.DECLINED, Kind.ARRIVAL): gettext_noop("A newcomer’s rent was declined."),
    (EventKind.DECLINED, Kind.HEADS): gettext_noop("A change for a partner was declined."),
    (EventKind.DECLINED, Kind.DATED_RENT): gettext_noop("A change of rent was declined."),
    (EventKind.WITHDRAWN, Kind.ARRIVAL): gettext_noop("A newcomer’s rent was withdrawn."),
    (EventKind.WITHDRAWN, Kind.HEADS): gettext_noop("A change for a partner was withdrawn."),
    (EventKind.WITHDRAWN, Kind.DATED_RENT): gettext_noop("A change of rent was withdrawn."),
    (EventKind.WITHDRAWN, Kind.CLOSEST): gettext_noop("The closest split was withdrawn."),
    (EventKind.WITHDRAWN, Kind.ADJUSTED): gettext_noop("An adjustment was withdrawn."),
    (EventKind.WITHDRAWN, Kind.NEW_RENT): gettext_noop("A split at a new total was withdrawn."),
    (EventKind.WITHDRAWN, Kind.SWAP): gettext_noop("The swap was withdrawn."),
}


def sentence(event: Event) -> str:
    sentences = [_what_happened(event), *differences.told(event.figures)]
    if event.kind == EventKind.RENT_REFUSED and (note := tenancy.period_note(event.house.setup)):
        sentences.append(note)
    if altered := event.figures.get("alters_from"):
        sentences.append(tenancy.altered(date.fromisoformat(altered), _day))
    return " ".join(sentences)


def _what_happened(event: Event) -> str:
    figures = event.figures
    if event.standing is not None:
        return origin(event.standing)
    if event.kind == EventKind.INFEASIBLE:
        # Beside the closest split, a word on budgets would say that they moved its rents.
        why = "" if figures["obstacle"] == "budgets" else why_nothing_fits(figures["obstacle"])
        return f"{_('Round %(round)d found no split.') % figures} {why}".strip()
    if event.kind in (EventKind.CHANGE, EventKind.CHANGE_TAKEN_BACK):
        write = partial(Currency(**figures["currency"]).format, locale=reader_locale())
        told = tenancy.told(
            load_change(figures["change"]), figures["room"], tenancy.with_period(event.house.setup, write), _day
        )
        return (
            told if event.kind == EventKind.CHANGE else _("The organiser took this back: %(change)s") % {"change": told}
        )
    if "without" in figures:
        figures = figures | {"without": few(figures["without"])}
    if event.kind == EventKind.WENT_AHEAD and figures["silent"]:
        return _("The house went ahead without %(without)s. Not every bidder had answered within two days.") % figures
    if event.kind == EventKind.NOTE_CHANGED:
        return _note_changed(figures)
    return _(_SENTENCES.get(event.kind) or _ENDINGS[event.kind, figures["origin"]]) % figures


def origin(standing: Standing) -> str:
    """What a split is: the result of the bids, or something that everyone agreed on."""
    if standing.first_day and standing.kind == Kind.CHANGED:
        return _("The split as it is after the changes up to %(day)s.") % {"day": _day(standing.first_day)}
    if standing.kind == Kind.BY_SIZE:
        return _("The rents by size, with no bid counted.")
    if standing.kind == Kind.PICKED:
        name = standing.split.setup.people[standing.split.absent[0]].name
        return _("The same rents, after %(name)s picked a room.") % {"name": name}
    if standing.kind == Kind.CLOSEST and standing.split.absent:
        return _("The closest split, which everyone who bid accepted.")
    if standing.kind == Kind.CLOSEST:
        return _("The closest split, which everyone accepted.")
    if standing.kind == Kind.ADJUSTED:
        return _("Adjusted by hand as %(name)s proposed, and accepted by everyone.") % {"name": standing.proposer}
    if standing.kind == Kind.NEW_RENT:
        if standing.split.setup.rooms:
            return _("The rent changed, and nobody moved.")
        return _("The sum changed, and nothing changed hands.")
    if standing.kind == Kind.SWAP:
        return _("The swap, which everyone accepted.")
    return _("The result of round %(number)d.") % {"number": standing.round.number}


def _day(day: date) -> str:
    return format_date(day, "medium", locale=date_locale())


def _note_changed(figures: Mapping[str, Any]) -> str:
    if figures["before"]:
        return _("The organiser changed the note on %(name)s. It said: “%(before)s”.") % figures
    return _("The organiser added a note on %(name)s.") % figures
