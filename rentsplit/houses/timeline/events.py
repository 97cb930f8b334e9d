"""The events of splits, proposals and changes."""

from datetime import date
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from rentsplit.money.currency import Currency
from rentsplit.tenancy.changes import ChangeKind
from rentsplit.tenancy.periods import DAY
from rentsplit.wording import tenancy

from .. import models
from ..events.kind import Kind
from ..events.words import day, writer
from ..models import House, Member, Standing
from ..snapshots import load_change

_ENDINGS: dict[tuple[str, str], str] = {
    ("proposal-declined", models.Kind.CLOSEST): gettext_noop("The closest split was declined."),
    ("proposal-declined", models.Kind.ADJUSTED): gettext_noop("An adjustment was declined."),
    ("proposal-declined", models.Kind.NEW_RENT): gettext_noop("A split at a new total was declined."),
    ("proposal-declined", models.Kind.SWAP): gettext_noop("The swap was declined."),
    ("proposal-declined", models.Kind.ARRIVAL): gettext_noop("A newcomer’s rent was declined."),
    ("proposal-declined", models.Kind.HEADS): gettext_noop("A change for a partner was declined."),
    ("proposal-declined", models.Kind.DATED_RENT): gettext_noop("A change of rent was declined."),
    ("proposal-withdrawn", models.Kind.ARRIVAL): gettext_noop("A newcomer’s rent was withdrawn."),
    ("proposal-withdrawn", models.Kind.HEADS): gettext_noop("A change for a partner was withdrawn."),
    ("proposal-withdrawn", models.Kind.DATED_RENT): gettext_noop("A change of rent was withdrawn."),
    ("proposal-withdrawn", models.Kind.CLOSEST): gettext_noop("The closest split was withdrawn."),
    ("proposal-withdrawn", models.Kind.ADJUSTED): gettext_noop("An adjustment was withdrawn."),
    ("proposal-withdrawn", models.Kind.NEW_RENT): gettext_noop("A split at a new total was withdrawn."),
    ("proposal-withdrawn", models.Kind.SWAP): gettext_noop("The swap was withdrawn."),
}


def origin(standing: Standing) -> str:
    """What a split is: the result of the bids, or something that everyone agreed on."""
    if standing.first_day and standing.kind == models.Kind.CHANGED:
        return _("The split as it is after the changes up to %(day)s.") % {"day": day(standing.first_day)}
    if standing.kind == models.Kind.BY_SIZE:
        return _("The rents by size, with no bid counted.")
    if standing.kind == models.Kind.PICKED:
        name = standing.split.setup.people[standing.split.absent[0]].name
        return _("The same rents, after %(name)s picked a room.") % {"name": name}
    if standing.kind == models.Kind.CLOSEST and standing.split.absent:
        return _("The closest split, which everyone who bid accepted.")
    if standing.kind == models.Kind.CLOSEST:
        return _("The closest split, which everyone accepted.")
    if standing.kind == models.Kind.ADJUSTED:
        return _("Adjusted by hand as %(name)s proposed, and accepted by everyone.") % {"name": standing.proposer}
    if standing.kind == models.Kind.NEW_RENT:
        if standing.split.setup.rooms:
            return _("The rent changed, and nobody moved.")
        return _("The sum changed, and nothing changed hands.")
    if standing.kind == models.Kind.SWAP:
        return _("The swap, which everyone accepted.")
    return _("The result of round %(number)d.") % {"number": standing.round.number}


class SplitStands(Kind, code="split", mail="new_split"):
    round: int
    origin: str

    def mail_for(self, member: Member) -> str:
        return "result" if self.origin == "result" and not member.ended else super().mail_for(member)


class Proposed(Kind, code="proposed", routine=True, mail="proposal"):
    proposal: int
    origin: str
    proposer: str = ""
    text = gettext_noop("A split was proposed.")

    def mail_for(self, member: Member) -> str:
        return "" if member.name == self.proposer else super().mail_for(member)


class Answered(Kind, code="proposal-answered", routine=True):
    proposal: int
    acceptances: int
    text = gettext_noop("Yeses to the proposal so far: %(acceptances)d.")


class Declined(Kind, code="proposal-declined"):
    proposal: int
    origin: str

    def sentence(self, house: House) -> str:
        return _(_ENDINGS[self.code, self.origin])


class Withdrawn(Declined, code="proposal-withdrawn"):
    pass


class Imposed(Kind, code="proposal-imposed"):
    proposal: int
    origin: str
    acceptances: int
    people: int
    text = gettext_noop(
        "Nobody declined within a week, so the organiser put the change into effect. "
        "Accepted by: %(acceptances)d of %(people)d."
    )


class RentRefused(Kind, code="rent-refused"):
    rent: str
    currency: str
    text = gettext_noop(
        "The organiser tried a total of %(rent)s %(currency)s. No split was found for it, so nothing changed."
    )

    def sentence(self, house: House) -> str:
        return " ".join(filter(None, [super().sentence(house), tenancy.period_note(house.setup)]))


class SwapRefused(Kind, code="swap-refused"):
    text = gettext_noop("Somebody asked for a swap. None was found that keeps to the limits.")


class Agreed(Kind, code="agreed", routine=True):
    name: str
    text = gettext_noop("%(name)s agreed to the split.")


class Changed(Kind, code="change", mail="change"):
    change: dict[str, Any]
    room: str | None
    currency: dict[str, Any]
    alters_from: str | None

    def sentence(self, house: House) -> str:
        past = [tenancy.altered(date.fromisoformat(self.alters_from), day)] if self.alters_from else []
        return " ".join([self.told(house), *past])

    def told(self, house: House) -> str:
        write = tenancy.with_period(house.setup, writer(Currency(**self.currency)))
        return tenancy.told(load_change(self.change), self.room, write, day)

    def figures(self) -> dict[str, Any]:
        change, currency = load_change(self.change), Currency(**self.currency)
        figures = {"change": change.kind, "name": change.name, "room": self.room, "alters_from": self.alters_from}
        if change.rent is not None:
            figures |= {"rent": currency.plain(change.rent), "currency": currency.code}
        if change.kind == ChangeKind.LEAVE:
            return figures | {"last_day": (change.day - DAY).isoformat()}
        return figures | {"first_day": change.day.isoformat()}


class TakenBack(Changed, code="change-taken-back", mail="change"):
    def told(self, house: House) -> str:
        return _("The organiser took this back: %(change)s") % {"change": super().told(house)}


class DepositEntered(Kind, code="deposit"):
    returned: str | None
    text = gettext_noop("The organiser entered figures for the deposit.")


class FurnitureListed(Kind, code="furniture", routine=True):
    text = gettext_noop("The organiser listed the furniture to share out.")
